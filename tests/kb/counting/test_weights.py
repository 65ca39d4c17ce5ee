"""Weighted and projected counts, and probabilities under them, held to brute force."""

from decimal import Decimal
from fractions import Fraction
from math import prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import NAMES, sentences
from tests.kb.counting.test_chances import EVERY_NAME, models_of
from tollens import KnowledgeBase, TollensError, parse

pytestmark = pytest.mark.filterwarnings("ignore:the KB has never seen")


def pairs(least):
    weight = st.integers(least, 5).map(lambda thirds: Fraction(thirds, 3))
    return st.tuples(weight, weight)


def weight_of(told, over, weights):
    seen = {tuple((name, row[name]) for name in over) for row in models_of(told, EVERY_NAME)}
    return sum(prod(weights.get(name, (1, 1))[not value] for name, value in row) for row in seen)


@settings(max_examples=100)
@given(
    st.lists(sentences(), max_size=3),
    st.none() | st.sets(st.sampled_from(EVERY_NAME)).map(sorted),
    st.dictionaries(st.sampled_from(EVERY_NAME), pairs(-2)),
)
def test_weighted_counts_match_brute_force(told, over, weights):
    kb = KnowledgeBase(*told)
    expected = weight_of(told, kb.symbols if over is None else over, weights)
    assert kb.weighted_count(weights, over) == expected


@settings(max_examples=100)
@given(
    st.lists(sentences(), max_size=3),
    sentences(NAMES[:2]),
    st.sets(st.sampled_from(EVERY_NAME)).map(lambda more: sorted({*NAMES[:2], *more})),
    st.fixed_dictionaries(dict.fromkeys(EVERY_NAME, pairs(0).filter(any))),
)
def test_projected_probabilities_match_brute_force(told, query, over, weights):
    kb = KnowledgeBase(*told)
    if total := weight_of(told, over, weights):
        expected = {name: weight_of([*told, parse(name)], over, weights) / total for name in over}
        assert kb.probabilities(over, weights, over=over) == expected
        chance = kb.probability(query, weights, over=over)
        assert chance == weight_of([*told, query], over, weights) / total
    else:
        with pytest.raises(TollensError, match="nothing has a probability"):
            kb.probability(query, weights, over=over)


def test_weights_of_any_kind_of_number_are_exact():
    weights = {"A": (Decimal("0.1234567890123456789012345"), 0), "B": [-0.1, 1e30]}
    expected = Fraction("0.1234567890123456789012345") * (Fraction(-1, 10) + Fraction(1e30))
    assert KnowledgeBase("A | B").weighted_count(weights) == expected


@pytest.mark.parametrize("pair", [0.5, (1,), (1, "2"), (1, float("inf")), (Decimal("nan"), 1)])
def test_bad_weights_are_named(pair):
    with pytest.raises(TollensError, match="weights of B must be two numbers"):
        KnowledgeBase("A | B").weighted_count({"B": pair})


@pytest.mark.parametrize("pair", [(0, 0), (-1, 2)])
def test_some_weights_give_no_probability(pair):
    with pytest.raises(TollensError, match="weights of B give no probability"):
        KnowledgeBase("A | B").probability("A", {"B": pair})


def test_a_hidden_symbol_has_no_probability():
    with pytest.raises(TollensError, match="B has no probability"):
        KnowledgeBase("A | B").probabilities(["B"], over=["A"])
