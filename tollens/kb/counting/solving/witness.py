# cython: infer_types=True
"""A model of the formula, kept in step with the counter's decisions by a search that learns.

The *witness* is the last model found. When the trail departs from it, only a clause that lost a
true literal can have become false. So the search mends those clauses and no others, and its cost
goes by the change and not by the formula's size. Once it meets conflicts it decides their variables
first, as any CDCL solver does.

Invariant: the witness agrees with the trail below the current level.
"""

from __future__ import annotations

from collections.abc import Sequence

from tollens.kb.backends.buffers import zeros
from tollens.kb.counting.layout import FOUND, GAVE_UP, NO_MODEL
from tollens.kb.counting.solving.learning import Learner
from tollens.kb.counting.solving.propagation import Propagator

RESTART_INTERVAL = 100
LASTING = 2**30  # The worth of a clause that is never to be forgotten.


class Witness:
    def __init__(self, formula: Propagator) -> None:
        self.formula = formula
        self.learner = Learner(formula)
        self.model = zeros(formula.variables + 1)  # By variable: its true literal.
        self.phases = zeros(formula.variables + 1)  # The same, as the search last had it.
        self.checked = self.unset = 0
        self.exists = False

    def find_first(self, patience: int, hint: bytes) -> int:
        """Look for a model, starting from `hint`. Nothing else may be called until one is found."""
        for variable in range(1, self.formula.variables + 1):
            is_true = variable < len(hint) and hint[variable] == 1
            self.model[variable] = self.phases[variable] = 2 * variable + (not is_true)
        outcome = self.mend(patience) if self.formula.start() else NO_MODEL
        self.exists = outcome == FOUND
        return outcome

    def as_bytes(self) -> bytes:
        """The witness, by variable: 1 where it is true."""
        return bytes([1 - (self.model[v] & 1) for v in range(self.formula.variables + 1)])

    def test(self, literals: Sequence[int], patience: int) -> int:
        """Look for a model with these signed literals. If there is none, that is learnt."""
        formula = self.formula
        outcome = FOUND
        for literal in literals:
            code = formula.code(literal)
            if outcome == FOUND and formula.values[code] < 0:
                outcome = NO_MODEL
            elif outcome == FOUND and formula.values[code] == 0:
                formula.decide(code)
                outcome = self.mend(patience)
        formula.backjump(0)
        if outcome == NO_MODEL:
            self.rule_out(literals)
        return outcome

    def rule_out(self, literals: Sequence[int]) -> int:
        formula, learner = self.formula, self.learner
        size = 0
        for literal in literals:
            code = formula.code(literal)
            if formula.values[code] < 0:
                return 0
            if formula.values[code] == 0:
                learner.clause[size] = code ^ 1
                size += 1
        if size > 1:
            return formula.learn(learner.clause, size, LASTING)
        formula.assign(learner.clause[0], 0)
        return formula.propagate()

    def mend(self, patience: int) -> int:
        """Make the witness agree with the current level too, within `patience` conflicts.

        The level may gain literals that were learnt to follow. Unless a model is found, the caller
        must undo it.
        """
        formula, learner = self.formula, self.learner
        floor, conflicts = formula.level, 0
        learner.settle()
        self.checked, self.unset = formula.level_starts[floor], 1
        while True:
            formula.meter.spend(1)
            conflict = formula.propagate()
            if conflict == 0:
                literal = self.choose()
                if literal == 0:
                    self.adopt(floor)
                    return FOUND
                formula.decide(literal)
            elif formula.level == floor:
                if floor > 0:
                    learner.resolve(conflict, floor)
                return NO_MODEL
            else:
                conflicts += 1
                self.recover(conflict, floor, conflicts % RESTART_INTERVAL == 0)
                if conflicts >= patience:
                    formula.backjump(floor)
                    return GAVE_UP

    def recover(self, conflict: int, floor: int, restart: bool) -> int:
        formula = self.formula
        for place in range(formula.level_starts[floor + 1], formula.assigned):
            self.phases[formula.trail[place] >> 1] = formula.trail[place]
        self.learner.resolve(conflict, floor)
        if restart:
            formula.backjump(floor)
        self.checked, self.unset = formula.level_starts[floor], 1
        return 0

    def choose(self) -> int:
        """The literal to decide next, or 0 if the trail and the witness make a model together."""
        formula = self.formula
        variable = self.learner.most_active()
        if variable:
            return self.phases[variable]
        if not self.exists:
            while self.unset <= formula.variables and formula.values[2 * self.unset]:
                self.unset += 1
            return self.phases[self.unset] if self.unset <= formula.variables else 0
        while self.checked < formula.assigned:
            lost = formula.trail[self.checked] ^ 1
            if self.model[lost >> 1] == lost:
                for at in range(formula.firsts[lost], formula.firsts[lost + 1]):
                    if formula.lacks[formula.occurrences[at]] > 0:
                        literal = self.remedy(formula.occurrences[at])
                        if literal:
                            return literal
            self.checked += 1
        return 0

    def remedy(self, clause: int) -> int:
        """A literal that an open clause needs beyond those of the witness, or 0."""
        formula = self.formula
        lacks, best = formula.lacks[clause], 0
        formula.meter.steps += formula.starts[clause + 1] - formula.starts[clause]
        for at in range(formula.starts[clause], formula.starts[clause + 1]):
            literal = formula.literals[at]
            if formula.values[literal] == 0:
                if self.model[literal >> 1] == literal:
                    lacks -= 1
                    if lacks == 0:
                        return 0
                elif best == 0 or self.harm(literal) < self.harm(best):
                    best = literal
        return best

    def harm(self, literal: int) -> int:
        """How many clauses lose a literal if this one is made true."""
        formula = self.formula
        pairs = formula.implied_starts[literal + 1] - formula.implied_starts[literal]
        return pairs + formula.firsts[(literal ^ 1) + 1] - formula.firsts[literal ^ 1]

    def adopt(self, floor: int) -> None:
        formula = self.formula
        for place in range(formula.level_starts[floor], formula.assigned):
            literal = formula.trail[place]
            self.model[literal >> 1] = self.phases[literal >> 1] = literal
        formula.backjump(floor)
