"""The process in which one agent plays, so that its faults stay its own.

The referee sends pickles to standard input: its import path, an `Entry`, then lists of games.
Each is answered by lines of JSON: `null` once the agent is loaded, a list for each game, or a
string for a fault that ends the tournament. A line that starts with `TIMEOUT` is the watchdog's.
"""

from __future__ import annotations

import faulthandler
import json
import os
import pickle
import time
from dataclasses import dataclass
from typing import BinaryIO

from tollens.agents.games.building import as_factory
from tollens.agents.games.caves import generate
from tollens.agents.games.loading import AgentSpec, describe_fault, seed_other_code
from tollens.agents.protocol import AgentFactory
from tollens.errors import TollensError
from tollens.worlds.wumpus import Cave, Rules, World

TIMEOUT = b"Timeout ("
LOADING_SECONDS = 60.0

Game = tuple[int, Cave | None]  # a seed, and a cave unless the seed is to make it


@dataclass(frozen=True, slots=True)
class Entry:
    """One agent's part in a tournament."""

    name: str
    agent: AgentSpec | bytes | str  # or a pickled factory, or why there is no agent
    rules: Rules
    generator: str
    size: tuple[int, int]
    timeout: float
    fails_alone: bool = False  # If it does not load, it loses its games and the others play on.


class Watchdog:
    """Ends the process, even inside compiled code, when it has not been fed for too long."""

    def __init__(self, seconds: float, output: BinaryIO) -> None:
        self._seconds = seconds
        self._slack = seconds / 10  # setting the alarm starts a thread: too dear for each move
        self._output = output
        self._due = 0.0

    def feed(self) -> None:
        if (now := time.monotonic()) >= self._due:
            self._due = now + self._slack
            alarm = self._seconds + self._slack
            faulthandler.dump_traceback_later(alarm, exit=True, file=self._output)

    def rest(self) -> None:
        faulthandler.cancel_dump_traceback_later()
        self._due = 0.0


def serve(requests: BinaryIO) -> None:
    """Play what the referee sends until it hangs up."""
    replies = os.fdopen(os.dup(1), "wb", buffering=0)
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in range(3):  # input() and print() must not touch the conversation or the display
        os.dup2(nowhere, stream)
    try:
        try:
            _play_all(requests, replies)
        except TollensError as error:
            _reply(replies, str(error))
    except (EOFError, BrokenPipeError):
        pass
    os._exit(0)  # without waiting for threads that the agent left running


def _play_all(requests: BinaryIO, replies: BinaryIO) -> None:
    entry: Entry = pickle.load(requests)
    Watchdog(max(entry.timeout, LOADING_SECONDS), replies).feed()
    factory = _load(entry)
    watchdog = Watchdog(entry.timeout, replies)
    _reply(replies, None)
    while True:
        watchdog.rest()
        games: list[Game] = pickle.load(requests)
        for seed, cave in games:
            if cave is None and entry.generator != "book":
                watchdog.rest()  # the search for a cave is not the agent's time
            cave = cave or generate(entry.generator, entry.size, entry.rules, seed)
            seed_other_code(seed)
            _reply(replies, _play(factory, World(cave, entry.rules), watchdog))


def _load(entry: Entry) -> AgentFactory:
    seed_other_code(0)
    if isinstance(entry.agent, str):
        raise TollensError(entry.agent)
    if isinstance(entry.agent, AgentSpec):
        return entry.agent.load()
    try:
        return as_factory(pickle.loads(entry.agent))
    except Exception as error:
        raise TollensError(f"loading {entry.name} {describe_fault(error)}") from error


def _play(factory: AgentFactory, world: World, watchdog: Watchdog) -> list[object]:
    try:
        watchdog.feed()
        agent = factory(world.briefing)
        while world.outcome is None:
            watchdog.feed()
            world.step(agent.act(world.percept))
    except BaseException as error:  # sys.exit() too
        return [-world.rules.death_cost, None, world.steps, describe_fault(error)]
    return [world.score, world.outcome, world.steps, ""]


def _reply(replies: BinaryIO, value: object) -> None:
    replies.write(json.dumps(value).encode() + b"\n")
