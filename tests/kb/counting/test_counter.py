"""The integer counter, held to brute force and to formulas whose counts are known."""

import pickle
from itertools import combinations, product
from math import prod
from random import Random

import pytest

from tollens.errors import LimitError, UndecidedError
from tollens.kb.backends.protocol import Control
from tollens.kb.counting import compiling
from tollens.kb.counting.counter import Counter
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.simplifying.definitions import defined_variables
from tollens.kb.counting.simplifying.subsumption import without_subsumed
from tollens.kb.counting.solving import first_model
from tollens.worlds.random_cnf import random_cnf

FREE = Control()


def count(variables, clauses, control=FREE):
    return Counter(Problem(variables, clauses)).weigh(control)


def random_problem(random, most=9):
    variables = random.randint(0, most)

    def clause(length):
        chosen = random.sample(range(1, variables + 1), min(length, variables))
        return tuple(random.choice([v, -v]) for v in chosen)

    quotas = [clause(random.randint(3, 9)) for _ in range(random.choice([0, 0, 1, 2]))]
    size = random.randrange(3 * variables + 1)
    lengths = random.choices([0, 1, 2, 3, 4, 9], [0.02, 0.5, 5, 20, 6, 1], k=size)
    needs = [random.randint(1, len(quota) // 2 + 1) for quota in quotas]
    return Problem(variables, quotas + [clause(length) for length in lengths], needs)


def with_hidden(problem, random):
    variables = range(1, problem.variables + 1)
    hidden = random.sample(variables, random.randint(0, problem.variables))
    return problem._replace(hidden=frozenset(hidden))


def all_models(problem):
    rows = map(frozenset, product(*[(v, -v) for v in range(1, problem.variables + 1)]))
    quotas, clauses = list(zip(problem.quotas, problem.needs, strict=True)), problem.plain_clauses
    return [
        row
        for row in rows
        if not any(map(row.isdisjoint, clauses))
        and all(len(row.intersection(quota)) >= need for quota, need in quotas)
    ]


def shown_parts(problem):
    return {
        frozenset(x for x in row if abs(x) not in problem.hidden) for row in all_models(problem)
    }


@pytest.fixture(params=["as shipped", "racing", "busiest first"])
def _settings(request, monkeypatch):
    if request.param != "as shipped":
        for name, value in [("FIRST_STEPS", 0), ("STEPS_AN_ITEM", 0), ("TURN", 1)]:
            monkeypatch.setattr(compiling, name, value)
    if request.param == "busiest first":
        runners = compiling._runners
        monkeypatch.setattr(compiling, "_runners", lambda *given: runners(*given)[1:])
        monkeypatch.setattr(first_model, "PATIENCE", 1)


@pytest.mark.engines
@pytest.mark.usefixtures("_settings")
@pytest.mark.parametrize("projected", [False, True])
def test_weights_and_marginals_match_brute_force(projected):
    random = Random(1)
    for _ in range(150):
        problem = random_problem(random)
        problem = with_hidden(problem, random) if projected else problem
        wanted = [v for v in range(1, problem.variables + 1) if v not in problem.hidden]
        models, counter = shown_parts(problem), Counter(problem)
        for kinds in ([(1, 1), (1, 4), (7, 2)] * 3 + [(0, 1), (3, 0)], [(1, 1)], [(2, 3), (0, 1)]):
            pairs = [
                random.choice(kinds) if v in wanted else (1, 1)
                for v in range(problem.variables + 1)
            ]
            table = [weight for pair in pairs for weight in pair]
            weighed = {row: prod(pairs[abs(x)][x < 0] for x in row) for row in models}
            for size in (2, 0):
                given = [
                    random.choice([v, -v]) for v in random.sample(wanted, min(size, len(wanted)))
                ]
                left = {row: weight for row, weight in weighed.items() if row.issuperset(given)}
                true = [sum(weight for row, weight in left.items() if v in row) for v in wanted]
                assert counter.marginals(FREE, wanted, table, given) == (sum(left.values()), true)
                assert counter.weigh(FREE, table, given) == sum(left.values())


def by_splitting(clauses, variables):
    """A count that shares nothing with the counter, for formulas too large for a truth table."""
    if not clauses or () in clauses:
        return 0 if clauses else 2**variables
    chosen = min(clauses, key=len)[0]
    return sum(
        by_splitting(
            [tuple(x for x in c if x != -true) for c in clauses if true not in c], variables - 1
        )
        for true in (chosen, -chosen)
    )


@pytest.mark.engines
@pytest.mark.usefixtures("_settings")
def test_formulas_with_many_conflicts():
    for seed in range(5):
        clauses = [tuple(c) for c in random_cnf(26, 70 + 8 * seed, seed=seed)]
        assert count(26, clauses) == by_splitting(clauses, 26)


@pytest.mark.engines
def test_a_circuit_past_the_memory_limit_still_counts(monkeypatch):
    problem = Problem(24, random_cnf(24, 40))
    table = [1 + code % 3 for code in range(50)]
    expected = Counter(problem).marginals(FREE, [2, 3], table, [-1])
    monkeypatch.setattr(compiling, "MEMORY", 20_000)
    counter = Counter(problem)
    assert counter.marginals(FREE, [2, 3], table, [-1]) == expected
    assert not counter.is_compiled
    with pytest.raises(LimitError, match="too large"):
        next(counter.samples(FREE, [None] * 25, Random(0)))


def test_a_stack_past_the_memory_limit_is_refused(monkeypatch):
    monkeypatch.setattr(compiling, "MEMORY", 100_000)
    with pytest.raises(LimitError, match="too large"):
        count(1000, random_cnf(1000, 2000))


@pytest.mark.engines
def test_defined_variables_are_exactly_those_with_one_value():
    random = Random(3)
    for _ in range(150):
        problem = with_hidden(random_problem(random, 7), random)
        if models := len(shown_parts(problem)):
            expected = {
                v
                for v in problem.hidden
                if len(shown_parts(problem._replace(hidden=problem.hidden - {v}))) == models
            }
            assert defined_variables(problem, Meter(FREE), 10**9) == expected


def test_subsumption_drops_and_shortens():
    clauses = [(1, 2, 3, 4), (1, 2, 3), (1, 2, -3), (-4, 5, 6)]
    assert without_subsumed(clauses, Meter(FREE)) == [(1, 2), (-4, 5, 6)]


def test_a_long_chain_and_a_long_clause():
    size = 5000
    chain = Counter(Problem(size, [(-v, v + 1) for v in range(1, size)]))
    assert chain.marginals(FREE, [1, 70, size]) == (size + 1, [1, 70, size])
    assert count(size, [tuple(range(1, size + 1))]) == 2**size - 1


def test_a_search_deeper_than_the_recursion_limit():
    everything = tuple(range(1, 1201))
    assert count(1200, [everything, tuple(-v for v in everything)]) == 2**1200 - 2


def test_a_chain_of_groups_matches_a_dynamic_programme():
    random, groups = Random(0), [range(4 * g + 1, 4 * g + 5) for g in range(150)]
    clashes = {
        (random.choice(groups[g]), random.choice(groups[g + random.randint(1, 3)]))
        for g in range(147)
        for _ in range(3)
    }
    ways = {(): 1}  # By the last three options chosen.
    for group in groups:
        before, ways = ways, {}
        for (last, number), option in product(before.items(), group):
            if not any((earlier, option) in clashes for earlier in last):
                ways[*last[-2:], option] = ways.get((*last[-2:], option), 0) + number
    pairs = [*clashes, *(pair for group in groups for pair in combinations(group, 2))]
    clauses = [*map(tuple, groups), *((-one, -other) for one, other in pairs)]
    assert count(600, clauses) == sum(ways.values()) > 0


def test_the_independent_sets_of_a_grid():
    side = 8
    across = [(-v, -v - 1) for v in range(1, side * side) if v % side]
    down = [(-v, -v - side) for v in range(1, side * side - side + 1)]
    rows = [row for row in range(2**side) if not row & row << 1]
    ending = dict.fromkeys(rows, 1)
    for _ in range(side - 1):
        ending = {row: sum(ending[above] for above in rows if not above & row) for row in rows}
    assert count(side * side, across + down) == sum(ending.values())


def test_a_pass_has_a_size_only_if_it_needs_no_search():
    counter = Counter(Problem(2, [(1, 2)]))
    assert counter.pass_size is None
    counter.weigh(FREE, [1, 1, 0, 1, 1, 1])
    assert counter.pass_size is None
    counter.weigh(FREE)
    assert counter.pass_size > 0


def test_a_timeout_is_no_count():
    with pytest.raises(UndecidedError, match="timeout"):
        count(200, random_cnf(200, 400), Control(timeout=0.05))


def test_an_interrupted_counter_counts_again():
    def interrupt(_):
        raise KeyboardInterrupt

    clauses = random_cnf(36, 70)
    interrupted = Counter(Problem(36, clauses))
    with pytest.raises(KeyboardInterrupt):
        interrupted.weigh(Control(progress=interrupt), given=[1])
    assert interrupted.weigh(FREE) == count(36, clauses)


def test_a_problem_can_be_sent_to_another_process():
    problem = Problem(4, [(1, 2, 3), (-3, 4)], [2], frozenset([4])).given([3])
    assert Counter(pickle.loads(pickle.dumps(problem))).weigh(FREE) == 3


@pytest.mark.engines
@pytest.mark.parametrize("literal", [0, 3, -3])
def test_literals_are_checked_at_the_door(literal):
    for clause in [(1, literal), (1, 2, literal)]:
        with pytest.raises(ValueError, match="not a literal"):
            count(2, [clause])


def test_given_literals_are_checked_at_the_door():
    with pytest.raises(ValueError, match="not a literal"):
        Counter(Problem(2, [(1, 2)])).weigh(FREE, given=[3])
