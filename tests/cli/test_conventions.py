"""A course's conventions change the order of rows and steps, and never a verdict."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import tollens
from tollens import KnowledgeBase
from tollens.kb.backends import DPLL
from tollens.kb.table import truth_table

TANGLE = "(C | a | B10 | B2) & (~C | ~a | ~B10 | ~B2)"


def assigned(*options, sentence=TANGLE):
    lines = tollens("sat", sentence, "--trace", *options).stdout.splitlines()
    return [line[2:].lstrip("+| ").partition("  ")[0] for line in lines if " = " in line]


def test_a_table_that_starts_with_true_has_the_same_rows_backwards():
    usual, other = (list(truth_table("Q", ["P | R"], true_first=x).rows()) for x in (False, True))
    assert other == usual[::-1]
    run = tollens("table", "P => Q", "--true-first", "--json")
    assert run.json["rows"][1]["values"] == [True, False, False]


def test_the_order_of_symbols_and_the_first_value():
    assert assigned("--textbook") == ["C = true", "a = false"]
    assert assigned("--false-first") == ["C = false", "a = true"]
    assert assigned("--order", "B10") == ["B10 = true", "C = false"]
    assert assigned("--order", "alphabetical", "--false-first") == ["a = false", "B2 = true"]
    units = "Z & Y & (~Z | ~Y | X) & (~X | Y)"
    assert assigned("--order", "alphabetical", sentence=units)[0] == "Y = true"
    assert assigned("--backend", "dpll:textbook=true,order=B2, a") == ["B2 = true", "a = false"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--order", "Nope"], "the order names Nope"),
        (["--order", "~C"], "without values"),
        (["--false-first", "--backend", "tt"], "--false-first is for dpll"),
        (["--backend", "dpll:false_first=true"], "set textbook"),
    ],
)
def test_mistakes(options, cause):
    run = tollens("sat", TANGLE, *options)
    assert run.status == 2
    assert cause in run.stderr


CLAUSE = st.lists(st.sampled_from([*"ABCD", "~A", "~B", "~C", "~D"]), min_size=1, max_size=3)


@pytest.mark.engines
@given(st.lists(CLAUSE.map(" | ".join), max_size=9), st.permutations("ABCD"), st.booleans())
def test_no_order_changes_a_verdict(clauses, order, false_first):
    kb = KnowledgeBase("A | B | C | D", *clauses)
    backend = DPLL(textbook=True, order=", ".join(order), false_first=false_first)
    assert kb.ask("A", backend).verdict == kb.ask("A").verdict
