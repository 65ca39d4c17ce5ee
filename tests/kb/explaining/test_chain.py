from itertools import product

import pytest

from tests.kb.deduction.cases import entailments
from tests.support import ROOT
from tollens import FALSE, And, KnowledgeBase, LimitError, NotEntailedError, parse
from tollens.kb.explaining import clues, reasoner


def verify(kb, query, steps):
    """Each step follows from what it cites, which is in reach, and the last gives the query."""
    reach = []
    for step in steps:
        case = [each for each in reach if each.depth > step.depth]
        reach = [each for each in reach if each not in case]
        if case:
            assert (case[0].supposed, case[-1].facts) == (True, (FALSE,))
            assert step.cites == (case[0].number, case[-1].number)
            assert KnowledgeBase(~case[0].facts[0]).ask(And(*step.facts))
        elif not step.supposed:
            assert set(step.cites) <= {each.number for each in reach}
            assert all(statement in kb for statement in step.told)
            cited = [fact for number in step.cites for fact in steps[number - 1].facts]
            assert KnowledgeBase(*step.told, *cited).ask(And(*step.facts)), step
        reach.append(step)
    assert steps[-1].depth == 0
    assert steps[-1].facts in ((query,), (FALSE,))
    assert {n for step in steps for n in step.cites} == set(range(1, len(steps)))


@pytest.mark.parametrize(("at_once", "table"), [(3, 12), (0, 12), (3, 1)])
def test_every_entailment_gets_a_sound_chain(at_once, table, monkeypatch):
    monkeypatch.setattr(reasoner, "MAX_AT_ONCE", at_once)
    monkeypatch.setattr(clues, "MAX_TABLE_SYMBOLS", table)
    for premises, query in entailments(80, seed=at_once + table):
        kb = KnowledgeBase(*premises)
        verify(kb, query, kb.explain_steps(query))


def test_a_chain_of_rules_needs_no_case():
    steps = KnowledgeBase("C => D", "X | Y", "A", "A => B", "B => C").explain_steps("D")
    assert [(str(*step.facts), len(step.told), step.cites) for step in steps] == [
        ("A", 1, ()),
        ("B", 1, (1,)),
        ("C", 1, (2,)),
        ("D", 1, (3,)),
    ]


def test_cases_nest_where_they_must(monkeypatch):
    signs = product(("", "~"), repeat=5)
    kb = KnowledgeBase(*[" | ".join(map(str.__add__, row, "ABCDE")) for row in signs])
    steps = kb.explain_steps()
    verify(kb, FALSE, steps)
    assert max(step.depth for step in steps) > 1
    monkeypatch.setattr(reasoner, "MAX_WORK", 100)
    with pytest.raises(LimitError, match="too many cases"):
        kb.explain_steps()


def test_the_zebra_puzzle_takes_about_a_page():
    kb = KnowledgeBase.load(ROOT / "examples" / "zebra.kb")
    steps = kb.explain_steps("Zebra5")
    verify(kb, parse("Zebra5"), steps)
    assert len(steps) <= 70
    assert max(step.depth for step in steps) == 1


def test_what_does_not_follow_has_no_steps():
    with pytest.raises(NotEntailedError):
        KnowledgeBase("A | B").explain_steps("A")
