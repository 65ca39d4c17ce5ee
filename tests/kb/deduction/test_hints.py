import random

import pytest

from tests.kb.deduction.cases import PLAIN, entailments
from tollens import KnowledgeBase, NotEntailedError, TollensError, hint, mark
from tollens.kb.proofs import InvalidProofError


def finished(text, kb, query):
    for _ in range(80):
        if (line := hint(text, kb, query)) is None:
            return mark(text, kb, query)
        text += f"\n{'    ' * line.depth}{line.sentence} :{line.reason}"
    pytest.fail(f"the hints lead nowhere:\n{text}")


def test_hints_finish_a_derivation_from_wherever_it_stops():
    rng = random.Random(0)
    for premises, query in entailments(25, kinds=PLAIN):
        kb = KnowledgeBase(*premises)
        rows = kb.derive(query, basic=True).typed().splitlines()
        assert finished("\n".join(rows[: rng.randrange(len(rows))]), kb, query).check()


def test_hints_finish_a_refutation():
    kb = KnowledgeBase("A | B", "A => C & D", "B => C")
    assert finished("~C :negated query", kb, "C").check()
    assert finished("A => C & D :PR\n~C :negated query", kb, "C").check()


@pytest.mark.parametrize("assumption", ["P", "~R", "Z", "~(P => R)", "Q & ~Q", "~P"])
def test_hints_go_on_from_any_assumption(assumption):
    text = f"P => Q :PR\nQ => R :PR\n    {assumption} :AS"
    assert finished(text, None, "P => R").check()


def test_a_hint_stays_in_a_subproof_that_is_of_use():
    line = hint("P => Q :PR\n~Q :PR\n    P :AS", query="~P")
    assert line.depth == 1


def test_where_no_hint_can_help():
    with pytest.raises(InvalidProofError, match="line 2"):
        hint("P :PR\nQ :R 1", query="P & P")
    with pytest.raises(NotEntailedError):
        hint("P :PR", query="Q")
    with pytest.raises(TollensError, match="needs the goal"):
        hint("  P :AS")
