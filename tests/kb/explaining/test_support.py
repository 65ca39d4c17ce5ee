"""Explanations entail their query, and stop doing so when any sentence is left out."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import NAMES, assignments, holds, sentences
from tollens import KnowledgeBase, TollensError, parse
from tollens.errors import UndecidedError
from tollens.grammar import FALSE, And, Or, Symbol
from tollens.kb.backends import Control
from tollens.kb.explaining import support
from tollens.worlds.random_cnf import random_cnf


def entails(told, query):
    rows = assignments(NAMES)
    return all(holds(query, row) for row in rows if all(holds(each, row) for each in told))


def as_sentence(clause):
    return Or(*(Symbol(f"X{v}") if v > 0 else ~Symbol(f"X{-v}") for v in clause))


def without_each(items):
    return [items[:at] + items[at + 1 :] for at in range(len(items))]


@settings(max_examples=200)
@given(st.lists(sentences(max_leaves=5), min_size=2, max_size=8), sentences(max_leaves=4))
def test_explanations_are_minimal(told, query):
    kb = KnowledgeBase(*told)
    if not entails(told, query):
        with pytest.raises(TollensError):
            kb.explain(query)
        return
    support = kb.explain(query)
    assert set(support) <= set(told)
    assert entails(support, query)
    assert not any(entails(rest, query) for rest in without_each(support))


@pytest.mark.parametrize("seed", range(12))
def test_clashes_among_random_clauses_are_minimal(seed):
    clauses = list(map(as_sentence, random_cnf(14, 130, seed=seed)))
    random = Random(seed)
    told = []
    while clauses:
        size = random.randint(1, 3)
        told.append(And(*clauses[:size]))
        del clauses[:size]
    clash = KnowledgeBase(*told).explain()
    assert KnowledgeBase(*clash).ask(FALSE)
    assert not any(KnowledgeBase(*rest).ask(FALSE) for rest in without_each(clash))


def test_the_textbook_explanation():
    kb = KnowledgeBase("~P11", "B11 <=> P12 | P21", "B21 <=> P11 | P22 | P31", "~B11", "B21")
    assert kb.explain("~P12") == [parse("B11 <=> P12 | P21"), parse("~B11")]
    assert kb.explain("Q | ~Q") == []


def test_a_sentence_told_twice_is_given_once():
    assert KnowledgeBase("A", "A", "A => B").explain("B") == [parse("A"), parse("A => B")]


@pytest.mark.parametrize("rule", ["X{0} => X{1}", "X{0} & Y{0} => X{1} & Y{1}"])
def test_a_long_chain_takes_few_calls_to_the_solver(rule, monkeypatch):
    calls = []
    solve = support.Oracle.solve
    monkeypatch.setattr(support.Oracle, "solve", lambda *a, **k: calls.append(1) or solve(*a, **k))
    chain = ["X0 & Y0", *(rule.format(i, i + 1) for i in range(1500))]
    kb = KnowledgeBase(*chain, *(f"X{i} => Z{i}" for i in range(1500)))
    assert kb.explain("X1500") == list(map(parse, chain))
    assert len(calls) < 30


def test_a_timeout_gives_no_half_minimal_set():
    kb = KnowledgeBase(*map(as_sentence, random_cnf(14, 130)))
    with pytest.raises(UndecidedError, match="timeout"):
        support.minimal_support(kb._store, FALSE, Control(timeout=0))
