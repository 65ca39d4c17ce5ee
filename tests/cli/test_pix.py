import os
import subprocess
import sys

import pytest

from tests.support import ROOT, run_capped, tollens

HEART = ROOT / "examples" / "heart.pix"
PICTURE = ROOT / "examples" / "heart-picture.txt"


@pytest.mark.parametrize("search", ["plain", "degree", "fc-mrv", "mac-mrv", "best"])
def test_solve(search):
    run = tollens("pix", "solve", "-", "--search", search, "--json", stdin="...\n.9.\n...")
    assert (run.status, run.json["solution"]) == (0, ["###"] * 3)
    assert run.json["unique"] is (True if search == "best" else None)
    assert run.json["tests"] == {"fc-mrv": 54, "mac-mrv": 110, "best": 2}.get(search, 18)


def test_solve_saves_the_picture_and_its_drawing(tmp_path):
    run = tollens("pix", "solve", HEART, "-o", tmp_path / "a.txt", "-o", tmp_path / "a.SVG")
    assert "the solution is unique" in run.stdout
    assert (tmp_path / "a.txt").read_text() == PICTURE.read_text()
    assert (tmp_path / "a.SVG").read_text().startswith("<svg")


def test_no_solution_is_an_answer(tmp_path):
    run = tollens("pix", "solve", "-", "-o", tmp_path / "a.txt", stdin="4.0\n...")
    assert run.status == 0
    assert "the 4 at (1, 1) and the 0 at (1, 3) cannot both be right" in run.stdout
    assert "no solution to save" in run.stderr
    assert not list(tmp_path.iterdir())
    result = tollens("pix", "solve", "-", "--json", stdin="4.0\n...").json
    assert (result["solution"], result["clash"]["clues"]) == (None, [[1, 1], [1, 3]])


def test_a_timeout_is_unknown():
    run = tollens("pix", "solve", HEART, "--timeout", 0, "--json")
    assert (run.status, run.json["status"], run.json["solution"]) == (3, "unknown", None)
    assert tollens("pix", "hint", HEART, "--timeout", 0).status == 3
    assert tollens("pix", "generate", "--timeout", 0).status == 3


def test_hints_carry_on_from_saved_progress(tmp_path):
    marks = tmp_path / "marks.txt"
    first = tollens("pix", "hint", HEART, "--steps", 30, "-o", marks, "--json").json
    rest = tollens("pix", "hint", HEART, "--progress", marks, "--steps", 99, "-o", marks)
    assert len(first["hints"]) + rest.stdout.count("Row ") == 99
    assert rest.stdout.endswith("The board is solved.\n")
    assert marks.read_text() == PICTURE.read_text()


def test_a_hint_points_out_a_wrong_mark_in_a_save():
    save = "SAVEFILE:1:x\nGAME:6:Mosaic\nPARAMS:3:2x2\nDESC:2:4c\nMOVE:4:T1,0\n"
    run = tollens("pix", "hint", "-", stdin=save)
    assert "the 4 at (1, 1) and your white at (1, 2) cannot both be right" in run.stdout


def test_generate_pipes_into_solve():
    board = tollens("pix", "generate", "--size", "9x4", "--seed", 2).stdout
    result = tollens("pix", "solve", "-", "--json", stdin=board).json
    assert (len(result["solution"]), len(result["solution"][0]), result["unique"]) == (4, 9, True)
    board = tollens("pix", "generate", PICTURE, "--json").stdout
    result = tollens("pix", "solve", "-", "--json", stdin=board).json
    assert result["solution"] == PICTURE.read_text().split()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "-"], "standard input, line 2: ragged"),
        (["solve", "no-such-file"], "cannot be read"),
        (["solve", PICTURE], "line 2: cell 3 is '#'"),
        (["solve", HEART, "-o", "heart.png"], ".svg, .txt or .pix"),
        (["generate", "--size", "big"], "such as 20x15"),
        (["generate", "--size", "0x4"], "at least one"),
        (["generate", PICTURE, "--size", "4x4"], "leave out --size"),
    ],
)
def test_bad_input(arguments, message):
    run = tollens("pix", *arguments, stdin="1..\n..\n...")
    assert (run.status, run.stdout) == (2, "")
    assert message in run.stderr


def test_a_board_is_never_saved_over_by_its_own_solution(tmp_path):
    board = tmp_path / "board.txt"
    board.write_text("4.\n..\n")
    for command in ("solve", "hint", "show"):
        assert tollens("pix", command, board, "-o", board).status == 2
    assert board.read_text() == "4.\n..\n"


@pytest.mark.parametrize(
    "text",
    ["2000000000x2000000000:zz", "1" * 4_000_000 + "\n" + "1\n" * 400_000],
    ids=["id", "grid"],
)
def test_huge_boards_are_refused_within_caps(tmp_path, text):
    (tmp_path / "board").write_text(text)
    run = run_capped("pix", "solve", tmp_path / "board", megabytes=600, seconds=10)
    assert run.status == 2
    assert "limit of 500 a side" in run.stderr


def test_output_is_ascii_for_any_code_page():
    done = subprocess.run(
        [sys.executable, "-m", "tollens", "pix", "hint", HEART],
        capture_output=True,
        env=os.environ | {"LC_ALL": "C", "PYTHONIOENCODING": "cp1252"},
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.isascii()
    assert b"\\" not in done.stdout
