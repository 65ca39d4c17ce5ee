import contextlib
import gzip
import json
import re
import warnings
from pathlib import Path
from random import Random

import pytest

from tollens.errors import LimitError, TollensError, TollensWarning
from tollens.worlds.pix import (
    Board,
    Picture,
    format_board,
    parse_board,
    parse_picture,
    read_board,
    read_picture,
    write_board,
)

BOARD = Board([".4..2", "3....", ".....", "..5.0"])
SAVE = """\
SAVEFILE:41:Simon Tatham's Portable Puzzle Collection
VERSION :1:1
GAME    :6:Mosaic
PARAMS  :3:9x9
CPARAMS :5:5x4h0
DESC    :10:a4b23k5a0
"""


def spelled(board, between, blank):
    return [between.join(blank if cell == "." else cell for cell in row) for row in board.rows]


def mosaic_id(board):
    cells = re.sub(r"\.{1,26}", lambda run: chr(96 + len(run[0])), "".join(board.rows))
    return f"{board.width}x{board.height}h0:{cells}"


def as_lists(board, blank):
    return [[blank if cell == "." else int(cell) for cell in row] for row in board.rows]


FORMS = {
    "own": lambda b: format_board(b).splitlines(),
    "dots": lambda b: b.rows,
    "indented dots": lambda b: ["", "# A title", *(f"  {row}\t" for row in b.rows), ""],
    "dots under a size": lambda b: [f"{b.height} {b.width}", *b.rows],
    "spaces": lambda b: spelled(b, "", " "),
    "spaces and empty lines": lambda b: ["", *spelled(b, "", " "), "", ""],
    "trimmed spaces": lambda b: [row.rstrip() for row in spelled(b, "", " ")],
    "spaced": lambda b: spelled(b, " ", "-"),
    "spaced under a size": lambda b: [f"{b.height} {b.width}", *spelled(b, " ", "-")],
    "spaced under WxH": lambda b: [f"{b.width}x{b.height}", "", *spelled(b, "  ", "-1")],
    "tabs under a size": lambda b: [f"{b.height}\t{b.width}", *spelled(b, "\t", "-")],
    "semicolons": lambda b: spelled(b, ";", ""),
    "commas": lambda b: spelled(b, ", ", ""),
    "quoted": lambda b: ["sep=,", *(f'"{row}"' for row in spelled(b, '","', ""))],
    "tabs": lambda b: spelled(b, "\t", ""),
    "trimmed tabs": lambda b: [row.rstrip() for row in spelled(b, "\t", "")],
    "json strings": lambda b: [json.dumps(b.rows, indent=1)],
    "json lists": lambda b: [json.dumps(as_lists(b, None))],
    "json object": lambda b: [json.dumps({"Width": b.width, "rows": 1, "grid": as_lists(b, -1)})],
    "mosaic": lambda b: [mosaic_id(b)],
    "mosaic link": lambda b: ["https://example.org/mosaic.html#" + mosaic_id(b)],
}


def random_board(seed):
    """It has clues in its first and last rows and its last column, which trimming would lose."""
    random = Random(seed)
    height, width = random.randint(3, 12), random.randint(5, 30)
    rows = ["".join(random.choices("0123456789" + "." * 30, k=width)) for _ in range(height)]
    return Board([f".{rows[0][1:-1]}2", *rows[1:-1], f"31{rows[-1][2:-1]}."])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_every_form_gives_the_same_board(form, end):
    for board in (BOARD, *map(random_board, range(40))):
        text = end.join(FORMS[form](board))
        assert parse_board(text) == parse_board(text + end) == board


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("2 3\n1 2 3\n4 5 6", ["123", "456"]),
        ("2\n1 -\n- 3", ["1.", ".3"]),
        ("12 3\n 4 5\n6  6", ["12.3", ".4.5", "6..6"]),
        ("22\n22", ["22", "22"]),
        (" 2\n3 \n11", [".2", "3.", "11"]),
        ("  3\n 4 \n1 2\n0 1", ["..3", ".4.", "1.2", "0.1"]),
        ("1\t2\n3\t\n\t4\n\t\n", ["12", "3.", ".4", ".."]),
        ("   \n 9 \n   ", ["...", ".9.", "..."]),
        ("1…\n.2.3", ["1...", ".2.3"]),
        ("1.0,\n,2.0", ["1.", ".2"]),
        ("5x4:a4b23\nk5a0", BOARD.rows),
        (SAVE, BOARD.rows),
        ('```json\n// mine\n{"width": 2.0, "height": null, "grid": ["1."]}\n```', ["1."]),
    ],
)
@pytest.mark.filterwarnings("ignore:.*as a row without clues")
def test_forms_that_look_like_others(text, rows):
    assert parse_board(text) == Board(rows)


@pytest.mark.parametrize(
    ("text", "rows", "doubt"),
    [
        ("\n 4\n3  2", ["....", ".4..", "3..2"], "line 1: took this empty line"),
        (" 4\n3  2\n\n", [".4..", "3..2"], "line 3: did not take"),
        (" 4\n 9 2\n\n", [".4..", ".9.2", "...."], "line 3: took this as a row"),
        (" 4\n3  2   \n1", [".4..", "3..2", "1..."], "line 2: left out the spaces"),
        ("4    \n 2   ", ["4....", ".2..."], "line ends as column 5"),
        ("4  \n  2\n 1 \n \n", ["4..", "..2", ".1."], "line 4: did not take this line of spaces"),
        ("2\n 3\n11", [".3", "11"], "line 1: took this number as the size"),
        ("1 2 1", ["1.2.1"], "line 1: took the spaces as cells"),
        ("4;;\n;2;", ["4..", ".2."], "line ends as column 3"),
        ("4,\n,2\n,", ["4.", ".2", ".."], "line 3: took this as a row"),
    ],
)
def test_doubtful_white_space_is_never_read_in_silence(text, rows, doubt):
    with pytest.warns(TollensWarning, match=doubt):
        assert parse_board(text) == Board(rows)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "empty"),
        ("..1\n.2\n3..", 2, "ragged rows: this one has 2 cells, where others have 3"),
        ("..\n.2.\n3..", 1, "ragged"),
        ("1;;2\n;;\n;3", 3, "ragged"),
        ("1  \n 2 \n  33\n4  ", 3, "ragged"),
        ("2 3\n- 1 -\n- - -\n2 -", 4, "ragged"),
        ("3 3\n- 1 -\n- - -", 1, "size line says 3 by 3"),
        ("3 3\n1 1 1\n1 1\n1 1 1", 3, "ragged"),
        ("5 6\n" + " 1  2\n" * 5, 1, "size line says 5 by 6"),
        ("2 2\n- 12\n- -", 2, "cell 2 is '12'"),
        ("..1\n.x.", 2, "cell 2 is 'x'"),
        ("..1\n.٣.", 2, "cell 2"),
        ("..1.\n. 2.", 2, "space inside"),
        ("1 2 3\n3 4 5", 1, "add a size line"),
        ("2 3\n 4 \n1  ", 1, "a size or a row"),
        ("1  2\n3\t 4", 2, "tab"),
        ("#.#\n.#.", 1, "cell 1 is '#'"),
        ("# tollens board 2\n1.", 1, "version 2"),
        ('[\n"1.",\n".2",\n"..."\n]', 4, "ragged"),
        ('{"name": "[",\n"grid": [\n[1, 2],\n[3, true]]}', 4, "cell 2 is 'True'"),
        ('["1.",\n 7]', 2, "a row must be"),
        ('["1.",\n".2"', 2, "unreadable JSON"),
        ('{"grid": ["1."],\n"width": 3}', 2, "width is given as 3"),
        ('{"name": "x"}', 1, "no list of rows"),
        ("[]", 1, "at least one row"),
        pytest.param("[" * 100_000, 1, "nests too deep", id="deep"),
        ("3x3:4a", 1, "has 2 cells, but 3x3 is 9"),
        ("3x3:4?g", 1, "cannot hold '?'"),
        ("3x3#12345", 1, "random seed"),
        ("1x1:1\n1x1:0", 2, "second game ID"),
        (SAVE.replace("6:Mosaic", "5:Mines"), 3, "not of Mosaic"),
        (SAVE[: SAVE.index("DESC")], 5, "no DESC"),
    ],
)
def test_a_bad_board_gets_its_line_and_cause(text, line, cause):
    with pytest.raises(TollensError, match=re.escape(cause)) as caught:
        parse_board(text, "board.txt")
    assert (caught.value.place.source, caught.value.line) == ("board.txt", line)


@pytest.mark.parametrize(
    "text",
    ["2000000000x2000000000:z", "." * 501, "1.\n" * 501, " 1\n" + "\n" * 600_000, "." * 6_000_000],
    ids=range(5),
)
def test_limits(text):
    with pytest.raises(LimitError):
        parse_board(text)


def test_damaged_text_is_read_or_refused_but_never_crashes():
    random = Random(0)
    samples = [SAVE + "MOVE    :4:t1,1\n", *("\n".join(form(BOARD)) for form in FORMS.values())]
    read = 0
    for _ in range(5000):
        text = list(random.choice(samples))
        for _ in range(random.randint(1, 4)):
            at = random.randrange(len(text) + 1)
            text[at : at + random.choice([0, 1, 9])] = random.choices(
                '\n\t ,;:"[]{}#x-.019\0²', k=1
            )
        for parse in (parse_board, parse_picture):
            with contextlib.suppress(TollensError), warnings.catch_warnings(action="ignore"):
                read += parse("".join(text)).height > 0
    assert read > 100


def test_files(tmp_path):
    path = tmp_path / "board"
    write_board(path, BOARD)
    assert read_board(path) == read_board(Path(__file__).with_name("version-1.pix")) == BOARD
    path.write_bytes(gzip.compress("\r\n".join(spelled(BOARD, "", "\xa0")).encode("utf-16")))
    assert read_board(path) == BOARD


@pytest.mark.parametrize("text", ["#.\n.#\n##", "X\n X\nXX\n\n", "1 0\n0 1\n1 1", "█░\n░█\n██"])
def test_pictures(text):
    assert parse_picture(text) == Picture(["#.", ".#", "##"])


@pytest.mark.parametrize(("text", "cause"), [("#.\n#", "ragged"), ("#.\n#q", "'q' is neither")])
def test_bad_pictures(text, cause):
    with pytest.raises(TollensError, match=f"line 2: {cause}"):
        parse_picture(text)


def test_a_save_holds_the_moves_that_were_not_undone():
    moves = ["t0,0", "T1,0", "d3,0,0,0,1", "t4,3", "t4,3", "e4,1,4,3,2", "t2,2"]
    text = SAVE + "STATEPOS:1:7\n" + "".join(f"MOVE    :{len(move)}:{move}\n" for move in moves)
    assert parse_picture(text) == Picture(["#.##?", "????.", "????.", "????."])
    solved = SAVE + "MOVE    :4:t1,0\nRESTART :1:x\nSOLVE   :7:sf80010\n"
    assert parse_picture(solved) == Picture(["#####", ".....", ".....", "....#"])
    with pytest.raises(TollensError, match="line 7: 't5,0' is not a move"):
        parse_picture(SAVE + "MOVE    :4:t5,0")


@pytest.mark.filterwarnings("error")
def test_boards_as_people_saved_them(shared_data):
    wild = shared_data / "fillapix" / "wild"
    paths = [path for path in wild.iterdir() if path.is_file() and path.suffix != ".tsv"]
    assert len(paths) == 10
    for path in paths:
        clean = Board(
            (wild / "normalized" / f"{re.sub('[ -]', '_', path.stem)}.txt").read_text().split()
        )
        trimmed = "\n".join(line.rstrip() for line in path.read_text("utf-8-sig").splitlines())
        assert read_board(path) == parse_board(trimmed) == clean
    solution = read_picture(wild / "normalized" / "mosaic.solution.txt")
    assert {}.items() < read_picture(wild / "mosaic.sav").marks().items() < solution.marks().items()


@pytest.mark.parametrize("row", ["#DIV/0!;;1", "#REF!;2;", "#NV;;"])
def test_a_row_with_a_spreadsheet_error_is_no_comment(row):
    with pytest.raises(TollensError, match="line 1: cell 1 is '#"):
        parse_board(f"{row}\n;;2\n;3;")
