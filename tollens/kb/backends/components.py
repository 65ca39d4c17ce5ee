"""Connected components: the parts of a problem that share nothing, and so can be solved alone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def reachable(
    starts: Iterable[Node], neighbours: Callable[[Node], Iterable[Node]]
) -> Iterator[Node]:
    """`starts` and all that a chain of neighbours leads to, each once, nearest first.

    >>> list(reachable([4], lambda n: [n // 2, n - 1] if n else []))
    [4, 2, 3, 1, 0]
    """
    found = list(dict.fromkeys(starts))
    seen = set(found)
    for node in found:  # It grows as it is read.
        yield node
        for other in neighbours(node):
            if other not in seen:
                seen.add(other)
                found.append(other)


def components(
    starts: Iterable[Node], neighbours: Callable[[Node], Iterable[Node]]
) -> Iterator[list[Node]]:
    """Each component of an undirected graph that holds one of `starts`."""
    seen: set[Node] = set()
    for start in starts:
        if start not in seen:
            component = list(reachable([start], neighbours))
            seen.update(component)
            yield component


def independent_parts(clauses: Sequence[Sequence[int]]) -> Iterator[list[int]]:
    """The indices of `clauses`, grouped by chains of shared variables.

    >>> list(independent_parts([(1, -2), (3,), (2, 4)]))
    [[0, 2], [1]]
    """
    return map(sorted, components(range(len(clauses)), _sharing_a_variable(clauses)))


def tied_to(literals: Iterable[int], clauses: Sequence[Sequence[int]]) -> list[int]:
    """The indices of the `clauses` that a chain of shared variables connects to `literals`.

    >>> tied_to([-4], [(1, -2), (3,), (2, 4)])
    [0, 2]
    """
    neighbours = _sharing_a_variable([*clauses, list(literals)])
    return sorted(reachable([len(clauses)], neighbours))[:-1]


def _sharing_a_variable(clauses: Sequence[Sequence[int]]) -> Callable[[int], list[int]]:
    """The neighbours of a clause. Each variable is followed once, which keeps a search linear."""
    holders: dict[int, list[int]] = defaultdict(list)
    for index, clause in enumerate(clauses):
        for literal in clause:
            holders[abs(literal)].append(index)

    def neighbours(index: int) -> list[int]:
        found: list[int] = []
        for literal in clauses[index]:
            found += holders.pop(abs(literal), ())
        return found

    return neighbours
