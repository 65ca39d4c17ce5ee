import os
import subprocess
import sys

import pytest

from tests.support import tollens
from tollens import parse
from tollens.cli.shell import prompt
from tollens.grammar import parse_kb

PROGRAM = [sys.executable, "-m", "tollens"]
SENTENCE = "雨 ∧ ¬Café ⇒ α"


def redirected(*arguments, page="cp1252"):
    environment = os.environ | {"PYTHONIOENCODING": page}
    return subprocess.run([*PROGRAM, *arguments], env=environment, capture_output=True)


@pytest.mark.parametrize(
    "arguments",
    [("table", "--format", "markdown"), ("table", "--format", "csv"), ("cnf", "--dimacs")],
)
def test_a_document_is_the_same_on_a_code_page(arguments):
    written = redirected(*arguments, SENTENCE).stdout.decode("utf-8")
    assert written.splitlines() == tollens(*arguments, SENTENCE).stdout.splitlines()
    assert "雨" in written


@pytest.mark.parametrize("page", ["cp1252", "cp932"])
def test_redirected_clauses_read_back(page):
    written = redirected("cnf", SENTENCE, page=page).stdout.decode("utf-8")
    assert [each.sentence for each in parse_kb(written).statements] == [parse("~雨 | Café | α")]
    assert "∨" not in written


def test_a_redirected_error_keeps_its_line():
    assert "雨 & & é" in redirected("ask", "雨 & & é").stderr.decode("utf-8")


@pytest.mark.parametrize("command", ["table", "models", "shell"])
def test_a_reader_may_stop_early(command):
    wide = " | ".join(f"X{number}" for number in range(14))
    arguments = {"table": [wide], "models": [wide, "--all"], "shell": ["--tell", wide]}[command]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*PROGRAM, command, *arguments], **pipes) as run:
        run.stdin.write(b"table\nlist\n")
        run.stdin.close()
        assert b"X0" in run.stdout.readline()
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 141)


def test_the_shell_ends_quietly_on_the_null_device():
    done = subprocess.run([*PROGRAM, "shell"], stdin=subprocess.DEVNULL, capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")


def test_a_keyboard_without_a_screen_gets_a_plain_prompt(monkeypatch, capsys):
    def no_console(_):
        raise RuntimeError("No Windows console found")

    monkeypatch.setattr(prompt, "create_output", no_console)
    monkeypatch.setattr("builtins.input", lambda: "ask P")
    assert prompt.open_prompt(None)() == "ask P"
    assert capsys.readouterr().err == "tollens> "


def test_a_program_without_streams_still_saves(tmp_path):
    code = "import sys; sys.stdout = sys.stderr = None; from tollens.cli.main import main; main()"
    arguments = ["prove", "P | ~P", "-o", tmp_path / "proof.json"]
    assert subprocess.run([sys.executable, "-c", code, *arguments]).returncode == 0
    assert (tmp_path / "proof.json").exists()
