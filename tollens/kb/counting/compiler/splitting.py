# cython: infer_types=True
"""What is left of a component after a decision, as components that share no variable.

A *component* is a largest connected set of living items (see `graph`). It is written as *runs* of
consecutive positions in the tree, followed by what each of its quotas lacks, if that has changed.
This determines what is left to satisfy, so it also serves as the key in the cache.

A subtree in which every item is alive is *whole*. It is connected, and it is joined to just the
living part of its context, so it is taken in one step. A split therefore costs about as much as the
decision changed, however large the component is.

On the `stack`, a component is its length, where its runs end, its runs, and its quotas. A run is
its first position and its end; a quota is its position and what it lacks.

This is the counter's inner loop, so it is compiled and does not use `backends/components`.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.counting.circuit.gates import Circuit
from tollens.kb.counting.layout import COMPONENT_HEADER
from tollens.kb.counting.ordering.tree import Tree
from tollens.kb.counting.solving.propagation import Propagator


class Splitter:
    """A *piece* is a living item or a whole subtree. Pieces are joined by union and find."""

    def __init__(self, formula: Propagator, tree: Tree, shown: bytes, circuit: Circuit) -> None:
        size = formula.items
        self.formula, self.tree, self.shown, self.circuit = formula, tree, shown, circuit
        self.stack = zeros(8 * size + 64)
        self.top = self.pieces = self.quotas = self.round = 0
        self.broken = zeros(size, "q")  # By position: the last round in which it was not whole.
        self.leaders = zeros(size)  # By position: 0 unless it starts a piece.
        self.piece_starts = zeros(size)
        self.piece_ends = zeros(size)
        self.changed_quotas = zeros(size)
        self.lengths = zeros(size)  # This and the next two are by leader.
        self.last_ends = zeros(size)
        self.cursors = zeros(size)
        self.needs = grown(self.formula.lacks, size)
        self.next_shown = zeros(size + 1)  # By position: the first shown variable from there on.
        self.next_shown[size] = size
        for position in range(size - 1, 0, -1):
            is_shown = self.shown[self.tree.items[position]]
            self.next_shown[position] = position if is_shown else self.next_shown[position + 1]

    def push_everything(self) -> None:
        """Start the stack with all the items, as if they were one component."""
        self.stack[0] = self.stack[1] = self.top = COMPONENT_HEADER + 2
        self.stack[COMPONENT_HEADER], self.stack[COMPONENT_HEADER + 1] = 1, self.formula.items

    def split(self, parent: int) -> int:
        """Push the components that the current level leaves of the one at `parent`.

        The shown variables that are now assigned or free go on the circuit's stack.
        """
        self.round += 1
        self.pieces = self.quotas = 0
        self.mark_changes(parent)
        for run in range((self.stack[parent + 1] - COMPONENT_HEADER) >> 1):
            at = parent + COMPONENT_HEADER + 2 * run
            self.cut(self.stack[at], self.stack[at + 1])
        if self.top + 8 * self.pieces > len(self.stack):
            self.stack = grown(self.stack, 2 * (self.top + 8 * self.pieces))
        self.measure()
        self.write()
        return self.formula.meter.spend(20 + 4 * self.pieces)

    def mark_changes(self, parent: int) -> None:
        formula, tree = self.formula, self.tree
        first = self.stack[parent + COMPONENT_HEADER]
        for place in range(formula.level_starts[formula.level], formula.assigned):
            literal = formula.trail[place]
            self.mark(tree.positions[literal >> 1], first)
            for at in range(formula.firsts[literal], formula.firsts[literal + 1]):
                self.mark(tree.positions[formula.occurrences[at]], first)
        for quota in range((self.stack[parent] - self.stack[parent + 1]) >> 1):
            self.mark(self.stack[parent + self.stack[parent + 1] + 2 * quota], first)

    def mark(self, position: int, first: int) -> None:
        while position >= first and self.broken[position] != self.round:
            self.broken[position] = self.round
            position = self.tree.parents[position]

    def cut(self, position: int, end: int) -> int:
        """Cut a run into pieces, and join each to the pieces above it."""
        formula, tree = self.formula, self.tree
        while position < end:
            item = tree.items[position]
            is_whole = self.broken[position] != self.round and tree.ends[position] <= end
            if is_whole and tree.context_ends[position]:
                self.add_piece(position, tree.ends[position], tree.context_ends[position])
                position = tree.ends[position]
                continue
            if formula.is_alive(item):
                self.add_piece(position, position + 1, tree.link_ends[position])
                if (
                    formula.variables < item < formula.quotas_end
                    and formula.lacks[item] != self.needs[item]
                ):
                    self.changed_quotas[self.quotas] = position
                    self.quotas += 1
            elif self.shown[item]:
                self.circuit.push(2 * item + (formula.values[2 * item] < 0))
            position += 1
        return 0

    def add_piece(self, position: int, end: int, links_end: int) -> None:
        self.piece_starts[self.pieces], self.piece_ends[self.pieces] = position, end
        self.pieces += 1
        leader = self.leaders[position] = position
        self.formula.meter.steps += (links_end - self.tree.link_starts[position]) >> 1
        for at in range(self.tree.link_starts[position], links_end):
            other = self.leaders[self.tree.links[at]]
            if other != 0 and other != leader:
                other = self.leaders[self.tree.links[at]] = self.find(other)
                self.leaders[max(leader, other)] = min(leader, other)
                leader = self.leaders[position] = min(leader, other)

    def find(self, position: int) -> int:
        while self.leaders[position] != position:
            self.leaders[position] = self.leaders[self.leaders[position]]
            position = self.leaders[position]
        return position

    def measure(self) -> None:
        """Point each piece at the first of its component, and count the room for its runs.

        `cursors` says for now whether the component has a shown variable.
        """
        for piece in range(self.pieces):
            start, end = self.piece_starts[piece], self.piece_ends[piece]
            leader = self.leaders[start] = self.leaders[self.leaders[start]]
            if leader == start:
                self.lengths[leader] = COMPONENT_HEADER
                self.last_ends[leader] = self.cursors[leader] = 0
            if self.last_ends[leader] != start:
                self.lengths[leader] += 2
            self.last_ends[leader] = end
            if self.next_shown[start] < end:
                self.cursors[leader] = 1
        for quota in range(self.quotas):
            self.lengths[self.leaders[self.changed_quotas[quota]]] += 2

    def write(self) -> int:
        for piece in range(self.pieces):
            start = self.piece_starts[piece]
            leader = self.leaders[start]
            if leader == start and self.cursors[leader]:
                self.begin(leader)
            if self.cursors[leader]:
                self.write_run(self.cursors[leader], start, self.piece_ends[piece])
        for quota in range(self.quotas):
            position = self.changed_quotas[quota]
            component = self.cursors[self.leaders[position]]
            if component:
                at = component + self.stack[component]
                self.stack[at] = position
                self.stack[at + 1] = self.formula.lacks[self.tree.items[position]]
                self.stack[component] += 2
        for piece in range(self.pieces):
            self.leaders[self.piece_starts[piece]] = 0
        return 0

    def begin(self, leader: int) -> int:
        """Make room for a component, unless it is one free variable."""
        if self.last_ends[leader] == leader + 1:
            self.cursors[leader] = 0
            return self.circuit.push(self.circuit.either(self.tree.items[leader]))
        self.cursors[leader] = self.top
        self.stack[self.top] = self.stack[self.top + 1] = COMPONENT_HEADER
        self.top += self.lengths[leader]
        return 0

    def write_run(self, component: int, start: int, end: int) -> None:
        at = component + self.stack[component]
        if self.stack[component] > COMPONENT_HEADER and self.stack[at - 1] == start:
            self.stack[at - 1] = end
        else:
            self.stack[at], self.stack[at + 1] = start, end
            self.stack[component] += 2
            self.stack[component + 1] += 2
