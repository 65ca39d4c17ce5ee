# cython: infer_types=True
"""Rounds of simplification, between the restarts of one long search.

A round vivifies clauses and probes variables. Some rounds go on to rewrite the told clauses, by
subsumption, congruence and elimination. Each part may spend a share of the ticks that the search
has spent since it last ran.

Clauses are *structured* if rewriting finds many gates or eliminates many variables, as it does in
whatever was once a circuit. Random clauses and pure puzzles of counting are not. They gain little
here, so their rounds are cut short.

The simplified clauses serve one search only, since the next may be told or asked about a variable
that is gone. So `restore` puts the clauses back as told. Learnt clauses and units follow from
those, and stay.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import END, zeros
from tollens.kb.backends.cdcl.analysis import Analysis
from tollens.kb.backends.cdcl.budget import Budget
from tollens.kb.backends.cdcl.congruence import Congruence
from tollens.kb.backends.cdcl.database import Database
from tollens.kb.backends.cdcl.elimination import Elimination
from tollens.kb.backends.cdcl.layout import HEADER, MIDDLE_GLUE, SWITCH_ON, TOLD
from tollens.kb.backends.cdcl.occurrences import Occurrences
from tollens.kb.backends.cdcl.probing import Probing
from tollens.kb.backends.cdcl.subsumption import Subsumption
from tollens.kb.backends.cdcl.trial import Trial
from tollens.kb.backends.cdcl.vivification import Vivification
from tollens.kb.backends.protocol import Control, Statistics

try:
    import cython
except ImportError:
    from tollens import compiled as cython

# Shares of the search's ticks, in hundredths.
LEARNT_SHARE = 20
TOLD_SHARE = 3
PROBING_SHARE = 3
REWRITING_SHARE = 20
LEAST_TICKS = 2000  # Each part gets these besides.
FIRST_REWRITING = 100  # The first gets so many ticks for each word of the arena, too.
STRUCTURE = 10  # It takes a gate or an elimination for every so many open variables.
UNSTRUCTURED_CUT = 4
MOST_SLACK = 16  # The slack doubles whenever elimination has nothing left to do.


class Simplification:
    def __init__(self, database: Database, analysis: Analysis, control: Control) -> None:
        self.database = database
        self.state = database.state
        self.as_told = zeros(0)
        self.budget = Budget(database, control)
        trial = Trial(database, analysis)
        self.vivification = Vivification(trial, self.budget)
        self.probing = Probing(trial, self.budget)
        self.subsumption = Subsumption(Occurrences(database), self.budget)
        self.elimination = Elimination(self.subsumption)
        self.congruence = Congruence(self.elimination)
        self.rounds = self.rewritings = self.next_rewriting = self.saved_ticks = 0
        self.is_structured = False
        self.freeze(SWITCH_ON >> 1)
        if self.database.linears.count:
            for term in range(1, self.database.linears.starts[self.database.linears.count]):
                self.freeze(self.database.linears.literals[term] >> 1)

    def freeze(self, variable: int) -> int:
        self.elimination.frozen[variable] = 1
        return 0

    def run(self, searched: int) -> int:
        """One round at level 0, after the search has spent so many ticks."""
        with cython.nogil:
            self.saved_ticks += searched
            if self.rounds >= self.next_rewriting:
                self.rewrite()
            self.rounds += 1
            if not self.is_structured:
                searched //= UNSTRUCTURED_CUT
            self.database.propagate_units()
            self.allow(searched, PROBING_SHARE)
            self.probing.run()
            self.allow(searched, LEARNT_SHARE)
            self.vivification.run(1, MIDDLE_GLUE)
            self.allow(searched, TOLD_SHARE)
            self.vivification.run(TOLD, TOLD)
        return 0

    def allow(self, searched: int, share: int) -> int:
        return self.budget.allow(LEAST_TICKS + searched * share // 100)

    def rewrite(self) -> int:
        self.rewritings += 1
        self.next_rewriting = self.rounds + self.rewritings
        ticks = self.saved_ticks * REWRITING_SHARE // 100
        if self.rewritings == 1:
            ticks += FIRST_REWRITING * self.state.arena_end
        self.saved_ticks = 0
        self.subsumption.clauses.gather()
        self.subsumption.next_clause = HEADER
        self.budget.allow(LEAST_TICKS + ticks // 2)
        self.subsumption.run()
        self.subsumption.next_clause = self.state.arena_end  # From now on, only new clauses.
        self.budget.allow(LEAST_TICKS + ticks // 2)
        self.congruence.run()
        self.budget.allow(LEAST_TICKS + ticks)
        if self.elimination.run():
            self.elimination.slack = min(max(1, 2 * self.elimination.slack), MOST_SLACK)
        found = self.congruence.gates_seen + self.elimination.eliminated
        self.is_structured |= STRUCTURE * found >= self.state.room - self.state.assigned
        self.elimination.forget_learnt_clauses()
        return self.database.compact()

    def remember_told(self) -> None:
        self.as_told = self.database.open_codes()

    def restore(self) -> int:
        for variable in range(self.state.room):
            self.state.is_eliminated[variable] = 0
        return self.database.replace_told(self.as_told, self.as_told.count(END))

    def statistics(self) -> Statistics:
        return {
            "subsumed": self.subsumption.subsumed,
            "strengthened": self.subsumption.strengthened,
            "twins": self.congruence.twins,
            "merged": self.congruence.merged,
            "eliminated": self.elimination.eliminated - self.congruence.merged,
            "failed literals": self.probing.failed,
            "vivified": self.vivification.vivified,
        }
