# cython: infer_types=True
"""From a conflict to a learnt clause, by resolving back to the first unique implication point.

The *activity* of a variable grows whenever it takes part in a conflict, and recent conflicts count
for more. The *active* variables are those that have done so since `settle` was last called.
"""

from __future__ import annotations

from array import array

from tollens.kb.backends.buffers import zeros
from tollens.kb.counting.layout import HEADER, WORTH
from tollens.kb.counting.solving.propagation import Propagator

# Conflicts between two rounds of forgetting.
FIRST_INTERVAL, LONGEST_INTERVAL = 1000, 20_000


class Learner:
    def __init__(self, formula: Propagator) -> None:
        size = formula.variables + 2
        self.formula = formula
        self.clause = zeros(size)
        self.causes = zeros(size)
        self.active = zeros(size)
        self.seen = zeros(size, "q")  # The last conflict that each variable took part in.
        self.activity = array("d", [0.0]) * size
        self.increment = 1.0
        self.conflicts = self.settled = self.size = self.actives = 0
        self.interval = self.next_forgetting = FIRST_INTERVAL

    def settle(self) -> None:
        self.settled, self.actives = self.conflicts, 0

    def most_active(self) -> int:
        """The most active variable that is unassigned, or 0."""
        best = 0
        for at in range(self.actives):
            variable = self.active[at]
            is_free = self.formula.values[2 * variable] == 0
            if is_free and self.activity[variable] >= self.activity[best]:
                best = variable
        self.formula.meter.steps += self.actives >> 1
        return best

    def resolve(self, conflict: int, floor: int) -> int:
        """Learn from `conflict`, jump back but not below the level `floor`, and assert the clause.

        A conflict at the floor itself is only learnt from.
        """
        formula = self.formula
        self.analyse(conflict)
        self.shorten()
        level = self.put_deepest_second()
        reason = formula.learn(self.clause, self.size, worth(self.size))
        if formula.level > floor:
            formula.backjump(max(level, floor))
            formula.assign(self.clause[0], reason)
        self.increment *= 1.05
        if self.increment > 1e100:
            for variable in range(formula.variables + 1):
                self.activity[variable] /= self.increment
            self.increment = 1.0
        if self.conflicts >= self.next_forgetting:
            self.interval = min(self.interval + self.interval // 32, LONGEST_INTERVAL)
            self.next_forgetting = self.conflicts + self.interval
            formula.forget()
        return 0

    def analyse(self, conflict: int) -> None:
        """Fill `clause` with false literals, of which only the first is from the current level."""
        formula = self.formula
        self.conflicts += 1
        self.size, unresolved, place = 1, 0, formula.assigned
        count = self.explain(conflict, place)
        if conflict < 0:
            self.causes[1], count = formula.clash, 2
        while True:
            for at in range(count):
                unresolved += self.meet(self.causes[at])
            place -= 1
            while self.seen[formula.trail[place] >> 1] != self.conflicts:
                place -= 1
            unresolved -= 1
            if unresolved == 0:
                self.clause[0] = formula.trail[place] ^ 1
                return
            count = self.explain(formula.reasons[formula.trail[place] >> 1], place)

    def meet(self, literal: int) -> int:
        """Take a false literal into the clause. Gives 1 if it is still to be resolved on."""
        variable = literal >> 1
        if self.seen[variable] == self.conflicts or self.formula.levels[variable] == 0:
            return 0
        if self.seen[variable] <= self.settled:
            self.active[self.actives] = variable
            self.actives += 1
        self.seen[variable] = self.conflicts
        self.activity[variable] += self.increment
        if self.formula.levels[variable] == self.formula.level:
            return 1
        self.clause[self.size] = literal
        self.size += 1
        return 0

    def explain(self, reason: int, place: int) -> int:
        """Put in `causes` the literals of `reason` that were false before `place`; how many."""
        formula = self.formula
        count = 0
        if reason < 0:
            self.causes[0] = -reason
            return 1
        if reason < formula.items:
            for at in range(formula.starts[reason], formula.starts[reason + 1]):
                count = self.note(formula.literals[at], place, count)
        else:
            clause = reason - formula.items
            size = formula.learnt[clause]
            formula.learnt[clause + WORTH] = worth(size) + 1
            for at in range(clause + HEADER, clause + HEADER + size):
                count = self.note(formula.learnt[at], place, count)
        formula.meter.steps += 4 + 2 * count
        return count

    def note(self, literal: int, place: int, count: int) -> int:
        if self.formula.values[literal] < 0 and self.formula.places[literal >> 1] < place:
            self.causes[count] = literal
            return count + 1
        return count

    def shorten(self) -> None:
        """Drop each literal that the others make false."""
        size, self.size = self.size, 1
        for at in range(1, size):
            if not self.is_implied(self.clause[at] >> 1):
                self.clause[self.size] = self.clause[at]
                self.size += 1

    def is_implied(self, variable: int) -> bool:
        formula = self.formula
        if formula.reasons[variable] == 0:
            return False
        for at in range(self.explain(formula.reasons[variable], formula.places[variable])):
            cause = self.causes[at] >> 1
            if self.seen[cause] != self.conflicts and formula.levels[cause] > 0:
                return False
        return True

    def put_deepest_second(self) -> int:
        """Make the clause ready to be watched. Gives the level at which it becomes a unit."""
        formula = self.formula
        if self.size == 1:  # It is padded with a literal of variable 0, which is always false.
            self.clause[1], self.size = 0, 2
        for at in range(2, self.size):
            if formula.levels[self.clause[at] >> 1] > formula.levels[self.clause[1] >> 1]:
                self.clause[1], self.clause[at] = self.clause[at], self.clause[1]
        return formula.levels[self.clause[1] >> 1]


def worth(size: int) -> int:
    """How many rounds of forgetting a clause outlasts, unless it is used again."""
    return 50 if size <= 3 else 4 if size <= 8 else 1
