"""What is said of one answer."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from tollens.kb.deduction import Mark


class Outcome(StrEnum):
    """Only a right answer earns points. `UNMARKED` is for a link that has no model answer."""

    RIGHT = "right"
    WRONG = "wrong"
    UNFINISHED = "unfinished"
    MISSING = "missing"
    UNREADABLE = "unreadable"
    UNDECIDED = "undecided"
    UNMARKED = "unmarked"

    @property
    def needs_a_person(self) -> bool:
        """Whether the answer may be right for all that we know."""
        return self in (Outcome.UNREADABLE, Outcome.UNDECIDED, Outcome.UNMARKED)


@dataclass(frozen=True, slots=True)
class Result:
    """`reason` is for the student at any time, and `spoiler` only once the work is handed in.

    `marks` are a proof's, line by line.
    """

    outcome: Outcome
    reason: str = ""
    spoiler: str = ""
    marks: tuple[Mark, ...] = ()

    @property
    def feedback(self) -> str:
        return "; ".join(filter(None, (self.reason, self.spoiler)))


RIGHT = Result(Outcome.RIGHT)
