"""The steps that engines report to a listener. Traces and proofs are both made from these.

Clauses are numbered from 0: first the `clauses` of the call, then its `query`, then each
`Derived` clause in the order reported.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import StrEnum
from typing import Any, NamedTuple, TypeAlias

__all__ = [
    "Assigned",
    "Checked",
    "Conflict",
    "Deleted",
    "Derived",
    "Flipped",
    "Inferred",
    "Noted",
    "Restarted",
    "Round",
    "Rule",
    "ShortCut",
    "Skipped",
    "Sought",
    "Started",
]


class Rule(StrEnum):
    """Why a literal was made true."""

    DECISION = "decision"
    OTHER_BRANCH = "other branch"
    PURE_SYMBOL = "pure symbol"
    UNIT_CLAUSE = "unit clause"
    RANDOM_WALK = "random walk"
    GREEDY = "greedy"


class ShortCut(StrEnum):
    """Why a tuned search does without a clause."""

    TAUTOLOGY = "tautology"
    SUBSUMED = "subsumed"
    BLOCKED = "blocked"


class Assigned(NamedTuple):
    """`literal` became true under `depth` decisions. A unit clause is given as `clause`."""

    literal: int
    rule: Rule
    depth: int
    clause: tuple[int, ...] = ()


class Conflict(NamedTuple):
    """Every literal of `clause` is false, under `depth` decisions."""

    clause: tuple[int, ...]
    depth: int


class Derived(NamedTuple):
    """`clause` follows by resolving the first parent with each of the others in turn.

    Each of those resolutions has exactly one pivot, unless `clause` is a tautology. With one
    parent, `clause` is that parent. A refutation ends with the empty clause.
    """

    clause: tuple[int, ...]
    parents: tuple[int, ...]


class Deleted(NamedTuple):
    """`clause` plays no further part."""

    clause: tuple[int, ...]


class Restarted(NamedTuple):
    """The search begins again, as it now has so many `times`."""

    times: int


class Started(NamedTuple):
    """Local search begins with these `literals` true, and `unsatisfied` clauses false."""

    literals: tuple[int, ...]
    unsatisfied: int


class Flipped(NamedTuple):
    """`literal` became true to mend `clause`, which leaves `unsatisfied` clauses false."""

    literal: int
    rule: Rule
    clause: tuple[int, ...]
    unsatisfied: int


class Sought(NamedTuple):
    """Backward chaining took `variable` as a goal, `depth` rules below the query."""

    variable: int
    depth: int


class Inferred(NamedTuple):
    """Chaining concluded `variable` from `premises`. Variable 0 is False: a goal clause fired."""

    variable: int
    premises: tuple[int, ...]


class Agenda(NamedTuple):
    """The textbook's forward chaining has `literals` left, once any symbol is `taken` off."""

    literals: tuple[int, ...]
    taken: int | None = None
    again: bool = False  # It was inferred already.


class Counted(NamedTuple):
    """The rule from `premises` to `variable` has so many `left` to infer. At 0 it fires."""

    variable: int
    premises: tuple[int, ...]
    left: int


class Tried(NamedTuple):
    """The textbook's backward chaining takes up the rule from `premises` to `variable`."""

    variable: int
    premises: tuple[int, ...]
    depth: int


class Failed(NamedTuple):
    """The textbook's backward chaining gives up the goal `variable`."""

    variable: int
    cause: str
    depth: int


class Round(NamedTuple):
    """The textbook's resolution begins to resolve every pair of the clauses known now."""

    number: int


class Checked(NamedTuple):
    """A row of the truth table, `depth` symbols long. `query` is None where `kb` is false."""

    kb: bool
    query: bool | None
    depth: int


class Skipped(NamedTuple):
    """`clause` is dropped. A resolvent that is never kept has `parents`, and gets no number.

    A subsumed clause contains clause number `by`, and a blocked one is blocked on `literal`.
    """

    clause: tuple[int, ...]
    short_cut: ShortCut
    parents: tuple[int, ...] = ()
    by: int | None = None
    literal: int = 0


class Noted(NamedTuple):
    """A remark on how the search goes on, for whoever reads its trace."""

    text: str


Step: TypeAlias = (
    Assigned
    | Conflict
    | Derived
    | Deleted
    | Restarted
    | Started
    | Flipped
    | Sought
    | Inferred
    | Agenda
    | Counted
    | Tried
    | Failed
    | Round
    | Checked
    | Skipped
    | Noted
)
Listener: TypeAlias = Callable[[Step], None]


def renumbered(step: Step, variables: Sequence[int]) -> Step:
    """`step`, with each variable `i` replaced by `variables[i - 1]`.

    >>> renumbered(Derived((1, -2), (0, 1)), [7, 40])
    Derived(clause=(7, -40), parents=(0, 1))
    """

    def old(literal: int) -> int:
        return literal and variables[abs(literal) - 1] * (1 if literal > 0 else -1)

    fields: dict[str, Any] = step._asdict()
    for name in fields.keys() & {"literal", "variable"}:
        fields[name] = old(fields[name])
    for name in fields.keys() & {"clause", "literals", "premises"}:
        fields[name] = tuple(map(old, fields[name]))
    return type(step)(**fields)
