"""The part of a range that can pass a condition, so that a loop need not try the rest.

In `c in 1..N if r + c == d`, only one `c` can pass. This is found by interval arithmetic: `_bounds`
works outwards from the variables, and `_narrowed` inwards from the comparison. An *open* variable
has no value yet. Whatever is not understood gives `ANY`, so nothing that passes is lost.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from math import inf
from typing import TypeAlias

from tollens.grammar.rules.values import Expression, Mistake, Scope

Interval: TypeAlias = tuple[float, float]
"""Whole numbers, with both ends included. An end may be infinite."""

ANY: Interval = (-inf, inf)

# Where the left side lies, less the right.
_DIFFERENCES: dict[str, Interval] = {
    "==": (0, 0),
    "<": (-inf, -1),
    ">": (1, inf),
    **dict.fromkeys(["<=", "≤"], (-inf, 0)),
    **dict.fromkeys([">=", "≥"], (0, inf)),
}


class Narrowing:
    """What conditions allow of one `variable`, in a scope and given the bounds of all open ones."""

    def __init__(self, variable: str, scope: Scope, open_bounds: Mapping[str, Interval]) -> None:
        self._variable, self._scope, self._open = variable, scope, open_bounds

    def of(self, members: range, conditions: Iterable[Expression]) -> range:
        allowed: Interval = (members.start, members.stop - 1)
        for condition in conditions:
            allowed = _meet(allowed, self._passing(condition))
        return range(int(allowed[0]), int(allowed[1]) + 1) if allowed[0] <= allowed[1] else range(0)

    def _passing(self, condition: Expression) -> Interval:
        if self._variable not in condition.words:
            return ANY
        if condition.sign in ("and", "or"):
            one, other = map(self._passing, condition.parts)
            if condition.sign == "and":
                return _meet(one, other)
            return min(one[0], other[0]), max(one[1], other[1])
        if condition.sign in _DIFFERENCES:
            return self._of_difference(condition, _DIFFERENCES[condition.sign])
        return ANY

    def _of_difference(self, whole: Expression, target: Interval) -> Interval:
        left, right = whole.parts
        return _meet(
            self._narrowed(left, _sum(target, self._bounds(right))),
            self._narrowed(right, _sum(self._bounds(left), _negative(target))),
        )

    def _narrowed(self, expression: Expression, target: Interval) -> Interval:
        """Where the variable lies, if the expression's value is in `target`."""
        if self._variable not in expression.words:
            return ANY
        match expression.sign, expression.parts:
            case "word", _:
                return target
            case "abs", [operand]:
                return self._narrowed(operand, (-target[1], target[1]))
            case "-", _:
                return self._of_difference(expression, target)
            case "+", [left, right]:
                return _meet(
                    self._narrowed(left, _sum(target, _negative(self._bounds(right)))),
                    self._narrowed(right, _sum(target, _negative(self._bounds(left)))),
                )
        return ANY

    def _bounds(self, expression: Expression) -> Interval:
        if expression.words.isdisjoint(self._open):
            try:
                value = expression.value(self._scope)
            except Mistake:  # If it is reached, the loop reports it.
                return ANY
            return (value, value) if type(value) is int else ANY
        match expression.sign, expression.parts:
            case "word", _:
                return self._open[min(expression.words)]
            case "abs", [operand]:
                low, high = self._bounds(operand)
                return max(0, low, -high), max(high, -low)
            case "-", [left, right]:
                return _sum(self._bounds(left), _negative(self._bounds(right)))
            case "+", [left, right]:
                return _sum(self._bounds(left), self._bounds(right))
        return ANY


def _meet(one: Interval, other: Interval) -> Interval:
    return max(one[0], other[0]), min(one[1], other[1])


def _sum(one: Interval, other: Interval) -> Interval:
    return one[0] + other[0], one[1] + other[1]


def _negative(interval: Interval) -> Interval:
    return -interval[1], -interval[0]
