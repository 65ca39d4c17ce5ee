"""The map that the planner keeps while it rehearses: quick to reason on, and quick to wipe.

It starts from what the knowledge base has proved. Imagined percepts add to it by three rules: no
breeze clears the neighbours of pits, no stench clears them of wumpuses, and a cave's only wumpus
is beside every stench. No real step is ever taken on the word of these rules.

Cells are as in `scenario`. A *heading* is 0 to 3 from east, leftwards; a *pose* is
`4 * cell + heading`. A cell's marks are only ever added to. The *trail* lists the real frontier
and then each cell that a rehearsal has marked, so that `wipe` need look at no other.
"""

from __future__ import annotations

from array import array

from tollens.worlds.wumpus import Square

VISITED = 1
FRONTIER = 2
PIT_FREE = 4
WUMPUS_FREE = 8
BREEZE = 16
STENCH = 32
ROCK = 64
ON_TRAIL = 128

FAR = 1 << 28
# How many breezes in a row an estimate of risk follows from a cell.
RIVAL_DEPTH = 3


class Chart:
    """Note what is really known, call `fix`, and then mark and wipe for each rehearsal."""

    def __init__(self, width: int, height: int, lone: bool, move_cost: int, turn_cost: int) -> None:
        self.stride = stride = width + 2
        self.rows = height + 2
        self.lone = lone
        self.move_cost = move_cost
        self.turn_cost = turn_cost
        self.steps = array("i", [1, stride, -1, -stride])
        cells = stride * self.rows
        self.marks = bytearray(cells)
        self.real_marks = bytearray(cells)
        self.trail = array("i", bytes(4 * cells))
        self.trail_length = self.real_trail_length = 0
        self.stenches = self.real_stenches = 0
        self.all_dead = False
        # By pose: the cost of the way home, and the search's queue, costs and visiting stamps.
        self.home = array("i", bytes(16 * cells))
        self.queue = array("i", bytes(16 * cells))
        self.cost = array("i", bytes(16 * cells))
        self.stamps = array("i", bytes(16 * cells))
        self.stamp = self.queue_length = 0
        self.wall_column(0)
        self.wall_column(width + 1)
        self.wall_row(0)
        self.wall_row(height + 1)

    def note_walk(
        self, breezes: dict[Square, bool], stenches: set[Square], vacant: set[Square]
    ) -> None:
        """Note each square of `breezes` as visited, and the `vacant` ones as free of wumpuses."""
        for square, breeze in breezes.items():
            x, y = square
            self.note_visited(y * self.stride + x, breeze, square in stenches)
        for x, y in vacant:
            if x < self.stride and y < self.rows:
                self.note_no_wumpus(y * self.stride + x)

    def note_visited(self, cell: int, breeze: bool, stench: bool) -> None:
        self.mark(cell, VISITED | PIT_FREE | WUMPUS_FREE | BREEZE * breeze | STENCH * stench)
        self.stenches += stench

    def note_frontier(self, cell: int, pit_free: bool, wumpus_free: bool) -> None:
        self.mark(cell, FRONTIER | PIT_FREE * pit_free | WUMPUS_FREE * wumpus_free)

    def note_no_wumpus(self, cell: int) -> None:
        self.mark(cell, WUMPUS_FREE)

    def fix(self, exit_cell: int) -> None:
        """Take the marks so far as real, and find the way home from each visited pose."""
        self.trail_length = 0
        for cell in range(len(self.marks)):
            self.marks[cell] &= ~ON_TRAIL
            if self.is_frontier(cell):
                self.mark(cell, 0)
            self.real_marks[cell] = self.marks[cell]
        self.real_trail_length = self.trail_length
        self.real_stenches = self.stenches
        self._begin_search()
        for heading in range(4):
            self._reach(4 * exit_cell + heading, 0)
        self._search(0)
        for index in range(self.queue_length):  # The way back is the way there, turned about.
            pose = self.queue[index]
            self.home[pose ^ 2] = self.cost[pose]

    def wipe(self, all_dead: bool) -> None:
        """Forget all that was imagined."""
        for index in range(self.trail_length):
            cell = self.trail[index]
            self.marks[cell] = self.real_marks[cell]
        self.trail_length = self.real_trail_length
        self.stenches = self.real_stenches
        self.all_dead = all_dead

    def mark(self, cell: int, marks: int) -> None:
        if not self.marks[cell] & ON_TRAIL:
            self.trail[self.trail_length] = cell
            self.trail_length += 1
        self.marks[cell] |= marks | ON_TRAIL

    def visit(self, cell: int, breeze: bool, stench: bool) -> None:
        """Stand on a new cell, and draw the conclusions."""
        self.note_visited(cell, breeze, stench)
        for heading in range(4):
            self.note_frontier(cell + self.steps[heading], not breeze, not stench)
            self.home[4 * cell + heading] = FAR
        for way in range(4):
            neighbour = cell + self.steps[way]
            if not self.marks[neighbour] & VISITED:
                continue
            onward = self.move_cost + self.home[4 * neighbour + way]
            for heading in range(4):
                turns = 2 if heading ^ way == 2 else (heading ^ way) & 1
                pose = 4 * cell + heading
                self.home[pose] = min(self.home[pose], onward + turns * self.turn_cost)

    def wall_column(self, x: int) -> None:
        for y in range(self.rows):
            self.mark(y * self.stride + x, ROCK | PIT_FREE | WUMPUS_FREE)

    def wall_row(self, y: int) -> None:
        for x in range(self.stride):
            self.mark(y * self.stride + x, ROCK | PIT_FREE | WUMPUS_FREE)

    def is_rock(self, cell: int) -> bool:
        return self.marks[cell] & ROCK != 0

    def is_frontier(self, cell: int) -> bool:
        return self.marks[cell] & (FRONTIER | VISITED | ROCK) == FRONTIER

    def is_breezy(self, cell: int) -> bool:
        return self.marks[cell] & BREEZE != 0

    def stinks(self, cell: int) -> bool:
        return self.marks[cell] & STENCH != 0

    def may_hold_pit(self, cell: int) -> bool:
        return self.marks[cell] & PIT_FREE == 0

    def may_hold_wumpus(self, cell: int) -> bool:
        if self.all_dead or self.marks[cell] & WUMPUS_FREE:
            return False
        return not self.lone or self._stenches_beside(cell) == self.stenches

    def pit_risk(self, cell: int, prior: float) -> float:
        """An estimate for a frontier cell, from its breezes and those of its rivals for them."""
        return self._pit_risk(cell, prior, -1, RIVAL_DEPTH)

    def openings(self, cell: int, prior: float) -> float:
        """How many neighbours a visit may be expected to clear: all, if there is no breeze."""
        count, calm = 0, 1.0
        for heading in range(4):
            neighbour = cell + self.steps[heading]
            if not self.marks[neighbour] & (VISITED | ROCK):
                count += 1
                calm *= 1.0 - self.pit_risk(neighbour, prior)
        return count * calm

    def approach(self, pose: int, target: int) -> int:
        """The nearest pose that faces the target, or any safe new cell if the target is -1.

        Its cost is then in `cost`. The result is -1 if there is no such pose.
        """
        self._begin_search()
        self._reach(pose, 0)
        return self._search(target)

    def _pit_risk(self, cell: int, prior: float, ignored: int, depth: int) -> float:
        """Bayes's rule, as if the breezes were independent. A rival ignores the breeze in hand."""
        if not self.may_hold_pit(cell):
            return 0.0
        if depth == 0:
            return prior
        otherwise = 1.0 - prior  # The chance of no pit here, and yet of each breeze.
        for heading in range(4):
            clue = cell + self.steps[heading]
            if clue == ignored or not self.is_breezy(clue):
                continue
            no_rival = 1.0
            for way in range(4):
                rival = clue + self.steps[way]
                if rival != cell and self.may_hold_pit(rival):
                    no_rival *= 1.0 - self._pit_risk(rival, prior, clue, depth - 1)
            otherwise *= 1.0 - no_rival
            if otherwise == 0.0:
                break
        return prior / (prior + otherwise)

    def _stenches_beside(self, cell: int) -> int:
        count = 0
        for heading in range(4):
            count += self.stinks(cell + self.steps[heading])
        return count

    def _begin_search(self) -> None:
        self.stamp += 1
        self.queue_length = 0

    def _reach(self, pose: int, cost: int) -> None:
        if self.stamps[pose] != self.stamp:
            self.stamps[pose] = self.stamp
            self.cost[pose] = cost
            self.queue[self.queue_length] = pose
            self.queue_length += 1

    def _search(self, target: int) -> int:
        """Breadth first over the visited cells."""
        index = 0
        while index < self.queue_length:
            pose = self.queue[index]
            index += 1
            heading = pose & 3
            ahead = (pose >> 2) + self.steps[heading]
            if self.marks[ahead] & VISITED:
                self._reach(4 * ahead + heading, self.cost[pose] + self.move_cost)
            elif not self.is_rock(ahead) and (
                self._is_safe(ahead) if target < 0 else ahead == target
            ):
                return pose
            self._reach(pose - heading + (heading + 1 & 3), self.cost[pose] + self.turn_cost)
            self._reach(pose - heading + (heading + 3 & 3), self.cost[pose] + self.turn_cost)
        return -1

    def _is_safe(self, cell: int) -> bool:
        return not (self.may_hold_pit(cell) or self.may_hold_wumpus(cell))
