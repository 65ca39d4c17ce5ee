import csv
import gzip
import io
import tarfile
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tollens.errors import LimitError, TollensError, TollensWarning
from tollens.worlds.wumpus import Cave, Direction, parse_cave, read_cave, read_caves, write_cave
from tollens.worlds.wumpus.grids import format_cave

CAVE = Cave(3, 3, wumpuses={(1, 3)}, gold={(2, 3)}, pits={(3, 1), (3, 2)})
FORMS = {
    "own": "tollens cave 1\nW G .\n. . P\nA . P\n",
    "spaced": "W G .\n. . P\nA . P",
    "tabbed": "\tW\tG\t.\n\t.\t.\tP\n\tA\t.\tP\t",
    "barred": "| W | G | . |\n| . | . | P |\n| A | . | P |",
    "uci": "3\t3\n0\t2\n1\t2\n2\n2\t0\n2\t1",
    "wsu": "size 3\nwumpus 1 3\ngold 2 3\n\npit 3 1\npit 3 2\n",
    "hcmus": "3\nW.GS.B\nS..PB\n-A.B.BP\n",
    "chargrid": "WG-\n--P\n--P",
    "dotted": "WG.\n..P\n..P",
    "hagelback": "#comment\nNEW 3\nW 1 3\nP 3 1\nP 3 2\nG 2 3\nEND\n",
}
TWO = FORMS["hagelback"] + "NEW 2\nG 2 2\nEND\n"
SAVINGS = [
    str.encode,
    lambda text: text.swapcase().encode("utf-16"),
    lambda text: text.replace("\n", " \r\n\r\n").encode("utf-8-sig"),
    lambda text: text.replace(" ", "\xa0").replace("-", "–").replace("\n", "\r").encode("cp1252"),
    lambda text: gzip.compress(text.encode()),
]


def archive(members):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w") as tar:
        for name, text in members.items():
            info = tarfile.TarInfo(name)
            info.size = len(text)
            tar.addfile(info, io.BytesIO(text.encode()))
    return data.getvalue()


@pytest.mark.parametrize("form", FORMS)
def test_each_format_however_it_was_saved(form, tmp_path):
    for save in SAVINGS:
        (tmp_path / "cave").write_bytes(save(FORMS[form]))
        assert read_cave(tmp_path / "cave") == CAVE


def test_arizona_faces_north():
    assert parse_cave("W,G,.\n.,.,P\nA,.,P\n\n") == replace(CAVE, facing=Direction.NORTH)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("3\nW.C.H_P\nP_G.-.P\n-.-.P", "line 2: gas"),
        ("3\nW,W.C.-\n-.-.P\n-.-.P", "more than one wumpus"),
        ("3 3\n0 2\n1 2\n3\n2 0\n5 1\n2 1", "line 6: pits outside"),
    ],
)
def test_what_is_dropped_gets_a_warning(text, warning):
    with pytest.warns(TollensWarning, match=warning):
        assert parse_cave(text) == CAVE


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("Dear reader,\nthis is a letter.", 1, "no cave format"),
        ("WG-\n\n--\n--P", 3, "expected 3 cells, as on line 1, found 2"),
        ("WG-\n-X-\n--P", 2, "cell 2 holds 'X'"),
        ("W,G,\nA,.,", 1, "cell 3 is blank"),
        ("W,G\nA,.\n,", 3, "cell 1 is blank"),
        ("A\t\tG\n\tP\tW", 1, "a cell is blank"),
        ("\t\tG\n\t\t\nA\t\t", 1, "a cell is blank"),
        ("tollens cave 1\n|A| |G|\n| |P|W|", 2, "a cell is blank"),
        ("facing north\nA . G", 1, "needs the line 'tollens cave 1'"),
        ("A . A", 1, "second start"),
        ("WG\nP-", 2, "start .1,1. holds a pit"),
        ("W.G.-\n-.-.P\nA.-.P", 1, "put the cave's size"),
        ("3\n-.-.-\n-.-\n-.-.-", 3, "expected 3 cells"),
        ("3\n-.-.-\n-.-.-", 1, "number of rows is 2"),
        ("4 4\n1 1", 2, "ends before the gold"),
        ("4 4\n1 1\n2 2\n2\n3 3", 4, "pits is 2, but the file lists 1"),
        ("4 4\n4 1\n2 2\n0", 2, "wumpus at .5,2.*outside"),
        ("4 4\n1 x\n2 2\n0", 2, "column and row of the wumpus"),
        ("size 4\npit 5 1", 2, "outside the 4x4"),
        ("size 4\npot 2 1", 2, "expected 'wumpus X Y'"),
        ("size 4\nsize 5", 2, "second size"),
        ("pit 2 2", 1, "no 'size N'"),
        ("size 0", 1, "at least 1"),
        ("size " + "9" * 5000, 1, "expected 'size N'"),
        ("NEW 4\nW 2 2", 2, "END"),
        ("NEW 4\nEND\nW 2 2", 3, "NEW n"),
        ("tollens cave 2\nA G", 1, "version 1"),
        ("tollens cave 1\nfacing up\nA G", 2, "one of east"),
        ("tollens cave 1", 1, "no rows"),
    ],
)
def test_a_broken_cave_gets_its_line_and_cause(text, line, cause):
    with pytest.raises(TollensError, match=cause) as caught:
        parse_cave(text)
    assert caught.value.line == line


@pytest.mark.parametrize("text", ["size 2000000000", "2000000000\n-", "9 257\n", "." * 257])
def test_sizes_past_the_limit(text):
    with pytest.raises(LimitError):
        parse_cave(text)


@given(
    st.lists(st.sampled_from([*" \n\n.,-|/#0123WPGA", "size ", "NEW ", "END", "tollens cave 1"]))
)
@pytest.mark.filterwarnings("ignore")
def test_any_text_is_a_cave_or_a_tollens_error(pieces):
    try:
        cave = parse_cave("".join(pieces))
    except TollensError:
        return
    assert parse_cave(format_cave(cave)) == cave


@st.composite
def caves(draw):
    width, height = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    squares = st.tuples(st.integers(1, width), st.integers(1, height))
    start, (wumpuses, gold, pits) = draw(squares), (draw(st.sets(squares)) for _ in range(3))
    facing = draw(st.sampled_from(Direction))
    return Cave(width, height, wumpuses - {start}, gold, pits - {start}, start, facing)


@given(caves())
def test_our_format_reads_back(cave):
    assert parse_cave(format_cave(cave)) == cave


def test_version_1_still_opens(tmp_path):
    cave = read_cave(Path(__file__).with_name("version1.cave"))
    assert cave == Cave(3, 2, {(3, 2)}, {(3, 2)}, {(2, 2)}, (2, 1), Direction.NORTH)
    write_cave(tmp_path / "copy", cave)
    assert read_cave(tmp_path / "copy") == cave


def test_choosing_among_several(tmp_path):
    file = tmp_path / "maps.txt"
    file.write_text(TWO)
    assert list(read_caves(file)) == ["maps.txt#1", "maps.txt#2"]
    assert read_cave(f"{file}#2").gold == {(2, 2)}
    with pytest.warns(TollensWarning, match="holds 2 caves"):
        assert read_cave(file) == CAVE
    with pytest.raises(TollensError, match="from 1 to 2"):
        read_cave(f"{file}#3")
    (tmp_path / "maps.txt#2").write_text(FORMS["wsu"])
    assert read_cave(f"{file}#2") == CAVE


def test_a_folder_and_its_archive_give_the_same_caves(tmp_path):
    members = {"c10": FORMS["uci"], "c2": TWO, "sub/x": FORMS["wsu"], "NOTES": "Hello", ".x": "?"}
    (tmp_path / "caves/sub").mkdir(parents=True)
    for name, text in members.items():
        (tmp_path / "caves" / name).write_text(text)
    (tmp_path / "caves.tgz").write_bytes(gzip.compress(archive(members)))
    for source in ("caves", "caves.tgz"):
        with pytest.warns(TollensWarning, match="not a cave file: NOTES$"):
            assert list(read_caves(tmp_path / source)) == ["c2#1", "c2#2", "c10", "sub/x"]
    (tmp_path / "caves/broken").write_text("size 4\npit 9 9")
    with pytest.raises(TollensError, match="broken, line 2"):
        read_caves(tmp_path / "caves")


@pytest.mark.parametrize("length", [520, 1024, 1100])
def test_a_cut_archive_is_never_half_read(tmp_path, length):
    (tmp_path / "cut").write_bytes(archive({"a": FORMS["uci"], "b": FORMS["uci"]})[:length])
    with pytest.raises(TollensError, match="damaged"):
        read_caves(tmp_path / "cut")


@pytest.mark.filterwarnings("ignore::tollens.errors.TollensWarning")
def test_the_public_caves(shared_data):
    def squares(text):
        return {tuple(map(int, pair.split(","))) for pair in text.split(";") if pair}

    found = read_caves(shared_data / "caves")
    table = (shared_data / "caves/expected.tsv").read_text().splitlines()
    for row in csv.DictReader(table, delimiter="\t"):
        cave = found.pop(row["file"])
        assert (cave.width, cave.height) == (int(row["width"]), int(row["height"]))
        expected = [squares(row[column]) for column in ("wumpus", "gold", "pits", "start")]
        assert [cave.wumpuses, cave.gold, cave.pits, {cave.start}] == expected
    assert not found
    assert len(read_caves(shared_data / "caves/uci-tournament.tar.gz")) == 10_000


@pytest.mark.parametrize(
    "text",
    [
        ". W/G\nA .",
        ".W/G\nA.",
        "-g/w\n--",
        "| . | W+G |\n| A | . |",
        "2\n-.W/G/S\nA.-",
        "tollens cave 1\n. W&G\nA .",
        ".,W/G\nA,.",
    ],
)
def test_a_cell_of_joined_letters_holds_each(text):
    cave = replace(parse_cave(text), facing=Direction.EAST)
    assert cave == Cave(2, 2, wumpuses={(2, 2)}, gold={(2, 2)})


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('{\n "size": 4,\n "pits": [[3, 1]]\n}', "looks like JSON"),
        ("[['', 'P'], ['A', 'G']]", "looks like JSON or a Python"),
        ('{"format": "tollens-wumpus-replay", "version": 1}', "recorded game; read_replay"),
        ('<?xml version="1.0"?>\n<cave/>', "looks like XML"),
        ("% a cave\npit(3,1).\nwumpus(1,3).", "looks like Prolog"),
        ("(define (problem cave))", "looks like Lisp"),
        ("c hello\np cnf 1 1\n1 0", "looks like DIMACS"),
        ("size: 4\npits:\n - [3, 1]", "looks like YAML"),
        ("size = 4\nwumpus = 1,3", "list of settings"),
        ("0 0 1\n2 0 3\n0 0 0", "looks like a grid of numbers"),
        ("M44\nA11\nP31", "starts with 'M44'"),
        ("4 4\nA 1 1\nW 1 3\nG 2 3\nP 3 1", "read as UC Irvine's format"),
        ("4\nw 1 3\ng 2 3", "read as HCMUS's format"),
        ("A W/\n. G", "holds '/'.*read as a grid of letters"),
    ],
)
def test_another_format_is_named_and_ours_are_listed(text, name):
    with pytest.raises(TollensError, match=f"{name}.*UC Irvine, Washington State, HCMUS"):
        parse_cave(text)
