"""Linear constraints: counting constraints as the solver takes them, beside clauses.

A `Linear` cannot be iterated, so that code which knows only clauses fails on one, and never takes
it for the clause of its literals. The functions here take either kind of constraint.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass
from math import gcd
from operator import itemgetter
from typing import Any, TypeAlias, TypeVar

from tollens.errors import LimitError
from tollens.grammar.clauses.packed import Clause

MAX_TOTAL = 2**63 - 1
"""The most that the weights of one constraint may add up to."""

Term: TypeAlias = tuple[int, int]
"""A weight and its literal."""


@dataclass(slots=True, unsafe_hash=True)  # To freeze it would slow every tell.
class Linear:
    """The `weights` of the true `literals` add up to `need` or more, or one of `unless` is true.

    The weights are positive, heaviest first, and no variable occurs twice. `at_least` sees to that.
    """

    literals: tuple[int, ...]
    weights: tuple[int, ...]
    need: int
    unless: Clause = ()


Constraint: TypeAlias = Clause | Linear
Kind = TypeVar("Kind", Clause, Constraint)
"""For code that gives only clauses if it is given only clauses."""


def at_least(need: int, terms: Iterable[Term], unless: Iterable[int] = ()) -> list[Constraint]:
    """Constraints that make the true terms weigh `need` or more, if all of `unless` are false.

    Weights may be negative, and literals may repeat. What clauses say as briefly becomes clauses.

    >>> at_least(2, [(1, 1), (1, 2), (-1, 3), (1, 4)])
    [Linear(literals=(1, 2, -3, 4), weights=(1, 1, 1, 1), need=3, unless=())]
    >>> at_least(5, [(7, 1), (5, 2)], unless=[9])
    [(1, 2, 9)]
    """
    escapes = dict.fromkeys(unless)
    if any(-literal in escapes for literal in escapes):
        return []
    net: dict[int, int] = {}  # By variable: what it adds by being true.
    for weight, literal in terms:
        if literal < 0:
            need, weight, literal = need - weight, -weight, -literal
        net[literal] = net.get(literal, 0) + weight
    for literal in escapes:  # The sum matters only where they are false.
        need -= net.pop(abs(literal), 0) * (literal < 0)
    need -= sum([weight for weight in net.values() if weight < 0])
    if need <= 0:
        return []
    positive = [(min(abs(w), need), v if w > 0 else -v) for v, w in net.items() if w]
    positive.sort(key=itemgetter(0), reverse=True)
    weights, literals = zip(*positive, strict=True) if positive else ((), ())
    return _simplest(literals, weights, need, tuple(escapes))


def at_most(most: int, terms: Iterable[Term], unless: Iterable[int] = ()) -> list[Constraint]:
    """As `at_least`, for true terms that weigh `most` or less."""
    return at_least(-most, [(-weight, literal) for weight, literal in terms], unless)


def reduced(linear: Linear, true: Container[int]) -> list[Constraint]:
    """What is left of `linear` once the literals in `true` are."""
    if any(map(true.__contains__, linear.unless)):
        return []
    need, literals, weights = linear.need, [], []
    for weight, literal in zip(linear.weights, linear.literals, strict=True):
        if literal in true:
            need -= weight
        elif -literal not in true:
            literals.append(literal)
            weights.append(weight)
    if need <= 0:
        return []
    if weights and weights[0] > need:
        weights = [min(weight, need) for weight in weights]
    unless = tuple([literal for literal in linear.unless if -literal not in true])
    return _simplest(tuple(literals), tuple(weights), need, unless)


def _simplest(
    literals: Clause, weights: tuple[int, ...], need: int, unless: Clause
) -> list[Constraint]:
    total = sum(weights)
    if total < need:
        return [unless]
    if weights[-1] == need:
        return [literals + unless]
    if total - weights[-1] < need:
        return [(literal, *unless) for literal in literals]
    if (unit := gcd(*weights)) > 1:
        weights, need = tuple([weight // unit for weight in weights]), -(-need // unit)
    if total // unit > MAX_TOTAL:
        raise LimitError(f"the weights of one constraint add up to more than {MAX_TOTAL:,}")
    return [Linear(literals, weights, need, unless)]


def literals_in(constraint: Constraint) -> Clause:
    if isinstance(constraint, Linear):
        return constraint.literals + constraint.unless
    return constraint


def only_clauses(constraints: list[Any]) -> list[Clause]:
    """For code that knows no other constraint, and so has asked for none."""
    if Linear in map(type, constraints):
        raise TypeError("a linear constraint is no clause")
    return constraints


def relaxed(constraint: Constraint, escape: int) -> Constraint:
    """`constraint`, or else `escape`, whose variable it must not hold."""
    if isinstance(constraint, Linear):
        unless = (*constraint.unless, escape)
        return Linear(constraint.literals, constraint.weights, constraint.need, unless)
    return (*constraint, escape)


def renamed(constraint: Kind, new: Callable[[int], int]) -> Kind:
    """`constraint` with each literal `x` replaced by `new(x)`. Variables must stay distinct."""
    if isinstance(constraint, Linear):
        literals, unless = tuple(map(new, constraint.literals)), tuple(map(new, constraint.unless))
        return Linear(literals, constraint.weights, constraint.need, unless)
    return tuple(map(new, constraint))


def is_met(constraint: Constraint, model: Sequence[int]) -> bool:
    """`model[v]` is 1 where variable `v` is true, and 0 where it is false."""
    if not isinstance(constraint, Linear):
        return any(model[abs(x)] == (x > 0) for x in constraint)
    terms = zip(constraint.weights, constraint.literals, strict=True)
    weight = sum([weight for weight, x in terms if model[abs(x)] == (x > 0)])
    return weight >= constraint.need or is_met(constraint.unless, model)
