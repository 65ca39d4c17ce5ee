"""MiniSat 2.2 through PySAT, the extra `pysat`.

PySAT's better-known solvers cannot be made safe here: Kissat ignores assumptions, Maplesat crashes
on an empty formula, CaDiCaL cannot be interrupted, and Glucose notices an interrupt only at its
next restart, which can be seconds away.

Ctrl-C in a plain `solve` leaves PySAT unusable. So each search is a `solve_limited` with
`expect_interrupt`, which sets no signal handler, and one that is not over at once moves to a
worker thread.

A query's clauses carry a fresh selector, which is assumed for that call and false ever after.
Selectors take the solver's odd variables, and the caller's variable `v` is `2 * v`.
"""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

from tollens.errors import import_extra
from tollens.kb.backends.buffers import encode
from tollens.kb.backends.protocol import Clause, Control, Result, Scope, Shows, model_of

QUICK_CONFLICTS = 200
SECONDS_BETWEEN_CHECKS = 0.05


@dataclass(frozen=True)
class PySAT:
    """MiniSat 2.2, through PySAT. It needs the `pysat` extra."""

    name = "pysat"
    scope = Scope.WHOLE
    shows = Shows.NOTHING

    def open(self) -> MiniSat:
        return MiniSat()

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        session = self.open()
        session.add(clauses)
        return session.solve(query, control)


class MiniSat:
    def __init__(self) -> None:
        self._solver = import_extra("pysat.solvers", "pysat").Minisat22()
        self._selector = -1

    def add(self, clauses: Sequence[Clause]) -> None:
        encode(clauses)  # Refuses what would crash the solver.
        for clause in clauses:
            self._solver.add_clause([2 * literal for literal in clause])

    def solve(self, query: Sequence[Clause], control: Control) -> Result:
        encode(query)
        assumptions = [2 * clause[0] for clause in query if len(clause) == 1]
        others = [clause for clause in query if len(clause) != 1]
        if others:
            self._selector += 2
            assumptions.append(self._selector)
        for clause in others:
            self._solver.add_clause([-self._selector, *[2 * literal for literal in clause]])
        before = self._solver.accum_stats()
        satisfiable = self._search(assumptions, control)
        statistics = {key: n - before[key] for key, n in self._solver.accum_stats().items()}
        found = self._solver.get_model() or () if satisfiable else ()
        if others:
            self._solver.add_clause([-self._selector])
        if satisfiable is None:
            return control.timed_out(statistics)
        model = model_of([literal // 2 for literal in found[1::2]]) if satisfiable else None
        return Result(satisfiable, model, statistics)

    def _search(self, assumptions: list[int], control: Control) -> bool | None:
        solver = self._solver
        solver.clear_interrupt()
        solver.conf_budget(QUICK_CONFLICTS)
        satisfiable: bool | None = solver.solve_limited(assumptions, expect_interrupt=True)
        if satisfiable is not None:
            return satisfiable
        solver.conf_budget(-1)
        with ThreadPoolExecutor(1) as worker:
            try:
                search = worker.submit(solver.solve_limited, assumptions, expect_interrupt=True)
                while not search.done() and not control.expired({}):
                    wait([search], SECONDS_BETWEEN_CHECKS)
            finally:
                solver.interrupt()
        verdict: bool | None = search.result()
        return verdict
