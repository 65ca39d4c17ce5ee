"""Text as people type it gets the answer they mean, or a warning that says how to get it."""

import json
import re

import pytest

from tests.support import tollens

HOMEWORK = "~Smoke v Alarm\nDark\nAlarm v Fire\n"


def answer(done):
    return done.json.get("verdict", done.json.get("count"))


@pytest.mark.parametrize(
    ("arguments", "file"),
    [
        (["ask", "(PvQ)&~P->Q"], None),
        (["ask", "q", "--tell", "pvq", "--tell", "~p"], None),
        (["ask", "P", "--tell", "PvQ", "--tell", "Q -> F"], None),
        (["ask", "--kb", "FILE"], "TELL\nAvB; ~A\nASK\nB"),
        (["ask", "--kb", "FILE"], "s\nQuery: r ∨ F ≡ r"),
        (["ask", "P | ~P <=> T"], None),
        (["ask", "F -> P"], None),
        (["ask", "Av(BvC) -> Bv(AvC)"], None),
        (["ask", "r", "--tell", "pvqv(r)", "--tell", "~p & ~q"], None),
        (["ask", "pvF <-> p"], None),
        (["ask", "Tvp"], None),
        (["ask", "P", "--tell", "T => P"], None),
        (["ask", "p ∨ F ⊢ p"], None),
        (["count", "P | F"], None),
        (["count", "--kb", "FILE"], "P | F\nP | Q"),
        (["ask", "~~p ⇔ p ⇔ p & p"], None),
        (["ask", "Z", "--tell", "X = Y = Z", "--tell", "X"], None),
        (["ask", "p -> q => ~q -> ~p => p"], None),
        (["ask", "((p ≡ p ≡ p))"], None),
        (["ask", "(A(B) + A) = A", "--plus", "or"], None),
        (["ask", "c", "--kb", "FILE"], "1. ~a v c\n2. b\n3. c"),
        (["ask", "x + x'", "--plus", "or"], None),
        (["ask", "A | A'"], None),
        (["ask", "~A", "--tell", "A'"], None),
        (["ask", "AB = BA"], None),
        (["ask", "AB => A"], None),
        (["count", "xy + z", "--plus", "or"], None),
        (["ask", "A·A' = 0"], None),
        (["ask", "Fire v Alarm", "--kb", "FILE"], HOMEWORK),
    ],
)
def test_a_warning_names_the_option_that_gives_the_other_answer(run, arguments, file):
    first = run(*arguments, file=file)
    (advice,) = re.findall(r"warning: .* use (--\w+) (\w+)", first.stderr)
    second = run(*arguments, *advice)
    assert answer(first) != answer(second)
    assert "use --" not in second.stderr
    if advice[0] == "--notation":
        assert "use --" not in run(*arguments, "--notation", "standard").stderr


@pytest.mark.parametrize(
    ("arguments", "warning"),
    [
        (["ask", "p -> q <-> ~q -> ~p <-> ~p v q"], "chain of laws"),
        (["ask", "Rain v T", "--notation", "letters"], "one letter"),
        (["ask", "p&q|-p"], "turnstile"),
        (["count", "A = 1 & B = 0"], "add brackets"),
        (["ask", "Mortal(Ann)", "--tell", "Man(x) => Mortal(x)", "--tell", "Man(Ann)"], "every x"),
        (["ask", "A^1 <=> A", "--caret", "and"], "with a time"),
        (["ask", "B", "--tell", "A: ~A & ~B", "--tell", "C"], "A is read as a label"),
        (["count", "--tell", "Ann: ~Bob", "--tell", "Bob: Ann & Cy"], r"write Ann <=> \("),
        (["ask", "Rain & T <=> Rain"], "write True or False"),
        (["ask", "p & t <=> p"], "t is a symbol, not a constant.*write True or False"),
        (["ask", "~p", "--tell", "p -> f"], "f is a symbol, not a constant"),
        (["count", "a | b | f"], "f is a symbol, not a constant"),
        (["sat", "p, p -> q |- q"], r"one sentence p & \(p => q\) => q; .* tollens ask"),
        (["count", "p, p -> q |- q"], "an argument is read here"),
        (["models", "p ⊢ q"], "an argument is read here"),
        (["best", "p ⊢ q", "--cost", "q=1"], "an argument is read here"),
        (["repair", "p ⊢ q", "--tell", "p"], "an argument is read here"),
    ],
)
def test_a_reading_with_no_option_gets_advice(run, arguments, warning):
    found = run(*arguments).stderr
    assert re.search(warning, found)


@pytest.mark.parametrize(
    ("arguments", "file"),
    [
        (["ask", "U", "--tell", "S => T", "--tell", "T => U"], None),
        (["ask", "T", "--tell", "P => T"], None),
        (["ask", "Q", "--tell", "P => T", "--tell", "T => Q", "--tell", "P"], None),
        (["count", "D & E => F"], None),
        (["ask", "r", "--tell", "s & t => r", "--tell", "s"], None),
        (["count", "p | q | r | s | t"], None),
        (["count", "(s => f) & (r => t)"], None),
        (["ask", "~h", "--tell", "h => f"], None),
        (["ask", "q", "--tell", "p & t | q"], None),
        (["cnf", "p, p -> q |- q", "--negate"], None),
        (["ask", "Wet", "--tell", "T & Cold => Wet"], None),
        (["ask", 'p & "T" <=> T & p', "--notation", "standard"], None),
        (["count", "DVD | ivy | Java | OK"], None),
        (["count", "rain + wet", "--plus", "or"], None),
        (["count", "(A <=> B <=> C) & A"], None),
        (["ask", "AvB | ~AvB | A | ~A"], None),
        (["ask", "p → q ⇒ ¬p ∨ q"], None),
        (["count", "A <-> B <-> C"], None),
        (["count", "-A|-B"], None),
        (["ask", "Wet", "--kb", "FILE"], "Rain => Wet\nRain\nWet"),
        (["ask", "Dark", "--kb", "FILE"], HOMEWORK),
        (["count", "--kb", "FILE"], "R1: A => B\nR2: A"),
        (["count", "--kb", "FILE"], "# tollens kb, version 1\nAvB <=> C <=> D"),
    ],
)
def test_no_warning_where_the_text_is_plain_or_the_answer_the_same(run, arguments, file):
    done = run(*arguments, file=file)
    assert (done.status, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("file", "options", "query", "verdict"),
    [
        (HOMEWORK, ["--goal", "last"], "Alarm | Fire", "not-entailed"),
        ("# a note\n~A V B\nA\nB\n\n", ["--goal", "last"], "B", "entailed"),
        ("~a  V1 c\r\n-V1\r\na\r\nc d", ["--goal", "last"], "c | d", "entailed"),
        ("-R OR S\n2\n-R OR T1\n-T1\n", [], "~R | S", "entailed"),
        ("2\nB\nC OR -A\n2\nA\n-A OR B\n", [], "B & (C | ~A)", "not-entailed"),
        ("1. a ⊃ (b • c)\n2. a  /∴ c\n", [], "c", "entailed"),
        ("1. a ⊃ b\n2. b\n/∴ a\n", [], "a", "not-entailed"),
        ("a | b, ~a |- b", [], "b", "entailed"),
        ("a → b\nb\n———\n∴ a\n", [], "a", "not-entailed"),
        ("a → b\na\n---\nb\n", ["--goal", "last"], "b", "entailed"),
        ("TELL\na\nASK\na => b ⊢ b\n", [], "b", "entailed"),
    ],
)
def test_files_that_hold_their_query(run, file, options, query, verdict):
    done = run("ask", "--kb", "FILE", *options, file=file)
    assert (done.json["query"], done.json["verdict"]) == (query, verdict)
    assert all("never seen" in line for line in done.stderr.splitlines())


def test_a_goal_that_cannot_be_taken_is_refused(run):
    assert "--goal last" in run("ask", "--kb", "FILE", file=HOMEWORK).stderr
    assert "own query" in run("ask", "--kb", "FILE", "--goal", "last", file="Query: a\nb").stderr
    for file in ("a\nb; c", "p cnf 1 1\n1 0\n", ""):
        assert run("ask", "--kb", "FILE", "--goal", "last", file=file).status == 2
    assert "--kb file" in run("ask", "A", "--goal", "last").stderr


def test_homework_whose_names_differ_in_letter_case(run):
    done = run("ask", "--kb", "FILE", "--goal", "last", file="~smoke v Alarm\nSmoke\nAlarm")
    assert "smoke and Smoke are different" in done.stderr


def test_an_arguments_premises_are_told_and_it_cannot_be_told_itself(run):
    assert run("explain", "p → q, r, p ⊢ q").json["sentences"] == ["p => q", "p"]
    assert "is asked, not told" in run("ask", "q", "--tell", "p ⊢ q").stderr


def test_the_public_cases(run, shared_data):
    for line in (shared_data / "notation.jsonl").read_text(encoding="utf-8").splitlines():
        case = json.loads(line)
        done = run(*case["args"], file=case.get("file"))
        is_right, warns = case["expect"].items() <= done.json.items(), "warning" in done.stderr
        accepted = {"answer-or-warning": is_right or warns, "answer-no-warning": is_right > warns}
        assert accepted.get(case["accept"], is_right), case


def test_the_public_course_files(run, shared_data):
    folder = shared_data / "courses"
    for row in (folder / "expected.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        name, verdict, _ = row.split("\t")
        assert answer(run("ask", "--kb", folder / name, "--goal", "last")) == verdict, name


@pytest.mark.parametrize("labels", [("P1:", "P2:", "C:"), ("P1.", "P2.", "C."), ("1.", "2.", "C:")])
def test_the_conclusion_of_an_argument_in_standard_form_is_not_told_in_silence(run, labels):
    file = "{} p -> q\n{} r\n{} q".format(*labels)
    assert "to ask it, write 'Query:'" in run("ask", "q", "--kb", "FILE", file=file).stderr


@pytest.mark.parametrize("file", ["A: p -> q\nB: p\nC: r", "C0: p -> q\nC1: p"])
def test_other_labels_that_end_in_c_are_plain(run, file):
    assert run("ask", "q", "--kb", "FILE", file=file).stderr == ""


def test_a_name_in_a_dimacs_comment_points_to_the_option(run):
    file = "c 1 Rain\np cnf 1 1\n1 0\n"
    assert "--names" in run("ask", "Rain", "--kb", "FILE", file=file).stderr
    assert run("ask", "x1", "--kb", "FILE").stderr == ""
    assert "--names" not in run("ask", "Rain", "--tell", "Sun").stderr


def test_the_shell_loads_a_file_with_the_option_that_a_warning_names(tmp_path):
    (tmp_path / "homework").write_text(HOMEWORK)
    (tmp_path / "named").write_text("c 1 Rain\np cnf 1 1\n1 0\n")
    script = f"load {tmp_path}/homework --goal last\nask\nload {tmp_path}/named --names\nask Rain\n"
    assert re.findall("(?m)^(?:not )?entailed", tollens("shell", stdin=script).stdout) == [
        "not entailed",
        "entailed",
    ]


@pytest.mark.parametrize("command", ["best --cost x1=1", "repair", "forced", "simplify"])
def test_a_command_says_that_it_has_no_use_for_a_projection_or_weights(run, command):
    file = "p cnf 2 1\nc p show 1 0\nc p weight 1 0.3 0\nc p weight -1 0.7 0\n1 2 0\n"
    done = run(*command.split(), "--kb", "FILE", file=file)
    assert done.status == 0
    assert "does not use the DIMACS file's projection and weights" in done.stderr
    assert run(*command.split(), "--kb", "FILE", file="p cnf 2 1\n1 2 0\n").stderr == ""
