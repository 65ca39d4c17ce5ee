"""Samples are models, come with the right frequencies, and repeat for a seed."""

from collections import Counter
from fractions import Fraction
from math import prod, sqrt

import pytest

from tests.kb.counting.test_chances import BREEZES, PITS, models_of
from tollens import KnowledgeBase, TollensError, parse
from tollens.errors import LimitError, UndecidedError

DRAWS = 4000
KNOTTED = ("A | B | C", "A => D", "B <=> ~E", "C & D => E")


def is_plausible(drawn, weights):
    """Pearson's chi-squared test, at one in a thousand by Wilson and Hilferty's approximation."""
    seen, total = Counter(drawn), sum(weights.values())
    expected = {row: len(drawn) * weight / total for row, weight in weights.items() if weight}
    statistic = sum((seen[row] - mean) ** 2 / mean for row, mean in expected.items())
    spread = 2 / (9 * (len(expected) - 1))
    limit = (len(expected) - 1) * (1 - spread + 3.09 * sqrt(spread)) ** 3
    return seen.keys() <= expected.keys() and statistic < limit


def weights_of(kb, names, priors):
    every = list(dict.fromkeys([*kb.symbols, *names]))
    rows = {tuple((name, row[name]) for name in names) for row in models_of(kb.sentences, every)}
    chance = dict.fromkeys(names, 0.5) | priors
    return {row: prod(chance[n] if true else 1 - chance[n] for n, true in row) for row in rows}


@pytest.mark.engines
@pytest.mark.parametrize(
    ("told", "priors", "over"),
    [
        (KNOTTED, {}, None),
        (KNOTTED, {"A": 0.2, "C": Fraction(6, 7), "E": 0.6}, None),
        (KNOTTED, {"A": 1, "C": 0.3}, None),
        (KNOTTED, {"A": 0.3, "D": 0.1, "New": 0.8}, ["A", "C", "New"]),
        (BREEZES, dict.fromkeys(PITS, 0.2), None),
        (["exactly(2, A, B, C, D, E, F)", "G | ~G"], {}, None),
        (["A | B | C | D | E"], {}, None),
        (["A & B | C & D | E & F | A & C | B & E | D & F | A & F"], {}, None),
    ],
)
def test_samples_pass_a_chi_squared_test(told, priors, over):
    kb = KnowledgeBase(*told)
    drawn = [tuple(model.items()) for model in kb.sample(DRAWS, 1, priors, over=over)]
    assert len(drawn) == DRAWS
    assert is_plausible(drawn, weights_of(kb, over or kb.symbols, priors))


def test_that_test_can_tell_a_small_bias():
    kb = KnowledgeBase(*KNOTTED)
    drawn = [tuple(model.items()) for model in kb.sample(DRAWS, priors={"C": 0.56})]
    assert not is_plausible(drawn, weights_of(kb, kb.symbols, {}))


@pytest.mark.engines
def test_a_chance_below_one_in_256_is_not_rounded():
    kb = KnowledgeBase(*(f"X{i} | ~X{i}" for i in range(200)))
    drawn = kb.sample(1000, priors=dict.fromkeys(kb.symbols, 0.001))
    assert 155 < sum(sum(model.values()) for model in drawn) < 245


@pytest.mark.engines
def test_a_seed_gives_the_same_whatever_was_asked_before():
    rules = [f"X{i} | X{i + 1} | ~X{(7 * i + 3) % 30}" for i in range(30)]
    used = KnowledgeBase(*rules)
    used.count_models()
    used.tell("X4")
    used.probabilities(used.symbols, {"X9": 0})
    used.weighted_count({"X9": (0, 1)})
    expected = KnowledgeBase(*rules, "X4").sample(20, seed=5)
    assert used.sample(20, seed=5) == used.sample(30, seed=5)[:20] == expected
    assert used.sample(20, seed=6) != expected


def test_samples_are_separate_models():
    first, second = KnowledgeBase("P1,2 & ~B").sample(2)
    first["B"] = True
    assert second == {"P1,2": True, "B": False}
    assert second[parse("P[1,2]")]
    assert KnowledgeBase().sample(2) == [{}, {}]
    assert KnowledgeBase("A").sample(0) == []


@pytest.mark.parametrize(
    ("told", "arguments", "message"),
    [
        ("A & ~A", (1,), "inconsistent, so there is no model to draw"),
        ("A", (1, 0, {"A": 0}), "rule out every model"),
        ("A", (1, 0, {"A": 2}), "prior of A"),
        ("A", (-1,), "number of samples must be a whole number"),
        ("A", (2.5,), "number of samples must be a whole number"),
        ("A", (1, "x"), "seed must be a whole number"),
    ],
)
def test_what_cannot_be_drawn_is_an_error(told, arguments, message):
    with pytest.raises(TollensError, match=message):
        KnowledgeBase(told).sample(*arguments)


def test_a_timeout_is_no_sample():
    with pytest.raises(UndecidedError, match="timeout"):
        KnowledgeBase("A | B").sample(10**7, timeout=0.05)


def test_more_samples_than_fit_in_memory_are_refused():
    with pytest.raises(LimitError, match=r"would not fit in 8 GB; draw at most [\d,]+ at a time"):
        KnowledgeBase("A | B").sample(10**9)
