"""What follows from an assignment: revise, forward checking and maintaining arc consistency.

An *arc* (x, y) joins two neighbours. A value of x has *support* on it if the constraints on both
hold with that value and some value of y. To *revise* the arc is to drop the values of x that have
none. *Inferences* are the domains so narrowed; they are returned, and the problem is not changed.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from tollens.csp.constraints import Domain, Predicate, Test, Value, Variable
from tollens.csp.problem import Check, Problem
from tollens.errors import TollensError

Domains: TypeAlias = dict[Variable, Domain]


class Inferences(NamedTuple):
    """The domains that shrank, or None if one emptied. No change at all is a success."""

    domains: Domains | None
    tests: int

    def __bool__(self) -> bool:
        return self.domains is not None


def revise(problem: Problem, x: Variable, y: Variable, inferences: Domains) -> Check:
    """Whether x lost a value for lack of support in y. If so, `inferences[x]` is what is left.

    A domain in `inferences` counts in place of the problem's. An assigned y has its one value.
    """
    problem._require(x)
    if x == y:
        raise TollensError(f"an arc joins two different variables, and both are {x!r}")
    shared = problem.neighbours(y).get(x, ())
    scratch = problem
    if x in problem.assignment:
        scratch = problem.copy()
        scratch.unassign(x)
    return Check(*_revise(scratch, x, y, shared, inferences))


def forward_checking(problem: Problem, variable: Variable) -> Inferences:
    """Revise each unassigned neighbour against `variable`, once."""
    inferences: Domains = {}
    total = 0
    assignment = problem.assignment
    for neighbour, shared in problem.neighbours(variable).items():
        if neighbour not in assignment:
            revised, tests = _revise(problem, neighbour, variable, shared, inferences)
            total += tests
            if revised and not inferences[neighbour]:
                return Inferences(None, total)
    return Inferences(inferences, total)


def mac(problem: Problem, variable: Variable) -> Inferences:
    """Maintain arc consistency: whenever a domain shrinks, revise the arcs into it too.

    The queue is first in, first out, and keeps duplicates.
    """
    inferences: Domains = {}
    total = 0
    queue = deque(_arcs_into(problem, variable))
    while queue:
        x, y, shared = queue.popleft()
        revised, tests = _revise(problem, x, y, shared, inferences)
        total += tests
        if revised:
            if not inferences[x]:
                return Inferences(None, total)
            queue.extend(arc for arc in _arcs_into(problem, x) if arc[0] != y)
    return Inferences(inferences, total)


def _arcs_into(problem: Problem, y: Variable) -> list[tuple[Variable, Variable, Sequence[Test]]]:
    neighbours = problem.neighbours(y)
    return [(x, y, shared) for x, shared in neighbours.items() if x not in problem.assignment]


def _revise(
    problem: Problem, x: Variable, y: Variable, shared: Sequence[Test], inferences: Domains
) -> tuple[bool, int]:
    """`revise` for an unassigned x, given the tests of the constraints on both."""
    x_values = inferences[x] if x in inferences else problem.domains[x]
    if y not in problem.assignment:
        y_values = inferences.get(y, problem.domains[y])
        kept, tests = _supported(problem, x, x_values, y, y_values, shared)
    elif len(shared) == 1 and (predicate := problem._binary.get(id(shared[0]))):
        kept, tests = _related(predicate, x, x_values, problem.assignment[y]), len(x_values)
    else:
        kept, tests = _fitting(problem, x, x_values, shared)
    if len(kept) == len(x_values):
        return False, tests
    inferences[x] = tuple(kept)
    return True, tests


def _related(predicate: Predicate, x: Variable, x_values: Domain, y_value: Value) -> list[Value]:
    """The commonest case: the tests of one binary predicate, made with no assignment between."""
    function = predicate.function
    if predicate.scope[0] == x:
        return [value for value in x_values if function(value, y_value)]
    return [value for value in x_values if function(y_value, value)]


def _fitting(
    problem: Problem, x: Variable, x_values: Domain, shared: Sequence[Test]
) -> tuple[list[Value], int]:
    """The values of x that pass the `shared` tests under the assignment as it stands."""
    problem._mind_deadline()
    assignment = problem.assignment
    kept = []
    tests = 0
    try:
        for value in x_values:
            assignment[x] = value
            for test in shared:
                tests += 1
                if not test(assignment):
                    break
            else:
                kept.append(value)
    finally:
        assignment.pop(x, None)
    return kept, tests


def _supported(
    problem: Problem,
    x: Variable,
    x_values: Domain,
    y: Variable,
    y_values: Domain,
    shared: Sequence[Test],
) -> tuple[list[Value], int]:
    """The values of x that pass the `shared` tests with some value of the unassigned y."""
    assignment = problem.assignment
    kept = []
    tests = 0
    try:
        for x_value in x_values:
            problem._mind_deadline()
            assignment[x] = x_value
            for y_value in y_values:
                assignment[y] = y_value
                for test in shared:
                    tests += 1
                    if not test(assignment):
                        break
                else:
                    kept.append(x_value)
                    break
    finally:
        assignment.pop(x, None)
        assignment.pop(y, None)
    return kept, tests
