"""Nothing in a file or its name steers the terminal, and no file's suffix lies."""

import io

import pytest
from rich.text import Text

from tests.support import tollens
from tollens.cli.screen import TextConsole
from tollens.text import harmless, printable

ESCAPE = "\x1b]0;title\x07\x9b2J"


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["check", "-", "P", "--tell", "P"], f"1. P  :{ESCAPE}\n"),
        (["table", "--kb", "-"], f"a{ESCAPE}: P\n"),
        (["best", "A | B", "--costs", "-"], f"{ESCAPE} = x\n"),
        (["ask", "P", "--kb", f"missing{ESCAPE}.kb"], ""),
        (["ask", f"--{ESCAPE}"], ""),
    ],
)
def test_escapes_are_stopped(arguments, text):
    run = tollens(*arguments, stdin=text)
    assert run.stdout + run.stderr
    assert not {"\x1b", "\x07", "\x9b"} & set(run.stdout + run.stderr)


def test_colours_pass_and_the_escapes_in_their_text_do_not():
    file = io.StringIO()
    screen = TextConsole(file=file, force_terminal=True, color_system="standard", no_color=False)
    screen.print(Text("a\x1b[2Jb", "bold"))
    assert file.getvalue() == "\x1b[1ma?[2Jb\x1b[0m\n"


@pytest.mark.parametrize("text", ["a\xa0b", "می\u200cرود", "👩\u200d🔬"])
def test_spaces_and_joiners_stay(text):
    assert harmless(text) == printable(text) == text


def test_a_return_cannot_overwrite_a_line():
    assert harmless("wrong\rright\r\n") == "wrong?right\r\n"


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("SVG", b"<?xml"), ("pdf", b"%PDF")]
)
def test_a_cave_is_drawn(tmp_path, suffix, start):
    file = tmp_path / f"cave.{suffix}"
    assert tollens("wumpus", "show", "-o", file).status == 0
    assert file.read_bytes().startswith(start)
    if suffix == "SVG":
        assert file.read_text(encoding="utf-8").count(">pit<") == 3


@pytest.mark.parametrize(
    "command",
    [
        "wumpus show -o x.html",
        "wumpus generate -o x.png",
        "wumpus run --record x.svg",
        "wumpus play --record x.csv",
        "wumpus bench --csv x.xlsx",
        "sat A --proof x.pdf",
        "sat A --proof x.drat.gz",
        "shell",
    ],
)
def test_no_format_is_written_under_the_suffix_of_another(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    run = tollens(*command.split(), stdin="tell A\nsave x.cnf\n")
    assert "cannot be saved as" in run.stderr
    assert not list(tmp_path.iterdir())
