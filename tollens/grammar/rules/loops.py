"""`x in S, y in T if …`: the ways to bind a rule's variables."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

from tollens.grammar.rules.narrowing import ANY, Narrowing
from tollens.grammar.rules.values import (
    Expression,
    Mistake,
    Scope,
    Value,
    checked_depth,
    of_kind,
    shown,
)

MAX_STEPS = 5_000_000
"""The most that one rule may cost: a step for each binding tried, symbol and connective."""
ENTRY_STEPS = 10
"""What it costs to start on a binder's members."""
FEW_MEMBERS = 6
"""A range of no more is quicker to try than to narrow."""


class Binder(NamedTuple):
    """`x in S if …`, or `(x, y) in S` for a set of rows."""

    variables: tuple[str, ...]
    position: int
    collection: Expression
    condition: Expression | None = None

    @property
    def words(self) -> frozenset[str]:
        return self.collection.words | (self.condition.words if self.condition else set())


class Loop:
    """Binders, each of which may use the variables of those before it."""

    def __init__(self, binders: Sequence[Binder]) -> None:
        self.binders = binders
        self.position = binders[0].position
        self.variables = [variable for binder in binders for variable in binder.variables]
        self.words = frozenset[str]().union(*[binder.words for binder in binders])
        self.depth = checked_depth([len(binders)], self.position)
        self._collections = [of_kind(binder.collection, range, dict) for binder in binders]
        self._conditions = [each.condition and of_kind(each.condition, bool) for each in binders]

    def bind(self, scope: Scope, level: int = 0, levels: int | None = None) -> Iterator[None]:
        """Put each binding of the binders from `level` up to `levels` into `scope`, in turn.

        If a mistake stops the loop, the scope keeps the binding at fault.
        """
        binder, holds = self.binders[level], self._conditions[level]
        members = self._members(scope, level)
        for number, variable in enumerate(binder.variables):
            if variable in scope or variable in binder.variables[:number]:
                raise Mistake(f"{variable} is already defined: pick another name", binder.position)
        is_last = level + 1 == (levels or len(self.binders))
        only = binder.variables[0] if len(binder.variables) == 1 else None
        for member in members:
            if only:
                scope[only] = member
            else:
                scope.update(_unpacked(member, binder))
            if holds is None or holds(scope):
                if is_last:
                    yield
                else:
                    yield from self.bind(scope, level + 1, levels)
        for variable in binder.variables:
            scope.pop(variable, None)

    def steps(
        self, scope: Scope, body: Callable[[Scope], int], shaping: frozenset[str], level: int = 0
    ) -> int:
        """The cost of the loop, whose `body` has a cost that depends on the words `shaping` it.

        Where nothing further in depends on a binder, its first binding stands for all, as if all
        passed its condition. So most loops are measured at once, and the rest in bounded time.
        """
        if level == len(self.binders):
            return body(scope)
        binder, later = self.binders[level], self.binders[level + 1 :]
        tried = len(self._members(scope, level))
        total = self.checked(ENTRY_STEPS + tried)
        if not later and not shaping:
            return self.checked(total + tried * body(scope))
        is_uniform = shaping.union(*[each.words for each in later]).isdisjoint(binder.variables)
        for _ in self.bind(scope, level, level + 1):
            steps = self.steps(scope, body, shaping, level + 1)
            total = self.checked(total + steps * (tried if is_uniform else 1))
            if is_uniform:
                break
        for variable in binder.variables:
            scope.pop(variable, None)
        return total

    def _members(self, scope: Scope, level: int) -> Collection[Value]:
        """The members that the binder at `level` needs to try."""
        members: Collection[Value] = self._collections[level](scope)
        if type(members) is not range or len(members) <= FEW_MEMBERS:
            return members
        binders = self.binders[level:]
        conditions = [binder.condition for binder in binders if binder.condition]
        if not conditions or len(binders[0].variables) > 1:
            return members
        bounds = {variable: ANY for binder in binders for variable in binder.variables}
        bounds[variable := binders[0].variables[0]] = (members.start, members.stop - 1)
        return Narrowing(variable, scope, bounds).of(members, conditions)

    def checked(self, steps: int) -> int:
        if steps > MAX_STEPS:
            message = f"this would take more than the limit of {MAX_STEPS:,} steps to expand"
            raise Mistake(message, self.position, is_limit=True)
        return steps


def _unpacked(member: Value, binder: Binder) -> Iterator[tuple[str, Value]]:
    if type(member) is not tuple or len(member) != len(binder.variables):
        wanted = f"a row of {len(binder.variables)} values for {', '.join(binder.variables)}"
        message = f"expected {wanted}, but found {shown(member)}; or give each its own 'in'"
        raise Mistake(message, binder.collection.position)
    return zip(binder.variables, member, strict=True)
