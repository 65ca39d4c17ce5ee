"""A Dask cluster, whose workers are checked before they get work and watched while they have it.

Dask shuts down a worker that cannot unpickle its task. So all that is ours travels as bytes, and
is opened by a function that needs only the standard library. The scheduler needs no Tollens.
"""

from __future__ import annotations

import pickle
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from time import monotonic
from typing import Any, TypeVar

from tollens.errors import TollensError, UndecidedError, import_extra, warn

CONNECT_SECONDS = 10
CHECK_SECONDS = 0.5
RESTART_SECONDS = 10.0  # How long a cluster may be without workers, while one is started again.

Outcome = TypeVar("Outcome")


@cache
def edition() -> str:
    """A digest of this installation's source, which differs where a version number may not."""
    from hashlib import sha256

    root, digest = Path(__file__).parent, sha256()
    for file in sorted(root.rglob("*.py"), key=Path.as_posix):
        digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def _opener() -> Callable[..., Any]:
    """What a worker runs. It is a nested function, so that Dask sends its code and not its name."""
    ours = edition()

    def open_task(task: bytes | None, *shared: bytes) -> Any:
        from importlib import import_module, util

        if util.find_spec("tollens") is None:
            raise ImportError("Tollens is not installed")
        if not util.find_spec("tollens.cluster") or (
            import_module("tollens.cluster").edition() != ours
        ):
            raise ImportError("another version of Tollens is installed")
        if task is None:
            return None
        function, arguments = pickle.loads(task)
        return function(*arguments, *shared)

    return open_task


class Cluster:
    """`threads` is how many tasks it can do at once."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address, self._open = client, address, _opener()
        self._executor = client.get_executor(pure=False)
        for worker, fault in sorted(client.run(self._open, None, on_error="return").items()):
            if fault is not None:
                advice = "each needs the same Tollens as this machine"
                raise TollensError(f"on the worker at {worker}, {fault}; {advice}")
        threads = sum(client.nthreads().values())
        if not threads:
            warn("the cluster has no workers yet; waiting")
        self.threads: int = max(threads, 1)
        self._checked = monotonic()
        self._staffed = self._checked if threads else None  # When it last had a worker.

    def submit(
        self, function: Callable[..., Outcome], *arguments: object, shared: object = None
    ) -> Future[Outcome]:
        """Call `function` on a worker. What `share` was given comes as its last argument."""
        task, rest = pickle.dumps((function, arguments)), () if shared is None else (shared,)
        future: Future[Outcome] = self._executor.submit(self._open, task, *rest)
        return future

    def share(self, data: bytes) -> object:
        """Send `data` once, for many tasks."""
        with warnings.catch_warnings(action="ignore"):  # Dask remarks on a large argument.
            return self._client.submit(bytes, data, pure=False)

    def event(self) -> Any:
        """A flag that tasks can read."""
        return import_extra("distributed", "dask").Event(client=self._client)

    def check_alive(self) -> None:
        """Call it while waiting. Dask itself waits for ever once the last worker is lost."""
        if (now := monotonic()) < self._checked + CHECK_SECONDS:
            return
        self._checked = now
        if self._client.nthreads():
            self._staffed = now
        elif self._staffed is not None and now > self._staffed + RESTART_SECONDS:
            raise UndecidedError(f"the cluster at {self._address} has lost its last worker")


@contextmanager
def cluster(address: str) -> Iterator[Cluster]:
    """The cluster whose scheduler is at `address`. A failure becomes a clear error."""
    distributed = import_extra("distributed", "dask")
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise TollensError(f"cannot reach a Dask scheduler at {address!r}: {error}") from error
    with client:
        try:
            yield Cluster(client, address)
        except (OSError, CancelledError, ImportError, distributed.KilledWorker) as error:
            where = "on one of its workers, " if isinstance(error, ImportError) else ""
            reason = str(error) or "its scheduler has gone"
            raise TollensError(f"the cluster at {address} failed: {where}{reason}") from error
