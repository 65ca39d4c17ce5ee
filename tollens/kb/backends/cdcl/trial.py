# cython: infer_types=True
"""Trying literals out, away from the search, and keeping what that shows as a *lemma*.

If some decisions propagate to a conflict, one of them is false. If they propagate to a literal,
then that literal is true or one of them is false. Either is a clause, and it needs only the
decisions that played a part. Vivification and probing both get their clauses this way.

A trial leaves the saved phases as they were.
"""

from __future__ import annotations

from tollens.kb.backends.cdcl.analysis import Analysis
from tollens.kb.backends.cdcl.database import Database
from tollens.kb.backends.cdcl.layout import IMPLIED, NO_LITERAL, NONE


class Trial:
    def __init__(self, database: Database, analysis: Analysis) -> None:
        self.database = database
        self.analysis = analysis
        self.state = database.state
        self.is_source_itself = False  # The last lemma took no resolution but with units.

    def suppose(self, literal: int) -> int:
        """Decide `literal` and propagate. The result is a false clause, or NONE."""
        self.state.decide(literal)
        return self.database.linears.propagate()

    def undo(self, level: int) -> int:
        if level < self.state.level:
            start = self.state.level_starts[level]
            for index in range(start, self.state.assigned):
                literal = self.state.trail[index]
                self.state.values[literal] = self.state.values[literal ^ 1] = 0
            self.state.assigned = self.state.propagated = start
            self.state.level = level
        return 0

    def draft_lemma(self, source: int, implied: int) -> int:
        """Put a lemma in `analysis.learnt`; its size.

        `source` is the reason for `implied`, or is false if that is NO_LITERAL.
        """
        self.analysis.size = 0
        self.is_source_itself = True
        if implied != NO_LITERAL:
            self.analysis.mark(implied >> 1, IMPLIED)
            self.analysis.append(implied)
        index = self.analysis.marked_count
        self.analysis.mark_clause(source)
        while index < self.analysis.marked_count:
            variable = self.analysis.marked[index]
            index += 1
            if self.state.levels[variable] == 0:
                continue
            if self.state.reasons[variable] == NONE:
                self.analysis.append(2 * variable + (self.state.values[2 * variable] > 0))
            else:
                self.is_source_itself = False
                self.analysis.mark_clause(self.analysis.reason(variable))
        self.state.ticks += 2 * index
        self.analysis.clear_marks()
        return self.analysis.size

    def store_lemma(self, source: int, glue: int) -> int:
        """The drafted lemma as a clause, which nothing watches yet."""
        clause = self.analysis.store(glue)
        if self.database.tracing:
            self.report(source, clause)
        return clause

    def adopt(self, clause: int) -> int:
        """Return to level 0, and put the stored lemma to work."""
        self.undo(0)
        if self.state.arena[clause] > 1:
            return self.state.attach(clause)
        self.state.assign(self.state.arena[clause + 1], clause)
        return self.database.propagate_units()

    def report(self, source: int, clause: int) -> int:
        assert self.database.tracer is not None
        self.database.tracer.implied(source, clause)
        return 0
