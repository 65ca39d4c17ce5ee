"""Satisfiability by cubes.

The cubes depend on the formula alone. The model is the one that a new solver finds in the first
cube that has any, so neither the number of workers nor their speed can change it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from tollens.errors import UndecidedError
from tollens.executors import Workers
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.cdcl.session import Solver
from tollens.kb.backends.protocol import Clause, Control, Result, Scope, Statistics

Cube: TypeAlias = tuple[Clause, ...]  # Its literals, as unit clauses.


class Until(Control):
    """A control that also stops the search once `is_enough` holds of its statistics."""

    def __init__(self, outer: Control, is_enough: Callable[[Statistics], bool]) -> None:
        super().__init__(outer.timeout or 0, None, outer.progress)
        self.deadline, self.is_enough = outer.deadline, is_enough

    def expired(self, statistics: Statistics | None = None) -> bool:
        return super().expired(statistics) or (
            statistics is not None and self.is_enough(statistics)
        )


@dataclass(frozen=True)
class CubeAndConquer:
    """A backend. A formula that `engine` decides within `first_conflicts` is not split."""

    engine: CDCL
    workers: Workers
    first_conflicts: int = 5000
    depth: int = 6

    name = "cdcl"
    scope = Scope.WHOLE

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        clauses = [*clauses, *query] if query else clauses
        briefly = Until(control, lambda figures: figures["conflicts"] >= self.first_conflicts)
        result = self.engine.solve(clauses, (), briefly)
        if result.satisfiable is not None:
            return result
        figures = Counter(result.statistics)
        try:
            cubes = self.split(clauses, control)
            cube = self.first_satisfiable(clauses, cubes, control, figures)
        except UndecidedError as error:
            return Result(None, None, figures, str(error))
        if cube is None:
            return Result(False, None, figures)
        return replace(self.engine.solve(clauses, cube, control), statistics=figures)

    def split(self, clauses: Sequence[Clause], control: Control) -> list[Cube]:
        """Search each cube for a moment, and divide it on the variable most often in conflicts."""
        solver = self.engine.open()
        solver.add(clauses)

        def below(cube: Cube) -> list[Cube]:
            if len(cube) == self.depth:
                return [cube]
            satisfiable = solver.solve(cube, Until(control, lambda _: True)).satisfiable
            if control.expired():
                raise UndecidedError(control.reason)
            if satisfiable is False:
                return []
            used = {abs(literal) for (literal,) in cube}
            busiest = [v for v in solver.busiest(len(cube) + 1) if v not in used]
            if satisfiable or not busiest:
                return [cube]
            return below((*cube, (-busiest[0],))) + below((*cube, (busiest[0],)))

        return below(())

    def first_satisfiable(
        self, clauses: Sequence[Clause], cubes: list[Cube], control: Control, figures: Counter[str]
    ) -> Cube | None:
        def tick() -> None:
            if control.expired(figures):
                raise UndecidedError(control.reason)

        figures["cubes"] = len(cubes)
        results: dict[int, Result] = {}
        first = 0
        with closing(self.workers.deal(Decider(self.engine, clauses), cubes, tick)) as dealt:
            for index, result in dealt:
                results[index] = result
                figures.update(result.statistics, decided=1)
                while first in results:
                    if results[first].satisfiable is None:
                        raise UndecidedError("a worker was stopped before it had an answer")
                    if results[first].satisfiable:
                        return cubes[first]
                    first += 1
        return None


@dataclass
class Decider:
    """A worker's part. Its solver keeps what it has learnt from one cube to the next."""

    engine: CDCL
    clauses: Sequence[Clause]

    @cached_property
    def solver(self) -> Solver:
        solver = self.engine.open()
        solver.add(self.clauses)
        return solver

    def __call__(self, cube: Cube, is_unwanted: Callable[[], bool]) -> Result:
        result = self.solver.solve(cube, Until(Control(), lambda _: is_unwanted()))
        return Result(result.satisfiable, None, result.statistics)
