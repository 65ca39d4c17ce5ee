"""The simplifications, one after another."""

from __future__ import annotations

from collections.abc import Sequence

from tollens.kb.backends.protocol import Clause
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.simplifying.backbone import backbone
from tollens.kb.counting.simplifying.definitions import defined_variables
from tollens.kb.counting.simplifying.resolution import resolve_away
from tollens.kb.counting.simplifying.subsumption import without_subsumed

SEARCH_STEPS = 50_000_000  # For each of the two that search.


def simplified(problem: Problem, meter: Meter, model: bytes) -> Problem:
    """A problem with the same models over the shown variables. It keeps `model`, which is one.

    Hidden variables may become shown, but only those that have one value in each such model.
    """
    clauses = _given(problem.plain_clauses, backbone(problem, meter, model, SEARCH_STEPS))
    problem = problem.with_plain_clauses(without_subsumed(clauses, meter))
    if not problem.hidden:
        return problem
    defined = defined_variables(problem, meter, SEARCH_STEPS)
    removable = problem.hidden - _variables(problem.quotas)
    clauses = without_subsumed(resolve_away(problem.plain_clauses, removable, meter), meter)
    problem = problem.with_plain_clauses(clauses)
    return problem._replace(hidden=problem.hidden - (defined & _variables(problem.clauses)))


def _given(clauses: list[Clause], literals: list[int]) -> list[Clause]:
    true = set(literals)
    left = [tuple([x for x in each if -x not in true]) for each in clauses if true.isdisjoint(each)]
    return [(literal,) for literal in literals] + left


def _variables(clauses: Sequence[Clause]) -> set[int]:
    return {abs(literal) for clause in clauses for literal in clause}
