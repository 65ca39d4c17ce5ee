"""Clauses as integers, and millions of them in one flat array."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from itertools import compress, count
from operator import not_
from typing import TypeAlias, overload

Clause: TypeAlias = tuple[int, ...]

MAX_VARIABLE = 10_000_000
"""The highest number that a variable may have."""


class PackedClauses(Sequence[Clause]):
    """`count` clauses laid end to end in `literals`, each closed by 0, as in DIMACS.

    >>> list(PackedClauses(array("i", [1, -2, 0, 0]), 2))
    [(1, -2), ()]
    """

    __slots__ = ("_count", "_starts", "literals")

    def __init__(self, literals: array[int], count: int) -> None:
        self.literals = literals
        self._count = count
        self._starts: array[int] | None = None

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Clause]:
        next_literal = iter(self.literals).__next__
        for _ in range(self._count):
            yield tuple(iter(next_literal, 0))

    @overload
    def __getitem__(self, index: int) -> Clause: ...

    @overload
    def __getitem__(self, index: slice) -> list[Clause]: ...

    def __getitem__(self, index: int | slice) -> Clause | list[Clause]:
        if isinstance(index, slice):
            return [self[number] for number in range(self._count)[index]]
        if self._starts is None:
            starts = array("q", [0])
            starts.extend(compress(count(1), map(not_, self.literals)))
            self._starts = starts
        number = range(self._count)[index]
        return tuple(self.literals[self._starts[number] : self._starts[number + 1] - 1])
