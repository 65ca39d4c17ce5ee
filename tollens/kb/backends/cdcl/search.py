# cython: infer_types=True
"""The main loop of conflict-driven clause learning.

Propagate. On a conflict, learn a clause and jump back to where it propagates. Otherwise decide a
literal: first the *assumptions*, then whatever mends the last model or, once that has met a few
conflicts, the most active variable. Now and then restart from level 0, keeping what was learnt.

That is all there is to a short search. A long one also pauses for rounds of `simplification`. If
those find structure, it goes on to alternate the modes of `restarts` and to shrink its learnt
clauses. A listener that wants every detail gets none of that, and sees plain clause learning.
"""

from __future__ import annotations

from tollens.compiled import stopwatch
from tollens.kb.backends.buffers import SLICE, zeros
from tollens.kb.backends.cdcl.analysis import Analysis
from tollens.kb.backends.cdcl.database import Database
from tollens.kb.backends.cdcl.decisions import Decisions
from tollens.kb.backends.cdcl.last_model import LastModel
from tollens.kb.backends.cdcl.layout import NO_LITERAL, NONE, SATISFIABLE, SEARCHING, UNSATISFIABLE
from tollens.kb.backends.cdcl.linears import Linears
from tollens.kb.backends.cdcl.phases import Phases
from tollens.kb.backends.cdcl.propagation import Propagator
from tollens.kb.backends.cdcl.restarts import Restarts
from tollens.kb.backends.cdcl.shrinking import Shrinking
from tollens.kb.backends.cdcl.simplification import Simplification
from tollens.kb.backends.cdcl.tiers import Tiers
from tollens.kb.backends.cdcl.tracer import Tracer
from tollens.kb.backends.protocol import Control, Statistics

try:
    import cython
except ImportError:
    from tollens import compiled as cython

WALK_DUE, SIMPLIFICATION_DUE = 3, 4  # More outcomes of a step.
MENDING_CONFLICTS = 20
WALK_SHARE = 4  # Local search gets one tick for every so many of propagation,
STRUCTURED_WALK_SHARE = 16  # and fewer on circuits, which it seldom solves.

# A round of simplification reads every clause. So it waits until the search has spent so many
# ticks for each word of the arena, at a `reduce_interval` of 1000.
ROUND_COST = 10
EARLY_ROUND_COST = 60  # For a first round before two `reduce_interval`s of conflicts.


class Search:
    """The intervals are in conflicts. An `incremental` one starts from its last model."""

    def __init__(self, restart_interval: int, reduce_interval: int, incremental: bool) -> None:
        self.state = Propagator()
        self.linears = Linears(self.state)
        self.analysis = Analysis(self.linears)
        self.database = Database(self.linears)
        self.last_model = LastModel(self.linears)
        self.shrinking = Shrinking(self.analysis)
        self.tiers = Tiers(self.database)
        self.phases = Phases(self.database)
        self.decisions = Decisions(self.analysis, self.phases)
        self.restarts = Restarts(restart_interval)
        self.simplification: Simplification | None = None  # Only a long search has one.
        self.simplifies = True
        self.tracer: Tracer | None = None
        self.tracing = False
        self.incremental = incremental
        self.restart_interval, self.reduce_interval = restart_interval, reduce_interval
        self.reductions = 0
        self.next_reduction = reduce_interval
        self.assumptions = zeros(8)
        self.failed: list[int] = []
        self.begin(0)
        self.reserve(0)

    def report_to(self, control: Control) -> None:
        """Report each step to the listener. Only a solver that is given no query can."""
        self.tracer = self.database.tracer = Tracer(self.state, self.analysis, control)
        self.tracing = self.database.tracing = True
        self.simplifies = not control.detailed

    def begin(self, assumptions: int) -> int:
        """Set the counts and the schedule for one search."""
        self.assumption_count = assumptions
        self.next_assumption = self.assumed_level = 0
        self.shrinking.shrunk = 0
        self.conflicts = self.decided = self.rounds = self.walks = 0
        self.state.propagations = 0
        self.walked_at = self.simplified_at = self.state.ticks
        self.mending_ends = min(MENDING_CONFLICTS, self.restart_interval) if self.incremental else 0
        self.restarts.begin(self.state.ticks)
        self.analysis.updates_glue = False
        self.next_round = self.reduce_interval // 10 + 1
        self.next_walk = 2 * self.restart_interval
        self.failed = []
        if self.linears.count:
            self.last_model.linear_mending.prepare(self.last_model.values)
        return self.last_model.rewind()

    def run(self, control: Control, work: int) -> bool | None:
        """Whether there is a model, left on the trail. None if time, or so many ticks, run out."""
        last_tick = self.state.ticks + work
        while True:
            outcome = self.advance(min(SLICE, last_tick - self.state.ticks))
            if outcome == WALK_DUE:
                self.walk(control)
            elif outcome == SIMPLIFICATION_DUE:
                self.simplify(control)
            elif outcome != SEARCHING:
                return outcome == SATISFIABLE
            if control.expired(self.statistics()) or self.state.ticks >= last_tick:
                return None

    def keep_model(self) -> int:
        """Make the model that `run` found the last model."""
        self.last_model.adopt()
        if self.simplification is not None:
            self.simplification.elimination.extension.extend(self.last_model.values)
        return 0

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
        conflict = self.linears.propagate()
        if conflict != NONE:
            return self.learn(conflict)
        if self.restarts.is_due(self.state.ticks):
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
        if self.conflicts >= self.next_round and self.is_round_due():
            return SIMPLIFICATION_DUE
        if self.conflicts >= self.next_walk:
            return self.pause_for_walk()
        if self.is_searching():
            literal = self.decisions.next_literal()
        else:
            literal = self.last_model.next_decision()
        if literal == NO_LITERAL:
            return SATISFIABLE
        self.decided += 1
        return self.state.decide(literal)

    def learn(self, conflict: int) -> int:
        self.conflicts += 1
        self.next_reduction -= 1
        if self.state.level == 0:
            return self.database.refute(conflict)
        level = self.analysis.analyze(conflict)
        self.restarts.note_conflict(self.analysis.glue)
        self.decisions.note_conflict()
        if self.restarts.turns and self.analysis.size > self.analysis.glue:
            self.shrinking.shrink()
        clause = self.analysis.store(self.analysis.glue)
        if self.tracing:
            self.report_learnt(conflict, clause)
        self.backjump(level)
        if self.analysis.size > 1:
            self.state.attach(clause)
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
            for code in self.analysis.ancestry(self.analysis.reason(assumption >> 1), 0):
                if self.state.levels[code >> 1] and self.state.reasons[code >> 1] == NONE:
                    self.failed.append(code)
        return UNSATISFIABLE

    def backjump(self, level: int) -> int:
        """Unassign all above `level`, saving each variable's phase."""
        if level < self.state.level:
            self.decisions.release(self.state.level_starts[level])
            self.state.level = level
        if level < self.assumed_level:
            self.assumed_level, self.next_assumption = level, 0
        return self.last_model.rewind()

    def is_searching(self) -> bool:
        """Whether decisions go by activity, and no longer by the last model."""
        return self.conflicts >= self.mending_ends

    def restart(self) -> int:
        changed = self.restarts.restart(self.state.ticks)
        if self.tracing:
            self.report_restart()
        self.analysis.updates_glue |= changed
        focused = self.restarts.is_focused
        if focused and not changed:
            return self.backjump(self.decisions.reusable_level(self.assumed_level))
        self.backjump(self.assumed_level)
        return self.decisions.set_mode(focused, not focused) if changed else SEARCHING

    def reduce(self) -> int:
        self.backjump(0)
        self.reductions += 1
        # Compacting reads every told clause, so a large KB does it less often.
        interval = self.reduce_interval
        self.next_reduction = (
            interval + interval * (self.reductions + self.database.told // 2000) // 40
        )
        self.tiers.reduce(self.restarts.turns > 0)
        return SEARCHING

    def is_round_due(self) -> bool:
        early = self.rounds == 0 and self.conflicts < 2 * self.reduce_interval
        cost = (EARLY_ROUND_COST if early else ROUND_COST) * self.reduce_interval // 1000
        searched = self.state.ticks - self.simplified_at
        return self.simplifies and self.is_searching() and searched // self.state.arena_end >= cost

    def simplify(self, control: Control) -> None:
        self.backjump(0)
        if self.simplification is None:
            self.simplification = Simplification(self.database, self.analysis, control)
            if self.incremental:
                self.simplification.remember_told()
            for index in range(self.assumption_count):
                self.simplification.freeze(self.assumptions[index] >> 1)
        started = self.state.ticks
        self.simplification.run(started - self.simplified_at)
        self.restarts.alternates = self.simplification.is_structured
        self.simplified_at = self.state.ticks
        # These ticks were not the search's, so they count towards neither of its schedules.
        self.walked_at += self.state.ticks - started
        self.restarts.turn_start += self.state.ticks - started
        self.phases.target_length = 0
        self.rounds += 1
        self.next_round = self.conflicts + self.reduce_interval * (self.rounds + 3) // 2

    def restore(self) -> int:
        """Undo simplification and return to the first mode, once the search is back at level 0."""
        if self.simplification is None and self.restarts.turns == 0:
            return 0
        if self.simplification is not None:
            self.simplification.restore()
            self.simplification = None
        return self.decisions.set_mode(False, False)

    def pause_for_walk(self) -> int:
        self.walks += 1
        self.next_walk = self.conflicts + 2 * self.restart_interval * (self.walks + 1)
        if self.linears.count:  # WalkSAT would not see them.
            return SEARCHING
        if self.state.ticks - self.walked_at < self.walk_share() * self.state.arena_end:
            return SEARCHING
        self.backjump(self.assumed_level)
        return WALK_DUE

    def walk_share(self) -> int:
        return STRUCTURED_WALK_SHARE if self.restarts.turns else WALK_SHARE

    def walk(self, control: Control) -> None:
        """Run WalkSAT from the saved phases. A model that it finds becomes the phases."""
        budget = (self.state.ticks - self.walked_at) // self.walk_share()
        self.walked_at = self.state.ticks
        self.phases.walk(budget, self.walks, control)

    def reserve(self, variables: int) -> int:
        if variables >= self.state.room:
            room = variables + 1 + self.state.room // 2
            self.state.reserve(room)
            self.last_model.reserve(room)
            for part in (self.decisions, self.analysis, self.shrinking, self.database):
                part.reserve(room)
        return self.decisions.admit(variables)

    def statistics(self) -> Statistics:
        counts = {
            "conflicts": self.conflicts,
            "decisions": self.decided,
            "propagations": self.state.propagations,
            "restarts": self.restarts.count,
        }
        if self.simplification is not None:
            counts.update(self.simplification.statistics(), shrunk=self.shrinking.shrunk)
        return counts

    def report_learnt(self, conflict: int, clause: int) -> int:
        assert self.tracer is not None
        self.tracer.learnt(conflict, clause)
        return 0

    def report_restart(self) -> int:
        assert self.tracer is not None
        self.tracer.restarted(self.restarts.count)
        return 0


stopwatch.watch(Search, "advance")
