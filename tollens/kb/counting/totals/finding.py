"""The totals of a problem, each with the constraints that it joins."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tollens.kb.backends.components import independent_parts
from tollens.kb.counting.problem import Problem

# A smaller quota costs the search little. Its *states* are the numbers that it can still need.
FEWEST_LITERALS, FEWEST_STATES = 16, 3
# Grading tells apart every number up to the total's most, which is a waste for `atleast(3, …)`.
GRADES_A_STATE = 8


class Total(NamedTuple):
    """From `fewest` to `most` literals are true, of the `tied` and the `free` together.

    The tied ones occur in the `joined` constraints, which are indices into the problem's clauses.
    The free ones occur nowhere else. The constraints that say all this are the total's `own`.
    """

    tied: Sequence[int] = ()
    free: Sequence[int] = ()
    fewest: int = 0
    most: int = 0
    joined: Sequence[int] = ()
    own: Sequence[int] = ()


def totals_of(problem: Problem) -> list[Total]:
    """At most one for each component: its longest quota, if that is large."""
    large = {at for at in range(len(problem.needs)) if _is_large(problem, at)}
    found = []
    for component in independent_parts(problem.clauses) if large else ():
        if candidates := sorted(large.intersection(component)):
            longest = max(candidates, key=lambda at: len(problem.clauses[at]))
            found.append(_total(problem, longest, component))
    return [total for total in found if total is not None]


def _is_large(problem: Problem, at: int) -> bool:
    return len(problem.clauses[at]) >= FEWEST_LITERALS and _states(problem, at) >= FEWEST_STATES


def _states(problem: Problem, at: int) -> int:
    return min(problem.needs[at], len(problem.clauses[at]) - problem.needs[at] + 1)


def _total(problem: Problem, quota: int, component: list[int]) -> Total | None:
    literals = list(problem.clauses[quota])
    size, negated = len(literals), [-literal for literal in literals]
    alike = [at for at in component if at < len(problem.needs) and len(problem.clauses[at]) == size]
    lower, upper = (
        [at for at in alike if side.issuperset(problem.clauses[at])]
        for side in (set(literals), set(negated))
    )
    true, false = (max([0, *(problem.needs[at] for at in side)]) for side in (lower, upper))
    if false < true:  # Count whichever value there can be fewer of.
        literals, true, false = negated, false, true
    own = lower + upper
    if not true <= size - false <= GRADES_A_STATE * max(_states(problem, at) for at in own):
        return None
    joined = [at for at in component if at not in own]
    constrained = {abs(literal) for at in joined for literal in problem.clauses[at]}
    tied = [literal for literal in literals if abs(literal) in constrained]
    if not problem.hidden.isdisjoint(map(abs, tied)):
        return None
    loose = [literal for literal in literals if abs(literal) not in constrained]
    free = [literal for literal in loose if abs(literal) not in problem.hidden]
    # A hidden literal that occurs nowhere else is true just if it is needed.
    return Total(tied, free, true - (len(loose) - len(free)), size - false, joined, own)
