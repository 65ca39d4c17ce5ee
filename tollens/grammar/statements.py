"""Sentences together with where they came from."""

from __future__ import annotations

from dataclasses import dataclass

from tollens.errors import Place
from tollens.grammar.sentences import Sentence


@dataclass(frozen=True, slots=True)
class Statement:
    """A sentence as it was told: with its place in a file and its label, if it has them."""

    sentence: Sentence
    place: Place | None = None
    label: str | None = None


@dataclass(frozen=True, slots=True)
class KBFile:
    """What a file tells, and what it asks if it has an ASK section."""

    statements: tuple[Statement, ...]
    query: Sentence | None = None
