"""A few of a store's clauses, numbered afresh so that work on them is in step with their size."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from tollens.errors import UndecidedError
from tollens.kb.backends.protocol import Clause, Result


class Part(NamedTuple):
    """`clauses` are over 1..n, where `numbers` maps each of the store's variables to its own."""

    numbers: dict[int, int]
    clauses: tuple[Clause, ...]


def compact(clauses: Sequence[Clause], also: Iterable[int] = ()) -> Part:
    """The part made of `clauses` and the variables `also`, numbered in order of appearance.

    >>> compact([(7, -40), (40, 9)])
    Part(numbers={7: 1, 40: 2, 9: 3}, clauses=((1, -2), (2, 3)))
    """
    variables = dict.fromkeys(chain(map(abs, chain.from_iterable(clauses)), also))
    numbers = {variable: number for number, variable in enumerate(variables, 1)}
    local = ({-variable: -number for variable, number in numbers.items()} | numbers).__getitem__
    return Part(numbers, tuple([tuple(map(local, clause)) for clause in clauses]))


def model_of(result: Result, variables: int = 0) -> bytes | None:
    """The model found, long enough for `variables`, or None if there is none. Unknown raises."""
    if result.satisfiable is None:
        raise UndecidedError(result.reason or "the search stopped without an answer")
    return (result.model or b"").ljust(variables + 1, b"\0") if result.satisfiable else None
