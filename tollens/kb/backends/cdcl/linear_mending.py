# cython: infer_types=True
"""What `last_model` does for clauses, done for linear constraints.

A constraint can be false in the candidate only if it is new, or holds a literal that the model has
true and the trail has false. To *weigh* it is to find how much weight it *lacks* in the candidate.
Literals are then decided until that is made up, and it is weighed again, since they may have
implied anything.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from tollens.kb.backends.buffers import zeros
from tollens.kb.backends.cdcl.layout import NO_LITERAL
from tollens.kb.backends.cdcl.linears import Linears

if TYPE_CHECKING:
    from tollens.kb.backends.buffers import Ints


class LinearMending:
    def __init__(self, linears: Linears) -> None:
        self.linears = linears
        self.state = linears.state
        self.satisfied = 0  # The model satisfies the constraints before this.
        self.room = self.lacks = self.cursor = 0
        self.clock = 0  # With a place on the trail added, it never repeats.
        self.rewind(0)

    def prepare(self, model: Ints) -> int:
        """Before a search with constraints."""
        self.model = model
        if self.room < self.linears.count:
            self.room = 2 * self.linears.count
            self.met_at = zeros(self.room, "q")  # By constraint: when it was last found true.
        return 0

    def rewind(self, agreed: int) -> int:
        self.next_constraint, self.next_assigned, self.next_term = self.satisfied, agreed, 0
        self.constraint = -1  # The one being mended, which `lacks` so much before `cursor`.
        self.clock += self.state.room + 1
        return 0

    def next_decision(self) -> int:
        """A literal that the candidate needs, or NO_LITERAL. Propagation must be done."""
        literal = NO_LITERAL
        while literal == NO_LITERAL:
            if self.constraint >= 0:
                literal = self.mend()
            elif self.next_term:
                owner = self.linears.owners[self.next_term]
                self.next_term = self.linears.following[self.next_term]
                if self.met_at[owner] < self.clock + self.next_assigned:
                    self.weigh(owner)
            elif self.next_assigned < self.state.assigned:
                falsified = self.state.trail[self.next_assigned] ^ 1
                self.next_assigned += 1
                if falsified < self.linears.room and self.in_model(falsified):
                    self.next_term = self.linears.heads[falsified]
            elif self.next_constraint < self.linears.count:
                self.weigh(self.next_constraint)
                self.next_constraint += 1
            else:
                break
        return literal

    def weigh(self, constraint: int) -> int:
        start, end = self.linears.starts[constraint], self.linears.starts[constraint + 1]
        self.state.ticks += end - start
        self.lacks = -self.linears.spares[constraint]
        for term in range(start, end):
            literal = self.linears.literals[term]
            value = self.state.values[literal]
            if value < 0 or (value == 0 and not self.in_model(literal)):
                self.lacks += self.linears.weights[term]
            elif self.linears.weights[term] == 0:
                self.lacks = 0
                break
        if self.lacks > 0:
            self.constraint, self.cursor = constraint, start
        else:
            self.constraint, self.met_at[constraint] = -1, self.clock + self.state.assigned
        return 0

    def mend(self) -> int:
        """The next literal to make up the weight, or an escape."""
        while self.lacks > 0 and self.cursor < self.linears.starts[self.constraint + 1]:
            literal, weight = self.linears.literals[self.cursor], self.linears.weights[self.cursor]
            self.cursor += 1
            if self.state.values[literal] == 0 and not self.in_model(literal):
                self.lacks = self.lacks - weight if weight else 0
                return literal
        self.weigh(self.constraint)
        return NO_LITERAL

    def in_model(self, literal: int) -> bool:
        return self.model[literal >> 1] != literal & 1
