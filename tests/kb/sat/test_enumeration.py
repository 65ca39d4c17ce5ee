"""Models and forced literals, held to brute force."""

from itertools import islice
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import NAMES, assignments, holds, sentences
from tollens import KnowledgeBase, TollensError
from tollens.errors import UndecidedError
from tollens.grammar import Or, Symbol
from tollens.kb.sat import backbone, oracle
from tollens.worlds.random_cnf import random_cnf

EVERY_NAME = (*NAMES, "Untold")


@settings(max_examples=150)
@given(st.lists(sentences(), max_size=3), st.none() | st.lists(st.sampled_from(EVERY_NAME)))
def test_each_model_comes_once(told, over):
    kb = KnowledgeBase(*told)
    names = kb.symbols if over is None else list(dict.fromkeys(over))
    rows = [row for row in assignments(EVERY_NAME) if all(holds(each, row) for each in told)]
    expected = {tuple((name, row[name]) for name in names) for row in rows}
    assert sorted(tuple(model.items()) for model in kb.models(over)) == sorted(expected)


def test_models_are_lazy_and_ignore_later_tells():
    kb = KnowledgeBase(*(f"X{i} | Y{i}" for i in range(100)), "Z | ~Z")
    lazy = kb.models()
    kb.tell("False")
    found = list(islice(lazy, 50))
    assert len({tuple(model.values()) for model in found}) == 50
    assert all(model[f"X{i}"] or model[f"Y{i}"] for model in found for i in range(100))
    assert list(kb.models()) == []


def test_a_timeout_does_not_pass_for_the_last_model():
    with pytest.raises(UndecidedError, match="timeout"):
        list(KnowledgeBase().models([f"X{i}" for i in range(60)], timeout=0.02))


@pytest.mark.parametrize("over", [["A & B"], [3], 3, [""]])
def test_only_symbols_can_be_listed(over):
    with pytest.raises(TollensError, match="symbol"):
        KnowledgeBase("A").models(over)


@settings(max_examples=150)
@given(st.lists(sentences(), max_size=4))
def test_forced_matches_brute_force(told):
    kb = KnowledgeBase(*told)
    rows = [row for row in assignments(kb.symbols) if all(holds(each, row) for each in told)]
    if rows:
        shared = {n: v for n, v in rows[0].items() if all(row[n] == v for row in rows)}
        assert kb.forced() == shared
    else:
        with pytest.raises(TollensError, match="inconsistent"):
            kb.forced()


@pytest.mark.parametrize("doubts", [3, 64])
def test_forced_finds_what_unit_propagation_cannot(doubts, monkeypatch):
    monkeypatch.setattr(backbone, "DOUBTS_A_CALL", doubts)
    monkeypatch.setattr(backbone, "LITERALS_A_SOLVER", 300)
    kb = KnowledgeBase()
    for part in "ABCDE":
        planted = {v: Random(f"{part}{v}").choice([v, -v]) for v in range(1, 21)}
        for clause in random_cnf(20, 90, seed=ord(part)):
            if any(planted[abs(v)] == v for v in clause):
                kb.tell(
                    Or(*(Symbol(f"{part}{v}") if v > 0 else ~Symbol(f"{part}{-v}") for v in clause))
                )
    truths = {name: kb.truth(name) for name in kb.symbols}
    expected = {name: truth == "true" for name, truth in truths.items() if truth != "undetermined"}
    assert 0 < len(expected) < len(truths)
    assert kb.forced() == expected


def test_forced_wastes_few_calls_on_literals_that_cannot_be_denied_together(monkeypatch):
    calls = []
    model_of = oracle.decided_model
    monkeypatch.setattr(oracle, "decided_model", lambda *a: calls.append(a) or model_of(*a))
    kb = KnowledgeBase(f"exactly(1, {', '.join(f'X{n}' for n in range(300))})", "X0 => X1")
    assert kb.forced() == {"X0": False}
    assert len(calls) < 1500
