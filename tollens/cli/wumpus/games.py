"""What `run`, `play` and `replay` do around a game: guard the agent, save, and report."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Iterator

from tollens import files
from tollens.agents.games.loading import BUILT_IN, describe_fault, load_agent, seed_other_code
from tollens.agents.games.replay import Move, Replay, moves_of
from tollens.agents.games.replay_file import write_replay
from tollens.errors import TollensError
from tollens.views.wumpus import replay_page
from tollens.worlds.wumpus import Cave, Rules

SUFFIXES = (".json", ".html", ".htm")


def agent_moves(
    agent: str, backend: str, cave: Cave, rules: Rules, seed: int | None, *, maps: bool
) -> Iterator[Move]:
    """The agent is loaded now, and plays as its moves are read."""
    with contextlib.redirect_stdout(sys.stderr):
        moves = moves_of(load_agent(agent, backend), cave, rules, maps=maps)
    if agent in BUILT_IN:
        return moves
    seed_other_code(seed or 0)
    return _guarded(moves, agent)


def _guarded(moves: Iterator[Move], agent: str) -> Iterator[Move]:
    """Someone else's agent: its prints go to standard error, and its faults become messages."""
    step = 0
    while True:
        try:
            with contextlib.redirect_stdout(sys.stderr):
                move = next(moves, None)
        except (Exception, SystemExit) as error:
            raise TollensError(f"at step {step}, {agent} {describe_fault(error)}") from error
        if move is None:
            return
        yield move
        step += 1


def heading(agent: str, backend: str, rules: Rules) -> str:
    who = f"{agent} on {backend}" if agent in BUILT_IN else agent.rpartition("/")[2]
    return f"{who}, {rules.name} rules"


def names_page(path: str) -> bool:
    return path.lower().endswith((".html", ".htm"))


def save(replay: Replay, paths: list[str] | None) -> None:
    for path in paths or ():
        if names_page(path):
            files.write_atomically(path, replay_page(replay))
        else:
            write_replay(path, replay)


def result_json(replay: Replay) -> dict[str, object]:
    ending = replay.ending()
    return {
        "score": ending.score,
        "outcome": ending.outcome,
        "actions": [move.action for move in replay.moves],
        "agent": replay.agent,
        "backend": replay.backend,
        "rules": replay.rules.name,
    }
