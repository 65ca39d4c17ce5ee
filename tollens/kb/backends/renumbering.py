"""A few of a store's clauses, numbered afresh so that work on them is in step with their size."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any, Generic, NamedTuple

from tollens.grammar.clauses.linear import Kind, Linear, literals_in, renamed


class Part(NamedTuple, Generic[Kind]):
    """`clauses` are over 1..n, where `numbers` maps each of the store's variables to its own."""

    numbers: dict[int, int]
    clauses: tuple[Kind, ...]


def compact(
    clauses: Sequence[Kind], also: Iterable[int] = (), *, ordered: bool = False
) -> Part[Kind]:
    """The part made of `clauses` and the variables `also`, numbered in order of appearance.

    If `ordered`, the variables keep the order of their old numbers instead.

    >>> compact([(7, -40), (40, 9)])
    Part(numbers={7: 1, 40: 2, 9: 3}, clauses=((1, -2), (2, 3)))
    """
    plain: Any = clauses
    is_mixed = Linear in map(type, clauses)
    literals = chain.from_iterable(map(literals_in, clauses) if is_mixed else plain)
    variables = dict.fromkeys(chain(map(abs, literals), also))
    numbers = {
        variable: number
        for number, variable in enumerate(sorted(variables) if ordered else variables, 1)
    }
    local = ({-variable: -number for variable, number in numbers.items()} | numbers).__getitem__
    if is_mixed:
        return Part(numbers, tuple([renamed(each, local) for each in clauses]))
    return Part(numbers, tuple([tuple(map(local, clause)) for clause in plain]))
