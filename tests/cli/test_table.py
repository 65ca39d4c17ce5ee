import os
import subprocess
import sys

import pytest

from tests.support import ROOT, run_capped, tollens

WUMPUS = ROOT / "examples" / "wumpus.kb"


def test_the_books_table_has_three_models_and_fits_the_screen():
    run = tollens("table", "~P1,2", "--kb", WUMPUS)
    assert run.stdout.count(" model\n") == 3
    assert run.stdout.endswith("entailed.\n")
    refuted = tollens("table", "P2,2", "--kb", WUMPUS)
    assert max(map(len, (run.stdout + refuted.stdout).splitlines())) <= 80


def test_json():
    result = tollens("table", "P2,2", "--kb", WUMPUS, "--json", "--only-models").json
    assert (result["verdict"], result["kb_models"]) == ("not-entailed", 3)
    assert [row["mark"] for row in result["rows"]] == ["counter-example", "model", "model"]


@pytest.mark.parametrize(
    ("form", "row"), [("csv", "1,0,0"), ("markdown", "| T | F | F |"), ("latex", r"T & F & F \\")]
)
def test_formats(form, row):
    assert row in tollens("table", "P ^ Q", "--caret", "and", "--format", form).stdout.splitlines()


def test_a_windows_code_page_gets_ascii():
    command = [sys.executable, "-m", "tollens", "table", "¬P"]
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    assert subprocess.check_output(command, env=environment).splitlines()[:2] == [
        b"P | ~P",
        b"--+---",
    ]


def test_too_many_rows_are_refused_quickly():
    run = run_capped("table", " | ".join(f"X{n}" for n in range(500)), megabytes=500, seconds=5)
    assert run.status == 2
    assert "limit" in run.stderr
