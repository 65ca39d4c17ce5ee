# cython: infer_types=True
"""From a conflict to the clause that it teaches.

`analyze` resolves the false clause with reasons, newest literal first, until one literal of the
current level is left: the first *unique implication point*. It then drops each literal that the
others imply. The *glue* of the result is the number of levels in it; low glue marks a clause worth
keeping.

`marks` is by variable, and is all CLEAR between calls. `marked[:marked_count]` lists the rest.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.backends.cdcl.layout import (
    CLEAR,
    GLUE,
    IMPLIED,
    LASTING_GLUE,
    NONE,
    NOT_IMPLIED,
    ONE_USE,
    USES,
)
from tollens.kb.backends.cdcl.linears import Linears

DEEPEST = 200  # Minimising looks no further back than this, which also bounds its recursion.
MOST_USES = 1 << 20


class Analysis:
    def __init__(self, linears: Linears) -> None:
        self.linears = linears
        self.state = linears.state
        self.size = self.glue = self.marked_count = self.involved_count = self.stamp = 0
        self.updates_glue = False
        self.level_stamps = zeros(0, "q")  # By level: the last `update_glue` that met it.
        self.learnt = self.marks = self.marked = self.in_level = zeros(0)

    def reserve(self, room: int) -> None:
        self.learnt = grown(self.learnt, room)
        self.marks = grown(self.marks, room)
        self.marked = grown(self.marked, room)
        self.level_stamps = grown(self.level_stamps, room + 1)
        self.in_level = grown(self.in_level, room + 1)  # By level: the learnt literals in it.

    def analyze(self, conflict: int) -> int:
        """Put the clause to learn in `learnt[:size]`; the level to jump back to.

        At that level its first literal is unassigned and the rest are false, the second latest.
        The variables that the conflict involved are left in `marked[:involved_count]`.
        """
        self.resolve_to_implication_point(conflict)
        self.involved_count = self.marked_count
        self.minimize()
        self.clear_marks()
        if self.size == 1:
            return 0
        for index in range(2, self.size):
            if self.level_of(self.learnt[index]) > self.level_of(self.learnt[1]):
                self.learnt[1], self.learnt[index] = self.learnt[index], self.learnt[1]
        return self.level_of(self.learnt[1])

    def resolve_to_implication_point(self, clause: int) -> int:
        self.size = 1
        unresolved = 0  # Marked literals of the current level.
        index = self.state.assigned
        while True:
            self.note_use(clause)
            for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
                literal = self.state.arena[position]
                if self.marks[literal >> 1] == CLEAR and self.level_of(literal):
                    self.mark(literal >> 1, IMPLIED)
                    if self.level_of(literal) == self.state.level:
                        unresolved += 1
                    else:
                        self.append(literal)
            index -= 1
            while self.marks[self.state.trail[index] >> 1] == CLEAR:
                index -= 1
            unresolved -= 1
            if unresolved == 0:
                self.learnt[0] = self.state.trail[index] ^ 1
                return 0
            clause = self.reason(self.state.trail[index] >> 1)

    def reason(self, variable: int) -> int:
        """The clause that implied `variable`, above level 0, or NONE for a decision."""
        reason = self.state.reasons[variable]
        return reason if reason >= 0 else self.linears.reason(variable)

    def note_use(self, clause: int) -> int:
        if self.state.arena[clause - GLUE] > LASTING_GLUE:
            if self.state.arena[clause - USES] < MOST_USES:
                self.state.arena[clause - USES] += ONE_USE
            if self.updates_glue:
                self.update_glue(clause)
        return 0

    def update_glue(self, clause: int) -> int:
        """Lower the glue of `clause` if it now spans fewer levels."""
        self.stamp += 1
        glue = 0
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            level = self.level_of(self.state.arena[position])
            glue += self.level_stamps[level] != self.stamp
            self.level_stamps[level] = self.stamp
        self.state.arena[clause - GLUE] = min(self.state.arena[clause - GLUE], glue)
        return 0

    def involve_reasons(self) -> int:
        """Count as involved, too, the variables in the reasons of the learnt clause's literals."""
        for index in range(self.involved_count):
            self.mark(self.marked[index], IMPLIED)
        for index in range(self.size):
            reason = self.state.reasons[self.learnt[index] >> 1]
            if reason > NONE:  # That of a linear constraint would involve too many.
                self.mark_clause(reason)
        self.involved_count = self.marked_count
        return self.clear_marks()

    def append(self, literal: int) -> int:
        self.learnt[self.size] = literal
        self.size += 1
        return 0

    def store(self, glue: int) -> int:
        """A new clause of `learnt[:size]`."""
        clause = self.state.allocate(self.size, glue)
        for index in range(self.size):
            self.state.arena[clause + 1 + index] = self.learnt[index]
        self.state.arena[clause - USES] = ONE_USE
        return clause

    def minimize(self) -> int:
        """Drop the literals that the others imply, and count the glue."""
        self.glue = 1
        for index in range(1, self.size):
            level = self.level_of(self.learnt[index])
            self.glue += self.in_level[level] == 0
            self.in_level[level] += 1
        kept = 1
        for index in range(1, self.size):
            literal = self.learnt[index]
            alone = self.in_level[self.level_of(literal)] == 1
            if alone or not self.follows_from_marked(literal >> 1, 0):
                self.learnt[kept] = literal
                kept += 1
        self.size = kept  # The earliest literal of each level stays, so the glue holds.
        for index in range(1, self.size):
            self.in_level[self.level_of(self.learnt[index])] = 0
        return 0

    def follows_from_marked(self, variable: int, depth: int) -> bool:
        """Whether all the rest of `variable`'s reason is implied."""
        reason = self.state.reasons[variable]
        if reason == NONE or depth > DEEPEST or not self.in_level[self.state.levels[variable]]:
            return False
        reason = self.reason(variable)
        for position in range(reason + 1, reason + 1 + self.state.arena[reason]):
            other = self.state.arena[position] >> 1
            if self.marks[other] == IMPLIED or other == variable or not self.state.levels[other]:
                continue
            if self.marks[other] == NOT_IMPLIED:
                return False
            if not self.follows_from_marked(other, depth + 1):
                self.mark(other, NOT_IMPLIED)
                return False
            self.mark(other, IMPLIED)
        return True

    def ancestry(self, clause: int, kept: int) -> list[int]:
        """The true literals that make `clause` false, and theirs in turn, newest first.

        The walk stops at the variables of `learnt[:kept]`, which are left out, at decisions, and
        at level 0. Resolving `clause` with the reasons in this order gives the learnt clause.
        """
        for index in range(kept):
            self.mark(self.learnt[index] >> 1, NOT_IMPLIED)
        found = []
        self.mark_clause(clause)
        lowest = self.state.level_starts[0] if self.state.level else self.state.assigned
        for index in range(self.state.assigned - 1, lowest - 1, -1):
            variable = self.state.trail[index] >> 1
            if self.marks[variable] == IMPLIED:
                found.append(self.state.trail[index])
                if self.state.reasons[variable] != NONE:
                    self.mark_clause(self.reason(variable))
        for index in range(kept, self.marked_count):
            variable = self.marked[index]
            if self.state.levels[variable] == 0:
                found.append(2 * variable + (self.state.values[2 * variable] < 0))
        self.clear_marks()
        return found

    def mark_clause(self, clause: int) -> int:
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            if self.marks[self.state.arena[position] >> 1] == CLEAR:
                self.mark(self.state.arena[position] >> 1, IMPLIED)
        return 0

    def level_of(self, literal: int) -> int:
        return self.state.levels[literal >> 1]

    def mark(self, variable: int, mark: int) -> int:
        self.marks[variable] = mark
        self.marked[self.marked_count] = variable
        self.marked_count += 1
        return 0

    def clear_marks(self) -> int:
        for index in range(self.marked_count):
            self.marks[self.marked[index]] = CLEAR
        self.marked_count = 0
        return 0
