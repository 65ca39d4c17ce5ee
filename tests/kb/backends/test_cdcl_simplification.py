"""With intervals of one conflict, `cdcl` simplifies even a tiny formula again and again."""

from collections import Counter
from random import Random

import dratify
import pytest

from tests.kb.backends.circuits import miter, mixture, signed, twin_circuits
from tests.kb.backends.oracle import holds, pigeons, replay
from tests.support import dimacs
from tollens.kb.backends import CDCL, DPLL, Control
from tollens.kb.backends.steps import Deleted, Derived
from tollens.kb.proofs.drat import DratWriter
from tollens.worlds.random_cnf import random_cnf

pytestmark = pytest.mark.engines

EAGER = CDCL(1, 1)
TECHNIQUES = {
    "subsumed",
    "strengthened",
    "twins",
    "merged",
    "eliminated",
    "failed literals",
    "vivified",
}


def fired(result):
    return {name for name in TECHNIQUES if result.statistics.get(name)}


def has_model(clauses):
    return DPLL().solve(clauses, [], Control()).satisfiable


def moved(clauses, by, unless):
    """`clauses` on higher variables. They need not hold if the variable `unless` is true."""
    return [(unless, *[x + by if x > 0 else x - by for x in clause]) for clause in clauses]


def uses_no_deleted_clause(given, steps):
    known = [frozenset(clause) for clause in given]
    copies = Counter(known)
    for step in steps:
        if isinstance(step, Deleted):
            copies[frozenset(step.clause)] -= 1
        elif isinstance(step, Derived):
            if any(len(known[p]) > 1 and copies[known[p]] <= 0 for p in step.parents):
                return False
            known.append(frozenset(step.clause))
            copies[known[-1]] += 1
    return True


def check_one_search(seed):
    """The techniques that fired, and the verdict."""
    (clauses, _), steps = mixture(seed), []
    result = EAGER.solve(clauses, [], Control(listener=steps.append))
    derived = replay(clauses, steps)
    assert holds(clauses, result.model) if result.satisfiable else derived[-1] == frozenset()
    assert uses_no_deleted_clause(clauses, steps)
    assert EAGER.solve(clauses, [], Control()) == result
    return [(technique, result.satisfiable) for technique in fired(result)]


def check_one_session(seed):
    """The techniques that fired, each with the verdict."""
    (clauses, variables), random, session = mixture(seed), Random(seed), EAGER.open()
    told, seen = [], []
    for part in range(6):
        batch = (
            clauses[: len(clauses) // 2]
            if part == 0
            else clauses[len(clauses) // 2 :][part - 1 :: 5]
        )
        told += batch
        session.add(batch)
        for _ in range(3):
            sizes = random.choices((1, 2, 3, 3, 3, 3, 3), k=random.choice((0, 3, 8, 20)))
            query = [
                tuple(signed(random, random.sample(range(1, variables + 2), n))) for n in sizes
            ]
            result = session.solve(query, Control())
            if result.satisfiable:
                assert holds(told + query, result.model)
            else:
                core = [(literal,) for literal in session.core()]
                assert set(core) <= set(query)
                assert not has_model(told + core + [c for c in query if len(c) > 1])
            seen += [(technique, result.satisfiable) for technique in fired(result)]
    return seen


@pytest.mark.parametrize(("check", "seeds"), [(check_one_search, 70), (check_one_session, 25)])
def test_models_proofs_and_cores_hold_through_every_technique(check, seeds):
    seen = {event for seed in range(seeds) for event in check(seed)}
    assert seen == {(technique, verdict) for technique in TECHNIQUES for verdict in (True, False)}


def test_an_outside_checker_accepts_the_drat_of_every_technique(tmp_path):
    seen = set()
    for clauses in [pigeons(4), *[mixture(seed)[0] for seed in range(30)]]:
        writer = DratWriter()
        result = EAGER.solve(clauses, [], Control(listener=writer))
        if result.satisfiable is False:
            writer.save(tmp_path / "p.drat")
            text = (tmp_path / "p.drat").read_text()
            assert dratify.check_proof(dratify.parse_dimacs(dimacs(clauses)), text).ok
            seen |= fired(result)
    assert seen == TECHNIQUES


@pytest.mark.parametrize("kinds", [("and", "wide or", "xor"), ("if", "xor"), ("xor",)])
def test_two_copies_of_a_circuit_collapse_without_search(kinds):
    clauses, steps = miter(1, 20, 150, kinds=kinds), []
    result = EAGER.solve(clauses, [], Control(listener=steps.append))
    assert replay(clauses, steps)[-1] == frozenset()
    assert result.statistics["twins"] >= 50
    assert result.statistics["conflicts"] < 10


def test_shrunk_clauses_have_proofs_too():
    shrunk = set()
    for seed in range(5):
        clauses, steps = random_cnf(60, 255, seed=seed) + twin_circuits(seed, 60, 10), []
        result = CDCL(1, 10).solve(clauses, [], Control(listener=steps.append))
        derived = replay(clauses, steps)
        assert holds(clauses, result.model) if result.satisfiable else derived[-1] == frozenset()
        if result.statistics.get("shrunk"):
            shrunk.add(result.satisfiable)
    assert shrunk == {True, False}


def test_a_session_answers_about_variables_that_an_earlier_search_eliminated():
    clauses, session = [*twin_circuits(0, 8, 10), *moved(pigeons(4), 30, unless=29)], EAGER.open()
    session.add(clauses)
    assert "eliminated" in fired(session.solve([(-29,)], Control()))
    assert session.core() == [-29]
    for gate in range(9, 19):
        assert session.solve([(gate,), (-gate - 10,)], Control()).satisfiable is False
    session.add([(18, 28)])
    assert holds([*clauses, (18,), (28,)], session.solve([], Control()).model)


def test_a_timeout_in_the_midst_of_simplifying_leaves_the_session_sound():
    clauses, session = moved(pigeons(6), 1, unless=1), CDCL(2, 1).open()
    session.add(clauses)
    result = session.solve([(-1,)], Control(timeout=0))
    assert result.satisfiable is None
    assert "eliminated" in result.statistics
    assert holds(clauses, session.solve([], Control()).model)


def test_the_busiest_variables_are_those_of_the_conflicts():
    session = CDCL().open()
    session.add([(1,), (2, 3), *moved(pigeons(4), 10, unless=4)])
    assert session.solve([(-4,)], Control()).satisfiable is False
    assert all(variable > 10 for variable in session.busiest(5))
    assert set(session.busiest(99)) & {1, 2, 3} == {2, 3}


def test_clauses_without_structure_are_not_lengthened_and_keep_one_mode():
    statistics = CDCL(1, 10).solve(pigeons(6), [], Control()).statistics
    assert (statistics["eliminated"], statistics["shrunk"]) == (0, 0)


def test_a_detailed_listener_sees_plain_clause_learning():
    control = Control(listener=lambda step: None, detailed=True)
    assert fired(EAGER.solve(pigeons(4), [], Control()))
    assert not fired(EAGER.solve(pigeons(4), [], control))


def test_a_short_search_is_not_simplified():
    assert not TECHNIQUES & set(CDCL().solve(pigeons(4), [], Control()).statistics)
