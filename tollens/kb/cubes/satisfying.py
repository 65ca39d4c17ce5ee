"""Refutation by cubes, beside the usual search of the whole formula.

On some formulas each cube is nearly as hard as the whole, so the usual search goes on while the
workers refute cubes, and whichever ends first gives the verdict. A model always comes from the
usual search. So neither the number of workers nor their speed can change the result.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, suppress
from dataclasses import dataclass
from random import Random
from threading import Event
from typing import TypeAlias

from tollens.executors import WAKE_SECONDS, Workers
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import Clause, Control, Result, Scope, Statistics
from tollens.kb.cubes.stopping import Until

CUBES_PER_WORKER = 32
DEEPEST = 10

Cube: TypeAlias = tuple[Clause, ...]  # Its literals, as unit clauses.


class _WholeSearchEndedError(Exception):
    pass


class WholeSearch:
    """The usual search, in a thread. It runs while `going` is set."""

    def __init__(self, engine: CDCL, clauses: Sequence[Clause], control: Control) -> None:
        self.control, self.is_wanted = control, True
        self.statistics: Statistics = {}
        self.going = Event()
        self.going.set()
        self._thread = ThreadPoolExecutor(1)
        until = Until(self._has_to_stop)
        until.timeout, until.deadline = control.timeout or 0, control.deadline
        self.future = self._thread.submit(engine.solve, clauses, (), until)

    def _has_to_stop(self, statistics: Statistics) -> bool:
        self.statistics = statistics
        while not self.going.wait(WAKE_SECONDS) and not self.control.expired():
            pass
        return not self.is_wanted

    def result(self) -> Result:
        self.going.set()
        while not wait([self.future], WAKE_SECONDS).done:
            self.control.expired(self.statistics)  # For the report of progress.
        return self.future.result()

    def close(self) -> None:
        self.is_wanted = False
        self.going.set()
        self._thread.shutdown()


@dataclass(frozen=True)
class CubeAndConquer:
    """A backend. A formula that `engine` decides within `head_start` seconds is not split."""

    engine: CDCL
    workers: Workers
    head_start: float = 0.3

    name = "cdcl"
    scope = Scope.WHOLE

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        clauses = [*clauses, *query] if query else clauses
        figures: Counter[str] = Counter()
        with closing(WholeSearch(self.engine, clauses, control)) as whole:

            def tick() -> None:
                control.expired(figures or whole.statistics)
                if whole.future.done():
                    raise _WholeSearchEndedError

            wait([whole.future], self.head_start)
            with suppress(_WholeSearchEndedError):
                tick()
                if self.refute(clauses, whole.going, figures, tick):
                    return Result(False, None, figures)
            return whole.result()

    def refute(
        self,
        clauses: Sequence[Clause],
        going: Event,
        figures: Counter[str],
        tick: Callable[[], None],
    ) -> bool:
        """Whether every cube is unsatisfiable.

        Once half of them are, in random order, the rest should not take long. The whole search
        then gives up its core, until a worker falls idle.
        """
        depth = min((CUBES_PER_WORKER * len(self.workers) - 1).bit_length(), DEEPEST)
        cubes = split(self.engine, clauses, depth, tick)
        Random(0).shuffle(cubes)
        figures["cubes"] = len(cubes)
        with closing(self.workers.deal(Refuter(self.engine, clauses), cubes, tick)) as dealt:
            for _, result in dealt:
                if result.satisfiable is not False:
                    return False
                figures.update(result.statistics, refuted=1)
                is_well_on = len(self.workers) <= len(cubes) - figures["refuted"] <= len(cubes) / 2
                (going.clear if is_well_on else going.set)()
        return True


def split(
    engine: CDCL, clauses: Sequence[Clause], depth: int, tick: Callable[[], None]
) -> list[Cube]:
    """Search each cube for a moment, and divide it on the variable most often in conflicts."""
    solver = engine.open()
    solver.add(clauses)

    def below(cube: Cube) -> list[Cube]:
        if len(cube) == depth:
            return [cube]
        tick()
        satisfiable = solver.solve(cube, Until(lambda _: True)).satisfiable
        if satisfiable is False:
            return []
        used = {abs(literal) for (literal,) in cube}
        busiest = [variable for variable in solver.busiest(depth) if variable not in used]
        if satisfiable or not busiest:
            return [cube]
        return below((*cube, (-busiest[0],))) + below((*cube, (busiest[0],)))

    return below(())


@dataclass(frozen=True)
class Refuter:
    """A worker's part. A new solver for each cube can simplify the formula by its literals."""

    engine: CDCL
    clauses: Sequence[Clause]

    def __call__(self, cube: Cube, is_unwanted: Callable[[], bool]) -> Result:
        result = self.engine.solve(self.clauses, cube, Until(lambda _: is_unwanted()))
        return Result(result.satisfiable, None, result.statistics)
