# cython: infer_types=True
"""When to restart. A long search takes turns between two *modes*, with equal work in each.

The *stable* mode restarts seldom, by Luby's sequence, which suits the hunt for a model. The
*focused* mode restarts as soon as recent learnt clauses have more glue than usual, which keeps
them short and suits refutation. Every search begins stable, and stays so until it is told
to alternate.
"""

from __future__ import annotations

FIRST_TURN = 10  # Its least length, in restart intervals.
RECENT, USUAL = 32.0, 4096.0  # The conflicts that each average of glue looks back over.
MARGIN = 1.1  # Recent glue must be so many times the usual.
LEAST_GAP = 2  # The conflicts between two focused restarts.


def luby(index: int) -> int:
    """Term `index` of 1, 1, 2, 1, 1, 2, 4, …, counting from 1."""
    power = 1
    while index != 2 * power - 1:
        if index < 2 * power - 1:
            index, power = index - power + 1, 1
        else:
            power *= 2
    return power


class Restarts:
    def __init__(self, interval: int) -> None:
        self.interval = interval
        self.begin(0)

    def begin(self, ticks: int) -> int:
        self.alternates = self.is_focused = False
        self.count = self.turns = self.conflicts = self.last_restart = 0
        self.first_length = self.turn_length = 0  # In ticks.
        self.term = 1
        self.next_restart = self.interval
        self.turn_start = ticks
        self.recent_glue = self.usual_glue = 0.0
        return 0

    def note_conflict(self, glue: int) -> int:
        self.conflicts += 1
        self.recent_glue += (glue - self.recent_glue) / min(RECENT, self.conflicts)
        self.usual_glue += (glue - self.usual_glue) / min(USUAL, self.conflicts)
        return 0

    def is_due(self, ticks: int) -> bool:
        if self.is_turn_over(ticks):
            return True
        if self.conflicts < self.next_restart:
            return False
        return not self.is_focused or self.recent_glue > MARGIN * self.usual_glue

    def is_turn_over(self, ticks: int) -> bool:
        if self.turns == 0:
            return self.alternates and self.conflicts >= FIRST_TURN * self.interval
        return ticks - self.turn_start > self.turn_length and self.conflicts > self.last_restart

    def restart(self, ticks: int) -> bool:
        """Schedule the next restart; whether the mode has changed."""
        self.count += 1
        changes = self.is_turn_over(ticks)
        if changes:
            self.change_mode(ticks)
        self.last_restart = self.conflicts
        if self.is_focused:
            self.next_restart = self.conflicts + LEAST_GAP
        else:
            self.term += 1
            self.next_restart = self.conflicts + self.interval * luby(self.term)
        return changes

    def change_mode(self, ticks: int) -> int:
        if self.turns == 0:
            self.first_length = ticks - self.turn_start
        self.turns += 1
        self.is_focused = not self.is_focused
        pairs = (self.turns + 1) // 2
        self.turn_length = self.first_length * pairs * pairs
        self.turn_start, self.term = ticks, 0
        return 0
