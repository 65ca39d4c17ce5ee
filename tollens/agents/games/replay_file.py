"""Replay files: versioned JSON. Loading one plays it again and checks the stated result.

Version 2 adds the action `wait`. A game without one is written as version 1, for older readers.
"""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Mapping
from dataclasses import asdict, fields
from typing import Any, TypeVar

from tollens import files
from tollens.agents.games.replay import Move, Replay
from tollens.agents.protocol import Belief
from tollens.errors import Call, Message, Place, TollensError
from tollens.worlds.wumpus import Action, Cave, Direction, Rules, Square
from tollens.worlds.wumpus.world import WAIT

FORMAT = "tollens-wumpus-replay"
VERSIONS = (1, 2)
MAX_NUMBER = 10**12

Value = TypeVar("Value")


def cave_json(cave: Cave) -> dict[str, object]:
    return {
        "width": cave.width,
        "height": cave.height,
        "start": cave.start,
        "facing": cave.facing,
        "wumpuses": sorted(cave.wumpuses),
        "gold": sorted(cave.gold),
        "pits": sorted(cave.pits),
    }


def replay_json(replay: Replay) -> dict[str, Any]:
    ending = replay.ending()
    return {
        "format": FORMAT,
        "version": 2 if any(move.action is WAIT for move in replay.moves) else 1,
        "agent": replay.agent,
        "backend": replay.backend,
        "score": ending.score,
        "outcome": ending.outcome,
        "rules": asdict(replay.rules),
        "cave": cave_json(replay.cave),
        "moves": [_move_json(move) for move in replay.moves],
    }


def _move_json(move: Move) -> dict[str, object]:
    risks = {square: risk and round(float(risk), 6) for square, risk in move.risks.items()}
    parts = {"reason": move.reason, "beliefs": _triples(move.beliefs), "risks": _triples(risks)}
    return {"action": move.action} | {key: value for key, value in parts.items() if value}


def _triples(changes: Mapping[Square, object]) -> list[list[object]]:
    return [[*square, changes[square]] for square in sorted(changes)]


def write_replay(path: str | os.PathLike[str], replay: Replay) -> None:
    """Save the game. A failed save leaves the file as it was."""
    files.write_atomically(path, json.dumps(replay_json(replay), default=float) + "\n")


def read_replay(path: str | os.PathLike[str]) -> Replay:
    """The game in a file that `write_replay` or `--record` wrote."""
    source = files.source_name(path)
    text = files.read_text(path)
    try:
        return replay_from_json(json.loads(text))
    except json.JSONDecodeError as error:
        place = Place(source, error.lineno, error.colno)
        raise TollensError(
            f"this is not a replay file, which is JSON: {error.msg}", place
        ) from None
    except TollensError as error:
        raise type(error)(error.message, Place(source)) from None
    except (ValueError, RecursionError) as error:
        raise TollensError(f"the replay is damaged: {error!s:.100}", Place(source)) from None


def replay_from_json(data: Any) -> Replay:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        advice = Call("write_replay", "{} writes them")
        raise TollensError(Message("this is not a replay file", advice))
    if (version := _get(data, "version", int)) not in VERSIONS:
        raise TollensError(f"this Tollens reads version 1 or 2 of replay files, not {version}")
    moves = []
    for number, move in enumerate(_get(data, "moves", list), 1):
        try:
            moves.append(_move(move))
        except ValueError as error:
            raise ValueError(f"move {number}: {error}") from None
    cave, rules = _cave(_get(data, "cave", dict)), _rules(_get(data, "rules", dict))
    replay = Replay(cave, rules, tuple(moves), _get(data, "agent", str), _get(data, "backend", str))
    _check_result(replay, data)
    return replay


def _check_result(replay: Replay, data: dict[str, Any]) -> None:
    try:
        ending = replay.ending()
    except TollensError:
        raise ValueError("its moves go on after the end of the game") from None
    if (ending.score, ending.outcome) != (data.get("score"), data.get("outcome")):
        raise ValueError(
            f"its moves give score {ending.score} and outcome {ending.outcome}, not what it states"
        )


def _get(data: Any, key: str, *kinds: type) -> Any:
    value = data.get(key, ...) if isinstance(data, dict) else ...
    if type(value) not in kinds or (type(value) is int and abs(value) > MAX_NUMBER):
        raise ValueError(f"{key!r} is missing, or is the wrong kind of value")
    return value


def _square(value: Any) -> Square:
    if not isinstance(value, list) or [type(part) for part in value] != [int, int]:
        raise ValueError(f"{value!r:.40} is not a square")
    return value[0], value[1]


def _cave(data: dict[str, Any]) -> Cave:
    wumpuses, gold, pits = (
        frozenset(map(_square, _get(data, key, list))) for key in ("wumpuses", "gold", "pits")
    )
    width, height = _get(data, "width", int), _get(data, "height", int)
    start, facing = _square(data.get("start")), Direction(_get(data, "facing", str))
    return Cave(width, height, wumpuses, gold, pits, start, facing)


def _rules(data: dict[str, Any]) -> Rules:
    kinds: dict[object, tuple[type, ...]] = {
        "str": (str,),
        "bool": (bool,),
        "int": (int,),
        "float": (int, float),
        "int | None": (int, type(None)),
    }
    return Rules(**{each.name: _get(data, each.name, *kinds[each.type]) for each in fields(Rules)})


def _move(data: Any) -> Move:
    action = Action(_get(data, "action", str))
    data = {"reason": "", "beliefs": [], "risks": []} | data
    beliefs = _changes(_get(data, "beliefs", list), Belief)
    return Move(
        action, _get(data, "reason", str), beliefs, _changes(_get(data, "risks", list), _risk)
    )


def _changes(triples: list[Any], convert: Callable[[Any], Value]) -> dict[Square, Value | None]:
    if not all(isinstance(triple, list) and len(triple) == 3 for triple in triples):
        raise ValueError("beliefs and risks must be lists of [x, y, value]")
    return {_square([x, y]): None if value is None else convert(value) for x, y, value in triples}


def _risk(value: Any) -> float:
    if type(value) not in (int, float) or not 0 <= value <= 1:
        raise ValueError(f"{value!r:.40} is not a risk from 0 to 1")
    return float(value)
