"""Runs the agent that the user wrote: one game to watch, or many to score.

This is the only module that runs the field `code`. The page calls it in a worker of its own, and
only when a button is pressed. It returns plain records, which the page's usual worker then shows.
"""

from __future__ import annotations

import io
import json
import sys
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from tollens import TollensError
from tollens.agents.games.loading import AgentSpec, seed_other_code
from tollens.agents.games.replay import Move, Replay, moves_of
from tollens.agents.games.replay_file import replay_json
from tollens.agents.protocol import Agent, AgentFactory
from tollens.errors import python_terms, worded_in
from tollens.worlds.wumpus import Briefing, World
from tollens.worlds.wumpus.grids import format_cave
from web.glue.blocks import State
from web.glue.caves import cave_of, rules_of
from web.glue.standings import GAMES, contest

FILE = Path("/playground/my_agent.py")
MOST_PRINTED = 100_000
LONGEST_MESSAGE = 500
NO_AGENT = "The code must define exactly one class that has a method act(self, percept)."

Remark = dict[str, Any]


class Author:
    """Builds agents from the user's code, and traces a fault to its line there."""

    def __init__(self, code: str) -> None:
        self._code = code
        self._factory: AgentFactory | None = None
        self._act_line: int | None = None

    def load(self) -> None:
        seed_other_code(0)
        self._factory = AgentSpec("", path=FILE, code=self._code).load()

    def build(self, briefing: Briefing) -> Agent:
        assert self._factory is not None
        agent = self._factory(briefing)
        code = getattr(agent.act, "__code__", None)
        self._act_line = code.co_firstlineno if code and code.co_filename == str(FILE) else None
        return agent

    def remark(self, error: BaseException) -> Remark:
        """A fault outside the user's code comes of what `act` returned, so it is marked there."""
        line, message = self._act_line, ""
        if self._factory is None and isinstance(error, TollensError):  # The loader's own report.
            line = error.line
            message = "" if error.__context__ else NO_AGENT
            error = error.__context__ or error
        for frame, number in traceback.walk_tb(error.__traceback__):
            if frame.f_code.co_filename == str(FILE):
                line = number
        level = "warning" if isinstance(error, KeyboardInterrupt) else "error"
        message = (message or _describe(error))[:LONGEST_MESSAGE]
        return {"level": level, "line": line, "column": None, "message": message}


class Printed(io.TextIOBase):
    """What the agent prints, by the number of `moves` that it had made."""

    def __init__(self, moves: list[Move], room: int) -> None:
        self.by_step: dict[int, list[str]] = {}
        self._moves, self._room = moves, room

    def write(self, text: str) -> int:
        if text and self._room > 0:
            kept, step = text[: self._room], len(self._moves)
            self._room -= len(text)
            if self._room <= 0:
                kept += f"\n[Only the first {MOST_PRINTED:,} characters are kept.]"
            self.by_step.setdefault(step, []).append(kept)
        return len(text)


def own_game(state: State) -> dict[str, Any]:
    """The game as a replay, as far as it went, with what was printed and what cut it short."""
    cave, rules, author = cave_of(state), rules_of(state), Author(state["code"])
    moves: list[Move] = []
    printed, fault = Printed(moves, MOST_PRINTED), None
    try:
        with _as_a_script(printed):
            author.load()
            seed_other_code(0)
            for move in moves_of(author.build, cave, rules):
                moves.append(move)
    except BaseException as error:  # Stop and sys.exit() too
        fault = author.remark(error)
    replay = json.dumps(replay_json(Replay(cave, rules, tuple(moves))))
    texts = [(step, "".join(parts)) for step, parts in printed.by_step.items()]
    return {"replay": replay, "printed": texts, "fault": fault}


def own_scores(state: State) -> dict[str, Any]:
    """Each game's record, as `tollens wumpus bench` makes it. A fault costs only its own game.

    `cave` is the one to look into: where the agent was stopped, first failed, or did worst.
    """
    rules, author = rules_of(state), Author(state["code"])
    records: list[tuple[int, str | None, int]] = []
    caves, fault, cave = [], None, None
    try:
        with _as_a_script(Printed([], 0)):
            author.load()
            for seed, cave in contest(rules):
                seed_other_code(seed)
                world = World(cave, rules)
                try:
                    agent = author.build(world.briefing)
                    while world.outcome is None:
                        world.step(agent.act(world.percept))
                except (Exception, SystemExit) as error:
                    fault = fault or author.remark(error)
                score = world.score if world.outcome else -rules.death_cost
                records.append((score, world.outcome, world.steps))
                caves.append(cave)
    except BaseException as error:
        return {"fault": author.remark(error), "cave": cave and format_cave(cave)}
    worst = min(range(GAMES), key=lambda game: (records[game][1] is not None, records[game][0]))
    return {"records": json.dumps(records), "fault": fault, "cave": format_cave(caves[worst])}


@contextmanager
def _as_a_script(output: Any) -> Iterator[None]:
    """Warnings are printed, messages advise Python's arguments, and there is no input."""

    def show(message: Warning | str, kind: type, file: str, line: int, *_: object) -> None:
        output.write(f"Warning{f' on line {line}' if file == str(FILE) else ''}: {message}\n")

    keyboard, sys.stdin = sys.stdin, io.StringIO()
    try:
        with (
            redirect_stdout(output),
            redirect_stderr(output),
            worded_in(python_terms),
            warnings.catch_warnings(action="default"),
        ):
            warnings.showwarning = show  # type: ignore[assignment]
            yield
    finally:
        sys.stdin = keyboard


def _describe(error: BaseException) -> str:
    if isinstance(error, KeyboardInterrupt):
        return "The agent was stopped here."
    if isinstance(error, TollensError):
        return str(error)
    if isinstance(error, SyntaxError):
        return f"{type(error).__name__}: {error.msg}"
    return "".join(
        traceback.TracebackException.from_exception(error).format_exception_only()
    ).strip()
