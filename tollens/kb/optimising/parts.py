"""Splitting a problem into parts that share no variable, so that each can be solved alone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence


def independent_parts(items: Sequence[Sequence[int]]) -> Iterator[list[int]]:
    """The indices of `items`, which hold literals, grouped by chains of shared variables.

    >>> list(independent_parts([(1, -2), (3,), (2, 4)]))
    [[0, 2], [1]]
    """
    holders: dict[int, list[int]] = defaultdict(list)
    for index, item in enumerate(items):
        for literal in item:
            holders[abs(literal)].append(index)
    placed: set[int] = set()
    for first in range(len(items)):
        if first in placed:
            continue
        part, pending = {first}, list(items[first])
        while pending:
            for index in holders.pop(abs(pending.pop()), ()):
                if index not in part:
                    part.add(index)
                    pending += items[index]
        placed |= part
        yield sorted(part)
