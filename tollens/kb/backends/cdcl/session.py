# cython: infer_types=True
"""The solver from outside: clauses that stay, and queries that come and go.

Wherever it takes a clause, it takes a linear constraint too.

Between calls the trail is at level 0, and the solver holds nothing of the last query.
"""

from __future__ import annotations

from collections.abc import Sequence

from tollens.grammar.clauses.linear import Constraint, Linear
from tollens.kb.backends import buffers
from tollens.kb.backends.cdcl.layout import NONE, SWITCH_ON
from tollens.kb.backends.cdcl.linears import codes_of
from tollens.kb.backends.cdcl.rivals import Rivals
from tollens.kb.backends.cdcl.search import Search
from tollens.kb.backends.protocol import Control, Result, Statistics

ENDLESS = 2**62  # Ticks.


class Solver:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.seen_compactions = 0

    def add(self, clauses: Sequence[Constraint]) -> None:
        """Keep `clauses` for good."""
        self.load(clauses, False)

    def solve(self, query: Sequence[Constraint], control: Control) -> Result:
        """Decide the kept clauses together with `query`, and then forget `query`."""
        search = self.search
        if search.incremental:
            self.update_last_model()
        self.pose(query)
        statistics: Statistics
        if search.linears.count:
            rivals = Rivals(search)
            satisfiable = rivals.run(control)
            statistics = {**search.statistics(), **rivals.turns}
        else:
            satisfiable, statistics = search.run(control, ENDLESS), search.statistics()
        if satisfiable is None:
            result = control.timed_out(statistics)
        else:
            result = Result(satisfiable, self.model() if satisfiable else None, statistics)
        self.tidy_up()
        return result

    def core(self) -> list[int]:
        """The unit clauses of the last query that its unsatisfiability rests on."""
        return [buffers.literal_of(code) for code in self.search.failed if code != SWITCH_ON]

    def busiest(self, count: int) -> list[int]:
        """The `count` open variables that recent conflicts involved most, the busiest first."""
        return self.search.decisions.busiest(count)

    def load(self, clauses: Sequence[Constraint], switched: bool) -> int:
        plain, linears = buffers.sorted_by_kind(clauses)
        codes, coded = buffers.encode(plain), [codes_of(linear) for linear in linears]
        highest = buffers.highest_variable(codes)
        for each in coded:
            highest = max(highest, buffers.highest_variable(each))
        self.search.reserve(highest)
        self.search.database.add(codes, len(plain), switched)
        for index, linear in enumerate(linears):
            self.search.database.add_linear(linear, coded[index], switched)
        return 0

    def update_last_model(self) -> int:
        if self.seen_compactions != self.search.database.compactions:
            self.seen_compactions = self.search.database.compactions
            self.search.last_model.forget_clauses()
        return self.search.last_model.index_new_clauses()

    def pose(self, query: Sequence[Constraint]) -> int:
        """Make the query's unit clauses assumptions, and put its other clauses under the switch."""
        search, clauses = self.search, query if type(query) is list else list(query)
        if len(clauses) >= len(search.assumptions):
            search.assumptions = buffers.zeros(2 * len(clauses))
        others: list[Constraint] = []
        count = highest = 0
        for clause in clauses:
            # The first test is the quicker, and every ask makes it.
            if (isinstance(clause, tuple) or not isinstance(clause, Linear)) and len(clause) == 1:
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
        self.search.keep_model()
        return self.search.last_model.model.tobytes()

    def tidy_up(self) -> int:
        search = self.search
        search.backjump(0)
        if search.incremental:
            search.restore()
        if search.database.query_start != NONE:
            search.database.drop_query()
        if search.linears.is_collection_due():
            search.database.refuted |= not search.linears.collect()
            search.last_model.linear_mending.satisfied = 0
        # A search that only mends never reduces, so many short ones would pile up clauses.
        if search.incremental and search.next_reduction <= 0 and not search.database.refuted:
            search.reduce()
        return 0
