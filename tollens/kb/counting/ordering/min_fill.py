# cython: infer_types=True
"""An elimination order by least fill, which stands for a tree decomposition.

To *eliminate* a vertex is to remove it and join its neighbours to one another. Its *fill* is the
number of edges which that adds. The counter decides variables in the reverse of this order, and so
meets a vertex's component at most once for each state of the neighbours that it had when it went.

A vertex's *height* is the longest chain of eliminations that led to it. It counts a little against
the vertex, so that a long chain of implications is cut in the middle and not eaten from one end.

Invariant: `triangles[v]` is the number of edges among the neighbours of v.
"""

from __future__ import annotations

from heapq import heappop, heappush
from random import Random

from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.counting.ordering.graph import Graph

# A clause of at most this many literals goes first, and so just joins its variables.
SHORT = 8
# Past this much fill an order promises nothing, and the vertices that are left go by degree.
MOST_FILL = 2000
HEIGHT_OF_AN_EDGE = 32
# A *hub* has more neighbours than this. It would slow every step near it, so it goes last.
MOST_NEIGHBOURS = 2000


class MinFill:
    """The neighbours of v are `lists[starts[v] : starts[v] + degrees[v]]`, with room for more."""

    def __init__(self, graph: Graph, seed: int) -> None:
        """A `seed` other than 0 adds a little at random to the cost of each vertex."""
        size = graph.items
        self.graph = graph
        self.noise = Random(seed).randbytes(size) if seed else bytes(size)
        self.meter = graph.formula.meter
        self.lists = zeros(4 * size + 64)
        self.starts = zeros(size)
        self.degrees = zeros(size)
        self.rooms = zeros(size)
        self.marks = zeros(size, "q")  # Equal to `mark` for the neighbours of one vertex.
        self.triangles = zeros(size, "q")
        self.heights = zeros(size)
        self.costs = zeros(size, "q")  # As last put on the heap; -1 once it is eliminated.
        self.is_stale = zeros(size, "b")
        self.stale = zeros(size)
        self.stales = self.used = self.mark = 0
        self.heap: list[int] = []

    def order(self) -> list[int]:
        """Every item, in the order of elimination."""
        items = self.graph.items
        order = self.load()
        while self.refresh():
            entry = heappop(self.heap)
            vertex = entry % items
            if entry // items == self.costs[vertex]:
                if self.fill(vertex) > MOST_FILL:
                    break
                self.eliminate(vertex)
                order.append(vertex)
        rest = [(self.is_hub(v), self.degrees[v], v) for v in range(1, items) if self.costs[v] >= 0]
        return order + [key[2] for key in sorted(rest)]

    def is_short_clause(self, item: int) -> bool:
        return item > self.graph.formula.variables and self.graph.degree(item) <= SHORT

    def is_hub(self, item: int) -> bool:
        return self.graph.degree(item) > MOST_NEIGHBOURS

    def load(self) -> list[int]:
        """Copy the graph, with its short clauses already eliminated. Gives those."""
        graph = self.graph
        short = []
        for item in range(1, graph.items):
            if self.is_short_clause(item):
                short.append(item)
                self.costs[item] = -1
            elif not self.is_hub(item):
                self.load_vertex(item)
        return short

    def load_vertex(self, vertex: int) -> int:
        """Join `vertex` to its neighbours among those loaded before it."""
        graph = self.graph
        self.mark += 1
        self.mark_stale(vertex)
        for at in range(graph.starts[vertex], graph.starts[vertex + 1]):
            other = graph.neighbours[at]
            first, end = at, at + 1
            if self.is_short_clause(other):
                first, end = graph.starts[other], graph.starts[other + 1]
            for place in range(first, end):
                other = graph.neighbours[place]
                if other < vertex and not self.is_hub(other):
                    self.join(vertex, other)
        return 0

    def fill(self, vertex: int) -> int:
        degree = self.degrees[vertex]
        return degree * (degree - 1) // 2 - self.triangles[vertex]

    def refresh(self) -> bool:
        """Put the stale vertices on the heap at their new costs; whether it has anything."""
        for at in range(self.stales):
            vertex = self.stale[at]
            self.is_stale[vertex] = 0
            fill = self.fill(vertex)
            cost = 1 + HEIGHT_OF_AN_EDGE * fill + self.heights[vertex] + self.degrees[vertex]
            cost += self.noise[vertex] * (4 + fill) >> 4
            if fill > MOST_FILL:
                cost = 1 << 30
            if 0 <= self.costs[vertex] != cost:
                self.costs[vertex] = cost
                heappush(self.heap, cost * self.graph.items + vertex)
        self.meter.spend(20 * self.stales)
        self.stales = 0
        return len(self.heap) > 0

    def mark_stale(self, vertex: int) -> None:
        if not self.is_stale[vertex]:
            self.is_stale[vertex] = 1
            self.stale[self.stales] = vertex
            self.stales += 1

    def eliminate(self, vertex: int) -> int:
        first, degree = self.starts[vertex], self.degrees[vertex]
        for at in range(first, first + degree):
            if self.fill(vertex) > 0:
                self.mark_neighbours(self.lists[at])
                for before in range(first, at):
                    self.join(self.lists[at], self.lists[before])
        self.costs[vertex] = -1
        for at in range(first, first + degree):
            other = self.lists[at]
            self.remove(other, vertex)
            self.triangles[other] -= degree - 1
            self.heights[other] = max(self.heights[other], self.heights[vertex] + 1)
            self.mark_stale(other)
        return 0

    def mark_neighbours(self, vertex: int) -> None:
        self.mark += 1
        for at in range(self.starts[vertex], self.starts[vertex] + self.degrees[vertex]):
            self.marks[self.lists[at]] = self.mark
        self.meter.steps += self.degrees[vertex] >> 2

    def join(self, one: int, other: int) -> int:
        """Add an edge, unless it is there. The neighbours of `one` must be marked."""
        if self.marks[other] == self.mark:
            return 0
        shared = 0
        for at in range(self.starts[other], self.starts[other] + self.degrees[other]):
            third = self.lists[at]
            if self.marks[third] == self.mark:
                shared += 1
                self.triangles[third] += 1
                self.mark_stale(third)
        self.triangles[one] += shared
        self.triangles[other] += shared
        self.marks[other] = self.mark
        self.append(one, other)
        self.append(other, one)
        return self.meter.spend(4 + (self.degrees[other] >> 1))

    def append(self, vertex: int, neighbour: int) -> int:
        degree = self.degrees[vertex]
        if degree == self.rooms[vertex]:
            self.rooms[vertex] = 2 * degree + 4
            if self.used + self.rooms[vertex] > len(self.lists):
                self.lists = grown(self.lists, 2 * (self.used + self.rooms[vertex]))
            for at in range(degree):
                self.lists[self.used + at] = self.lists[self.starts[vertex] + at]
            self.starts[vertex] = self.used
            self.used += self.rooms[vertex]
        self.lists[self.starts[vertex] + degree] = neighbour
        self.degrees[vertex] += 1
        return 0

    def remove(self, vertex: int, neighbour: int) -> None:
        at = self.starts[vertex]
        while self.lists[at] != neighbour:
            at += 1
        self.degrees[vertex] -= 1
        self.lists[at] = self.lists[self.starts[vertex] + self.degrees[vertex]]
