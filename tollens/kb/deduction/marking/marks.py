"""The marks that a typed proof gets: one for each line, and a verdict on the whole."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from tollens.errors import UndecidedError
from tollens.grammar import Sentence
from tollens.kb.deduction.marking.reading.typed import TypedProof
from tollens.kb.deduction.rules import Rule
from tollens.kb.proofs.checker import InvalidProofError
from tollens.scalars import equal_to_its_truth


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
    NOT_ALLOWED = "not-allowed"
    OTHER_EXERCISE = "other-exercise"
    UNDECIDED = "undecided"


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
    A fault of the whole proof, such as a heading that states another goal, has the number 0.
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
        if not self.number:
            return str(self.message)
        verdict = "undecided" if self.fault is Fault.UNDECIDED else "wrong"
        return f"line {self.number} is " + (f"{verdict}: {self.message}" if self.fault else "right")


@equal_to_its_truth
@dataclass(frozen=True, slots=True)
class Marking:
    """The marks of a proof of `query` from `premises`. It is true if the proof is `valid`.

    `complete` says that the query was reached outside all subproofs, rightly or not. A proof
    that `is_refutation` must reach the empty clause instead. `system` and `forbid` are as given.
    """

    marks: tuple[Mark, ...]
    query: Sentence | None
    premises: tuple[Sentence, ...]
    complete: bool
    system: str = field(default="any", kw_only=True)
    forbid: tuple[str, ...] = field(default=(), kw_only=True)
    is_refutation: bool = field(default=False, kw_only=True)
    objection: Mark | None = field(default=None, kw_only=True)

    @property
    def faults(self) -> list[Mark]:
        """The marks of the lines that are wrong, after any `objection` to the whole proof."""
        return [mark for mark in (self.objection, *self.marks) if mark and mark.fault]

    @property
    def outcome(self) -> Literal["valid", "wrong", "unfinished", "unreadable", "undecided"]:
        """The verdict in a word, by the first fault. The last two leave it open if it is right."""
        if not (faults := self.faults):
            return "valid" if self.complete else "unfinished"
        if faults[0].fault is Fault.UNREADABLE:
            return "unreadable"
        return "undecided" if faults[0].fault is Fault.UNDECIDED else "wrong"

    @property
    def valid(self) -> bool:
        """Whether the proof is complete and has no wrong line."""
        return self.complete and not self.faults

    @property
    def step(self) -> int | None:
        """The number of the first faulty line."""
        return next((mark.number for mark in self.marks if mark.fault), None)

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
        end = "the empty clause" if self.is_refutation else "a conclusion"
        if self.query is not None and not self.is_refutation:
            end = typed_of(self).signs.show(self.query)
        return f"every line is right, but the proof is unfinished: it has not reached {end}"

    def check(self) -> Literal[True]:
        """True, or an `InvalidProofError` that names the first faulty line."""
        if self.outcome == "undecided":
            raise UndecidedError(str(self.reason))
        if self.reason is not None:
            raise InvalidProofError(self.reason, self.step)
        return True

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return f"<Marking: {self.reason or 'valid'}>"


@dataclass(frozen=True, slots=True, repr=False, eq=False)
class MarkedProof(Marking):
    """A marking that keeps the proof as it was typed, for hints."""

    typed: TypedProof = field(kw_only=True, compare=False)


def typed_of(marking: Marking) -> TypedProof:
    return marking.typed if isinstance(marking, MarkedProof) else TypedProof([], marking.query)
