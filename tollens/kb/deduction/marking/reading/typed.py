"""A typed proof as plain data: what the reader makes, and the checker takes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

from tollens.grammar import Sentence
from tollens.kb.deduction.marking.reading.reasons import Reason
from tollens.kb.deduction.marking.reading.signs import Signs
from tollens.kb.deduction.rules import Rule

Parser: TypeAlias = Callable[[str], Sentence]


@dataclass(frozen=True, slots=True)
class TypedLine:
    """`trouble` says why `sentence` or `reason` is missing. `parted` counts the `--` before it.

    `number` is the student's own, so numbers rise but may skip. `margin` is what was typed before
    the sentence, and `text` the sentence.
    """

    number: int
    row: int
    indent: int = 0
    label: str | None = None
    sentence: Sentence | None = None
    reason: Reason | None = None
    trouble: str | None = None
    parted: int = 0
    margin: str = ""
    text: str = ""

    @property
    def rule(self) -> Rule | None:
        return self.reason.rule if self.reason else None


@dataclass(frozen=True, slots=True)
class Layout:
    """How a student sets out lines, so that a hint can do the same."""

    next_number: int = 1
    is_flat: bool = False  # Subproofs are not indented.
    by_column: bool = False  # Sentences line up, however wide the numbers before them are.
    counts_dashes: bool = False  # A `--` has a number, as in Carnap.
    closed_by_dashes: int = 0  # The subproofs that a `--` ends after the last line.
    has_colons: bool = True


@dataclass(frozen=True, slots=True)
class TypedProof:
    """`allowed` has the premises of the goal, if that was stated as an argument.

    In a chain of equivalences, the first line is marked as a premise, and each other line cites
    the one before it. `others` are less likely readings of the same text, which differ in how
    lines are numbered or nested.
    """

    lines: list[TypedLine]
    goal: Sentence | None
    allowed: list[Sentence] | None = None
    in_rounds: bool = False  # Then it is a refutation, even if it has nothing to resolve.
    is_chain: bool = False
    is_printed: bool = False  # It is laid out as Tollens prints a proof.
    signs: Signs = field(default_factory=Signs)
    layout: Layout = Layout()
    others: tuple[TypedProof, ...] = ()
