"""A Wumpus game as the page draws it, and why a square is what it is believed to be.

A link's `moves` has a letter for each key pressed: an action's initial, or a compass point's in
capitals, which turns the player that way or, when already facing that way, moves a square.
The game is the `replay` if there is one, or else the `agent`'s. With neither, nobody moves.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from tollens import TollensError
from tollens.agents.games.guide import GuidedGame, follow
from tollens.agents.games.loading import BUILT_IN, load_agent
from tollens.agents.games.replay import Frame, Move, Reel, moves_of
from tollens.agents.games.replay_file import replay_from_json
from tollens.views.wumpus import words
from tollens.worlds.wumpus import Action, Cave, Direction, Outcome, Rules, Square
from tollens.worlds.wumpus.grids import format_cave
from web.glue import blocks
from web.glue.blocks import Block, State
from web.glue.caves import cave_of, cave_warnings, pair_of, rules_of
from web.glue.chances import chance_blocks

PLAYER = "you"
ACTIONS = {action[0]: action for action in Action}
COMPASS = {direction[0].upper(): direction for direction in Direction}
LAST_STEP = 10**6


class Watched:
    """An agent's game, which is played only as far as it has been looked at."""

    def __init__(self, cave: Cave, rules: Rules, moves: Iterable[Move]) -> None:
        self.reel = Reel(cave, rules, moves)

    def go_to(self, state: State) -> tuple[Frame, list[Action]]:
        step = state.get("step") or "0"
        frame = self.reel.frame(int(step) if step.isdecimal() and len(step) < 7 else LAST_STEP)
        return frame, [move.action for move in self.reel.moves[: frame.steps]]


class Played:
    """The user's own game, which goes on from the last call if the keys only add to it.

    `keys` leaves out those that came after the end, and `effect` is what the last one did.
    """

    def __init__(self, cave: Cave, rules: Rules, backend: str) -> None:
        self.setting = cave, rules, backend
        self.game, self.keys, self.effect = GuidedGame(*self.setting), "", ""

    def go_to(self, state: State) -> tuple[Frame, list[Action]]:
        keys = state.get("moves", "")
        if not keys.startswith(self.keys):
            self.game, self.keys, self.effect = GuidedGame(*self.setting), "", ""
        for key in keys[len(self.keys) :]:
            if self.game.world.outcome:
                break
            action, before = _action(key, self.game.world.facing), self.game.frame()
            self.game.act(action)
            self.effect = words.effect(action, before, self.game.frame())
            self.keys += key
        return self.game.frame(), [move.action for move in self.game.moves]


def scene(state: State) -> dict[str, Any]:
    """The board's squares, top row first, and all that is said around it."""
    cave, rules, _ = _setting(state)
    with _game(state) as game:
        frame, _ = game.go_to(state)
        playing = game.game if isinstance(game, Played) and not frame.outcome else None
        action, reason = frame.action, frame.thought.reason
        if playing and state.get("hints"):
            action, reason = playing.hint()
    is_hidden = playing is not None and not state.get("reveal")
    width, height = playing.known_extent() if playing and is_hidden else (cave.width, cave.height)
    squares = [(x, y) for y in range(height, 0, -1) for x in range(1, width + 1)]
    return {
        "agents": list(BUILT_IN),
        "cave": format_cave(cave),
        "warnings": cave_warnings(state),
        "width": width,
        "height": height,
        "squares": [_square(square, cave, frame, is_hidden) for square in squares],
        "step": frame.steps,
        "facing": frame.facing,
        "senses": words.senses(frame.percept),
        "score": frame.score,
        "arrows": "unlimited" if rules.arrows is None else str(frame.arrows),
        "carried": frame.carried,
        "keys": game.keys if isinstance(game, Played) else "",
        "effect": game.effect if isinstance(game, Played) else "",
        "action": action,
        "reason": reason,
        "outcome": frame.outcome,
        "ending": words.ending(frame, cave) if frame.outcome else None,
    }


def why(state: State) -> list[Block]:
    from web.glue.refutation import proof_blocks

    with _game(state) as game:
        _, actions = game.go_to(state)
    cave, rules, backend = _setting(state)
    knowledge, square = follow(cave, rules, actions, backend), pair_of(state["square"])
    explanation = knowledge.why(square)
    shown = [blocks.heading(explanation.conclusion)]
    if explanation.claim is None:
        shown += [blocks.paragraph(reason) for reason in explanation.reasons]
        return shown + (chance_blocks(knowledge, square) if square in knowledge.frontier else [])
    rows = [blocks.row(each.label, each.sentence.unicode()) for each in explanation.premises]
    return [
        *shown,
        blocks.table([("Because", "words"), ("As a sentence", "formula")], rows),
        blocks.heading(f"Proof of {explanation.claim.unicode()}"),
        *proof_blocks(explanation.proof(), state),
    ]


def _setting(state: State) -> tuple[Cave, Rules, str]:
    return cave_of(state), rules_of(state), state.get("backend") or "cdcl"


@contextmanager
def _game(state: State) -> Iterator[Watched | Played]:
    """The game is kept for the next call, unless Stop or an error leaves it in mid-move."""
    agent, replay = state.get("agent", ""), state.get("replay", "")
    if not (agent or replay):
        yield Watched(cave_of(state), rules_of(state), ())
        return
    try:
        yield _begin(agent, replay, *_setting(state))
    except BaseException:
        _begin.cache_clear()
        raise


@lru_cache(maxsize=1)
def _begin(agent: str, replay: str, cave: Cave, rules: Rules, backend: str) -> Watched | Played:
    if replay:
        return Watched(cave, rules, replay_from_json(json.loads(replay)).moves)
    if agent == PLAYER:
        return Played(cave, rules, backend)
    if agent not in BUILT_IN:
        raise TollensError(f"there is no agent called {agent!r:.40}")
    return Watched(cave, rules, moves_of(load_agent(agent, backend), cave, rules))


def _action(key: str, facing: Direction) -> Action:
    if key in COMPASS:
        turns = {facing: Action.FORWARD, facing.right: Action.RIGHT}
        return turns.get(COMPASS[key], Action.LEFT)
    if key not in ACTIONS:
        raise TollensError(f"{key!r} is not a move; the moves are {' '.join([*ACTIONS, *COMPASS])}")
    return ACTIONS[key]


def _square(square: Square, cave: Cave, frame: Frame, is_hidden: bool) -> dict[str, Any]:
    held = {
        "pit": cave.pits,
        "wumpus": frame.wumpuses,
        "dead wumpus": cave.wumpuses - frame.wumpuses,
        "gold": frame.gold,
    }
    percept, risk = frame.sensed.get(square), frame.thought.risks.get(square)
    lasting = ("stench", "breeze", "glitter")
    return {
        "at": f"{square[0]},{square[1]}",
        "holds": [] if is_hidden else [name for name, where in held.items() if square in where],
        "visited": percept is not None,
        "sensed": [name for name in lasting if percept and getattr(percept, name)],
        "belief": frame.thought.beliefs.get(square),
        "risk": None if risk is None else words.percentage(risk),
        "agent": square == frame.position,
        "fatal": square == frame.position and frame.outcome is Outcome.DIED,
        "start": square == cave.start,
    }
