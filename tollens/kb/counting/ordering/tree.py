# cython: infer_types=True
"""The elimination tree of an order.

When an item is eliminated, it becomes the parent of the subtrees that it has an edge into. So every
subtree is connected, and every edge joins an item to an ancestor. A subtree's *context* is the
ancestors that it has edges to.

Items get *positions* from 1 along a walk down the tree, so the subtree at p is the positions from p
up to `ends[p]`. The walk takes smaller subtrees first. Where a long clause still joins several, the
counter thus finishes one before it starts the next, and their cases do not multiply.
"""

from __future__ import annotations

from math import ldexp

from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.counting.ordering.graph import Graph

WIDEST = 200  # A larger context is not recorded.


class Tree:
    """Position p has edges to the ancestors `links[link_starts[p] : link_ends[p]]`.

    The rest of its context follows up to `context_ends[p]`, which is 0 if that is not recorded.
    """

    def __init__(self, graph: Graph, order: list[int]) -> None:
        size = graph.items
        if sorted(order) != list(range(1, size)):
            raise ValueError("an order must have each item once")
        self.graph = graph
        self.positions = zeros(size)  # By item.
        self.items = zeros(size)  # This and the rest are by position.
        self.parents = zeros(size)
        self.depths = zeros(size)
        self.ends = zeros(size)
        self.link_starts = zeros(size)
        self.link_ends = zeros(size)
        self.context_ends = zeros(size)
        self.links = zeros(self.graph.starts[size] + 2 * WIDEST)
        self.met = zeros(size)
        self.used = 1
        self.width = self.depth = 0
        self.states = 0.0  # How many states the contexts have in all, at most.
        self.place(order)
        for position in range(size - 1, 0, -1):
            self.link(position)

    def place(self, order: list[int]) -> int:
        graph = self.graph
        parents, sizes, tops = zeros(graph.items), zeros(graph.items), zeros(graph.items)
        for item in order:
            tops[item], sizes[item] = item, 1
            for at in range(graph.starts[item], graph.starts[item + 1]):
                top = graph.neighbours[at]
                while tops[top] != 0 and tops[top] != top:
                    tops[top] = tops[tops[top]]
                    top = tops[top]
                if tops[top] != 0 and top != item:
                    parents[top] = tops[top] = item
                    sizes[item] += sizes[top]
        # Parents are larger than their children. Each child takes the last room that is left.
        room = tops
        room[0] = graph.items
        for item in sorted(order, key=list(sizes).__getitem__, reverse=True):
            end = room[item] = room[parents[item]]
            position = room[parents[item]] = end - sizes[item]
            self.positions[item], self.items[position], self.ends[position] = position, item, end
            self.parents[position] = self.positions[parents[item]]
            self.depths[position] = self.depths[self.parents[position]] + 1
            self.depth = max(self.depth, self.depths[position])
        return graph.formula.meter.spend(100 * graph.items)

    def link(self, position: int) -> int:
        """Record the links and the context at `position`, given those of its children."""
        graph = self.graph
        item = self.items[position]
        self.link_starts[position] = self.used
        for at in range(graph.starts[item], graph.starts[item + 1]):
            self.note(position, self.positions[graph.neighbours[at]])
        self.link_ends[position] = self.used
        child = position + 1
        while child < self.ends[position] and self.context_ends[child]:
            for at in range(self.link_starts[child], self.context_ends[child]):
                self.note(position, self.links[at])
            child = self.ends[child]
        width = self.used - self.link_starts[position]
        self.width = max(self.width, width)
        self.states += ldexp(1, min(width, WIDEST))
        if child == self.ends[position] and width <= WIDEST:
            self.context_ends[position] = self.used
        return graph.formula.meter.spend(width)

    def note(self, position: int, other: int) -> int:
        if other < position and self.met[other] != position:
            if self.used == len(self.links):
                self.links = grown(self.links, 2 * self.used)
            self.met[other] = position
            self.links[self.used] = other
            self.used += 1
        return 0
