# cython: infer_types=True
"""Which literal to decide next, in either mode of `restarts`.

The stable mode takes the most active variable (`order`), and the focused mode the most recent
(`recency`). Only the order in use is kept up to date. The value comes from `phases`.
"""

from __future__ import annotations

from tollens.kb.backends.cdcl.analysis import Analysis
from tollens.kb.backends.cdcl.layout import NO_LITERAL
from tollens.kb.backends.cdcl.order import Order
from tollens.kb.backends.cdcl.phases import Phases
from tollens.kb.backends.cdcl.recency import Recency

DECAY = 0.95


class Decisions:
    def __init__(self, analysis: Analysis, phases: Phases) -> None:
        self.analysis = analysis
        self.state = analysis.state
        self.phases = phases
        self.order = Order()
        self.recency = Recency()
        self.variables = 0
        self.by_recency = self.by_target = False

    def reserve(self, room: int) -> None:
        self.order.reserve(room)
        self.phases.reserve(room)

    def admit(self, variables: int) -> int:
        while self.variables < variables:
            self.variables += 1
            self.order.insert(self.variables)
        return 0

    def set_mode(self, by_recency: bool, by_target: bool) -> int:
        """Neither holds in the first turn of a search."""
        self.by_recency, self.by_target = by_recency, by_target
        self.phases.reset_target()
        if by_recency and len(self.recency.stamps) <= self.variables:
            self.recency.start(self.variables)
        if by_recency:
            return self.recency.rewind()
        for variable in range(1, self.variables + 1):
            self.order.insert(variable)
        return 0

    def note_conflict(self) -> int:
        """Favour the variables of the conflict just analysed."""
        if self.by_target:
            self.phases.note_conflict()
        if self.by_target or self.by_recency:
            self.analysis.involve_reasons()
        for index in range(self.analysis.involved_count):
            if self.by_recency:
                self.recency.involve(self.analysis.marked[index])
            else:
                self.order.bump(self.analysis.marked[index])
        return self.recency.move_involved() if self.by_recency else self.order.decay(DECAY)

    def release(self, start: int) -> int:
        """Unassign the trail from `start` on, saving each variable's phase."""
        for index in range(start, self.state.assigned):
            literal = self.state.trail[index]
            variable = literal >> 1
            self.state.values[literal] = self.state.values[literal ^ 1] = 0
            self.phases.saved[variable] = 1 - (literal & 1)
            if self.by_recency:
                if self.recency.stamps[variable] > self.recency.stamps[self.recency.cursor]:
                    self.recency.cursor = variable
            elif variable and not self.order.places[variable]:  # Not the switch.
                self.order.insert(variable)
        self.state.assigned = self.state.propagated = start
        return 0

    def next_literal(self) -> int:
        variable = self.next_variable()
        if variable == 0:
            return NO_LITERAL
        phase = self.phases.target[variable] if self.by_target else self.phases.saved[variable]
        return 2 * variable + 1 - phase

    def next_variable(self) -> int:
        """The first variable that is open, or 0."""
        if self.by_recency:
            variable = self.recency.cursor
            while variable and not self.is_open(variable):
                variable = self.recency.older[variable]
            self.recency.cursor = variable
            return variable
        while self.order.size and not self.is_open(self.order.heap[0]):
            self.order.pop()
        return self.order.heap[0] if self.order.size else 0

    def is_open(self, variable: int) -> bool:
        return self.state.values[2 * variable] == 0 and not self.state.is_eliminated[variable]

    def reusable_level(self, level: int) -> int:
        """The level, from `level` up, to which a focused restart would decide all as before."""
        rival = self.recency.stamps[self.next_variable()]
        while level < self.state.level:
            if self.recency.stamps[self.state.decision(level) >> 1] < rival:
                break
            level += 1
        return level

    def busiest(self, count: int) -> list[int]:
        ranked = []
        for variable in range(1, self.variables + 1):
            if self.is_open(variable):
                ranked.append((-self.order.activities[variable], variable))
        return [pair[1] for pair in sorted(ranked)[:count]]
