"""Terms, and the two things that a search for a smallest DNF must know of a sentence.

A *term* is a conjunction of literals, held in an integer: bit `2i` is symbol `i`, and bit `2i + 1`
its negation. An *implicant* of a sentence is a term that entails it, and a *prime* is an implicant
from which no literal can be dropped. A *cover* is a set of implicants whose disjunction is
equivalent to the sentence. Some smallest cover consists of primes.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Protocol, TypeAlias

from tollens.errors import UndecidedError

Term: TypeAlias = int

MAX_TERMS = 20_000


class Function(Protocol):
    """What a sentence means."""

    def cover(self) -> list[Term]:
        """Some cover by primes, found quickly."""
        ...

    def primes(self, cover: Sequence[Term]) -> list[Term]:
        """All the primes."""
        ...

    def uncovered(self, terms: Sequence[Term]) -> list[Term]:
        """Some of the models in which none of `terms` holds; none only if there are none."""
        ...


def members(bits: int) -> Iterator[int]:
    """The places of the bits that are set, lowest first.

    >>> list(members(0b10110))
    [1, 2, 4]
    """
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def check_size(terms: int) -> None:
    if terms > MAX_TERMS:
        raise UndecidedError(f"the search is past its limit of {MAX_TERMS:,} terms")
