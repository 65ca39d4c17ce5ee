"""Constraints, which are judged on partial assignments.

A constraint's *scope* is the variables that it speaks of. Its *test* is a function of an
assignment that may leave any of them out. A test holds until it can be shown false: it may fail
only if no way to fill in the rest would satisfy the constraint, and on a full scope it is exact.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from numbers import Rational
from typing import Any, Protocol, TypeAlias, runtime_checkable

from tollens.errors import TollensError

Variable: TypeAlias = Any  # anything hashable
Value: TypeAlias = Any  # anything hashable
Domain: TypeAlias = tuple[Value, ...]
Assignment: TypeAlias = Mapping[Variable, Value]
Test: TypeAlias = Callable[[Assignment], object]


@runtime_checkable
class Constraint(Protocol):
    """What a problem needs of a constraint."""

    @property
    def scope(self) -> Sequence[Variable]: ...

    def test(self, domains: Mapping[Variable, Domain]) -> Test:
        """The test of this constraint in a problem that starts with these domains."""
        ...


@dataclass(frozen=True, slots=True, init=False)
class _Scoped:
    scope: tuple[Variable, ...]

    def __init__(self, scope: Iterable[Variable]) -> None:
        if not hasattr(scope, "__iter__"):
            raise TollensError(f"a constraint starts with a list of its variables, not {scope!r}")
        object.__setattr__(self, "scope", tuple(scope))


@dataclass(frozen=True, slots=True, init=False)
class _Functional(_Scoped):
    function: Callable[..., object]

    def __init__(self, scope: Iterable[Variable], function: Callable[..., object]) -> None:
        _Scoped.__init__(self, scope)
        if not callable(function):
            raise TollensError(f"the constraint on {self.scope} needs a function, not {function!r}")
        object.__setattr__(self, "function", function)


class Predicate(_Functional):
    """`function(*values)` is true. It is called only once the whole scope is assigned."""

    __slots__ = ()

    def test(self, domains: Mapping[Variable, Domain]) -> Test:
        scope, function = self.scope, self.function
        if len(scope) == 2:  # most predicates are, and this form needs no list of values
            x, y = scope
            return lambda given: x not in given or y not in given or function(given[x], given[y])

        def holds(given: Assignment) -> object:
            values = [given[variable] for variable in scope if variable in given]
            return len(values) < len(scope) or function(*values)

        return holds


class Partial(_Functional):
    """`function(assigned)` is true, where `assigned` is a dict of the scope's values so far."""

    __slots__ = ()

    def test(self, domains: Mapping[Variable, Domain]) -> Test:
        scope, function = self.scope, self.function
        return lambda given: function({each: given[each] for each in scope if each in given})


class AllDifferent(_Scoped):
    """No two variables have the same value. It fails as soon as two assigned ones do."""

    __slots__ = ()

    def test(self, domains: Mapping[Variable, Domain]) -> Test:
        scope = self.scope

        def holds(given: Assignment) -> bool:
            values = [given[variable] for variable in scope if variable in given]
            return len(set(values)) == len(values)

        return holds


@dataclass(frozen=True, slots=True, init=False)
class Sum(_Scoped):
    """The values, each times its weight, add up to `total`.

    It fails as soon as the total lies outside the least and the most that the sum can still be,
    going by the domains that the problem started with.
    """

    total: int | Fraction
    weights: tuple[int | Fraction, ...]

    def __init__(
        self,
        scope: Iterable[Variable],
        total: int | Fraction,
        weights: Iterable[int | Fraction] | None = None,
    ) -> None:
        _Scoped.__init__(self, scope)
        weights = (1,) * len(self.scope) if weights is None else tuple(weights)
        if len(weights) != len(self.scope):
            raise TollensError(f"a sum of {len(self.scope)} variables has {len(weights)} weights")
        _require_exact((total, *weights), "its total and weights")
        object.__setattr__(self, "total", total)
        object.__setattr__(self, "weights", weights)

    def test(self, domains: Mapping[Variable, Domain]) -> Test:
        total = self.total
        terms = []
        for variable, weight in zip(self.scope, self.weights, strict=True):
            _require_exact(domains[variable], f"the values of {variable!r}")
            products = [weight * value for value in domains[variable]] or [0]
            terms.append((variable, weight, min(products), max(products)))

        def holds(given: Assignment) -> bool:
            fixed = least = most = 0
            for variable, weight, low, high in terms:
                if variable in given:
                    fixed += weight * given[variable]
                else:
                    least += low
                    most += high
            return least <= total - fixed <= most

        return holds


def _require_exact(numbers: Iterable[object], role: str) -> None:
    """Floats are refused: rounding could fail a partial sum whose full sum is right."""
    for number in numbers:
        if type(number) is not int and not isinstance(number, Rational):
            raise TollensError(f"a sum needs integers or fractions as {role}, not {number!r}")
