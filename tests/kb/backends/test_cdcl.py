from itertools import combinations
from random import Random

import pytest

from tests.kb.backends.oracle import holds, pigeons, replay
from tollens import TollensError
from tollens.kb.backends import CDCL, DPLL, Control, PySAT
from tollens.kb.backends.steps import Deleted, Restarted
from tollens.worlds.random_cnf import random_cnf

pytestmark = pytest.mark.engines


def random_clause(random, variables, sizes):
    chosen = random.sample(range(1, variables + 1), random.choice(sizes))
    return tuple(random.choice((v, -v)) for v in chosen)


@pytest.mark.parametrize("backend", [CDCL(), CDCL(1, 1), CDCL(3, 7), PySAT()], ids=repr)
def test_a_session_agrees_with_a_fresh_dpll_over_random_calls(backend):
    verdicts = set()
    for seed in range(30):
        random, session, told = Random(seed), backend.open(), []
        variables = random.randint(5, 30)
        for _ in range(30):
            sizes = (1, 2, 2, *[3] * 30, 4, 5)
            batch = [random_clause(random, variables, sizes) for _ in range(variables // 6 + 1)]
            told += batch
            session.add(batch)
            for _ in range(2):
                size = random.choice((0, 1, 2, 4, 12))
                query = [random_clause(random, variables + 2, (1, 2, 2, 3)) for _ in range(size)]
                result = session.solve(query, Control())
                assert result.satisfiable == DPLL().solve(told, query, Control()).satisfiable
                assert not result.satisfiable or holds(told + query, result.model)
                verdicts.add(result.satisfiable)
    assert verdicts == {True, False}


def test_a_core_is_made_of_assumptions_and_is_unsatisfiable():
    smaller = 0
    for seed in range(40):
        clauses, session = random_cnf(20, 70, seed=seed), CDCL(2, 3).open()
        session.add(clauses)
        query = [random_clause(Random(seed * 99 + i), 20, (1,)) for i in range(8)]
        if session.solve(query, Control()).satisfiable is False:
            core = [(literal,) for literal in session.core()]
            assert set(core) <= set(query)
            assert DPLL().solve(clauses, core, Control()).satisfiable is False
            smaller += len(core) < 4
    assert smaller


def test_the_proof_survives_restarts_and_deletion():
    steps, clauses = [], pigeons(5)
    assert CDCL(2, 5).solve(clauses, [], Control(listener=steps.append)).satisfiable is False
    assert replay(clauses, steps)[-1] == frozenset()
    assert {Deleted, Restarted} <= set(map(type, steps))


def test_an_ask_mends_the_last_model_instead_of_assigning_everything():
    session = CDCL().open()
    session.add([pair for v in range(1, 3000, 3) for pair in combinations((v, v + 1, v + 2), 2)])
    assert session.solve([], Control()).statistics["decisions"] >= 1000
    assert session.solve([(-1,), (-4, -5)], Control()).statistics["propagations"] < 20


def test_a_refused_query_leaves_the_session_sound():
    session = CDCL().open()
    session.add([(1, 2)])
    with pytest.raises(TollensError):
        session.solve([(-1,), (-2, -2), (0, 1)], Control())
    assert session.solve([(-1,)], Control()).model[2] == 1
