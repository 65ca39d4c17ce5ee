"""The order in which the counter branches, chosen so that components fall apart early.

Two variables are *neighbours* if they share a clause. To *eliminate* a variable is to remove it
and make its neighbours neighbours of one another. The counter branches in the reverse of an
elimination order, and then meets a variable's component at most once for each assignment to the
neighbours that the variable had when it went. Each meeting also costs a walk over the component,
which grows with the variable's *height*: the longest chain of eliminations that led to it.
The variable with the least such cost goes first.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from heapq import heapify, heappop, heappush

from tollens.errors import UndecidedError
from tollens.kb.backends.protocol import Clause, Control

# With more neighbours than this an order promises nothing, and the busiest variable is better.
WIDEST = 20
# Branching costs about as much as walking over this many variables.
BRANCH_COST = 64


def ranks(
    variables: int, clauses: Sequence[Clause], hidden: Container[int], control: Control
) -> list[int]:
    """A rank for each variable: the highest is branched on first, and `hidden` ones last."""
    neighbours = _graph(variables, clauses)
    rank = _depth_first(_eliminate(neighbours, hidden, control), neighbours)
    return [rank[v] + (0 if v in hidden else len(rank) + 1) for v in range(variables + 1)]


def _eliminate(
    neighbours: list[set[int]], hidden: Container[int], control: Control
) -> dict[int, int]:
    """The turn of each vertex that is eliminated. It keeps the neighbours that it then had."""
    height = [0] * len(neighbours)

    def cost(vertex: int) -> tuple[bool, int, int]:
        width = len(neighbours[vertex])
        return vertex not in hidden, (BRANCH_COST + height[vertex]) << width, vertex

    heap = [cost(v) for v in range(1, len(neighbours)) if len(neighbours[v]) <= WIDEST]
    heapify(heap)
    turns: dict[int, int] = {}
    while heap:
        entry = heappop(heap)
        vertex = entry[2]
        around = neighbours[vertex]
        if vertex in turns or len(around) > WIDEST or entry != cost(vertex):
            continue
        turns[vertex] = len(turns)
        if len(turns) % 1024 == 0 and control.expired():
            raise UndecidedError(control.reason)
        for other in around:
            theirs = neighbours[other]
            theirs |= around
            theirs -= {other, vertex}
            height[other] = max(height[other], height[vertex] + 1)
            if len(theirs) <= WIDEST:
                heappush(heap, cost(other))
    return turns


def _depth_first(turns: dict[int, int], neighbours: list[set[int]]) -> list[int]:
    """Ranks that fall along a walk down the tree of eliminations; the rest share the top rank.

    A vertex hangs from its neighbour that went next. Where a long clause still joins two subtrees,
    the counter thus finishes the smaller before it starts the other, and their cases do not
    multiply.
    """
    children: list[list[int]] = [[] for _ in neighbours]
    size = [1] * len(neighbours)
    for vertex in turns:
        parent = min(turns.keys() & neighbours[vertex], key=turns.__getitem__, default=0)
        children[parent].append(vertex)
        size[parent] += size[vertex]
    rank = [len(neighbours)] * len(neighbours)
    stack = sorted(children[0], key=size.__getitem__, reverse=True)
    for place in reversed(range(len(turns))):
        vertex = stack.pop()
        rank[vertex] = place
        stack += sorted(children[vertex], key=size.__getitem__, reverse=True)
    return rank


def _graph(variables: int, clauses: Sequence[Clause]) -> list[set[int]]:
    """Each vertex's neighbours. A long clause is a vertex itself, which keeps the graph linear."""
    neighbours: list[set[int]] = [set() for _ in range(variables + 1)]
    for clause in clauses:
        members = set(map(abs, clause))
        if len(members) > WIDEST // 2:
            neighbours.append(members)
            for variable in members:
                neighbours[variable].add(len(neighbours) - 1)
        else:
            for variable in members:
                neighbours[variable] |= members
    for vertex, around in enumerate(neighbours):
        around.discard(vertex)
    return neighbours
