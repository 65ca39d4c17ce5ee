# cython: infer_types=True
"""The clauses (see `layout`), the trail, and unit propagation by watched literals.

The *trail* lists the true literals in the order assigned. Each is a *decision*, which opens a new
*level*, or has a *reason*: a clause whose other literals were all false.

Each clause of two or more literals is *watched* by its first two. Invariant: once propagation is
done, a watched literal is false only if the clause has a true literal. Assigning breaks this, and
`propagate` restores it by visiting just the clauses that watch the literal made false.
Backtracking cannot break it.

The watches of literal `l` are the pairs in `watches[watch_starts[l] : watch_ends[l]]`. A pair is
a *blocker* and a clause. The blocker is another literal of the clause: while it is true the clause
need not be read. A binary clause is stored as `~clause`, since its blocker is all there is to it.
A longer one that is marked DELETED may still be watched, but implies nothing.
"""

from __future__ import annotations

from tollens.kb.backends import buffers
from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.backends.cdcl.layout import DELETED, GLUE, HEADER, NONE, RESUME, USES


class Propagator:
    def __init__(self) -> None:
        self.room = 0  # Variables below this have their places in the arrays.
        self.assigned = self.propagated = self.level = 0
        self.propagations = self.ticks = 0
        self.values = zeros(0, "b")  # By literal: 1 true, -1 false, 0 unassigned.
        self.is_eliminated = zeros(0, "b")  # By variable: no clause holds it for now.
        self.levels = self.reasons = self.trail = self.level_starts = zeros(0)
        self.positions = zeros(0)  # By variable above level 0: its index on the trail.
        self.watch_starts = self.watch_ends = self.watch_limits = zeros(0)
        self.arena = zeros(256)
        self.watches = zeros(256)
        self.arena_end = HEADER  # Where the next clause will stand.
        self.watches_end = 0

    def reserve(self, room: int) -> None:
        self.room = room
        self.values = grown(self.values, 2 * room)
        self.is_eliminated = grown(self.is_eliminated, room)
        self.levels = grown(self.levels, room)
        self.reasons = grown(self.reasons, room)
        self.positions = grown(self.positions, room)
        self.trail = grown(self.trail, room)
        self.level_starts = grown(self.level_starts, room + 1)
        self.watch_starts = grown(self.watch_starts, 2 * room)
        self.watch_ends = grown(self.watch_ends, 2 * room)
        self.watch_limits = grown(self.watch_limits, 2 * room)

    def assign(self, literal: int, reason: int) -> int:
        self.values[literal] = 1
        self.values[literal ^ 1] = -1
        self.levels[literal >> 1] = self.level
        self.reasons[literal >> 1] = reason
        self.positions[literal >> 1] = self.assigned
        self.trail[self.assigned] = literal
        self.assigned += 1
        return 0

    def decide(self, literal: int) -> int:
        self.level_starts[self.level] = self.assigned
        self.level += 1
        return self.assign(literal, NONE)

    def decision(self, level: int) -> int:
        """The decision that follows `level`."""
        return self.trail[self.level_starts[level]]

    def propagate(self) -> int:
        """Assign all that the trail implies. The result is a false clause, or NONE."""
        conflict = NONE
        while conflict == NONE and self.propagated < self.assigned:
            conflict = self.visit_watches(self.trail[self.propagated] ^ 1)
            self.propagated += 1
            self.propagations += 1
        return conflict

    def visit_watches(self, falsified: int) -> int:
        """Give each clause that watches `falsified` a new watch, or assign its last literal."""
        conflict = NONE
        read = write = self.watch_starts[falsified]
        end = self.watch_ends[falsified]
        self.ticks += 2 + end - read
        while read < end:
            other, clause = self.watches[read], self.watches[read + 1]
            self.watches[write], self.watches[write + 1] = other, clause
            read, write = read + 2, write + 2
            if self.values[other] > 0:
                continue
            if clause < 0:
                clause = ~clause
            else:
                other = self.arena[clause + 1] ^ self.arena[clause + 2] ^ falsified
                self.watches[write - 2] = other
                if self.values[other] > 0:
                    continue
                position = self.find_watch(clause)
                if position:
                    self.arena[clause + 1] = other
                    self.arena[clause + 2] = self.arena[position]
                    self.arena[position] = falsified
                    self.watch(self.arena[clause + 2], other, clause)
                    write -= 2
                    continue
                if self.arena[clause - GLUE] == DELETED:
                    continue
            if self.values[other] < 0:
                conflict = clause
                break
            self.assign(other, clause)
        for unread in range(read, end):
            self.watches[write] = self.watches[unread]
            write += 1
        self.watch_ends[falsified] = write
        return conflict

    def find_watch(self, clause: int) -> int:
        """The index of an unwatched literal that is not false, or 0.

        Going round from where the last hunt ended keeps long clauses from costing their square.
        """
        resume = clause + self.arena[clause - RESUME]
        for position in range(resume, clause + 1 + self.arena[clause]):
            if self.values[self.arena[position]] >= 0:
                self.arena[clause - RESUME] = position - clause
                return position
        for position in range(clause + 3, resume):
            if self.values[self.arena[position]] >= 0:
                self.arena[clause - RESUME] = position - clause
                return position
        return 0

    def watch(self, literal: int, blocker: int, clause: int) -> int:
        if self.watch_ends[literal] == self.watch_limits[literal]:
            self.move_watches(literal)
        end = self.watch_ends[literal]
        self.watches[end], self.watches[end + 1] = blocker, clause
        self.watch_ends[literal] = end + 2
        return 0

    def move_watches(self, literal: int) -> int:
        """Move a full list to the end of `watches`, with twice the room."""
        old = self.watch_starts[literal]
        size = self.watch_ends[literal] - old
        new = self.claim_watches(literal, 2 * size + 4)
        for offset in range(size):
            self.watches[new + offset] = self.watches[old + offset]
        self.watch_ends[literal] = new + size
        return 0

    def claim_watches(self, literal: int, room: int) -> int:
        """Give `literal` an empty list with so much room; where it starts."""
        start = self.watches_end
        self.watches_end += room
        if self.watches_end > len(self.watches):
            self.grow_watches(self.watches_end)
        self.watch_starts[literal] = self.watch_ends[literal] = start
        self.watch_limits[literal] = self.watches_end
        return start

    def attach(self, clause: int) -> int:
        """Watch the first two literals of `clause`."""
        first, second = self.arena[clause + 1], self.arena[clause + 2]
        reference = ~clause if self.arena[clause] == 2 else clause
        self.watch(first, second, reference)
        return self.watch(second, first, reference)

    def allocate(self, size: int, glue: int) -> int:
        """A new clause. The caller writes its literals."""
        clause = self.arena_end
        self.arena_end += 1 + size + HEADER
        if self.arena_end > len(self.arena):
            self.grow_arena(self.arena_end)
        self.arena[clause] = size
        self.arena[clause - GLUE] = glue
        self.arena[clause - USES] = 0
        self.arena[clause - RESUME] = 3
        return clause

    def after(self, clause: int) -> int:
        """The next clause in the arena, or `arena_end`. The first is at HEADER."""
        return clause + 1 + self.arena[clause] + HEADER

    def grow_arena(self, size: int) -> int:
        self.arena = grown(self.arena, size + len(self.arena) // 2)
        return 0

    def grow_watches(self, size: int) -> int:
        self.watches = grown(self.watches, size + len(self.watches) // 2)
        return 0

    def literals(self, clause: int) -> tuple[int, ...]:
        """`clause` as the caller would write it."""
        start, end = clause + 1, clause + 1 + self.arena[clause]
        return tuple([buffers.literal_of(self.arena[position]) for position in range(start, end)])
