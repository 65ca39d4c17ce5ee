# cython: infer_types=True
"""Constraints under a partial assignment, and unit propagation.

Literals are codes (see `buffers`). The *trail* lists the true ones in the order assigned. Each is
a *decision*, which opens a *level*, or has a *reason*. There are three kinds of constraint:

- A clause of two literals is two *implications*. As a reason it is minus its false literal.
- Any other clause *needs* one true literal, or more if it is a quota. These are numbered from
  `variables + 1`, so that a variable and a clause never share a number.
- A *learnt* clause follows from the others, so it may be dropped or overlooked at any time. It is
  watched by its first two literals. As a reason it is `items` plus its place in `learnt`.

Invariant: given the first `propagated` literals of the trail, each numbered clause `lacks` so many
true literals, and can `spare` so many more false ones. It is *open* while it lacks any.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.counting.layout import HEADER, NEXT, WORTH
from tollens.kb.counting.meter import Meter

if TYPE_CHECKING:
    from tollens.kb.backends.buffers import Ints


class Propagator:
    """Clauses over 1..`variables`, none with a variable twice. The first few have `needs`."""

    def __init__(
        self, variables: int, clauses: Sequence[Sequence[int]], needs: Sequence[int], meter: Meter
    ) -> None:
        self.variables = variables
        self.meter = meter
        self.assigned = self.propagated = self.level = self.clash = 0
        self.values = zeros(2 * variables + 2, "b")  # By literal: 1 true, -1 false, 0 unassigned.
        self.values[0] = -1
        self.trail = zeros(variables + 1)
        self.places = zeros(variables + 1)
        self.levels = zeros(variables + 1)
        self.reasons = zeros(variables + 1)
        self.level_starts = zeros(variables + 2)
        self.watchers = zeros(2 * variables + 2)
        self.learnt = zeros(64)
        self.learnt_end = 1
        quotas = len(needs)
        pairs = [clause for clause in clauses[quotas:] if len(clause) == 2]
        others = [*clauses[:quotas], *[clause for clause in clauses[quotas:] if len(clause) != 2]]
        self.items = variables + 1 + len(others)
        self.quotas_end = variables + 1 + quotas
        self.store(others, needs)
        self.index_clauses()
        self.index_pairs(pairs)

    def code(self, literal: int) -> int:
        """The door: compiled loops check no bounds, so every literal is checked here."""
        if literal == 0 or not -self.variables <= literal <= self.variables:
            raise ValueError(f"{literal} is not a literal of the formula")
        return 2 * literal if literal > 0 else 1 - 2 * literal

    def store(self, clauses: list[Sequence[int]], needs: Sequence[int]) -> int:
        """Lay the clauses end to end: clause c is `literals[starts[c] : starts[c + 1]]`."""
        self.starts = zeros(self.items + 1)
        self.lacks = zeros(self.items)
        self.spare = zeros(self.items)
        self.literals = zeros(sum(map(len, clauses)) + 1)
        clause, end = self.variables + 1, 0
        for members in clauses:
            for literal in members:
                self.literals[end] = self.code(literal)
                end += 1
            is_quota = clause < self.quotas_end
            self.lacks[clause] = needs[clause - self.variables - 1] if is_quota else 1
            self.spare[clause] = end - self.starts[clause] - self.lacks[clause]
            clause += 1
            self.starts[clause] = end
        return 0

    def index_clauses(self) -> int:
        """Literal l occurs in the clauses `occurrences[firsts[l] : firsts[l + 1]]`."""
        self.firsts = zeros(2 * self.variables + 3)
        self.occurrences = zeros(len(self.literals))
        for at in range(self.starts[self.items]):
            self.firsts[self.literals[at]] += 1
        accumulate(self.firsts)
        for clause in range(self.variables + 1, self.items):
            for at in range(self.starts[clause], self.starts[clause + 1]):
                literal = self.literals[at]
                self.firsts[literal] -= 1
                self.occurrences[self.firsts[literal]] = clause
        return 0

    def index_pairs(self, pairs: list[Sequence[int]]) -> int:
        """Literal l implies each of `implied[implied_starts[l] : implied_starts[l + 1]]`."""
        self.implied_starts = zeros(2 * self.variables + 3)
        self.implied = zeros(2 * len(pairs) + 1)
        for pair in pairs:
            for literal in pair:
                self.implied_starts[self.code(literal) ^ 1] += 1
        accumulate(self.implied_starts)
        for pair in pairs:
            one, other = self.code(pair[0]), self.code(pair[1])
            self.implied_starts[one ^ 1] -= 1
            self.implied[self.implied_starts[one ^ 1]] = other
            self.implied_starts[other ^ 1] -= 1
            self.implied[self.implied_starts[other ^ 1]] = one
        return 0

    def start(self) -> bool:
        """Propagate the clauses that have nothing to spare; whether that met no conflict."""
        for clause in range(self.variables + 1, self.items):
            if self.spare[clause] < 0:
                return False
            if self.spare[clause] == 0:
                self.assign_the_rest(clause)
        return self.propagate() == 0

    def is_alive(self, item: int) -> bool:
        """Whether a variable is unassigned, or a numbered clause open."""
        return self.values[2 * item] == 0 if item <= self.variables else self.lacks[item] > 0

    def assign(self, literal: int, reason: int) -> None:
        self.values[literal] = 1
        self.values[literal ^ 1] = -1
        self.places[literal >> 1] = self.assigned
        self.levels[literal >> 1] = self.level
        self.reasons[literal >> 1] = reason
        self.trail[self.assigned] = literal
        self.assigned += 1

    def decide(self, literal: int) -> None:
        self.level += 1
        self.level_starts[self.level] = self.assigned
        self.assign(literal, 0)

    def propagate(self) -> int:
        """Assign all that follows by unit propagation. Gives a constraint that is false, or 0."""
        conflict = 0
        while conflict == 0 and self.propagated < self.assigned:
            literal = self.trail[self.propagated]
            conflict = self.follow_implications(literal)
            if conflict == 0:
                self.propagated += 1
                conflict = self.tally(literal)
            if conflict == 0:
                conflict = self.visit_watchers(literal ^ 1)
        return conflict

    def follow_implications(self, literal: int) -> int:
        first, end = self.implied_starts[literal], self.implied_starts[literal + 1]
        self.meter.steps += 4 + ((end - first) >> 1)
        for at in range(first, end):
            other = self.implied[at]
            if self.values[other] == 0:
                self.assign(other, -(literal ^ 1))
            elif self.values[other] < 0:
                self.clash = other
                return -(literal ^ 1)
        return 0

    def tally(self, literal: int) -> int:
        conflict = 0
        self.meter.steps += self.firsts[(literal | 1) + 1] - self.firsts[literal & ~1]
        for at in range(self.firsts[literal], self.firsts[literal + 1]):
            self.lacks[self.occurrences[at]] -= 1
        for at in range(self.firsts[literal ^ 1], self.firsts[(literal ^ 1) + 1]):
            clause = self.occurrences[at]
            self.spare[clause] -= 1
            if self.spare[clause] <= 0 and self.lacks[clause] > 0:
                if self.spare[clause] < 0:
                    conflict = clause
                else:
                    self.assign_the_rest(clause)
        return conflict

    def assign_the_rest(self, clause: int) -> None:
        for at in range(self.starts[clause], self.starts[clause + 1]):
            if self.values[self.literals[at]] == 0:
                self.assign(self.literals[at], clause)

    def visit_watchers(self, false: int) -> int:
        """Find each learnt clause that watches `false` another literal, or propagate it."""
        link, clause = 0, self.watchers[false]  # `link` is the place that points at `clause`.
        while clause:
            self.meter.steps += 2
            side = 1 if self.learnt[clause + HEADER] != false else 0
            other = self.learnt[clause + HEADER + 1 - side]
            following = self.learnt[clause + NEXT + side]
            if self.values[other] <= 0 and self.move_watch(clause, side):
                if link:
                    self.learnt[link] = following
                else:
                    self.watchers[false] = following
            else:
                if self.values[other] < 0:
                    return self.items + clause
                if self.values[other] == 0:
                    self.assign(other, self.items + clause)
                link = clause + NEXT + side
            clause = following
        return 0

    def move_watch(self, clause: int, side: int) -> bool:
        for at in range(clause + HEADER + 2, clause + HEADER + self.learnt[clause]):
            literal = self.learnt[at]
            if self.values[literal] >= 0:
                self.learnt[at] = self.learnt[clause + HEADER + side]
                self.learnt[clause + HEADER + side] = literal
                self.watch(clause, side)
                return True
        return False

    def watch(self, clause: int, side: int) -> None:
        literal = self.learnt[clause + HEADER + side]
        self.learnt[clause + NEXT + side] = self.watchers[literal]
        self.watchers[literal] = clause

    def learn(self, literals: Ints, size: int, worth: int) -> int:
        """Keep the first `size` of `literals`, at least two, as a clause. Gives it as a reason."""
        clause = self.learnt_end
        self.learnt_end += HEADER + size
        if self.learnt_end > len(self.learnt):
            self.learnt = grown(self.learnt, 2 * self.learnt_end)
        self.learnt[clause] = size
        self.learnt[clause + WORTH] = worth
        for at in range(size):
            self.learnt[clause + HEADER + at] = literals[at]
        self.watch(clause, 0)
        self.watch(clause, 1)
        return self.items + clause

    def forget(self) -> None:
        """Lower the worth of each learnt clause, and drop the worthless that are no reason."""
        for literal in range(len(self.watchers)):
            self.watchers[literal] = 0
        clause, end, self.learnt_end = 1, self.learnt_end, 1
        while clause < end:
            kept, length = self.learnt_end, HEADER + self.learnt[clause]
            self.learnt[clause + WORTH] -= 1
            if self.move_reason(clause, kept) or self.learnt[clause + WORTH] > 0:
                for at in range(length):
                    self.learnt[kept + at] = self.learnt[clause + at]
                self.learnt_end += length
                self.watch(kept, 0)
                self.watch(kept, 1)
            clause += length

    def move_reason(self, clause: int, place: int) -> bool:
        for at in range(clause + HEADER, clause + HEADER + 2):
            literal = self.learnt[at]
            if self.values[literal] > 0 and self.reasons[literal >> 1] == self.items + clause:
                self.reasons[literal >> 1] = self.items + place
                return True
        return False

    def backjump(self, level: int) -> None:
        """Undo every level above `level`."""
        if level >= self.level:
            return
        while self.assigned > self.level_starts[level + 1]:
            self.assigned -= 1
            literal = self.trail[self.assigned]
            self.values[literal] = self.values[literal ^ 1] = 0
            if self.assigned < self.propagated:
                self.propagated = self.assigned
                for at in range(self.firsts[literal], self.firsts[literal + 1]):
                    self.lacks[self.occurrences[at]] += 1
                for at in range(self.firsts[literal ^ 1], self.firsts[(literal ^ 1) + 1]):
                    self.spare[self.occurrences[at]] += 1
        self.level = level


def accumulate(counts: Ints) -> None:
    for at in range(1, len(counts)):
        counts[at] += counts[at - 1]
