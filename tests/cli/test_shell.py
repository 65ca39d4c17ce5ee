import gzip
import os
import re
import signal
import subprocess
import sys

import pytest
from prompt_toolkit.application import create_app_session
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output import DummyOutput

from tests.support import ROOT, tollens
from tollens import KnowledgeBase, Proof
from tollens.cli import main
from tollens.cli.shell import _converse
from tollens.cli.shell.commands import Shell
from tollens.cli.shell.prompt import ShellCompleter, history
from tollens.cli.shell.vocabulary import COMMANDS
from tollens.questions.question import Question


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TOLLENS_HISTORY", str(tmp_path / "history"))


def shell(*lines, flags=()):
    return tollens("shell", *flags, stdin="\n".join(lines))


def test_the_manual_shows_a_real_session_and_every_command():
    page = (ROOT / "docs/shell.md").read_text(encoding="utf-8")
    session = re.search(r"```text\n(.*?)```", page, re.DOTALL)[1]
    run = shell(*re.findall(r"tollens> (.*)", session))
    assert (run.stdout, run.stderr) == (re.sub(r"tollens> .*\n", "", session), "")
    assert all(f"`{name}" in page for name in COMMANDS)


def test_every_example_in_the_help_works():
    for name, command in COMMANDS.items():
        assert f"For example: {name}" in shell(f"help {name}").stdout
        run = shell("tell P; P => Q", "save rules.kb", "load rules.kb", f"{name} {command.example}")
        assert (run.status, run.stderr) == (0, "")


@pytest.mark.parametrize(
    "mistake",
    [
        *("tell", "tell B; C &", "tell ;", "tell ask B", "A => B", "tel B", "ask", "ask (", "\x1b"),
        *("retract A; B", "retract 0", "retract 2", "retract " + "9" * 5000, "list all", "restore"),
        *("load missing.kb", "load -", "load broken.kb", "include broken.kb", "save no/such.kb"),
        *("backend nope", "prior A=7", "models A&B", "help nope", "prove A -o proof.gif"),
    ],
    ids=lambda mistake: ascii(mistake[:20]),
)
def test_an_error_ends_nothing_and_changes_nothing(mistake, tmp_path):
    (tmp_path / "broken.kb").write_text("B\nC &\n")
    run = shell("tell A", mistake, "list", "backend", "prior")
    assert (run.status, run.stderr[:6], run.stderr.count("error:")) == (0, "error:", 1)
    assert "the command failed" not in run.stderr
    assert re.search(r"\n1\. A\nbackend: cdcl .*\npriors: 1/2 .*\n$", run.stdout)


def test_an_error_gives_its_line_and_strict_makes_it_count():
    run = shell("# a comment", "", "tell A &", "tell A  # fine", flags=["--strict"])
    assert (run.status, run.stdout) == (2, "told: A\n")
    assert "standard input, line 3" in run.stderr


def test_a_saved_kb_loads_back_the_same(tmp_path):
    shell("tell R1: ¬P1,1; atmost(1, A, B, C); A; A; (ask)", 'save "my rules.kb"')
    shell("tell Other", "load my rules.kb", "save again.kb")
    saved = KnowledgeBase.load("my rules.kb")
    assert saved.sentences == KnowledgeBase("~P1,1", "atmost(1,A,B,C)", "A", "A", "ask").sentences
    assert saved.statements[0].label == "R1"
    assert (tmp_path / "again.kb").read_bytes() == (tmp_path / "my rules.kb").read_bytes()


def test_load_and_clear_can_be_taken_back():
    lines = ["tell A", "save a.kb", "tell B", "load a.kb", "restore", "clear", "restore"]
    assert shell(*lines, "include a.kb", "retract 2", "list").stdout.count(". A") == 2


def test_the_backend_outlasts_a_load_and_a_proof_can_be_saved():
    horn = ROOT / "examples/horn.txt"
    run = shell("BACKEND forward", f"load {horn}", "ask", "prove -o p.json", "quit", "tell X")
    assert "derived, in order" in run.stdout
    assert "told" not in run.stdout
    assert Proof.load("p.json").check(KnowledgeBase.load(horn))


def test_a_timeout_is_unknown_and_the_shell_goes_on():
    wide = " ".join(f"X{i}" for i in range(5))
    run = shell(f"models {wide}", "tell A", flags=["--timeout=0", "--strict"])
    assert (run.status, run.stdout[:8], run.stdout[-8:]) == (0, "unknown:", "told: A\n")


@pytest.mark.parametrize(
    "encode", [lambda t: t.encode("utf-16"), lambda t: gzip.compress(t.encode())]
)
def test_scripts_as_people_save_them(encode):
    assert tollens("shell", stdin=encode("tell ¬A\r\nask ~A\r\n")).stdout.endswith("\nentailed\n")


def test_a_program_can_wait_for_each_answer():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [sys.executable, "-m", "tollens", "shell"]
    with subprocess.Popen(command, env=os.environ | {"PYTHONIOENCODING": "ascii"}, **pipes) as run:
        for line, reply in (b"tell ~A\n", b"told: ~A"), (b"\0\0\0\nask ~A\n", b"entailed"):
            run.stdin.write(line)
            run.stdin.flush()
            assert run.stdout.readline().strip() == reply
        assert b"line 2" in run.communicate()[1]


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("re", ["retract", "restore"]),
        ("ask Q & ~P1,", ["P1,2", "P1,3"]),
        ("models Q,P2", ["P2,1"]),
        ("backend w", ["walksat"]),
        ("load ru", ["les.kb"]),
        ("help w", ["why"]),
        ("quit ", []),
    ],
)
def test_completion(typed, offered, tmp_path):
    (tmp_path / "rules.kb").touch()
    completer = ShellCompleter(session := Shell(Question()))
    session.kb.tell("P1,2 | P1,3 | P2,1 | Q")
    assert [c.text for c in completer.get_completions(Document(typed), CompleteEvent())] == offered


def test_the_prompt_survives_ctrl_c_and_keeps_history(monkeypatch, capsys):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(KnowledgeBase, "count_models", interrupted)
    monkeypatch.setattr("tollens.cli.shell.prompt.create_output", lambda _: DummyOutput())
    session = Shell(Question())
    with create_pipe_input() as keys, create_app_session(input=keys):
        keys.send_text("tell A\rtell Dropped\x03count\rtell B\r\x04")
        _converse(session)
    assert session.kb.symbols == ("A", "B")
    assert "interrupted" in capsys.readouterr().err
    assert list(history().load_history_strings()) == ["tell B", "count", "tell A"]


def test_a_history_that_cannot_be_kept_is_only_a_warning(monkeypatch, capsys):
    monkeypatch.setenv("TOLLENS_HISTORY", "no/such/folder")
    history().append_string("ask A")
    assert "history will not be kept" in capsys.readouterr().err


def test_a_hash_within_a_name_is_no_comment():
    run = shell("tell Pit#1 | Pit#2", "list")
    assert "cannot hold '#'" in run.stderr
    assert run.stdout == "nothing has been told\n"


def test_a_second_ctrl_c_does_not_end_the_shell(monkeypatch, capsys):
    def interrupt(*_, **__):
        signal.raise_signal(signal.SIGINT)

    typed = iter(["tell A", "count", "count", "list", "quit"])
    monkeypatch.setattr("tollens.cli.shell.prompt.open_prompt", lambda _: typed.__next__)
    monkeypatch.setattr("tollens.kb.KnowledgeBase.count_models", interrupt)
    monkeypatch.setattr("tollens.cli.shell.report", interrupt)
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    before = signal.getsignal(signal.SIGINT)
    assert main.run(["shell"]) == 0
    assert capsys.readouterr().out == "told: A\n1. A\n"
    assert signal.getsignal(signal.SIGINT) is before


def test_rules_labels_and_definitions():
    script = """tell let N = 30; On0
        tell Step: for t in 1..N: On[t-1] => On[t]
        clear
        restore
        why On[N-29]
        retract Step
        tell "a # b" # why
        list"""
    run = tollens("shell", "--strict", stdin=script)
    assert (run.status, run.stderr) == (0, "")
    assert run.stdout.count("and 10 more") == 2
    assert "Step [t=1]: On0 ⇒ On1" in run.stdout
    assert run.stdout.endswith('1. On0\n2. "a # b"\n')


def test_other_readings():
    script = "tell T => P\nask P\nask (AvB)->(BvA)\n"
    run = tollens("shell", stdin=script)
    assert (run.stdout.count("not entailed"), run.stderr.count("--notation letters")) == (2, 2)
    assert "not entailed" not in tollens("shell", "--notation", "letters", stdin=script).stdout


def test_derive_prints_a_derivation_or_a_counter_model(tmp_path):
    saved = tmp_path / "q.txt"
    run = tollens("shell", stdin=f"tell P => Q; P\nderive Q -o {saved}\nderive ~Q\n")
    assert "Modus Ponens 1, 2" in run.stdout
    assert "not entailed" in run.stdout
    assert tollens("check", saved).status == 0
