"""The lines of a proof, in the user's own symbols.

A *literal* is a symbol's name, with `~` in front if it is negated. A *helper* is a symbol that
conversion to CNF made up to stand for part of a sentence: `@3.1` is the first helper of source 3,
and `@q.1` is the first of the negated query. No symbol of a user's can be spelt so.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol

from tollens.errors import Place
from tollens.grammar import Sentence


class StepKind(StrEnum):
    """Where a step's clause comes from."""

    PREMISE = "premise"
    NEGATED_QUERY = "negated-query"
    RESOLVENT = "resolvent"


@dataclass(frozen=True, slots=True)
class Source:
    """A told sentence that a proof rests on. A proof numbers its sources from 1."""

    number: int
    sentence: Sentence
    place: Place | None = None
    label: str | None = None


@dataclass(frozen=True, slots=True)
class Step:
    """One clause of a proof, numbered from 1.

    A resolvent has two earlier steps as `parents`, and `pivot` is the symbol that they resolve
    on. A premise has the `source` that it is a clause of.
    """

    id: int
    clause: tuple[str, ...]
    kind: StepKind
    parents: tuple[int, ...] = ()
    pivot: str | None = None
    source: Source | None = None


class Refutation(Protocol):
    """A proof, as far as those that write it down care."""

    @property
    def query(self) -> Sentence: ...
    @property
    def steps(self) -> Sequence[Step]: ...
    @property
    def sources(self) -> Sequence[Source]: ...
    @property
    def backend(self) -> str | None: ...


def helper_name(source: Source | None, helper: int) -> str:
    """The name of a source's `helper`-th helper, or the negated query's if there is no source."""
    return f"@{source.number if source else 'q'}.{helper}"


def is_helper(literal: str) -> bool:
    return literal.startswith(("@", "~@"))
