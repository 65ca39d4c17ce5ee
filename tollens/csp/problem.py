"""A constraint problem, and the four checks of its consistency.

A *test* is one call of one constraint's test. Every check runs its tests in the order in which the
constraints were given, stops at the first that fails, reports how many it ran, and leaves the
problem as it was. Two variables are *neighbours* if some constraint has both in its scope.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from time import monotonic
from typing import NamedTuple

from tollens.csp.constraints import Constraint, Domain, Predicate, Test, Value, Variable
from tollens.errors import LimitError, TollensError, UndecidedError
from tollens.scalars import equal_to_its_truth

MAX_DOMAIN = 1_000_000


@equal_to_its_truth
class Check(NamedTuple):
    """The result of a check, and how many tests it took. It is true or false as its result is."""

    result: bool
    tests: int

    def __bool__(self) -> bool:
        return self.result


class Problem:
    """Variables with finite domains, constraints on them, and a partial assignment.

    Read `domains` and `assignment` freely, and change them through the methods.

    >>> problem = Problem({"x": [1, 2], "y": [1, 2]}, [Predicate("xy", lambda x, y: x < y)])
    >>> problem.assign("x", 2)
    >>> problem.assignment_consistent("y", 1)
    Check(result=False, tests=1)
    """

    def __init__(
        self, domains: Mapping[Variable, Iterable[Value]], constraints: Iterable[Constraint] = ()
    ) -> None:
        if not isinstance(domains, Mapping):
            raise TollensError("a problem starts with a dict from each variable to its values")
        self.domains = {variable: _domain(variable, domains[variable]) for variable in domains}
        self.variables = tuple(self.domains)
        self.constraints = tuple(constraints)
        self.assignment: dict[Variable, Value] = {}
        self._deadline: float | None = None
        self._position = {variable: index for index, variable in enumerate(self.variables)}
        self._tests: list[Test] = []
        self._tests_on: dict[Variable, list[Test]] = {each: [] for each in self.variables}
        self._constraints_on: dict[Variable, list[Constraint]] = {each: [] for each in domains}
        self._shared: dict[Variable, dict[Variable, list[Test]]] = {}
        self._binary: dict[int, Predicate] = {}  # by the id of its test
        for constraint in self.constraints:
            self._index(constraint)

    def _index(self, constraint: Constraint) -> None:
        if not (hasattr(constraint, "scope") and hasattr(constraint, "test")):
            raise TollensError(
                f"{constraint!r} is not a constraint; try Predicate(scope, function)"
            )
        for variable in constraint.scope:
            self._require(variable)
        test = constraint.test(self.domains)
        self._tests.append(test)
        if type(constraint) is Predicate and len(constraint.scope) == 2:
            self._binary[id(test)] = constraint
        for variable in set(constraint.scope):
            self._tests_on[variable].append(test)
            self._constraints_on[variable].append(constraint)

    def __repr__(self) -> str:
        return f"<Problem: {len(self.variables)} variables, {len(self.constraints)} constraints>"

    def copy(self) -> Problem:
        """The same problem, with domains and an assignment of its own."""
        return self.__copy__()

    def __copy__(self) -> Problem:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), domains=dict(self.domains), assignment=dict(self.assignment))
        return twin

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.domains, self.constraints), {"assignment": self.assignment}

    def assign(self, variable: Variable, value: Value) -> None:
        """Give `variable` a value of its domain, in place of any that it had."""
        self._require_value(variable, value)
        self.assignment[variable] = value

    def unassign(self, variable: Variable) -> None:
        """Take away the value of `variable`."""
        self._require(variable)
        self.assignment.pop(variable, None)

    def narrow(self, variable: Variable, values: Iterable[Value]) -> None:
        """Keep only these values in the domain of `variable`."""
        self._require(variable)
        kept = set(values)
        if variable in self.assignment and self.assignment[variable] not in kept:
            raise TollensError(f"{variable!r} is assigned a value that would leave its domain")
        self.domains[variable] = tuple(each for each in self.domains[variable] if each in kept)

    @property
    def unassigned(self) -> list[Variable]:
        """The variables that have no value, in the problem's order."""
        return [variable for variable in self.variables if variable not in self.assignment]

    def constraints_on(self, variable: Variable) -> Sequence[Constraint]:
        """The constraints that have `variable` in their scope."""
        self._require(variable)
        return self._constraints_on[variable]

    def neighbours(self, variable: Variable) -> Mapping[Variable, Sequence[Test]]:
        """Each neighbour, in the problem's order, with the tests of the constraints on both."""
        if variable not in self._shared:
            shared: dict[Variable, list[Test]] = {}
            constraints = self.constraints_on(variable)
            for constraint, test in zip(constraints, self._tests_on[variable], strict=True):
                for other in set(constraint.scope):
                    shared.setdefault(other, []).append(test)
            shared.pop(variable, None)
            in_order = sorted(shared, key=self._position.__getitem__)
            self._shared[variable] = {other: shared[other] for other in in_order}
        return self._shared[variable]

    def consistent(self) -> Check:
        """Whether every constraint holds."""
        return self._check(self._tests)

    def variable_consistent(self, variable: Variable) -> Check:
        """Whether the constraints on `variable` hold."""
        self._require(variable)
        return self._check(self._tests_on[variable])

    def assignment_consistent(self, variable: Variable, value: Value) -> Check:
        """Whether the constraints on `variable` would hold if it had `value`."""
        self._require_value(variable, value)
        return self._check_supposing({variable: value}, self._tests_on[variable])

    def arc_consistent(self, x: Variable, x_value: Value, y: Variable, y_value: Value) -> Check:
        """Whether the constraints on both `x` and `y` would hold if they had these values."""
        self._require_value(x, x_value)
        self._require_value(y, y_value)
        if x == y:
            raise TollensError(f"an arc joins two different variables, and both are {x!r}")
        return self._check_supposing({x: x_value, y: y_value}, self.neighbours(x).get(y, ()))

    def _check(self, tests: Sequence[Test]) -> Check:
        assignment = self.assignment
        for count, test in enumerate(tests, 1):
            if not test(assignment):
                return Check(False, count)
        return Check(True, len(tests))

    def _check_supposing(self, values: dict[Variable, Value], tests: Sequence[Test]) -> Check:
        before = {each: self.assignment[each] for each in values if each in self.assignment}
        self.assignment.update(values)
        try:
            return self._check(tests)
        finally:
            for variable in values.keys() - before.keys():
                del self.assignment[variable]
            self.assignment.update(before)

    def _mind_deadline(self) -> None:
        """Stop the search that owns this copy of the problem, if its time is up."""
        if self._deadline is not None and monotonic() >= self._deadline:
            raise UndecidedError("no answer within the timeout")

    def _require(self, variable: Variable) -> None:
        try:
            self.domains[variable]
        except (KeyError, TypeError):
            raise TollensError(f"{variable!r} is not a variable of this problem") from None

    def _require_value(self, variable: Variable, value: Value) -> None:
        self._require(variable)
        if value not in self.domains[variable]:
            raise TollensError(f"{value!r} is not in the domain of {variable!r}")


def _domain(variable: Variable, values: Iterable[Value]) -> Domain:
    """The values in their order, each once."""
    try:
        listed = list(islice(values, MAX_DOMAIN + 1))
        domain = tuple(dict.fromkeys(listed))
    except TypeError:
        raise TollensError(f"the domain of {variable!r} must list hashable values") from None
    if len(listed) > MAX_DOMAIN:
        raise LimitError(f"the domain of {variable!r} has more than {MAX_DOMAIN:,} values")
    return domain
