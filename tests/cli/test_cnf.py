import gzip

import pytest

from tests.support import ROOT, run_capped, tollens
from tollens.files import MAX_FILE_BYTES


def test_clauses():
    assert tollens("cnf", "A => B & C").stdout == "¬A ∨ B\n¬A ∨ C\n"
    assert tollens("cnf", "A | ~A").stdout == "⊤\n"
    assert tollens("cnf", "A & B", "--negate", "--json").json["clauses"] == [["~A", "~B"]]
    assert tollens("cnf", "False", "--json").json["clauses"] == [[]]


def test_steps_are_named():
    lines = tollens("cnf", "A => B & C", "--steps").stdout.splitlines()
    assert [line.split()[1] for line in lines if line[0].isdigit()] == [
        *("Eliminate", "Eliminate", "Move", "Distribute")
    ]
    assert lines.count("   nothing to do") == 2
    (conversion,) = tollens("cnf", "A => B & C", "--steps", "--json").json["conversions"]
    assert conversion["steps"][1] == {"name": "Eliminate implications", "sentence": "~A | B & C"}


@pytest.mark.parametrize(("flags", "status"), [([], 10), (["--negate"], 20)])
def test_dimacs_goes_on_to_a_solver(flags, status):
    written = tollens("cnf", "--kb", ROOT / "examples" / "horn.txt", "--dimacs", *flags).stdout
    assert tollens("sat", "-", stdin=written).status == status


@pytest.mark.parametrize(
    "arguments", [[], ["--tell", "A", "--negate"], ["A", "--dimacs", "--json"]]
)
def test_senseless_requests(arguments):
    assert tollens("cnf", *arguments).status == 2


@pytest.mark.parametrize(
    "content",
    [
        lambda: gzip.compress(b" " * 2**20) * (8 * MAX_FILE_BYTES // 2**20),
        lambda: b"(" * 10**7,
        lambda: b"p cnf 2000000000 1\n1 0\n",
        lambda: b"exactly(1" + b", A" * 10**6 + b")",
    ],
    ids=["size", "nesting", "variables", "counting"],
)
def test_input_past_a_limit_is_refused_quickly(content, tmp_path):
    (tmp_path / "large").write_bytes(content())
    run = run_capped("cnf", "--kb", tmp_path / "large", megabytes=600, seconds=10)
    assert run.status == 2
    assert "limit" in run.stderr


def test_the_steps_name_xor_and_show_the_clauses_that_are_dropped():
    printed = tollens("cnf", "~(A xor B)", "--steps").stdout
    assert "1. Eliminate exclusive or: A ⊕ B becomes (A ∨ B) ∧ ¬(A ∧ B)" in printed
    assert "Dropped, as always true\n   ¬A ∨ A\n   ¬B ∨ B\nClauses" in printed
