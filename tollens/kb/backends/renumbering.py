"""A few of a store's clauses, numbered afresh so that work on them is in step with their size."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from tollens.kb.backends.protocol import Clause


class Part(NamedTuple):
    """`clauses` are over 1..n, where `numbers` maps each of the store's variables to its own."""

    numbers: dict[int, int]
    clauses: tuple[Clause, ...]


def compact(clauses: Sequence[Clause], also: Iterable[int] = (), *, ordered: bool = False) -> Part:
    """The part made of `clauses` and the variables `also`, numbered in order of appearance.

    If `ordered`, the variables keep the order of their old numbers instead.

    >>> compact([(7, -40), (40, 9)])
    Part(numbers={7: 1, 40: 2, 9: 3}, clauses=((1, -2), (2, 3)))
    """
    variables = dict.fromkeys(chain(map(abs, chain.from_iterable(clauses)), also))
    numbers = {
        variable: number
        for number, variable in enumerate(sorted(variables) if ordered else variables, 1)
    }
    local = ({-variable: -number for variable, number in numbers.items()} | numbers).__getitem__
    return Part(numbers, tuple([tuple(map(local, clause)) for clause in clauses]))
