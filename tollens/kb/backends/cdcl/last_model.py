# cython: infer_types=True
"""Reuse of the last model, so that an ask costs what it changes and not the size of the KB.

The *candidate* is the trail, with the last model for the variables that the trail leaves out. A
clause can be false in it only if the clause is new, or holds a literal that the model has true and
the trail has false. `next_decision` reads just those clauses, and names a literal that mends the
first false one. When it finds none, the candidate is a model.

Told clauses before `indexed` are on a linked list for each of their literals. Clauses after it
are the query's; each is given a true literal on the trail, since no list would lead back to it.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.backends.cdcl.layout import GLUE, HEADER, NO_LITERAL, TOLD
from tollens.kb.backends.cdcl.linear_mending import LinearMending
from tollens.kb.backends.cdcl.linears import Linears


class LastModel:
    def __init__(self, linears: Linears) -> None:
        self.linears = linears
        self.state = linears.state
        self.linear_mending = LinearMending(linears)
        self.model = self.values = zeros(0, "B")  # One buffer, as an object and as a view.
        self.heads = zeros(0)  # By literal: its first link, or 0.
        self.links = zeros(2)  # Pairs: a clause and the next link.
        self.agreed = 0  # The model agrees with the trail before this, all at level 0.
        self.link_count = self.indexed = self.satisfied = 0
        self.next_clause = self.next_assigned = self.next_link = 0
        self.forget_clauses()

    def reserve(self, room: int) -> None:
        self.model = self.values = grown(self.model, room)
        self.heads = grown(self.heads, 2 * room)

    def forget_clauses(self) -> int:
        """The clauses have moved: treat all as new."""
        for literal in range(len(self.heads)):
            self.heads[literal] = 0
        self.link_count = 2
        self.indexed = HEADER
        self.satisfied = HEADER  # The model satisfies the told clauses before this.
        return 0

    def index_new_clauses(self) -> int:
        room = self.link_count + 2 * (self.state.arena_end - self.indexed)
        if room > len(self.links):
            self.links = grown(self.links, room + len(self.links) // 2)
        while self.indexed < self.state.arena_end:
            clause = self.indexed
            if self.state.arena[clause - GLUE] == TOLD:
                for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
                    literal = self.state.arena[position]
                    self.links[self.link_count] = clause
                    self.links[self.link_count + 1] = self.heads[literal]
                    self.heads[literal] = self.link_count
                    self.link_count += 2
            self.indexed = self.state.after(clause)
        return 0

    def rewind(self) -> int:
        """Check from the start, as is needed whenever the trail has shrunk."""
        self.next_clause, self.next_assigned, self.next_link = self.satisfied, self.agreed, 0
        return self.linear_mending.rewind(self.agreed)

    def next_decision(self) -> int:
        """A literal that the candidate needs, or NO_LITERAL. Propagation must be done."""
        literal = NO_LITERAL
        while literal == NO_LITERAL:
            if self.next_link:
                literal = self.mend(self.links[self.next_link])
                self.next_link = self.links[self.next_link + 1]
            elif self.next_assigned < self.state.assigned:
                assigned = self.state.trail[self.next_assigned]
                self.next_assigned += 1
                if not self.in_model(assigned):
                    self.next_link = self.heads[assigned ^ 1]
            elif self.next_clause < self.state.arena_end:
                if self.state.arena[self.next_clause - GLUE] == TOLD:
                    literal = self.mend(self.next_clause)
                self.next_clause = self.state.after(self.next_clause)
            else:
                return self.linear_mending.next_decision() if self.linears.count else NO_LITERAL
        return literal

    def mend(self, clause: int) -> int:
        """The literal to decide for the sake of `clause`, or NO_LITERAL if it needs none."""
        choice = NO_LITERAL
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            literal = self.state.arena[position]
            if self.state.values[literal] > 0:
                return NO_LITERAL
            if self.state.values[literal] == 0:
                if self.in_model(literal):
                    return NO_LITERAL if clause < self.indexed else literal
                if choice == NO_LITERAL or literal & 1 > choice & 1:  # Rather make a symbol false.
                    choice = literal
        return choice

    def in_model(self, literal: int) -> bool:
        return self.values[literal >> 1] != literal & 1

    def adopt(self) -> int:
        """The candidate is a model: keep it."""
        for index in range(self.agreed, self.state.assigned):
            literal = self.state.trail[index]
            self.values[literal >> 1] = 1 - (literal & 1)
        self.values[0] = 0
        self.agreed = self.state.level_starts[0] if self.state.level else self.state.assigned
        self.satisfied = self.indexed
        self.linear_mending.satisfied = self.linears.kept
        return 0
