# cython: infer_types=True
"""The solver from outside: clauses that stay, and queries that come and go.

Between calls the trail is at level 0, and the solver holds nothing of the last query.
"""

from __future__ import annotations

from collections.abc import Sequence

from tollens.kb.backends import buffers
from tollens.kb.backends.cdcl.layout import NONE, SWITCH_ON
from tollens.kb.backends.cdcl.search import Search
from tollens.kb.backends.protocol import Clause, Control, Result


class Solver:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.seen_compactions = 0

    def add(self, clauses: Sequence[Clause]) -> None:
        """Keep `clauses` for good."""
        self.load(clauses, False)

    def solve(self, query: Sequence[Clause], control: Control) -> Result:
        """Decide the kept clauses together with `query`, and then forget `query`."""
        search = self.search
        if search.incremental:
            self.update_last_model()
        self.pose(query)
        satisfiable = search.run(control)
        if satisfiable is None:
            result = control.timed_out(search.statistics())
        else:
            result = Result(satisfiable, self.model() if satisfiable else None, search.statistics())
        self.tidy_up()
        return result

    def core(self) -> list[int]:
        """The unit clauses of the last query that its unsatisfiability rests on."""
        return [buffers.literal_of(code) for code in self.search.failed if code != SWITCH_ON]

    def busiest(self, count: int) -> list[int]:
        """The `count` open variables that recent conflicts involved most, the busiest first."""
        return self.search.decisions.busiest(count)

    def load(self, clauses: Sequence[Clause], switched: bool) -> int:
        codes = buffers.encode(clauses)
        self.search.reserve(buffers.highest_variable(codes))
        return self.search.database.add(codes, len(clauses), switched)

    def update_last_model(self) -> int:
        if self.seen_compactions != self.search.database.compactions:
            self.seen_compactions = self.search.database.compactions
            self.search.last_model.forget_clauses()
        return self.search.last_model.index_new_clauses()

    def pose(self, query: Sequence[Clause]) -> int:
        """Make the query's unit clauses assumptions, and put its other clauses under the switch."""
        search, clauses = self.search, list(query)
        if len(clauses) >= len(search.assumptions):
            search.assumptions = buffers.zeros(2 * len(clauses))
        others = []
        count = highest = 0
        for clause in clauses:
            if len(clause) == 1:
                literal = buffers.code_of(clause[0])
                search.assumptions[count] = literal
                count, highest = count + 1, max(highest, literal >> 1)
            else:
                others.append(clause)
        search.reserve(highest)
        if others:
            self.load(others, True)
            search.assumptions[count] = SWITCH_ON
            count += 1
        return search.begin(count)

    def model(self) -> bytes:
        if self.search.tracer is not None:
            self.search.tracer.show_trail()
        self.search.last_model.adopt()
        if self.search.simplification is not None:
            self.search.simplification.elimination.extension.extend(self.search.last_model.values)
        return self.search.last_model.model.tobytes()

    def tidy_up(self) -> int:
        search = self.search
        search.backjump(0)
        if search.incremental:
            search.restore()
        if search.database.query_start != NONE:
            search.database.drop_query()
        # A search that only mends never reduces, so many short ones would pile up clauses.
        if search.incremental and search.next_reduction <= 0 and not search.database.refuted:
            search.reduce()
        return 0
