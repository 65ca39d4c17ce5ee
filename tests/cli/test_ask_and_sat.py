import os
import subprocess
import sys

import pytest

from tests.kb.backends.oracle import pigeons
from tests.support import ROOT, dimacs, run_capped, tollens
from tollens import compiled

WUMPUS = ROOT / "examples/wumpus.kb"
PROGRAM = [sys.executable, "-m", "tollens"]


def test_ask_gives_a_verdict_and_a_counter_model():
    run = tollens("ask", "B", "--tell", "A | B", "--backend", "dpll", "--json")
    assert (run.status, run.json["verdict"], run.json["backend"]) == (0, "not-entailed", "dpll")
    assert run.json["counter_model"] == {"A": True, "B": False}


def test_ask_takes_its_kb_and_query_from_standard_input():
    assert tollens("ask", "--kb", "-", stdin="TELL\na; a => b;\nASK\nb").stdout == "entailed\n"


def test_a_query_may_begin_with_a_minus_sign():
    assert tollens("ask", "--tell", "-P & Q", "--", "-P").stdout == "entailed\n"


def test_ask_says_when_the_kb_is_inconsistent():
    assert "inconsistent" in tollens("ask", "Z", "--tell", "A & ~A").stdout


def test_unknown_has_its_own_status():
    run = tollens("ask", "~P1,2", "--kb", WUMPUS, "--backend", "walksat")
    assert (run.status, run.stdout.split(":")[0]) == (3, "unknown")


def test_an_unseen_symbol_gets_a_warning():
    run = tollens("ask", "~P12", "--kb", WUMPUS)
    assert "never seen P12; the nearest name is P1,2" in run.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["P | Q R"], "the query, line 1, column 7"),
        (["P", "--tell", "A", "--tell", "B &"], "--tell 2"),
        (["P", "--kb", "missing.kb"], "missing.kb"),
        (["P", "--backend", "magic"], "choose from cdcl"),
        (["P", "--timeout", "nan"], "timeout"),
        (["P", "--jsno"], "--jsno"),
        (["--tell", "P"], "no query"),
    ],
)
def test_bad_input(arguments, message):
    run = tollens("ask", *arguments)
    assert (run.status, run.stdout) == (2, "")
    assert message in run.stderr


@pytest.mark.parametrize(
    ("backend", "phrase"),
    [
        ("dpll", "[other branch]"),
        ("cdcl", "learn {"),
        ("resolution", "{}  [resolve"),
        ("walksat:max_flips=5", "flip to"),
    ],
)
def test_trace(backend, phrase):
    kb = "A | B; A | ~B; ~A | C; ~A | ~C | Q"
    run = tollens("ask", "Q", "--kb", "-", "--trace", "--backend", backend, stdin=kb)
    assert phrase in run.stdout


@pytest.mark.parametrize("backend", ["cdcl", "dpll", "resolution", "tt", "pysat", "forward"])
@pytest.mark.parametrize(
    ("text", "status", "ending"),
    [
        ("p cnf 3 2\n1 0\n-1 -2 0\n", 10, "s SATISFIABLE\nv 1 -2 -3\nv 0\n"),
        ("p cnf 0 0\n", 10, "s SATISFIABLE\nv 0\n"),
        ("p cnf 2 2\n1 -2 0\n0\n", 20, "s UNSATISFIABLE\n"),
        ("p cnf 1 1\n1 0\n-1 0\n", 20, "s UNSATISFIABLE\n"),
    ],
)
def test_sat_follows_the_competition(text, status, ending, backend):
    run = tollens("sat", "-", "--backend", backend, stdin=text)
    assert (run.status, run.stdout.endswith(ending)) == (status, True)


def test_sat_says_unknown_when_time_is_up():
    run = tollens("sat", "-", "--timeout", "0.01", "--json", stdin=dimacs(pigeons(13)))
    assert (run.status, run.json["satisfiable"], run.json["model"]) == (0, None, None)


def test_high_variable_numbers_cost_no_memory(tmp_path):
    (tmp_path / "f.cnf").write_text(dimacs([(9_999_999,), (-9_999_999, 5), (-5,)]))
    assert run_capped("sat", tmp_path / "f.cnf", megabytes=300).status == 20


def test_version_says_how_the_engines_run():
    assert compiled.mode() in tollens("--version").stdout
    environment = os.environ | {"TOLLENS_INTERPRETED": "1"}
    assert b"interpreted" in subprocess.check_output([*PROGRAM, "--version"], env=environment)


@pytest.mark.parametrize(
    "locale", [{"LC_ALL": "C", "PYTHONUTF8": "0"}, {"LC_ALL": "C"}, {"PYTHONIOENCODING": "cp1252"}]
)
def test_any_symbol_prints_in_any_locale(locale):
    command = [*PROGRAM, "ask", "雨", "--tell", "雨 ∨ B"]
    done = subprocess.run(command, env=os.environ | locale, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"counter-model" in done.stdout


@pytest.mark.parametrize("size", [3, 50_000])
def test_a_closed_pipe_is_no_error_to_report(size):
    read, write = os.pipe()
    os.close(read)
    text = f"p cnf {size} 0\n".encode()
    done = subprocess.run([*PROGRAM, "sat", "-"], input=text, stdout=write, stderr=subprocess.PIPE)
    os.close(write)
    assert (done.returncode, done.stderr) == (141, b"")


SPARSE = "p cnf 9000000 4\n5 9000000 0\n-5 9000000 0\n5 -9000000 0\n-5 -9000000 0\n"


def test_a_sparse_file_is_proved_in_its_own_numbers_and_little_memory(tmp_path):
    (tmp_path / "sparse.cnf").write_text(SPARSE)
    run = run_capped("sat", tmp_path / "sparse.cnf", "--proof", tmp_path / "p.drat", megabytes=300)
    *units, empty = (tmp_path / "p.drat").read_text().splitlines()
    assert (run.status, empty) == (20, "0")
    assert units
    assert {unit.lstrip("-") for unit in units} <= {"5 0", "9000000 0"}


@pytest.mark.parametrize("backend", ["cdcl", "dpll", "resolution", "walksat:max_flips=5"])
def test_a_sparse_file_is_traced_as_a_dense_one(backend):
    def trace(text):
        return tollens("sat", "-", "--trace", "--backend", backend, stdin=text).stdout

    dense = trace(SPARSE.replace("9000000", "2").replace("5", "1"))
    assert trace(SPARSE) == dense.replace("x1", "x5").replace("x2", "x9000000")
