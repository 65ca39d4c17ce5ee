"""The marks that a typed proof gets: one for each line, and a verdict on the whole."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from tollens.errors import abridged
from tollens.grammar import Sentence
from tollens.kb.deduction.rules import Rule
from tollens.kb.proofs.checker import InvalidProofError


class Fault(StrEnum):
    """The kind of thing that is wrong with a line."""

    UNREADABLE = "unreadable"
    LAYOUT = "layout"
    CITATION = "citation"
    OUT_OF_SCOPE = "out-of-scope"
    NOT_GIVEN = "not-given"
    WRONG_RULE = "wrong-rule"
    WRONG_LINES = "wrong-lines"
    DOES_NOT_FOLLOW = "does-not-follow"


class Flaw(Exception):
    """Ends the checking of one line."""

    def __init__(self, fault: Fault, message: str) -> None:
        super().__init__(message)
        self.fault = fault
        self.message = message


@dataclass(frozen=True, slots=True)
class Mark:
    """The verdict on one line, taking the lines that it cites as they stand.

    `number` counts lines of the proof, and `row` lines of the text. A right line has no `fault`.
    """

    number: int
    row: int
    depth: int
    sentence: Sentence | None
    rule: Rule | None
    fault: Fault | None = None
    message: str | None = None
    fallacy: str | None = None
    counter_model: dict[str, bool] | None = field(default=None, hash=False)

    def __str__(self) -> str:
        return f"line {self.number} is " + (f"wrong: {self.message}" if self.fault else "right")


@dataclass(frozen=True, slots=True)
class Marking:
    """The marks of a proof of `query` from `premises`. It is true if the proof is `valid`.

    `complete` says that the query was reached outside all subproofs, rightly or not.
    """

    marks: tuple[Mark, ...]
    query: Sentence | None
    premises: tuple[Sentence, ...]
    complete: bool

    @property
    def faults(self) -> list[Mark]:
        """The marks of the lines that are wrong."""
        return [mark for mark in self.marks if mark.fault]

    @property
    def valid(self) -> bool:
        """Whether the proof is complete and has no wrong line."""
        return self.complete and not self.faults

    @property
    def step(self) -> int | None:
        """The number of the first faulty line."""
        return self.faults[0].number if self.faults else None

    @property
    def reason(self) -> str | None:
        """Why the proof is not valid."""
        if self.faults:
            return str(self.faults[0])
        if self.complete:
            return None
        if not self.marks:
            return "the proof has no lines"
        if self.marks[-1].depth:
            return "every line is right, but the proof is unfinished: it ends inside a subproof"
        is_refutation = any(mark.rule is Rule.NEGATED_QUERY for mark in self.marks)
        end = "the empty clause" if is_refutation else abridged(self.query)
        return f"every line is right, but the proof is unfinished: it has not reached {end}"

    def check(self) -> Literal[True]:
        """True, or an `InvalidProofError` that names the first faulty line."""
        if self.reason is not None:
            raise InvalidProofError(self.reason, self.step)
        return True

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return f"<Marking: {self.reason or 'valid'}>"
