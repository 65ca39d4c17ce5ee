"""Counting under a total, forced on tiny formulas and held to brute force."""

from fractions import Fraction
from itertools import islice
from math import comb, prod
from random import Random

import pytest

from tests.kb.counting.test_counter import FREE, shown_parts
from tests.kb.counting.test_samples import is_plausible, weights_of
from tollens import KnowledgeBase
from tollens.errors import UndecidedError
from tollens.kb.backends.protocol import Control
from tollens.kb.counting import compiling, counter
from tollens.kb.counting.counter import Counter
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.totals import finding
from tollens.worlds.random_cnf import random_cnf


@pytest.fixture
def pools(monkeypatch):
    """How many totals each compilation sets aside."""
    found = []
    compile_with_totals = counter.compile_with_totals

    def noting(*given):
        compiled = compile_with_totals(*given)
        found.append(len(compiled.pools) if compiled else 0)
        return compiled

    monkeypatch.setattr(counter, "compile_with_totals", noting)
    return found


@pytest.fixture
def _any_size(monkeypatch):
    monkeypatch.setattr(finding, "FEWEST_LITERALS", 1)
    monkeypatch.setattr(finding, "FEWEST_STATES", 0)


def under_total(variables, literals, fewest, most, clauses=()):
    quotas = [tuple(literals), tuple(-literal for literal in literals)]
    return Problem(variables, [*quotas, *clauses], [fewest, len(literals) - most])


def random_problem(random):
    """One or two groups of variables, each with a total and a few small constraints."""
    size = random.randint(3, 8)
    cut = random.choice([size, size // 2])
    quotas, clauses = [], []
    for group in filter(None, (range(1, cut + 1), range(cut + 1, size + 1))):

        def some(length, group=group):
            return [random.choice([v, -v]) for v in random.sample(group, min(length, len(group)))]

        literals = some(max(len(group) - random.choice([0, 0, 1]), 1))
        fewest = random.randint(0, len(literals))
        most = max(fewest + random.choice([-1] + [0, 0, 1, 9] * 5), 0)
        quotas += [(literals, fewest), ([-x for x in literals[::-1]], len(literals) - most)]
        quotas += [(some(3), 2)] * (random.random() < 0.2)
        clauses += [some(random.choice([1, 2, 2, 2, 3])) for _ in range(random.randint(0, 3))]
    quotas = [(literals, need) for literals, need in quotas if need > 0]
    hidden = random.sample(range(1, size + 1), random.choice([0, 0, 1, 3]))
    clauses = [*(literals for literals, _ in quotas), *clauses]
    return Problem(size, [*map(tuple, clauses)], [need for _, need in quotas], frozenset(hidden))


def weighed(problem, kinds, random):
    pairs = [
        (1, 1) if v in problem.hidden else random.choice(kinds)
        for v in range(problem.variables + 1)
    ]
    rows = {row: prod(pairs[abs(x)][x < 0] for x in row) for row in shown_parts(problem)}
    return [weight for pair in pairs for weight in pair], rows


@pytest.mark.engines
@pytest.mark.usefixtures("_any_size")
def test_weights_and_marginals_match_brute_force(pools):
    random = Random(0)
    for _ in range(250):
        problem = random_problem(random)
        wanted = [v for v in range(1, problem.variables + 1) if v not in problem.hidden]
        counting = Counter(problem)
        for kinds in ([(1, 1)], [(1, 1), (1, 4), (7, 2)] * 3 + [(0, 1), (3, 0)]):
            table, rows = weighed(problem, kinds, random)
            for size in (0, min(2, len(wanted))):
                given = [random.choice([v, -v]) for v in random.choices(wanted, k=size)]
                left = {row: weight for row, weight in rows.items() if row.issuperset(given)}
                true = [sum(weight for row, weight in left.items() if v in row) for v in wanted]
                assert counting.marginals(FREE, wanted, table, given) == (sum(left.values()), true)
        table, rows = weighed(problem, [(-1, 1), (2, -3), (1, 1)], random)
        assert counting.weigh(FREE, table) == sum(rows.values())
    assert min(map(pools.count, (0, 1, 2))) > 10


@pytest.mark.engines
@pytest.mark.usefixtures("_any_size")
def test_samples_come_with_their_weights(pools):
    random, tried = Random(1), 0
    while tried < 12:
        problem = random_problem(random)
        table, rows = weighed(problem, [(1, 1), (1, 2), (3, 2)], random)
        if 4 < len(rows) < 40 and finding.totals_of(problem):
            tried += 1
            names = [None if v in problem.hidden else v for v in range(problem.variables + 1)]
            drawn = islice(Counter(problem).samples(FREE, names, random, table), 1000)
            by_true = {frozenset(x for x in row if x > 0): weight for row, weight in rows.items()}
            assert is_plausible(list(map(frozenset, drawn)), by_true)
    assert all(pools)


@pytest.mark.usefixtures("_any_size")
@pytest.mark.parametrize("over", [None, list("ABCDEFGH")])
def test_each_question_of_a_kb(pools, over):
    kb = KnowledgeBase("exactly(4, A, B, C, ~D, E, F, G, H, I, J, K)", "A | B", "C => D")
    priors = {"A": Fraction(1, 3), "G": Fraction(3, 4)}
    rows = weights_of(kb, over or kb.symbols, dict.fromkeys(kb.symbols, Fraction(1, 2)) | priors)

    def chance(*names):
        true = [weight for row, weight in rows.items() if any(map(dict(row).get, names))]
        return sum(true) / sum(rows.values())

    assert kb.count_models(over) == len(rows)
    assert kb.probabilities(list("ADGH"), priors, over=over) == {
        name: chance(name) for name in "ADGH"
    }
    assert kb.probability("A | H", priors, over=over) == chance("A", "H")
    assert is_plausible([tuple(m.items()) for m in kb.sample(3000, 1, priors, over=over)], rows)
    with kb.assuming("H", "~A"):
        assert kb.count_models(over) == sum(dict(r)["H"] and not dict(r)["A"] for r in rows)
    assert any(pools)


def test_a_large_total_takes_a_small_circuit(pools):
    pairs = [(v, v + 1) for v in range(1, 40, 2)]
    counting = Counter(under_total(3040, range(1, 3041), 1500, 1500, pairs))
    ways = [comb(20, both) * 2 ** (20 - both) for both in range(21)]
    assert counting.marginals(FREE, [3040]) == (
        sum(n * comb(3000, 1480 - both) for both, n in enumerate(ways)),
        [sum(n * comb(2999, 1479 - both) for both, n in enumerate(ways))],
    )
    assert pools == [1]


def test_a_total_over_one_chain():
    chain = [(v, v + 1) for v in range(1, 100)]
    assert Counter(under_total(100, range(1, 101), 60, 60, chain)).weigh(FREE) == comb(61, 40)


def test_a_total_stays_where_it_has_few_states():
    chain = [(v, v + 1) for v in range(1, 40)]
    assert finding.totals_of(under_total(41, range(1, 42), 25, 25, chain))
    assert not finding.totals_of(under_total(41, range(1, 42), 1, 1, chain))
    assert not finding.totals_of(under_total(41, range(1, 42), 3, 41, chain))


def test_a_total_stays_where_it_makes_hard_clauses_easy(pools):
    clauses = [(-abs(a), -abs(b), c) for a, b, c in random_cnf(60, 200)]
    tight = under_total(61, range(1, 62), 2, 2, clauses)
    clashes = {frozenset([-a, -b]) for a, b, c in clauses if c > 0}
    assert finding.totals_of(tight)
    assert Counter(tight).weigh(FREE) == comb(61, 2) - len(clashes)
    assert pools == [0]


def test_a_total_stays_where_the_grades_outgrow_the_memory(monkeypatch):
    problem = under_total(60, range(1, 61), 35, 35, [(v, v + 1) for v in range(1, 60, 2)])
    assert Counter(problem).weigh(FREE) == comb(30, 5) * 2**25
    assert counter.compile_with_totals(problem, Meter(FREE))
    monkeypatch.setattr(compiling, "MEMORY", 50_000)
    assert compiling.compile_if_easy(Problem(60, problem.plain_clauses), Meter(FREE))
    assert not counter.compile_with_totals(problem, Meter(FREE))


def test_a_timeout_reaches_the_pool():
    problem = under_total(4000, range(1, 4001), 2000, 2000)
    with pytest.raises(UndecidedError, match="timeout"):
        Counter(problem).weigh(Control(timeout=0.05), range(1, 8003))
