from itertools import combinations, islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.grammar.strategies import NAMES, assignments, holds, sentences
from tollens import KnowledgeBase, TollensError, UndecidedError, parse
from tollens.kb.optimising import blame

LITERALS = st.sampled_from([sign + name for name in "ABC" for sign in ("", "~")])
CLAUSES = st.lists(LITERALS, min_size=1, max_size=2).map(lambda some: parse(" | ".join(some)))
SUSPECTS = st.lists(CLAUSES | CLAUSES | sentences(), max_size=7, unique=True)


def minimal_sets(members, qualifies):
    found = []
    for size in range(len(members) + 1):
        for some in map(frozenset, combinations(members, size)):
            if not any(other <= some for other in found) and qualifies(some):
                found.append(some)
    return found


@pytest.mark.parametrize("few", [0, 200])
@given(st.lists(CLAUSES | sentences(), max_size=2), SUSPECTS)
def test_conflicts_and_repairs_are_minimal_and_complete(few, fixed, suspects):
    worlds = [model for model in assignments(NAMES) if all(holds(s, model) for s in fixed)]
    true_sets = [{each for each in suspects if holds(each, model)} for model in worlds]
    kb, among = KnowledgeBase(*fixed, *suspects), suspects if fixed else None
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(blame, "FEW_SUSPECTS", few)
        if not worlds:
            for method in (kb.conflicts, kb.repairs):
                with pytest.raises(TollensError, match="fixed sentences contradict"):
                    method(among)
            return
        conflicts, repairs = list(kb.conflicts(among)), list(kb.repairs(among))
    clashing = minimal_sets(suspects, lambda some: not any(some <= true for true in true_sets))
    mending = minimal_sets(suspects, lambda some: any(set(suspects) - some <= t for t in true_sets))
    for found, expected in ((conflicts, clashing), (repairs, mending)):
        assert len(found) == len(expected)
        assert set(map(frozenset, found)) == set(expected)
        assert all(each == sorted(each, key=suspects.index) for each in found)
    assert list(map(len, repairs)) == list(map(len, mending))


def test_a_repair_lists_every_copy_so_that_retracting_it_works():
    kb = KnowledgeBase("A", "A", "~A")
    assert [list(map(str, each)) for each in kb.repairs()] == [["~A"], ["A", "A"]]
    assert [list(map(str, each)) for each in kb.conflicts()] == [["A", "~A"]]


def test_a_pick_that_repeats_a_rule_leaves_the_rule_fixed():
    kb = KnowledgeBase("Engine", "Engine", "~Engine")
    assert list(kb.repairs(among=["Engine", "~Engine"])) == [[parse("~Engine")]]


def test_they_are_lazy_and_speak_of_the_kb_as_it_was():
    kb = KnowledgeBase(*[sign + f"P{index}" for index in range(40) for sign in ("", "~")])
    repairs, conflicts = kb.repairs(), kb.conflicts()
    kb.retract(*kb.sentences)
    assert [len(each) for each in islice(repairs, 5)] == [40] * 5
    assert len(list(conflicts)) == 40


def test_a_timeout_is_not_the_end_of_the_list():
    kb = KnowledgeBase(*[sign + f"P{index}" for index in range(40) for sign in ("", "~")])
    with pytest.raises(UndecidedError):
        list(kb.repairs(timeout=0.05))
    with pytest.raises(UndecidedError):
        list(kb.conflicts(timeout=0))


def test_only_a_told_sentence_can_be_blamed():
    kb = KnowledgeBase("A", "~A")
    assert list(kb.repairs(among="~A")) == [[parse("~A")]]
    with pytest.raises(TollensError, match="cannot blame 'B'"):
        kb.conflicts(among=["B"])
