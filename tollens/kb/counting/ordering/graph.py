# cython: infer_types=True
"""The graph of a formula.

Its vertices are the *items*: the variables, and the numbered clauses (see `propagation`). An edge
joins a clause to each of its variables, and the two variables of an implication. An item is *alive*
while it is unassigned or open. Once units are propagated, what is left of the formula has just the
graph that its living items span.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import zeros
from tollens.kb.counting.solving.propagation import Propagator


class Graph:
    """The living neighbours of item i are `neighbours[starts[i] : starts[i + 1]]`."""

    def __init__(self, formula: Propagator) -> None:
        self.formula = formula
        self.items = formula.items
        self.starts = zeros(self.items + 1)
        self.neighbours = zeros(len(self.formula.implied) + 2 * len(self.formula.literals))
        self.met = zeros(self.items)
        for item in range(1, self.items):
            self.starts[item + 1] = self.starts[item]
            if self.formula.is_alive(item):
                self.list_neighbours(item)

    def list_neighbours(self, item: int) -> None:
        formula = self.formula
        if item > formula.variables:
            for at in range(formula.starts[item], formula.starts[item + 1]):
                self.join(item, formula.literals[at] >> 1)
            return
        for at in range(formula.implied_starts[2 * item], formula.implied_starts[2 * item + 2]):
            self.join(item, formula.implied[at] >> 1)
        for at in range(formula.firsts[2 * item], formula.firsts[2 * item + 2]):
            self.join(item, formula.occurrences[at])

    def join(self, item: int, other: int) -> None:
        if self.met[other] != item and self.formula.is_alive(other):
            self.met[other] = item
            self.neighbours[self.starts[item + 1]] = other
            self.starts[item + 1] += 1

    def degree(self, item: int) -> int:
        return self.starts[item + 1] - self.starts[item]
