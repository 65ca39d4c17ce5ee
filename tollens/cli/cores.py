"""The options that share one problem among several cores."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tollens.errors import TollensError

if TYPE_CHECKING:
    from tollens.executors import Workers
    from tollens.kb.backends import Backend

JobsOption = Annotated[
    int | None,
    typer.Option("--jobs", metavar="N", help="Split the problem, and share it among N processes."),
]
DaskOption = Annotated[
    str | None,
    typer.Option("--dask", metavar="ADDRESS", help="Share it on this Dask scheduler's cluster."),
]


@dataclass(frozen=True)
class Sharing:
    jobs: JobsOption = None
    dask: DaskOption = None

    def __bool__(self) -> bool:
        return self.jobs is not None or self.dask is not None

    @contextmanager
    def workers(self) -> Iterator[Workers]:
        import logging

        from tollens.executors import workers

        if self.dask is not None and self.jobs not in (None, 1):
            raise TollensError(
                "--jobs is for this machine; with --dask, the cluster's workers work"
            )
        # Dask logs a traceback for a lost scheduler, which we report in one line.
        logging.getLogger("distributed.client").disabled = self.dask is not None
        with workers(1 if self.jobs is None else self.jobs, self.dask) as found:
            yield found

    @contextmanager
    def backend(self, engine: Any) -> Iterator[Backend]:
        """`engine` as it is or, if there are workers, run by them on cubes."""
        if not self:
            yield engine
            return
        from tollens.kb.cubes.satisfying import CubeAndConquer

        with self.workers() as workers:
            yield CubeAndConquer(engine, workers)
