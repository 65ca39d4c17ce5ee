"""Tasks for other processes: on this machine, or on a Dask cluster.

A worker that is lost costs only the task it had, which is dealt out again.
"""

from __future__ import annotations

import os
import pickle
import signal
import threading
import warnings
from collections.abc import Callable, Collection, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, CancelledError, Future
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any, Protocol, TypeAlias, TypeVar

from tollens.errors import (
    LimitError,
    TollensError,
    UndecidedError,
    import_extra,
    warn,
)

MAX_JOBS = 256
MAX_LOSSES = 3  # In a row, with no task finished between them.
CONNECT_SECONDS = 10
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
def cluster(address: str) -> Iterator[tuple[Any, int]]:
    """A Dask client, and how many threads its workers have. A failure becomes a clear error."""
    distributed = import_extra("distributed", "dask")
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise TollensError(f"cannot reach a Dask scheduler at {address!r}: {error}") from error
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            warn("the cluster has no workers yet; waiting")
        try:
            yield client, max(threads, 1)
        except (OSError, CancelledError, ImportError, distributed.KilledWorker) as error:
            reason = str(error) or "its scheduler has gone"
            raise TollensError(f"the cluster at {address} failed: {reason}") from error


@contextmanager
def workers(jobs: int, dask: str | None) -> Iterator[Workers]:
    """So many processes of this machine, or else the cluster whose scheduler is at `dask`."""
    check_jobs(jobs)
    if dask is None:
        yield _Local(jobs)
    else:
        with cluster(dask) as (client, threads):
            yield _Remote(client, threads)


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
                futures = {pool.submit(_do, packed, task): index for index, task in left.items()}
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

    def __init__(self, client: Any, threads: int) -> None:
        self._client, self._threads = client, threads

    def __len__(self) -> int:
        return self._threads

    def deal(
        self, work: Work[Task, Outcome], tasks: Sequence[Task], tick: Tick
    ) -> Generator[tuple[int, Outcome], None, None]:
        over = import_extra("distributed", "dask").Event(client=self._client)
        with warnings.catch_warnings(action="ignore"):  # Dask remarks on a large argument.
            packed = self._client.submit(bytes, pickle.dumps(work), pure=False)
        executor = self._client.get_executor(pure=False)
        futures = {executor.submit(_do, packed, task, over): at for at, task in enumerate(tasks)}
        try:
            for future in as_completed(futures, tick):
                yield futures[future], future.result()
        finally:
            if not all(future.done() for future in futures):
                executor.shutdown(wait=False)
                over.set()


def _do(packed: bytes, task: object, over: Any = None) -> Any:
    """Do one task, on a worker. `over` is a Dask event, which is set when the rest may stop."""
    due = monotonic() + POLL_SECONDS

    def is_unwanted() -> bool:
        nonlocal due
        if over is None or monotonic() < due:
            return False
        due = monotonic() + POLL_SECONDS
        return bool(over.is_set())

    return pickle.loads(packed)(task, is_unwanted)
