"""Tasks for other processes: on this machine, or on a Dask cluster.

A worker that is lost costs only the task it had, which is dealt out again.
"""

from __future__ import annotations

import os
import pickle
import signal
import threading
from collections.abc import Callable, Collection, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any, Protocol, TypeAlias, TypeVar

from tollens.cluster import Cluster, cluster
from tollens.errors import LimitError, UndecidedError

MAX_JOBS = 256
MAX_LOSSES = 3  # In a row, with no task finished between them.
WAKE_SECONDS = 0.1
POLL_SECONDS = 0.5

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

# It takes a task, and a test of whether the outcome is no longer wanted.
Work: TypeAlias = Callable[[Task, Callable[[], bool]], Outcome]
Tick: TypeAlias = Callable[[], object]


class Workers(Protocol):
    def __len__(self) -> int: ...

    def deal(
        self, work: Work[Task, Outcome], tasks: Sequence[Task], tick: Tick
    ) -> Generator[tuple[int, Outcome], None, None]:
        """Each task's index and outcome as it is finished. Closing the iterator stops the rest.

        `tick` is called several times a second, and may raise.
        """
        ...


def check_jobs(jobs: int) -> None:
    if not 1 <= jobs <= MAX_JOBS:
        raise LimitError(f"the number of jobs must be from 1 to {MAX_JOBS}, not {jobs}")


def as_completed(
    futures: Collection[Future[Outcome]], tick: Tick = lambda: None
) -> Iterator[Future[Outcome]]:
    """It waits in short spells, because on Windows Ctrl-C does not interrupt a wait."""
    finished: SimpleQueue[Future[Outcome]] = SimpleQueue()
    for future in futures:
        future.add_done_callback(finished.put)
    left = len(futures)
    while left:
        tick()
        try:
            future = finished.get(timeout=WAKE_SECONDS)
        except Empty:
            continue
        left -= 1
        yield future


@contextmanager
def workers(jobs: int, dask: str | None) -> Iterator[Workers]:
    """So many processes of this machine, or else the cluster whose scheduler is at `dask`."""
    check_jobs(jobs)
    if dask is None:
        yield _Local(jobs)
    else:
        with cluster(dask) as remote:
            yield _Remote(remote)


class _Local:
    def __init__(self, jobs: int) -> None:
        self._jobs = jobs

    def __len__(self) -> int:
        return self._jobs

    def deal(
        self, work: Work[Task, Outcome], tasks: Sequence[Task], tick: Tick
    ) -> Generator[tuple[int, Outcome], None, None]:
        left, packed, losses = dict(enumerate(tasks)), pickle.dumps(work), 0
        while left:
            with suppress(BrokenExecutor), _pool(min(self._jobs, len(left))) as pool:
                futures = {pool.submit(_do, task, None, packed): at for at, task in left.items()}
                for future in as_completed(futures, tick):
                    outcome, losses = future.result(), 0
                    del left[futures[future]]
                    yield futures[future], outcome
            losses += 1
            if losses > MAX_LOSSES:
                raise UndecidedError("the worker processes keep dying, perhaps for want of memory")


@contextmanager
def _pool(jobs: int) -> Iterator[Any]:
    """Processes that end as soon as this one closes their lifeline, or dies."""
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    context = get_context("spawn")
    lifeline, held = context.Pipe(duplex=False)
    jobs = min(jobs, 61) if os.name == "nt" else jobs  # Windows waits on no more.
    with ProcessPoolExecutor(jobs, context, _start_worker, (lifeline,)) as pool, lifeline, held:
        yield pool


def _start_worker(lifeline: Any) -> None:
    def end_with_parent() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()


class _Remote:
    """The scheduler gives a lost worker's tasks to the others."""

    def __init__(self, remote: Cluster) -> None:
        self._cluster = remote

    def __len__(self) -> int:
        return self._cluster.threads

    def deal(
        self, work: Work[Task, Outcome], tasks: Sequence[Task], tick: Tick
    ) -> Generator[tuple[int, Outcome], None, None]:
        remote = self._cluster
        over, packed = remote.event(), remote.share(pickle.dumps(work))
        futures = {
            remote.submit(_do, task, over, shared=packed): at for at, task in enumerate(tasks)
        }

        def watch() -> None:
            tick()
            remote.check_alive()

        try:
            for future in as_completed(futures, watch):
                yield futures[future], future.result()
        finally:
            if not all(future.done() for future in futures):
                for future in futures:
                    future.cancel()
                over.set()


def _do(task: object, over: Any, packed: bytes) -> Any:
    """Do one task, on a worker. `over` is a Dask event, which is set when the rest may stop."""
    due = monotonic() + POLL_SECONDS

    def is_unwanted() -> bool:
        nonlocal due
        if over is None or monotonic() < due:
            return False
        due = monotonic() + POLL_SECONDS
        return bool(over.is_set())

    return pickle.loads(packed)(task, is_unwanted)
