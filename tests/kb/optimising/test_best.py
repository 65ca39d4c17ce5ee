from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from math import prod
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.grammar.strategies import NAMES, assignments, holds, sentences
from tollens import KnowledgeBase, Symbol, TollensError, TollensWarning, parse

pytestmark = pytest.mark.filterwarnings("ignore:the KB has never seen")

TOLD = st.lists(sentences(), max_size=3)


def models_of(told, names=NAMES):
    return [model for model in assignments(names) if all(holds(each, model) for each in told)]


def cost_of(model, costs):
    return sum(cost for sentence, cost in costs.items() if holds(sentence, model))


def vertex_cover(size, seed):
    """A KB whose cheapest model takes a long search, and its costs."""
    random = Random(seed)
    names = [f"V{index}" for index in range(size)]
    edges = [f"{a} | {b}" for a, b in combinations(names, 2) if random.random() < 0.1]
    return KnowledgeBase(*edges), {name: random.randint(50, 100) for name in names}


@given(TOLD, st.dictionaries(sentences(), st.integers(-9, 9), min_size=1, max_size=5))
def test_best_is_the_cheapest_model(told, costs):
    kb, models = KnowledgeBase(*told), models_of(told)
    if not models:
        with pytest.raises(TollensError, match="inconsistent"):
            kb.best(costs)
        return
    best = kb.best(costs)
    assert best.optimal
    assert all(holds(sentence, best.model) for sentence in told)
    assert best.cost == cost_of(best.model, costs) == min(cost_of(m, costs) for m in models)
    assert kb.sentences == tuple(told)


@pytest.mark.engines
@pytest.mark.parametrize("seed", range(60))
def test_groups_of_options_with_prices_of_both_signs(seed):
    random = Random(seed)
    names = [f"X{index}" for index in range(10)]
    some = lambda count: [random.choice(["", "~"]) + n for n in random.sample(names, count)]  # noqa: E731
    told = [" | ".join(some(3)) for _ in range(8)]
    told += [f"atmost(1, {', '.join(some(4))})", f"atleast(3, {', '.join(some(7))})"]
    kb = KnowledgeBase(*told)
    costs = {parse(literal): random.randint(-20, 40) for literal in some(10)}
    assert kb.best(costs).cost == min(cost_of(model, costs) for model in kb.models(names))


@given(TOLD, st.dictionaries(st.sampled_from(NAMES), st.fractions(0, 1, max_denominator=6)))
def test_most_probable_is_the_heaviest_model(told, priors):
    def chance(model):
        return prod(prior if model[name] else 1 - prior for name, prior in priors.items())

    kb, greatest = KnowledgeBase(*told), max(map(chance, models_of(told)), default=0)
    if greatest:
        model = kb.most_probable(priors)
        assert model.optimal
        assert all(holds(sentence, model) for sentence in told)
        assert chance(model) == greatest
    else:
        with pytest.raises(TollensError, match=r"inconsistent|leave no model"):
            kb.most_probable(priors)
    assert kb.sentences == tuple(told)


def test_chances_that_a_float_cannot_tell_apart():
    low = Fraction(1, 3)
    for winner, loser in ("AB", "BA"):
        priors = {winner: low + Fraction(1, 10**40), loser: low}
        assert KnowledgeBase("A xor B").most_probable(priors) == {winner: True, loser: False}


@pytest.mark.parametrize(
    ("first", "second", "total"),
    [
        (1, 2, 3),
        (0.1, 0.2, 0.3),
        (Fraction(1, 3), 1, Fraction(4, 3)),
        (Decimal("0.10"), 2, Decimal("2.1")),
        (10**400, 1, 10**400 + 1),
    ],
)
def test_the_cost_is_exact_and_of_the_kind_given(first, second, total):
    cost = KnowledgeBase("A & B").best({"A": first, Symbol("B"): second}).cost
    assert (cost, type(cost)) == (total, type(total))


def test_a_timeout_gives_the_best_so_far_and_says_so():
    kb, costs = vertex_cover(300, seed=0)
    reports = []
    best = kb.best(costs, timeout=0.3, progress=reports.append)
    assert not best.optimal
    assert all(sentence.evaluate(best.model) for sentence in kb)
    assert best.cost == sum(cost for name, cost in costs.items() if best.model[name])
    assert all(each["cost"] >= best.cost for each in reports if "cost" in each)
    with pytest.warns(TollensWarning, match="so far"):
        assert not kb.most_probable({n: 1 / cost for n, cost in costs.items()}, timeout=0).optimal


def test_progress_closes_in_on_the_optimum():
    kb, costs = vertex_cover(60, seed=1)
    reports = []
    least = kb.best(costs, progress=reports.append).cost
    bounds = [(each["cost"] - each["gap"], each["cost"]) for each in reports if "cost" in each]
    assert bounds
    assert all(lower <= least <= upper for lower, upper in bounds)


@pytest.mark.parametrize(
    ("costs", "cause"),
    [
        ({}, "no costs"),
        (["A"], "costs map sentences to numbers"),
        ({"A": "9"}, "cost of A must be a finite number"),
        ({"A": True}, "finite number"),
        ({"A": float("nan")}, "finite number"),
        ({"A": float("inf")}, "tell its negation"),
        ({"A": Decimal("1e99999999")}, "outside the limits"),
        ({"A &": 1}, "the cost of 'A &'.*column"),
        ({7: 1}, "the cost of 7"),
        ({"A": 1, Symbol("A"): 2}, "A is given two costs"),
    ],
)
def test_bad_costs(costs, cause):
    kb = KnowledgeBase("A | B")
    with pytest.raises(TollensError, match=cause):
        kb.best(costs)
    assert (kb.sentences, kb.symbols) == ((parse("A | B"),), ("A", "B"))


def test_a_cost_on_an_unknown_symbol_gets_a_warning():
    with pytest.warns(TollensWarning, match="never seen Rof"):
        KnowledgeBase("Roof | Radio").best({"Rof": 900})


def test_costs_are_read_in_the_notation_of_the_kb():
    kb = KnowledgeBase("A + B", notation="algebra")
    best = kb.best({"AB'": 3, "A'B": 5, "AB": 4})
    assert (best.cost, best.model) == (3, {"A": True, "B": False})
