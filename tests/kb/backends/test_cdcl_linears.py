from itertools import product
from random import Random

import pytest

from tollens import TollensError
from tollens.errors import LimitError
from tollens.grammar.clauses.linear import MAX_TOTAL, Linear, at_least, at_most, is_met
from tollens.kb.backends import CDCL, Control
from tollens.kb.backends.cdcl import rivals

pytestmark = pytest.mark.engines

WEIGHTS = [(1,), (1,), (1, 2, 3), (-3, -1, 0, 2, 5, 9), (2**58, 2**58 + 1, -(2**57), 1)]


class Rows:
    """Brute force: a set of assignments is an integer, with a bit for each."""

    def __init__(self, variables):
        self.variables = variables
        self.rows = [(0, *row) for row in product((0, 1), repeat=variables)]
        self.all = (1 << len(self.rows)) - 1
        self.columns = {}
        for v in range(1, variables + 1):
            column = sum(row[v] << place for place, row in enumerate(self.rows))
            self.columns |= {v: column, -v: self.all ^ column}

    def where(self, need, terms, unless):
        by_sum = {0: self.all}
        for weight, literal in terms:
            before, by_sum = by_sum, {}
            for total, rows in before.items():
                for new, side in ((total + weight, literal), (total, -literal)):
                    by_sum[new] = by_sum.get(new, 0) | rows & self.columns[side]
        found = sum(rows for total, rows in by_sum.items() if total >= need)
        for literal in unless:
            found |= self.columns[literal]
        return found

    def has(self, rows, model):
        values = model.ljust(self.variables + 1, b"\0")[1 : self.variables + 1]
        return rows >> int("".join(map(str, values)), 2) & 1

    def some(self, random, sizes):
        """A random constraint as the solver takes it, and its rows."""
        literals = random.choices(list(self.columns), k=random.choice(sizes))
        weights = random.choices(random.choice(WEIGHTS), k=len(literals))
        terms = list(zip(weights, literals, strict=True))
        low, high = sum(w for w in weights if w < 0), sum(w for w in weights if w > 0)
        need = low + 1 + (high - low) * random.randint(0, 45) // 100
        unless = random.choices(list(self.columns), k=random.choice((0, 0, 0, 1, 2)))
        return at_least(need, terms, unless), self.where(need, terms, unless)


def test_the_normal_form_has_the_same_models():
    table, random = Rows(4), Random(0)
    for _ in range(300):
        constraints, rows = table.some(random, (0, 1, 2, 3, 5, 7))
        for place, row in enumerate(table.rows):
            assert all(is_met(each, row) for each in constraints) == rows >> place & 1


def check_random_calls(backend, seed, table):
    random, session, left = Random(seed), backend.open(), table.all
    while left:
        for _ in range(6):
            constraints, rows = table.some(random, (3, 4, 5, 6, 7, 8, 9, 9))
            if rows.bit_count() > 0.7 * len(table.rows) or random.random() < 0.1:
                session.add(constraints)
                left &= rows
        for _ in range(2):
            query, posed = [], left
            for _ in range(random.choice((0, 0, 1, 3, 6))):
                constraints, rows = table.some(random, (3, 6, 9))
                query, posed = query + constraints, posed & rows
            assumed = random.choices(list(table.columns), k=random.choice((0, 1, 3)))
            result = session.solve(query + list(zip(assumed)), Control())
            if result.satisfiable:
                assert table.has(posed, result.model)
                assert all(table.has(table.columns[x], result.model) for x in assumed)
            else:
                assert {(x,) for x in session.core()} <= {*zip(assumed), *query}
                for literal in session.core():
                    posed &= table.columns[literal]
                assert not posed
            yield result


@pytest.mark.parametrize("backend", [CDCL(), CDCL(1, 1), CDCL(3, 7)], ids=repr)
def test_a_session_agrees_with_brute_force_over_random_calls(backend):
    table = Rows(11)
    results = [each for seed in range(12) for each in check_random_calls(backend, seed, table)]
    assert {result.satisfiable for result in results} == {True, False}
    assert sum(result.statistics["conflicts"] for result in results) > 50


def favour(monkeypatch, rival):
    """Let `rival`, if any, take over at the first conflict."""
    for cost in ("FIRST_TURN", "COPY_COST"):
        monkeypatch.setattr(rivals, cost, 0 if rival else 10**12)
    monkeypatch.setattr(rivals, "CLAUSE_COST", 0 if rival == "clausal" else 10**12)
    monkeypatch.setattr(rivals, "CUTTING_SHARE", 10**8 * (rival == "cutting"))
    monkeypatch.setattr(rivals, "CLAUSAL_SHARE", 10**8)


@pytest.mark.parametrize("rival", ["cutting", "clausal"])
def test_a_rival_agrees_with_brute_force(rival, monkeypatch):
    favour(monkeypatch, rival)
    table = Rows(11)
    results = [each for seed in range(6) for each in check_random_calls(CDCL(1, 1), seed, table)]
    decided = [each.satisfiable for each in results if f"{rival} turns" in each.statistics]
    assert min(decided.count(True), decided.count(False)) > 2


def ones(variables):
    return [(1, variable) for variable in variables]


SEATS = [range(12 * pigeon + 1, 12 * pigeon + 13) for pigeon in range(13)]
PRICES = [(Random(v).randint(100, 3000), v) for v in range(1, 41)]
BEYOND_CLAUSES = {
    "pigeons": [*map(tuple, SEATS), *[at_most(1, ones(s))[0] for s in zip(*SEATS, strict=True)]],
    "halves": at_most(20, ones(range(1, 51)))
    + at_most(20, ones(range(51, 101)))
    + at_least(41, ones(range(1, 101))),
    "prices": at_most(30_000, PRICES) + at_least(30_001, PRICES),
}


@pytest.mark.parametrize("name", BEYOND_CLAUSES)
def test_a_sum_of_constraints_refutes_what_clauses_cannot(name):
    result = CDCL(reduce_interval=20).solve(BEYOND_CLAUSES[name], [], Control(timeout=60))
    assert result.satisfiable is False
    assert result.statistics["conflicts"] < 5000


def test_pigeons_are_refuted_through_simplification(monkeypatch):
    favour(monkeypatch, None)
    seats = [[5 * pigeon + hole + 1 for hole in range(5)] for pigeon in range(6)]
    holes = [at_most(1, [(1, seat) for seat in hole])[0] for hole in zip(*seats, strict=True)]
    result = CDCL(1, 1).solve([*map(tuple, seats), *holes], [], Control())
    assert result.satisfiable is False
    assert "vivified" in result.statistics


def test_an_ask_mends_only_the_constraints_that_it_touches():
    session = CDCL().open()
    for first in range(1, 3000, 10):
        terms = [(1, v) for v in range(first, first + 10)]
        session.add(at_least(4, terms) + at_most(4, terms))
    assert session.solve([], Control()).statistics["decisions"] >= 1000
    assert session.solve([(-1,), (20,)], Control()).statistics["propagations"] < 25


def test_weights_may_fill_63_bits():
    terms = [(2**62, 1), (2**61, 2), (2**61 - 2, 3), (1, 4)]
    session = CDCL().open()
    query = at_least(MAX_TOTAL - 1, terms, unless=[5])
    assert session.solve([*query, (-5,), (-4,)], Control()).model[1:5] == b"\1\1\1\0"
    assert session.solve([*query, (-5,), (-3,)], Control()).satisfiable is False
    with pytest.raises(LimitError, match="add up to more than"):
        at_least(MAX_TOTAL - 1, [*terms, (1, 5)])


@pytest.mark.parametrize(
    "bad",
    [
        Linear((1, -1, 2), (1, 1, 1), 2),
        Linear((1, 2, 0), (1, 1, 1), 2),
        Linear((1, 2, 3), (1, 2, 3), 2),
        Linear((1, 2, 3), (1, 1), 2),
        Linear((1, 2), (1, 1, 1), 2),
        Linear((1, 2, 3), (2, 1, 0), 2),
        Linear((1, 2, 3), (2**63, 1, 1), 2),
        Linear((1, 2, 3), (1, 1, 1), 2, unless=(3,)),
    ],
)
def test_a_malformed_constraint_is_refused_and_leaves_the_session_sound(bad):
    session = CDCL().open()
    with pytest.raises(TollensError):
        session.solve([Linear((-1, -2, -3), (1, 1, 1), 2), bad], Control())
    assert session.solve([(1,), (2,), (3, 3)], Control()).satisfiable
