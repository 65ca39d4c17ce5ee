# cython: infer_types=True
"""One linear constraint, being worked on by the rules of *cutting planes*.

It says that the true literals weigh `need` or more. Each rule gives a constraint that follows:

- *Add* two constraints. A literal and its negation together weigh 1, so they cancel.
- *Weaken*: take some weight off a literal, and as much off the need.
- *Divide* the weights and the need by a number, rounding up.
- *Saturate*: no weight has to be more than the need.

A literal counts as false only if the trail made it so before `top`.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import zeros
from tollens.kb.backends.cdcl.propagation import Propagator


class Inequality:
    def __init__(self, state: Propagator) -> None:
        self.state = state
        self.weights = zeros(2 * state.room, "q")  # By literal. A literal or its negation has 0.
        self.variables = zeros(state.room)  # The first `size` include all that have a weight.
        self.is_listed = zeros(state.room, "b")
        self.size = self.need = 0

    def clear(self, need: int) -> int:
        for index in range(self.size):
            variable = self.variables[index]
            self.weights[2 * variable] = self.weights[2 * variable + 1] = 0
            self.is_listed[variable] = 0
        self.size, self.need = 0, need
        return 0

    def literal(self, index: int) -> int:
        variable = self.variables[index]
        return 2 * variable + (self.weights[2 * variable + 1] > 0)

    def add_term(self, literal: int, weight: int) -> int:
        """Add to the left side alone. A literal of level 0 is a constant."""
        variable = literal >> 1
        if self.state.values[literal] and self.state.levels[variable] == 0:
            self.need -= weight if self.state.values[literal] > 0 else 0
            return 0
        if not self.is_listed[variable]:
            self.is_listed[variable] = 1
            self.variables[self.size] = variable
            self.size += 1
        cancelled = min(weight, self.weights[literal ^ 1])
        self.weights[literal ^ 1] -= cancelled
        self.weights[literal] += weight - cancelled
        self.need -= cancelled
        return 0

    def add(self, other: Inequality, times: int) -> int:
        self.need += times * other.need
        for index in range(other.size):
            literal = other.literal(index)
            self.add_term(literal, times * other.weights[literal])
        return self.saturate()

    def saturate(self) -> int:
        """It also unlists the variables that have no weight."""
        kept = 0
        for index in range(self.size):
            literal = self.literal(index)
            self.weights[literal] = min(self.weights[literal], self.need)
            self.is_listed[literal >> 1] = self.weights[literal] > 0
            self.variables[kept] = literal >> 1
            kept += self.weights[literal] > 0
        self.state.ticks += 4 * self.size
        self.size = kept
        return 0

    def divide(self, divisor: int, top: int) -> int:
        """Literals that are not false are first weakened to multiples, so no slack is gained."""
        for index in range(self.size):
            literal = self.literal(index)
            weight = self.weights[literal]
            if self.is_false(literal, top):
                self.weights[literal] = (weight - 1) // divisor + 1
            else:
                self.weights[literal] = weight // divisor
                self.need -= weight % divisor
        self.need = (self.need - 1) // divisor + 1
        return self.saturate()

    def slack(self, top: int) -> int:
        """How much the literals that are not false weigh beyond the need."""
        slack = -self.need
        self.state.ticks += 3 * self.size
        for index in range(self.size):
            literal = self.literal(index)
            if not self.is_false(literal, top):
                slack += self.weights[literal]
        return slack

    def heaviest_open(self, top: int) -> int:
        """The greatest weight of a literal that had no value before `top`."""
        heaviest = 0
        for index in range(self.size):
            literal = self.literal(index)
            if not (self.is_false(literal, top) or self.is_false(literal ^ 1, top)):
                heaviest = max(heaviest, self.weights[literal])
        return heaviest

    def is_false(self, literal: int, top: int) -> bool:
        return self.state.values[literal] < 0 and self.state.positions[literal >> 1] < top
