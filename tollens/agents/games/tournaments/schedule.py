"""Deals a tournament's games out in batches, to local processes or to a Dask cluster.

A game depends only on its agent, its cave and its seed, so the dealing changes no result.
"""

from __future__ import annotations

import contextlib
import math
import os
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TypeGuard

from tollens.agents.games.building import as_factory
from tollens.agents.games.caves import game_seed
from tollens.agents.games.loading import BUILT_IN, AgentSpec, specify
from tollens.agents.games.tournaments.folders import agents_in
from tollens.agents.games.tournaments.player import Entry, Game
from tollens.agents.games.tournaments.referee import Referee, play_on_worker
from tollens.agents.games.tournaments.results import GameRecord, Report
from tollens.agents.protocol import AgentFactory
from tollens.cluster import Cluster, cluster
from tollens.errors import LimitError, TollensError
from tollens.executors import as_completed, check_jobs
from tollens.worlds.wumpus import Cave, Rules, get_rules
from tollens.worlds.wumpus.cave import Size, as_size

MAX_GAMES = 10_000_000
MAX_TIMEOUT = 1_000_000
MOVE_SECONDS = 10.0

BATCHES_PER_WORKER = 4
LOCAL_BATCH = 200
CLUSTER_BATCH = 2000  # each one starts a process

Entrant = str | AgentFactory


@dataclass(frozen=True, slots=True)
class RandomCaves:
    """Random caves for a tournament, made by its workers with the pit probability of its rules."""

    games: int = 1000
    size: Size = (4, 4)
    generator: str = "book"


@dataclass(frozen=True, slots=True)
class _Venue:
    executor: Executor | Cluster
    play: Callable[[Entry, list[Game]], list[GameRecord]]
    workers: int
    largest_batch: int
    on_batch: Callable[[int], None]
    check_alive: Callable[[], None] = lambda: None


def tournament(
    agents: Iterable[Entrant] | Mapping[str, Entrant],
    caves: RandomCaves | Mapping[str, Cave] | Iterable[Cave] = RandomCaves(),
    *,
    rules: Rules | str = "book",
    backend: str = "cdcl",
    seed: int = 0,
    jobs: int = 1,
    dask: str | None = None,
    timeout: float = MOVE_SECONDS,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """Play every agent in every cave.

    An agent is a name as for `load_agent`, a class or a function; a mapping names them. A folder
    enters an agent for each Python file or folder in it. One that raises, ends its process or takes
    over `timeout` seconds for an action loses that game only. A file that does not load loses all.
    `dask` is a scheduler's address. `progress` is told the games played and the games in all.
    """
    _check_settings(seed, jobs, timeout)
    names, games = _list_games(caves, seed)
    drawn = caves if isinstance(caves, RandomCaves) else RandomCaves()
    size = as_size(drawn.size)
    field = _field(agents, backend)
    entries = [
        Entry(name, agent, get_rules(rules), drawn.generator, size, timeout, fails_alone)
        for name, (agent, fails_alone) in field.items()
    ]
    advance = _counter(progress, len(entries) * len(games))
    with _locally(jobs, advance) if dask is None else _on_cluster(dask, advance) as venue:
        return Report(names, _play(venue, entries, games))


def _check_settings(seed: int, jobs: int, timeout: float) -> None:
    if seed < 0:
        raise TollensError(f"the seed must be 0 or more, not {seed}")
    check_jobs(jobs)
    if not 0.001 <= timeout <= MAX_TIMEOUT:
        raise LimitError(f"the timeout must be from 0.001 to {MAX_TIMEOUT:,} s, not {timeout}")


def _list_games(
    caves: RandomCaves | Mapping[str, Cave] | Iterable[Cave], seed: int
) -> tuple[list[str], list[Game]]:
    if isinstance(caves, RandomCaves):
        _check_count(caves.games)
        seeds = [game_seed(seed, index) for index in range(caves.games)]
        return [f"seed {each}" for each in seeds], [(each, None) for each in seeds]
    if not isinstance(caves, Mapping):
        caves = {f"cave {number}": cave for number, cave in enumerate(caves, 1)}
    _check_count(len(caves))
    if not all(isinstance(cave, Cave) for cave in caves.values()):
        raise TollensError("caves must be Cave objects; read_caves(path) reads files")
    return list(caves), [(game_seed(seed, i), cave) for i, cave in enumerate(caves.values())]


def _check_count(games: int) -> None:
    if not 1 <= games <= MAX_GAMES:
        raise LimitError(f"a tournament has from 1 to {MAX_GAMES:,} caves, not {games:,}")


def is_folder(agent: Entrant) -> TypeGuard[str]:
    return isinstance(agent, str) and agent not in BUILT_IN and os.path.isdir(agent)


def _field(
    agents: Iterable[Entrant] | Mapping[str, Entrant], backend: str
) -> dict[str, tuple[AgentSpec | bytes | str, bool]]:
    """Each agent as it travels, and whether it fails alone if it does not load."""
    named = _name_agents(agents)
    field: dict[str, tuple[AgentSpec | bytes | str, bool]] = {}
    for name, agent in named.items():
        if is_folder(agent):
            for student, found in agents_in(Path(agent)).items():
                is_taken = student in field or student in named
                field[os.path.join(name, student) if is_taken else student] = found, True
        else:
            packed = _pack(agent, backend)
            is_file = isinstance(packed, AgentSpec) and packed.path is not None
            field[name] = packed, is_file and len(named) > 1
    return field


def _name_agents(agents: Iterable[Entrant] | Mapping[str, Entrant]) -> Mapping[str, Entrant]:
    named: dict[str, Entrant] = {}
    if isinstance(agents, Mapping):
        named.update(agents)
    else:
        for agent in [agents] if isinstance(agents, str) else agents:
            name = agent if isinstance(agent, str) else getattr(agent, "__name__", "agent")
            named[f"{name} ({len(named) + 1})" if name in named else name] = agent
    if not named:
        raise TollensError("a tournament needs an agent")
    return named


def _pack(agent: Entrant, backend: str) -> AgentSpec | bytes:
    if isinstance(agent, str):
        return specify(agent, backend)
    as_factory(agent)  # refuses what cannot make an agent
    import cloudpickle  # carries classes defined in a notebook or a script

    try:
        return bytes(cloudpickle.dumps(agent))
    except Exception as error:
        raise TollensError(f"{agent!r} cannot be sent to another process: {error}") from error


def _counter(progress: Callable[[int, int], None] | None, total: int) -> Callable[[int], None]:
    lock = threading.Lock()
    played = 0

    def advance(games: int) -> None:
        nonlocal played
        if progress is not None:
            with lock:
                played += games
                progress(played, total)

    advance(0)
    return advance


def _play(venue: _Venue, entries: list[Entry], games: list[Game]) -> dict[str, list[GameRecord]]:
    size = min(venue.largest_batch, math.ceil(len(games) / (venue.workers * BATCHES_PER_WORKER)))
    batches = {
        venue.executor.submit(venue.play, entry, games[start : start + size]): entry.name
        for entry in entries
        for start in range(0, len(games), size)
    }
    for batch in as_completed(batches, venue.check_alive):
        venue.on_batch(len(batch.result()))
    records: dict[str, list[GameRecord]] = {entry.name: [] for entry in entries}
    for batch, name in batches.items():
        records[name] += batch.result()
    return records


@contextlib.contextmanager
def _locally(jobs: int, advance: Callable[[int], None]) -> Iterator[_Venue]:
    """Each thread only waits for the process that plays its batch."""
    referee = Referee(on_game=lambda: advance(1))
    executor = ThreadPoolExecutor(jobs)
    try:
        yield _Venue(executor, referee.play, jobs, LOCAL_BATCH, on_batch=lambda games: None)
    finally:
        referee.close()
        executor.shutdown(cancel_futures=True)


@contextlib.contextmanager
def _on_cluster(address: str, advance: Callable[[int], None]) -> Iterator[_Venue]:
    """The scheduler gives a lost worker's batches to the others."""
    with cluster(address) as remote:
        yield _Venue(
            remote, play_on_worker, remote.threads, CLUSTER_BATCH, advance, remote.check_alive
        )
