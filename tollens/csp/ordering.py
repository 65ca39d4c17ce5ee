"""Which variable to assign next.

An ordering gives each unassigned variable a *rank*. The lowest goes next, and ties go to the first
in the problem. The *agenda* keeps the ranks in a heap, so that a step costs what it changed and
not the size of the problem. Invariant: each unassigned variable is in the heap under its present
rank. Entries under older ranks stay until they surface, or until they outnumber the others.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from heapq import heapify, heappop, heappush

from tollens.csp.constraints import Variable
from tollens.csp.problem import Problem


@dataclass(frozen=True, slots=True)
class Ordering:
    """`rank(problem, variable)` is lowest for the variable to assign next.

    A variable is ranked again when its domain changes. With `watches_neighbours`, it is also
    ranked again when a neighbour gains or loses a value.
    """

    rank: Callable[[Problem, Variable], float]
    watches_neighbours: bool = False


def degree(problem: Problem, variable: Variable) -> int:
    """How many constraints on `variable` have another unassigned variable."""
    count = 0
    for constraint in problem.constraints_on(variable):
        for other in constraint.scope:
            if other not in problem.assignment and other != variable:
                count += 1
                break
    return count


FIRST_UNASSIGNED = Ordering(lambda problem, variable: 0)
HIGHEST_DEGREE = Ordering(lambda problem, variable: -degree(problem, variable), True)
MINIMUM_REMAINING_VALUES = Ordering(lambda problem, variable: len(problem.domains[variable]))


class Agenda:
    """The unassigned variables of a search, by rank."""

    def __init__(self, problem: Problem, ordering: Ordering) -> None:
        self._problem = problem
        self._ordering = ordering
        self._ranks: dict[int, float] = {}
        self._heap: list[tuple[float, int]] = []
        self._rank(problem.variables)

    def take(self) -> Variable:
        """The next variable. It stays off the agenda until it is unassigned and `update`d."""
        while True:
            rank, position = heappop(self._heap)
            if self._ranks.get(position) == rank:
                del self._ranks[position]
                return self._problem.variables[position]

    def update(self, variable: Variable, narrowed: Iterable[Variable] = ()) -> None:
        """Note that `variable` gained or lost its value, and that `narrowed` changed domains."""
        self._rank((variable, *narrowed))
        if self._ordering.watches_neighbours:
            constraints = self._problem.constraints_on(variable)
            self._rank({other for constraint in constraints for other in constraint.scope})
        if len(self._heap) > 4 * len(self._ranks) + 64:
            self._heap = [(rank, position) for position, rank in self._ranks.items()]
            heapify(self._heap)

    def _rank(self, variables: Iterable[Variable]) -> None:
        problem, ranks, rank_of = self._problem, self._ranks, self._ordering.rank
        assignment, positions = problem.assignment, problem._position
        costly = self._ordering.watches_neighbours  # Such a rank can cost as much as many tests.
        for variable in variables:
            if variable not in assignment:
                if costly:
                    problem._mind_deadline()
                position, rank = positions[variable], rank_of(problem, variable)
                if ranks.get(position) != rank:
                    ranks[position] = rank
                    heappush(self._heap, (rank, position))
