"""Sentences together with where they came from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tollens.errors import Place
from tollens.grammar.sentences import Sentence

if TYPE_CHECKING:
    from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Statement:
    """A sentence as it was told: with its place in a file and its label, if it has them."""

    sentence: Sentence
    place: Place | None = None
    label: str | None = None
    may_be_goal: bool = field(default=False, compare=False, repr=False)
    """Whether it ends a file that marks no query, where some courses put the goal."""
    numbers: Mapping[str, int] | None = field(default=None, compare=False, repr=False)
    """For a line of a DIMACS file: the variable that each symbol of the file stands for."""


def in_dimacs_order(symbols: Sequence[str], statements: Iterable[Statement]) -> list[str]:
    """`symbols`, with those from each DIMACS file sorted by number in the places that they hold."""
    ordered = list(symbols)
    for numbers in {id(each.numbers): each.numbers for each in statements if each.numbers}.values():
        by_number = iter(sorted(numbers.keys() & set(ordered), key=numbers.__getitem__))
        ordered = [next(by_number) if name in numbers else name for name in ordered]
    return ordered


@dataclass(frozen=True, slots=True)
class KBFile:
    """The sentences of a file, and its query if it has one."""

    statements: tuple[Statement, ...]
    query: Sentence | None = None
    shown: tuple[str, ...] | None = None
    """The symbols that a DIMACS file projects its models on, if it names any."""
    weights: Mapping[str, tuple[Fraction, Fraction]] = field(default_factory=dict, hash=False)
    """A DIMACS file's weights for a symbol when true and when false."""
    definitions: Mapping[str, object] = field(default_factory=dict, compare=False, repr=False)
    """The values that its `let` lines define."""

    @property
    def extras(self) -> str:
        """In words, what the file says about counting beyond its sentences; empty if nothing."""
        has = {"projection": self.shown is not None, "weights": bool(self.weights)}
        return " and ".join(name for name in has if has[name])
