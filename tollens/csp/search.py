"""Backtracking search, with its variable ordering and its inference as parts to plug in.

The search works on a copy of the problem. Its *stack* has a *choice* for each variable that it has
assigned: the values still to try, and the domains to put back before it tries one. Invariant:
every constraint holds on the assignment, and each domain is as the choices on the stack left it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from time import monotonic
from types import MappingProxyType

from tollens.csp.constraints import Value, Variable
from tollens.csp.inference import Domains, Inferences, forward_checking, mac
from tollens.csp.ordering import (
    FIRST_UNASSIGNED,
    HIGHEST_DEGREE,
    MINIMUM_REMAINING_VALUES,
    Agenda,
    Ordering,
)
from tollens.csp.problem import Problem
from tollens.errors import TollensError, UndecidedError
from tollens.scalars import equal_to_its_truth, plain


@dataclass(frozen=True, slots=True)
class Search:
    """How to pick the next variable, and what to infer after assigning it."""

    ordering: Ordering = FIRST_UNASSIGNED
    inference: Callable[[Problem, Variable], Inferences] | None = None


SEARCHES: Mapping[str, Search] = MappingProxyType(
    {
        "plain": Search(FIRST_UNASSIGNED),
        "degree": Search(HIGHEST_DEGREE),
        "fc-mrv": Search(MINIMUM_REMAINING_VALUES, forward_checking),
        "mac-mrv": Search(MINIMUM_REMAINING_VALUES, mac),
    }
)


class Status(StrEnum):
    """Whether a search found a solution, showed that there is none, or ran out of time."""

    SOLVED = "solved"
    UNSOLVABLE = "unsolvable"
    UNKNOWN = "unknown"


@equal_to_its_truth
@dataclass(frozen=True, slots=True)
class Outcome:
    """How a search ended, and after how many tests. It is true only if it has a solution."""

    status: Status
    solution: dict[Variable, Value] | None
    tests: int

    def __bool__(self) -> bool:
        return self.status is Status.SOLVED


def solve(
    problem: Problem, search: str | Search = "fc-mrv", timeout: float | None = None
) -> Outcome:
    """The first solution that extends the problem's assignment. A timeout gives `unknown`."""
    found = Solutions(problem, search, timeout)
    try:
        solution = next(found, None)
    except UndecidedError:
        return Outcome(Status.UNKNOWN, None, found.tests)
    return Outcome(Status.UNSOLVABLE if solution is None else Status.SOLVED, solution, found.tests)


def solutions(
    problem: Problem, search: str | Search = "fc-mrv", timeout: float | None = None
) -> Solutions:
    """Every solution, one at a time. A timeout raises `UndecidedError`."""
    return Solutions(problem, search, timeout)


@dataclass(slots=True)
class _Choice:
    variable: Variable
    untried: Iterator[Value]
    domains_before: Domains = field(default_factory=dict)


class Solutions(Iterator[dict[Variable, Value]]):
    """A search in progress. `tests` is its count so far."""

    def __init__(
        self, problem: Problem, search: str | Search = "fc-mrv", timeout: float | None = None
    ) -> None:
        timeout = plain(timeout)
        if timeout is not None and not (isinstance(timeout, int | float) and timeout >= 0):
            raise TollensError(f"the timeout must be zero or more seconds, not {timeout!r}")
        self.tests = 0
        self._search = _named(search)
        self._problem = problem.copy()
        self._problem._deadline = None if timeout is None else monotonic() + timeout
        self._found = self._backtrack()
        self._interrupted = False

    def __next__(self) -> dict[Variable, Value]:
        if self._interrupted:
            raise UndecidedError("this search was cut short, so there may be more solutions")
        self._interrupted = True
        solution = next(self._found, None)
        self._interrupted = False
        if solution is None:
            raise StopIteration
        return solution

    def _backtrack(self) -> Iterator[dict[Variable, Value]]:
        problem = self._problem
        if not self._given_values_fit():
            return
        agenda = Agenda(problem, self._search.ordering)
        stack: list[_Choice] = []
        while True:
            if len(problem.assignment) == len(problem.variables):
                yield {variable: problem.assignment[variable] for variable in problem.variables}
            else:
                variable = agenda.take()
                stack.append(_Choice(variable, iter(problem.domains[variable])))
            while stack and not self._try_next_value(stack[-1], agenda):
                stack.pop()
            if not stack:
                return

    def _given_values_fit(self) -> bool:
        """Test the constraints that have no variable left to assign: no later step would."""
        problem = self._problem
        given = set(problem.assignment)
        pairs = zip(problem.constraints, problem._tests, strict=True)
        check = problem._check([test for each, test in pairs if given.issuperset(each.scope)])
        self.tests += check.tests
        return check.result

    def _try_next_value(self, choice: _Choice, agenda: Agenda) -> bool:
        """Undo the choice, then make it again with its next workable value, if it has one."""
        problem, variable = self._problem, choice.variable
        restored = choice.domains_before
        problem.domains.update(restored)
        for value in choice.untried:
            problem.assignment[variable] = value
            inferred = self._check_and_infer(variable)
            if inferred is not None:
                choice.domains_before = {each: problem.domains[each] for each in inferred}
                problem.domains.update(inferred)
                agenda.update(variable, restored | inferred)
                return True
        problem.assignment.pop(variable, None)
        agenda.update(variable, restored)
        return False

    def _check_and_infer(self, variable: Variable) -> Domains | None:
        """The domains that the new value of `variable` narrows, or None if the value fails."""
        self._problem._mind_deadline()
        consistent, tests = self._problem.variable_consistent(variable)
        self.tests += tests
        if not consistent:
            return None
        if self._search.inference is None:
            return {}
        inferred, tests = self._search.inference(self._problem, variable)
        self.tests += tests
        return inferred


def _named(search: str | Search) -> Search:
    if isinstance(search, Search):
        return search
    if not isinstance(search, str) or search not in SEARCHES:
        raise TollensError(f"there is no search {search!r}; choose from {', '.join(SEARCHES)}")
    return SEARCHES[search]
