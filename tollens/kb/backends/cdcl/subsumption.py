# cython: infer_types=True
"""Removing clauses, and literals, that a shorter clause makes needless.

A ∨ B *subsumes* A ∨ B ∨ C, which can go. It *strengthens* ¬A ∨ B ∨ C to B ∨ C, which is their
resolvent. Either way the longer clause holds every variable of the shorter, so it is enough to
read the clauses of the shorter one's rarest variable.

New clauses are put at the end of the arena, so those still to be tried begin at `next_clause`.
"""

from __future__ import annotations

from tollens.kb.backends.cdcl.budget import Budget
from tollens.kb.backends.cdcl.layout import GLUE, HEADER, NO_LITERAL, TOLD
from tollens.kb.backends.cdcl.occurrences import Occurrences

MOST_OCCURRENCES = 1000  # A longer list is not read.


class Subsumption:
    def __init__(self, clauses: Occurrences, budget: Budget) -> None:
        self.clauses = clauses
        self.state = clauses.state
        self.budget = budget
        self.next_clause = HEADER
        self.subsumed = self.strengthened = 0

    def run(self) -> int:
        """Try each clause that has not been tried against all others."""
        self.clauses.propagate()
        while self.next_clause < self.state.arena_end and self.budget.remains():
            clause = self.next_clause
            self.next_clause = self.state.after(clause)
            if self.state.arena[clause - GLUE] == TOLD:
                literal = self.clauses.rarest(clause, NO_LITERAL)
                self.clauses.set_marks(clause, 1)
                self.try_on_list(clause, literal)
                self.try_on_list(clause, literal ^ 1)
                self.clauses.set_marks(clause, 0)
                self.clauses.propagate()
        return 0

    def try_on_list(self, clause: int, literal: int) -> int:
        if self.clauses.counts[literal] > MOST_OCCURRENCES:
            return 0
        signature = self.clauses.signature(clause, NO_LITERAL)
        count = self.clauses.sweep(literal)
        start = self.state.watch_starts[literal]  # A list that moves leaves this copy behind.
        for place in range(start, start + 2 * count, 2):
            other = self.state.watches[place + 1]
            if signature & ~self.state.watches[place] == 0 and other != clause:
                self.try_on(clause, other)
        return 0

    def try_on(self, clause: int, other: int) -> int:
        """Subsume or strengthen `other` by the marked `clause`, if that can be done."""
        shared, pivot = 0, NO_LITERAL
        self.state.ticks += 2 + self.state.arena[other]
        for position in range(other + 1, other + 1 + self.state.arena[other]):
            literal = self.state.arena[position]
            shared += self.clauses.marks[literal]
            if self.clauses.marks[literal ^ 1]:
                pivot = literal >> 1
        if shared == self.state.arena[clause]:
            self.subsumed += 1
            self.clauses.remove(other)
        elif shared == self.state.arena[clause] - 1 and pivot != NO_LITERAL:
            self.strengthened += 1
            self.clauses.set_marks(clause, 0)
            self.clauses.resolve(other, clause, pivot)
            self.clauses.remove(other)
            self.clauses.set_marks(clause, 1)
        return 0
