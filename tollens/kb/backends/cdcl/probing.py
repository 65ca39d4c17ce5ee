# cython: infer_types=True
"""Trying both values of a variable, to find units and equivalent literals.

If X propagates to a conflict, it is a *failed literal*, and ¬X is true. If X and ¬X both propagate
to Y, then Y is true. If X gives Y and ¬X gives ¬Y, the two are equivalent. That is kept as two
binary clauses, and `congruence` then replaces one variable by the other.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import zeros
from tollens.kb.backends.cdcl.budget import Budget
from tollens.kb.backends.cdcl.layout import GLUE, NO_LITERAL, NONE, TOLD
from tollens.kb.backends.cdcl.trial import Trial


class Probing:
    def __init__(self, trial: Trial, budget: Budget) -> None:
        self.trial = trial
        self.state = trial.state
        self.budget = budget
        self.implied_in = zeros(2 * self.state.room)  # By literal: the last probe whose X gave it.
        self.found = zeros(self.state.room)  # What ¬X gives, where X gives it or its negation.
        self.is_paired = zeros(self.state.room, "b")  # By variable: known to equal another.
        self.found_count = self.variable = self.probes = self.failed = 0

    def run(self) -> int:
        """Probe each variable at most once, going on from where the last run stopped."""
        for _ in range(1, self.state.room):
            if not self.budget.remains():
                break
            self.variable = self.variable % (self.state.room - 1) + 1
            is_gone = self.is_paired[self.variable] | self.state.is_eliminated[self.variable]
            if self.state.values[2 * self.variable] == 0 and not is_gone:
                self.probe(2 * self.variable)
        return 0

    def probe(self, literal: int) -> int:
        self.probes = self.probes % (1 << 30) + 1
        if self.fails(literal):
            return 0
        for index in range(self.state.level_starts[0] + 1, self.state.assigned):
            self.implied_in[self.state.trail[index]] = self.probes
        if self.fails(literal ^ 1):
            return 0
        self.found_count = 0
        for index in range(self.state.level_starts[0] + 1, self.state.assigned):
            implied = self.state.trail[index]
            if (
                self.implied_in[implied] == self.probes
                or self.implied_in[implied ^ 1] == self.probes
            ):
                self.found[self.found_count] = implied
                self.found_count += 1
        if self.found_count:
            self.keep_findings(literal)
        return self.trial.undo(0)

    def fails(self, literal: int) -> bool:
        """Suppose `literal` alone. If that is a conflict, its negation becomes a unit."""
        self.trial.undo(0)
        conflict = self.trial.suppose(literal)
        if conflict == NONE:
            return False
        self.failed += 1
        self.trial.draft_lemma(conflict, NO_LITERAL)
        self.trial.adopt(self.trial.store_lemma(conflict, TOLD))
        return True

    def keep_findings(self, literal: int) -> int:
        """Add the binary clauses of both values. With them, the negation of a unit fails."""
        self.keep_implications()
        if self.fails(literal):
            return 0
        self.keep_implications()
        self.trial.undo(0)
        for index in range(self.found_count):
            implied = self.found[index]
            if self.implied_in[implied] != self.probes:
                self.is_paired[implied >> 1] = 1
            elif self.state.values[implied] == 0 and not self.trial.database.refuted:
                self.fails(implied ^ 1)
                self.trial.undo(0)
        return 0

    def keep_implications(self) -> int:
        """Have a told binary clause from the one decision to each variable found."""
        for index in range(self.found_count):
            implied = self.found[index] ^ (self.state.values[self.found[index]] < 0)
            if self.state.values[implied] > 0:
                reason = self.trial.analysis.reason(implied >> 1)
                if self.state.reasons[implied >> 1] > NONE and self.is_direct(reason):
                    self.state.arena[reason - GLUE] = TOLD
                else:
                    self.trial.draft_lemma(reason, implied)
                    lemma = self.trial.store_lemma(reason, TOLD)
                    self.state.attach(lemma)
                    self.state.reasons[implied >> 1] = lemma
        return 0

    def is_direct(self, reason: int) -> bool:
        """Whether `reason` is a binary clause that holds the negated decision."""
        negated = self.state.decision(0) ^ 1
        return self.state.arena[reason] == 2 and (
            self.state.arena[reason + 1] == negated or self.state.arena[reason + 2] == negated
        )
