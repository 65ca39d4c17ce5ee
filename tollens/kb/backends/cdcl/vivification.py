# cython: infer_types=True
"""Shortening a clause by supposing its literals false, one after another.

If A ∨ B ∨ C is a clause, and ¬A and ¬B already propagate to a conflict, then A ∨ B takes its place.
The same happens if they make C false, or if ¬A makes B true. Each clause is *vivified* only once.
One that turns out to be subsumed is deleted, as is a learnt one that the others imply.

The commonest literals go first, and clauses that begin alike are tried in a row, so that one
clause can use the decisions of the last.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import zeros
from tollens.kb.backends.cdcl.budget import Budget
from tollens.kb.backends.cdcl.layout import (
    DELETED,
    GLUE,
    HEADER,
    NO_LITERAL,
    NONE,
    TOLD,
    USES,
    VIVIFIED,
)
from tollens.kb.backends.cdcl.ranking import Ranking
from tollens.kb.backends.cdcl.trial import Trial


class Vivification:
    def __init__(self, trial: Trial, budget: Budget) -> None:
        self.trial = trial
        self.state = trial.state
        self.budget = budget
        self.counts = zeros(2 * self.state.room)  # By literal: the candidates that hold it.
        self.candidates = Ranking()
        self.literals = Ranking()
        self.implied = NO_LITERAL
        self.vivified = 0

    def run(self, lowest_glue: int, highest_glue: int) -> int:
        """Vivify the clauses whose glue is in this range."""
        self.choose_candidates(lowest_glue, highest_glue)
        for index in range(self.candidates.size):
            if not self.budget.remains():
                break
            self.vivify(self.candidates.items[index])
        return self.trial.undo(0)

    def choose_candidates(self, lowest_glue: int, highest_glue: int) -> int:
        for literal in range(len(self.counts)):
            self.counts[literal] = 0
        self.candidates.size = 0
        clause = HEADER
        while clause < self.state.arena_end:
            is_new = not self.state.arena[clause - USES] & VIVIFIED
            glue = self.state.arena[clause - GLUE]
            if is_new and lowest_glue <= glue <= highest_glue and self.state.arena[clause] > 2:
                self.candidates.add(clause, 0)
                for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
                    self.counts[self.state.arena[position]] += 1
            clause = self.state.after(clause)
        for index in range(self.candidates.size):
            self.candidates.keys[index] = self.beginning(self.candidates.items[index])
        return self.candidates.sort()

    def beginning(self, clause: int) -> int:
        """A key that brings together the clauses with the same two commonest literals."""
        first = second = 0
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            rank = self.rank(self.state.arena[position])
            first, second = min(first, rank), min(second, max(first, rank))
        return first * 65536 + -second % 65521

    def rank(self, literal: int) -> int:
        count = min(self.counts[literal], 65535)
        return -(count << 25) - literal

    def vivify(self, clause: int) -> int:
        self.state.arena[clause - USES] |= VIVIFIED
        if not self.order_literals(clause):
            return 0
        glue = self.state.arena[clause - GLUE]
        self.state.arena[clause - GLUE] = DELETED  # For now, so that it does not imply itself.
        source = self.falsify(clause)
        self.state.arena[clause - GLUE] = glue
        return self.conclude(clause, source)

    def falsify(self, clause: int) -> int:
        """Suppose the literals false until a clause is false, or is the reason for `implied`."""
        self.implied, level = NO_LITERAL, 0
        for index in range(self.literals.size):
            literal = self.literals.items[index]
            if level < self.state.level and self.state.decision(level) == literal ^ 1:
                level += 1
            elif self.state.values[literal] == 0 or self.state.levels[literal >> 1] > level:
                self.trial.undo(level)
                level += 1
                conflict = self.trial.suppose(literal ^ 1)
                if conflict != NONE:
                    return conflict
            elif self.state.values[literal] > 0:
                self.implied = literal
                return self.trial.analysis.reason(literal >> 1)
        return clause

    def order_literals(self, clause: int) -> bool:
        """Rank the literals of `clause`, unless one is true for good."""
        self.literals.size = 0
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            literal = self.state.arena[position]
            if self.state.values[literal] > 0 and self.state.levels[literal >> 1] == 0:
                return False
            self.literals.add(literal, self.rank(literal))
        self.state.ticks += 4 * self.literals.size
        self.literals.sort()
        return True

    def conclude(self, clause: int, source: int) -> int:
        size = self.trial.draft_lemma(source, self.implied)
        glue = self.state.arena[clause - GLUE]
        if source != clause and self.trial.is_source_itself and self.can_stand_for(source, clause):
            self.trial.database.delete(clause)
        elif size < self.state.arena[clause]:
            self.vivified += 1
            lemma = self.trial.store_lemma(source, min(glue, max(size - 1, 1)))
            self.state.arena[lemma - USES] = self.state.arena[clause - USES]
            self.trial.database.delete(clause)
            return self.trial.adopt(lemma)
        elif source != clause and glue != TOLD and self.implied != NO_LITERAL:
            self.trial.database.delete(clause)
        if self.implied == NO_LITERAL:
            self.trial.undo(self.state.level - 1)  # A conflict leaves its level half propagated.
        return 0

    def can_stand_for(self, source: int, clause: int) -> bool:
        """Let `source`, which subsumes `clause`, take over its tier, unless it is deleted."""
        glue = min(self.state.arena[source - GLUE], self.state.arena[clause - GLUE])
        self.state.arena[source - GLUE] = glue
        return glue != DELETED
