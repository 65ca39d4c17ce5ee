"""The settings of the CDCL solver."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from tollens.grammar.clauses.linear import Constraint
from tollens.kb.backends.cdcl.search import Search
from tollens.kb.backends.cdcl.session import Solver
from tollens.kb.backends.protocol import Control, Result, Scope, Shows, require_whole_number
from tollens.scalars import make_plain


@dataclass(frozen=True)
class CDCL:
    """Restarts and clause deletion come every so many conflicts at first, and less often later.

    The changes of mode are timed by the first, and the rounds of simplification by the second.
    """

    restart_interval: int = 100
    reduce_interval: int = 1000

    name = "cdcl"
    scope = Scope.WHOLE
    shows = Shows.LEARNING

    def __post_init__(self) -> None:
        make_plain(self)
        require_whole_number("restart_interval", self.restart_interval, least=1)
        require_whole_number("reduce_interval", self.reduce_interval, least=1)

    def open(self) -> Solver:
        return Solver(Search(self.restart_interval, self.reduce_interval, incremental=True))

    def solve(
        self, clauses: Sequence[Constraint], query: Sequence[Constraint], control: Control
    ) -> Result:
        """With a listener there may be only clauses, since its steps are resolutions."""
        search = Search(self.restart_interval, self.reduce_interval, incremental=False)
        if control.listener is not None:
            search.report_to(control)
        solver = Solver(search)
        # In one batch, so that every given clause has its number before any is derived.
        solver.add([*clauses, *query] if query else clauses)
        return solver.solve((), control)
