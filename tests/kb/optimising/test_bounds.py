"""Tallies, annealing and turns, each forced on problems small enough for brute force."""

from array import array
from itertools import count, product
from random import Random

import pytest

from tests.grammar.strategies import assignments
from tollens import AtLeast, AtMost, Best, Exactly, KnowledgeBase, Not, Or, Symbol, UndecidedError
from tollens.grammar.clauses.linear import at_least, is_met
from tollens.kb.backends import protocol
from tollens.kb.backends.buffers import encode
from tollens.kb.optimising import annealing, cheapest, part, tally
from tollens.kb.optimising.annealing import Annealer
from tollens.kb.optimising.chains import Chains, Rows
from tollens.kb.optimising.maxsat import Optimiser
from tollens.kb.optimising.tally import Tally
from tollens.kb.optimising.twins import without_twins
from tollens.kb.sat.oracle import Oracle, holds

pytestmark = pytest.mark.filterwarnings("ignore:the KB has never seen")

NAMES = [f"X{index}" for index in range(7)]


def problem(seed):
    """Sentences that have a model, and costs of every kind, with many counts over few operands."""
    random = Random(seed)
    planted = {name: random.random() < 0.5 for name in NAMES}

    def literal():
        symbol = Symbol(random.choice(NAMES))
        return random.choice((symbol, symbol, ~symbol))

    def operand():
        return random.choice([literal()] * 8 + [literal() & literal(), literal() ^ literal()])

    def counted(operands):
        kind = random.choice((AtMost, AtLeast, Exactly))
        return kind(random.randint(0, len(operands) + 1), *random.sample(operands, len(operands)))

    def weighed():
        terms = [random.choice((-7, 3, 20, 31)) * literal() for _ in range(4)]
        return random.choice((AtMost, AtLeast))(random.randint(5, 40), *terms)

    told = [Or(*[literal() for _ in range(random.randint(1, 4))]) for _ in range(4)]
    told += [counted([operand() for _ in range(5)]), weighed()]
    priced = [literal(), literal(), literal() & literal(), weighed()]
    for _ in range(3):
        operands = [operand() for _ in range(random.randint(1, 6))]
        priced += [counted(operands), counted(operands), Not(counted(operands))]
    costs = {sentence: random.randint(-9, 20) for sentence in priced}
    return [sentence for sentence in told if sentence.evaluate(planted)], costs


def checked(seed, **options):
    """The result of `best`, once it has been compared with brute force."""
    told, costs = problem(seed)

    def cost(model):
        return sum(price for sentence, price in costs.items() if sentence.evaluate(model))

    least = min(cost(m) for m in assignments(NAMES) if all(each.evaluate(m) for each in told))
    reports = []
    best = KnowledgeBase(*told).best(costs, progress=reports.append, **options)
    assert all(sentence.evaluate(best.model) for sentence in told)
    assert best.bound <= least <= best.cost == cost(best.model)
    assert best.optimal == (best.bound == best.cost)
    for each in filter(lambda each: "cost" in each, reports):
        assert each["cost"] - each["gap"] == each["bound"] <= least <= each["cost"]
    return best, least


@pytest.fixture
def ticking(monkeypatch):
    """A clock that gains a second whenever it is read, and short steps between readings."""
    clock = count().__next__
    for module in (protocol, cheapest, part):
        monkeypatch.setattr(module, "monotonic", clock)
    monkeypatch.setattr(annealing, "SLICE", 4000)


@pytest.mark.parametrize("seed", range(30))
def test_tallies_are_counted_by_clauses_or_by_the_solver(seed, monkeypatch):
    if seed % 2:
        monkeypatch.setattr(tally, "MOST_COUNTER_CLAUSES", -1)
    assert checked(seed)[0].optimal


@pytest.mark.usefixtures("ticking")
def test_the_bound_holds_wherever_time_runs_out(monkeypatch):
    monkeypatch.setattr(cheapest, "CLAUSES_A_SOLVER", 1)
    results = [checked(seed, timeout=seed * seed // 4)[0] for seed in range(30)]
    assert {best.optimal for best in results} == {True, False}


@pytest.mark.usefixtures("ticking")
@pytest.mark.parametrize("seed", range(10))
def test_annealing_alone_finds_the_optimum_and_proves_nothing(seed, monkeypatch):
    monkeypatch.setattr(part.Part, "prove", lambda self, seconds: None)
    best, least = checked(seed, timeout=400)
    assert best.cost == least
    assert best.bound == checked(seed, timeout=0)[0].bound or best.optimal


@pytest.mark.engines
def test_annealing_keeps_the_constraints_and_nearly_always_finds_the_optimum(monkeypatch):
    monkeypatch.setattr(annealing, "SLICE", 4000)
    assert sum(map(anneals_to_the_optimum, range(30))) >= 27


def anneals_to_the_optimum(seed):
    random, literals = Random(seed), [*range(-6, 0), *range(1, 7)]
    start = bytes([0, *random.choices((0, 1), k=6)])
    rules = []
    for size in range(2, 7):
        terms = [(random.randint(1, 9), x) for x in random.sample(literals, size)]
        rules += at_least(random.randint(1, 15), terms, random.sample(literals, size % 2))
    rules = [rule for rule in rules if is_met(rule, start)]
    scale = random.choice((1, 10**60))
    tallies = [
        Tally(
            random.choices(literals, k=size), [scale * random.randint(-9, 9) for _ in range(size)]
        )
        for size in (1, 1, 3, 5)
    ]
    models = [bytes([0, *values]) for values in product((0, 1), repeat=6)]
    costs = {
        model: sum(each.excess(model) for each in tallies)
        for model in models
        if all(is_met(rule, model) for rule in rules)
    }
    gone = (step / 20 for step in count())
    found = Annealer(rules, tallies, 6).run(start, 1, gone.__next__)
    assert found in costs
    assert costs[found] <= costs[start]
    return costs[found] == min(costs.values())


@pytest.mark.parametrize("seed", range(20))
def test_merging_twins_keeps_the_models(seed):
    random, clauses = Random(seed), []
    for variable in range(3, 9):
        inputs = random.choice([(1, -2), (1, -2), (2, 3), (2, 4), (-1, variable - 1)])
        output = random.choice((variable, -variable))
        clauses += [(-output, *inputs), *[(output, -x) for x in inputs]][random.random() < 0.2 :]
    left, new = without_twins(clauses, 8)
    models = [bytes([0, *values]) for values in product((0, 1), repeat=8)]
    kept = [model for model in models if all(is_met(clause, model) for clause in left)]
    assert {bytes([0, *[holds(x, model) for x in new[1:9]]]) for model in kept} == {
        model for model in models if all(is_met(clause, model) for clause in clauses)
    }


def test_long_costs_are_not_read_after_the_timeout():
    costs = {f"A & B{number}_{'x' * 100}": 1 for number in range(1100)} | {"A &": 1}
    with pytest.raises(UndecidedError):
        KnowledgeBase("A").best(costs, timeout=0)


@pytest.mark.engines
def test_a_chain_passes_a_task_on_with_no_rise_in_cost():
    """Worker 1 or 2 does one task, and 3 or 4 another. 2 and 3 are one person, and 1 is dear."""
    rules = Rows(encode([(-2, -3)]), array("q", [1, 1]), 4)
    tallies = Rows(encode([(1, 2), (3, 4), (1,)]), array("q", [-100, 100, -100, 100, 1]), 4)
    chains = Chains(rules, array("q", [1]), tallies, bytes([0, 1, 0, 1, 0]), 100, 0)
    chains.advance(0, 2000)
    assert chains.cheapest() == bytes([0, 0, 1, 0, 1])


def test_costs_over_the_same_operands_share_a_counter():
    literals = list(range(1, 41))
    oracle = Oracle(at_least(30, [(1, x) for x in literals]), 40, protocol.Control())
    ladders = Tally(literals, [-100] * 5 + [1] * 35).ladders(oracle)
    assert [len(list(ladder)) for ladder in ladders] == [35, 5]
    assert oracle.variables <= 40 * 7  # A variable for each literal at each level of one tree.


def test_rivals_are_found_in_a_linear_constraint():
    at_most_one = at_least(3, [(1, -x) for x in range(1, 5)])
    optimiser = Optimiser(Oracle(at_most_one, 4, protocol.Control()), {1: 5, 2: 6, 3: 7, 4: 8})
    optimiser.merge_rivals(at_most_one)
    assert optimiser.lower == 18
    assert optimiser.minimum(last=True)[1:5] == bytes([0, 0, 0, 1])


def test_a_best_made_without_a_bound_claims_none():
    assert Best({}, 3, True).bound == 3
    assert Best({}, 3, False).bound == float("-inf")
