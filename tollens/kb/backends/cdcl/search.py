# cython: infer_types=True
"""The main loop of conflict-driven clause learning.

Propagate. On a conflict, learn a clause and jump back to where it propagates. Otherwise decide a
literal: first the *assumptions*, then whatever repairs the last model or, once that has met a few
conflicts, the most active variable. Now and then restart from level 0, keeping what was learnt.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import SLICE, zeros
from tollens.kb.backends.cdcl.analysis import Analysis
from tollens.kb.backends.cdcl.database import Database
from tollens.kb.backends.cdcl.layout import NO_LITERAL, NONE, USES
from tollens.kb.backends.cdcl.order import Order
from tollens.kb.backends.cdcl.propagation import Propagator
from tollens.kb.backends.cdcl.repair import Repair
from tollens.kb.backends.cdcl.tracer import Tracer
from tollens.kb.backends.indexed_clauses import IndexedClauses
from tollens.kb.backends.protocol import Control, Statistics
from tollens.kb.backends.walksat import Walk

try:
    import cython
except ImportError:
    from tollens import compiled as cython

SEARCHING, SATISFIABLE, UNSATISFIABLE, WALK_DUE = 0, 1, 2, 3
DECAY = 0.95
REPAIR_CONFLICTS = 20
WALK_SHARE = 4  # Local search gets one tick for every so many of propagation.


def luby(index: int) -> int:
    """Term `index` of 1, 1, 2, 1, 1, 2, 4, …, counting from 1."""
    power = 1
    while index != 2 * power - 1:
        if index < 2 * power - 1:
            index, power = index - power + 1, 1
        else:
            power *= 2
    return power


class Search:
    """The intervals are in conflicts. Repair pays only where one search follows another."""

    def __init__(self, restart_interval: int, reduce_interval: int, repairs: bool) -> None:
        self.state = Propagator()
        self.order = Order()
        self.analysis = Analysis(self.state, self.order)
        self.database = Database(self.state)
        self.repair = Repair(self.state)
        self.tracer: Tracer | None = None
        self.tracing = False
        self.repairs = repairs
        self.restart_interval, self.reduce_interval = restart_interval, reduce_interval
        self.variables = self.reductions = 0
        self.next_reduction = reduce_interval
        self.assumptions = zeros(8)
        self.failed: list[int] = []
        self.begin(0)
        self.reserve(0)

    def report_to(self, control: Control) -> None:
        """Report each step to the listener. Only a solver that is given no query can."""
        self.tracer = self.database.tracer = Tracer(self.state, self.analysis, control)
        self.tracing = True

    def begin(self, assumptions: int) -> int:
        """Set the counts and the schedule for one search."""
        self.assumption_count = assumptions
        self.next_assumption = self.assumed_level = 0
        self.conflicts = self.decisions = self.restarts = self.walks = 0
        self.state.propagations = 0
        self.walked_at = self.state.ticks
        self.last_repair = min(REPAIR_CONFLICTS, self.restart_interval) if self.repairs else 0
        self.next_restart = self.restart_interval
        self.next_walk = 2 * self.restart_interval
        self.failed = []
        return self.repair.rewind()

    def run(self, control: Control) -> bool | None:
        """Whether there is a model, or None if time runs out. A model is left on the trail."""
        while True:
            outcome = self.advance(SLICE)
            if outcome == WALK_DUE:
                self.walk(control)
            elif outcome != SEARCHING:
                return outcome == SATISFIABLE
            elif control.expired(self.statistics()):
                return None

    def advance(self, work: int) -> int:
        last_tick = self.state.ticks + work
        outcome = SEARCHING
        with cython.nogil:
            while outcome == SEARCHING and self.state.ticks < last_tick:
                outcome = self.step()
        return outcome

    def step(self) -> int:
        if self.database.refuted:
            return UNSATISFIABLE
        conflict = self.state.propagate()
        if conflict != NONE:
            return self.learn(conflict)
        if self.conflicts >= self.next_restart:
            return self.restart()
        while self.next_assumption < self.assumption_count:
            literal = self.assumptions[self.next_assumption]
            self.next_assumption += 1
            if self.state.values[literal] < 0:
                return self.analyze_final(literal)
            if self.state.values[literal] == 0:
                self.assumed_level = self.state.level + 1
                return self.state.decide(literal)
        if self.next_reduction <= 0 and self.is_searching():
            return self.reduce()
        if self.conflicts >= self.next_walk:
            return self.pause_for_walk()
        literal = self.most_active() if self.is_searching() else self.repair.next_decision()
        if literal == NO_LITERAL:
            return SATISFIABLE
        self.decisions += 1
        return self.state.decide(literal)

    def learn(self, conflict: int) -> int:
        self.conflicts += 1
        self.next_reduction -= 1
        if self.state.level == 0:
            return self.database.refute(conflict)
        level = self.analysis.analyze(conflict)
        clause = self.state.allocate(self.analysis.size, self.analysis.glue)
        for index in range(self.analysis.size):
            self.state.arena[clause + 1 + index] = self.analysis.learnt[index]
        self.state.arena[clause - USES] = 16
        if self.tracing:
            self.report_learnt(conflict, clause)
        self.backjump(level)
        if self.analysis.size > 1:
            self.state.attach(clause)
        self.order.decay(DECAY)
        return self.state.assign(self.analysis.learnt[0], clause)

    def analyze_final(self, assumption: int) -> int:
        """Note which assumptions make `assumption` false."""
        reason = self.state.reasons[assumption >> 1]
        if self.state.levels[assumption >> 1] == 0:
            self.failed = [assumption]
        elif reason == NONE:
            self.failed = [assumption, assumption ^ 1]
        else:
            self.failed = [assumption]
            for code in self.analysis.ancestry(reason, 0):
                if self.state.levels[code >> 1] and self.state.reasons[code >> 1] == NONE:
                    self.failed.append(code)
        return UNSATISFIABLE

    def backjump(self, level: int) -> int:
        """Unassign all above `level`, saving each variable's phase."""
        if level < self.state.level:
            start = self.state.level_starts[level]
            for index in range(start, self.state.assigned):
                literal = self.state.trail[index]
                self.state.values[literal] = self.state.values[literal ^ 1] = 0
                self.order.phases[literal >> 1] = 1 - (literal & 1)
                if literal > 1 and not self.order.places[literal >> 1]:  # Not the switch.
                    self.order.insert(literal >> 1)
            self.state.assigned = self.state.propagated = start
            self.state.level = level
        if level < self.assumed_level:
            self.assumed_level, self.next_assumption = level, 0
        return self.repair.rewind()

    def most_active(self) -> int:
        while self.order.size:
            variable = self.order.pop()
            if self.state.values[2 * variable] == 0:
                return 2 * variable + 1 - self.order.phases[variable]
        return NO_LITERAL

    def is_searching(self) -> bool:
        """Whether decisions go by activity, and no longer by repair."""
        return self.conflicts >= self.last_repair

    def restart(self) -> int:
        self.restarts += 1
        self.next_restart = self.conflicts + self.restart_interval * luby(self.restarts + 1)
        if self.tracing:
            self.report_restart()
        return self.backjump(self.assumed_level)

    def reduce(self) -> int:
        self.backjump(0)
        self.reductions += 1
        # Compacting reads every told clause, so a large KB does it less often.
        interval = self.reduce_interval
        self.next_reduction = (
            interval + interval * (self.reductions + self.database.told // 2000) // 40
        )
        self.database.reduce()
        return SEARCHING

    def pause_for_walk(self) -> int:
        self.walks += 1
        self.next_walk = self.conflicts + 2 * self.restart_interval * (self.walks + 1)
        if self.state.ticks - self.walked_at < WALK_SHARE * self.state.arena_end:
            return SEARCHING
        self.backjump(self.assumed_level)
        return WALK_DUE

    def walk(self, control: Control) -> None:
        """Run WalkSAT from the saved phases. A model that it finds becomes the phases."""
        budget = (self.state.ticks - self.walked_at) // WALK_SHARE
        self.walked_at = self.state.ticks
        formula = IndexedClauses(self.database.open_codes())
        walk = Walk(formula, 0.4, self.walks, None)
        walk.start_at(self.order.phases)
        while walk.ticks < budget and not control.expired():
            if walk.advance(1 << 62, min(SLICE, budget - walk.ticks)):
                for variable, value in enumerate(walk.model()):
                    self.order.phases[variable] = value
                return

    def reserve(self, variables: int) -> int:
        if variables >= self.state.room:
            room = variables + 1 + self.state.room // 2
            for part in (self.state, self.order, self.analysis, self.database, self.repair):
                part.reserve(room)
        while self.variables < variables:
            self.variables += 1
            self.order.insert(self.variables)
        return 0

    def statistics(self) -> Statistics:
        return {
            "conflicts": self.conflicts,
            "decisions": self.decisions,
            "propagations": self.state.propagations,
            "restarts": self.restarts,
        }

    def report_learnt(self, conflict: int, clause: int) -> int:
        assert self.tracer is not None
        self.tracer.learnt(conflict, clause)
        return 0

    def report_restart(self) -> int:
        assert self.tracer is not None
        self.tracer.restarted(self.restarts)
        return 0
