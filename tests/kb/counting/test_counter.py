"""The integer counter, held to brute force and to formulas whose counts are known."""

from itertools import product
from math import prod
from random import Random

import pytest

from tollens.errors import LimitError, UndecidedError
from tollens.kb.backends.protocol import Control
from tollens.kb.counting import counter
from tollens.kb.counting.components import ResidualFormula
from tollens.kb.counting.counter import Counter
from tollens.kb.counting.projection import resolve_away
from tollens.worlds.random_cnf import random_cnf


def random_clauses(random, variables):
    lengths = random.choices([0, 1, 2, 3, 4], [0.1, 2, 10, 14, 6], k=random.randrange(14))
    return [
        tuple(random.choice([v, -v]) for v in random.sample(range(1, variables + 1), length))
        for length in lengths
        if length <= variables
    ]


def all_models(variables, clauses):
    rows = map(set, product(*[(v, -v) for v in range(1, variables + 1)]))
    return [row for row in rows if not any(map(row.isdisjoint, clauses))]


@pytest.fixture(params=["as shipped", "ordered", "small cache"])
def _settings(request, monkeypatch):
    if request.param == "ordered":
        monkeypatch.setattr(counter, "ORDER_FROM", 0)
    if request.param == "small cache":
        monkeypatch.setattr(counter, "MEMORY_WORDS", 150)


@pytest.mark.engines
@pytest.mark.usefixtures("_settings")
def test_weights_and_marginals_match_brute_force():
    random = Random(1)
    for _ in range(400):
        variables = random.randint(0, 8)
        clauses = random_clauses(random, variables)
        pairs = [random.choice([(1, 1), (1, 4), (7, 2), (0, 1), (3, 0)]) for _ in range(9)]
        weighed = [
            (model, prod(pairs[abs(literal)][literal < 0] for literal in model))
            for model in all_models(variables, clauses)
        ]
        wanted = range(1, variables + 1)
        true = [sum(weight for model, weight in weighed if v in model) for v in wanted]
        total = sum(weight for _, weight in weighed)
        weigher = Counter(variables, clauses, Control(), [w for pair in pairs for w in pair])
        assert [total - weigher.weigh([-v]) for v in wanted] == true
        assert weigher.marginals(wanted) == (total, true)
        assert weigher.weigh() == total


@pytest.mark.engines
@pytest.mark.usefixtures("_settings")
def test_projected_counts_match_brute_force():
    random = Random(2)
    for _ in range(400):
        variables = random.randint(1, 8)
        clauses = random_clauses(random, variables)
        hidden = set(random.sample(range(1, variables + 1), random.randint(0, variables)))
        seen = {
            frozenset(literal for literal in model if abs(literal) not in hidden)
            for model in all_models(variables, clauses)
        }
        for some in (clauses, resolve_away(clauses, hidden, Control())):
            assert Counter(variables, some, Control(), hidden=hidden).weigh() == len(seen)


def test_a_long_chain_and_a_long_clause():
    size = 5000
    chain = [(-v, v + 1) for v in range(1, size)]
    assert Counter(size, chain, Control()).marginals([1, 70, size]) == (size + 1, [1, 70, size])
    assert Counter(size, [tuple(range(1, size + 1))], Control()).weigh() == 2**size - 1


def test_a_search_deeper_than_the_recursion_limit():
    everything = tuple(range(1, 1201))
    not_all_equal = [everything, tuple(-v for v in everything)]
    assert Counter(1200, not_all_equal, Control()).weigh() == 2**1200 - 2


def test_the_independent_sets_of_a_grid():
    side = 8
    across = [(-v, -v - 1) for v in range(1, side * side) if v % side]
    down = [(-v, -v - side) for v in range(1, side * side - side + 1)]
    rows = [row for row in range(2**side) if not row & row << 1]
    ending = dict.fromkeys(rows, 1)
    for _ in range(side - 1):
        ending = {row: sum(ending[above] for above in rows if not above & row) for row in rows}
    assert Counter(side * side, across + down, Control()).weigh() == sum(ending.values())


def test_a_timeout_is_no_count():
    with pytest.raises(UndecidedError, match="timeout"):
        Counter(200, random_cnf(200, 400), Control(timeout=0.05)).weigh()


def test_an_interrupted_counter_counts_again():
    def interrupt_once(_):
        control.progress = None
        raise KeyboardInterrupt

    control = Control(progress=interrupt_once)
    clauses = random_cnf(20, 40)
    interrupted = Counter(20, clauses, control)
    with pytest.raises(KeyboardInterrupt):
        interrupted.weigh([1])
    assert interrupted.weigh() == Counter(20, clauses, Control()).weigh()


def test_a_stack_past_the_memory_limit_is_refused(monkeypatch):
    monkeypatch.setattr(counter, "MEMORY_WORDS", 10_000)
    with pytest.raises(LimitError, match="too large"):
        Counter(1000, random_cnf(1000, 2000), Control()).weigh()


@pytest.mark.parametrize("literal", [0, 3, -3])
def test_literals_are_checked_at_the_door(literal):
    with pytest.raises(ValueError, match="not a literal"):
        ResidualFormula(2, [(1, literal)], [0, 0, 0])


def test_assumptions_are_checked_at_the_door():
    with pytest.raises(ValueError, match="not a literal"):
        Counter(2, [(1, 2)], Control()).weigh([3])
