# cython: infer_types=True
"""Making a learnt clause shorter still, by finding an implication point on each of its levels.

`analysis` leaves one literal of the conflict's level. The literals of any other level, a *block*,
can be resolved down to one in the same way. That is done only if it brings in no new literal from
a lower level, so the clause never grows and its glue stays as it was.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.backends.cdcl.analysis import Analysis
from tollens.kb.backends.cdcl.layout import CLEAR, IMPLIED, NO_LITERAL
from tollens.kb.backends.cdcl.ranking import Ranking


class Shrinking:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.state = analysis.state
        self.literals = Ranking()  # All but the first, newest first.
        self.blocks = zeros(0, "q")  # By variable: the last block that it was in.
        self.block = self.unresolved = self.shrunk = 0

    def reserve(self, room: int) -> None:
        self.blocks = grown(self.blocks, room)

    def shrink(self) -> int:
        """Rewrite the clause that `analysis` has just learnt."""
        self.rank_literals()
        self.analysis.size, start = 1, 0
        while start < self.literals.size:
            level = self.analysis.level_of(self.literals.items[start])
            end = start + self.analysis.in_level[level]
            point = self.implication_point(start, end) if end - start > 1 else NO_LITERAL
            if point != NO_LITERAL:
                self.shrunk += 1
                self.literals.items[end - 1], start = point ^ 1, end - 1
            for index in range(start, end):
                self.analysis.append(self.literals.items[index])
            self.analysis.in_level[level], start = 0, end
        return self.analysis.clear_marks()

    def rank_literals(self) -> int:
        self.literals.size = 0
        for index in range(1, self.analysis.size):
            literal = self.analysis.learnt[index]
            self.literals.add(literal, -self.state.positions[literal >> 1])
            self.analysis.mark(literal >> 1, IMPLIED)
            self.analysis.in_level[self.analysis.level_of(literal)] += 1
        return self.literals.sort()

    def implication_point(self, start: int, end: int) -> int:
        """The true literal that can stand for the block `literals[start:end]`, or NO_LITERAL."""
        self.block += 1
        self.unresolved = end - start
        for index in range(start, end):
            self.blocks[self.literals.items[index] >> 1] = self.block
        position = self.state.positions[self.literals.items[start] >> 1]
        while True:
            variable = self.state.trail[position] >> 1
            if self.blocks[variable] == self.block:
                if self.unresolved == 1:
                    return self.state.trail[position]
                if not self.resolve(variable):
                    return NO_LITERAL
            position -= 1

    def resolve(self, variable: int) -> bool:
        """Put its reason in place of `variable`, unless that would lengthen the clause."""
        reason = self.analysis.reason(variable)
        self.unresolved -= 1
        for position in range(reason + 1, reason + 1 + self.state.arena[reason]):
            other = self.state.arena[position] >> 1
            if self.state.levels[other] == self.state.levels[variable]:
                self.unresolved += self.blocks[other] != self.block
                self.blocks[other] = self.block
            elif self.state.levels[other] and self.analysis.marks[other] != IMPLIED:
                if self.analysis.marks[other] != CLEAR:
                    return False
                if not self.analysis.follows_from_marked(other, 1):
                    return False
                self.analysis.mark(other, IMPLIED)
        return True
