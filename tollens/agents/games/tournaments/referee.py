"""Has batches of games played in other processes, and replaces a process that its agent ends."""

from __future__ import annotations

import contextlib
import json
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from typing import Any

from tollens.agents.games.tournaments.player import TIMEOUT, Entry, Game
from tollens.agents.games.tournaments.results import GameRecord
from tollens.errors import TollensError
from tollens.worlds.wumpus import Outcome

# Plain subprocesses, unlike multiprocessing's, can be started from a notebook, from a script with
# no main guard, and from a Dask worker. -P keeps a student's random.py from hiding Python's.
_COMMAND = (
    "-P",
    "-c",
    "import os, pickle, sys; requests = os.fdopen(os.dup(0), 'rb'); "
    "sys.path[:] = pickle.load(requests); "
    "from tollens.agents.games.tournaments.player import serve; serve(requests)",
)


class _PlayerLostError(Exception):
    """The process ended. The message says how."""


class _NotLoadedError(TollensError):
    pass


class _Player:
    """The referee's end of one process."""

    def __init__(self, entry: Entry) -> None:
        self.entry = entry
        self._loaded = False
        self._process = subprocess.Popen(
            [sys.executable, *_COMMAND],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONHASHSEED": "0"},  # sets of strings keep one order
            # Ctrl-C is for the referee. Windows has its own way to say so.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def play(self, games: list[Game]) -> Iterator[GameRecord]:
        if not self._loaded:
            self._load()
        self._send(games)
        for _ in games:
            score, outcome, steps, failure = self._receive()
            yield GameRecord(score, outcome and Outcome(outcome), steps, failure)

    def _load(self) -> None:
        self._send(sys.path)
        self._send(self.entry)
        try:
            self._receive()
        except _PlayerLostError as loss:
            raise _NotLoadedError(f"while loading, {self.entry.name} {loss}") from None
        except TollensError as error:
            raise _NotLoadedError(error.message) from None
        self._loaded = True

    def _send(self, value: object) -> None:
        assert self._process.stdin
        with contextlib.suppress(OSError):  # the next read finds out why
            self._process.stdin.write(pickle.dumps(value))
            self._process.stdin.flush()

    def _receive(self) -> Any:
        assert self._process.stdout
        line = self._process.stdout.readline()
        if line.startswith(TIMEOUT):
            limit = f": no action within {self.entry.timeout:g} s" if self._loaded else ""
            raise _PlayerLostError(f"hung{limit}")
        if not line.endswith(b"\n"):
            raise _PlayerLostError(f"ended its process with status {self._process.wait()}")
        try:
            reply = json.loads(line)
        except ValueError:
            raise _PlayerLostError("wrote to the referee's pipe") from None
        if isinstance(reply, str):
            raise TollensError(reply)
        return reply

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        with contextlib.suppress(OSError), self._process:
            self.kill()


class Referee:
    """Keeps processes between batches, one agent to a process. Threads may share it."""

    def __init__(self, on_game: Callable[[], None] = lambda: None) -> None:
        self._on_game = on_game
        self._lock = threading.Lock()
        self._idle: list[_Player] = []
        self._busy: set[_Player] = set()
        self._closed = False
        self._not_loaded: dict[str, str] = {}  # The cause, by the name of the entry.

    def play(self, entry: Entry, games: list[Game]) -> list[GameRecord]:
        records: list[GameRecord] = []
        while len(records) < len(games):
            failure = self._not_loaded.get(entry.name)
            try:
                if failure is None:
                    with self._player(entry) as player:
                        for record in player.play(games[len(records) :]):
                            records.append(record)
                            self._on_game()
            except _NotLoadedError as error:
                if not entry.fails_alone:
                    raise TollensError(error.message) from None
                failure = self._not_loaded[entry.name] = f"did not load: {error}"
            except _PlayerLostError as loss:
                failure = str(loss)
            if failure is not None:
                records.append(GameRecord(-entry.rules.death_cost, None, 0, failure))
                self._on_game()
        return records

    @contextlib.contextmanager
    def _player(self, entry: Entry) -> Iterator[_Player]:
        with self._lock:
            if self._closed:
                raise TollensError("the tournament was stopped")
            player = next((idle for idle in self._idle if idle.entry is entry), None)
            if player is None:
                if self._idle:  # Agents play in turn, so a whole class needs only a few processes.
                    self._idle.pop(0).close()
                player = _Player(entry)
            else:
                self._idle.remove(player)
            self._busy.add(player)
        finished = False
        try:
            yield player
            finished = True
        finally:
            with self._lock:
                self._busy.remove(player)
                if finished and not self._closed:
                    self._idle.append(player)
                else:
                    player.close()

    def close(self) -> None:
        """End every process. A thread that is waiting for one gets an error."""
        with self._lock:
            self._closed = True
            for player in self._busy:
                player.kill()
            while self._idle:
                self._idle.pop().close()


def play_on_worker(entry: Entry, games: list[Game]) -> list[GameRecord]:
    """One batch as a task for a cluster. It leaves nothing behind, so it can be run again."""
    with contextlib.closing(Referee()) as referee:
        return referee.play(entry, games)
