"""A game as it can be watched: its moves, and the frames that follow from them.

A *move* is an action, with the reason for it and what changed in the agent's mind since the move
before. A *frame* is the whole state just before a move, or at the end. Only moves are stored, so
a long game in a large cave stays small; the simulator rebuilds the frames.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import TypeVar

from tollens.agents.games.building import as_factory
from tollens.agents.protocol import Agent, AgentFactory, Belief, Thought
from tollens.errors import TollensError
from tollens.worlds.wumpus import (
    BOOK_CAVE,
    Action,
    Cave,
    Direction,
    Outcome,
    Percept,
    Rules,
    Square,
    World,
    get_rules,
)
from tollens.worlds.wumpus.cave import as_square

ROUNDING = 1e-6  # how far arithmetic may carry a risk past 0 or 1

Value = TypeVar("Value")


@dataclass(frozen=True, slots=True)
class Move:
    """In `beliefs` and `risks`, None takes back what was held about a square."""

    action: Action
    reason: str = ""
    beliefs: Mapping[Square, Belief | None] = field(default_factory=dict)
    risks: Mapping[Square, float | None] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Frame:
    steps: int  # actions so far
    position: Square
    facing: Direction
    percept: Percept
    score: int
    arrows: int | None
    carried: int
    wumpuses: frozenset[Square]  # alive
    gold: frozenset[Square]  # on the ground
    sensed: Mapping[Square, Percept]  # the last percept in each square visited
    outcome: Outcome | None
    action: Action | None  # the next one
    thought: Thought


@dataclass(frozen=True, slots=True)
class Replay:
    """A game that can be saved and shown again."""

    cave: Cave
    rules: Rules
    moves: tuple[Move, ...]
    agent: str = "agent"
    backend: str = "cdcl"

    def ending(self) -> World:
        """The world after the last move."""
        world = World(self.cave, self.rules)
        for move in self.moves:
            world.step(move.action)
        return world


def record(
    agent: AgentFactory,
    cave: Cave = BOOK_CAVE,
    rules: Rules | str = "book",
    *,
    name: str = "agent",
    backend: str = "cdcl",
) -> Replay:
    """Play a game, keeping the agent's thoughts. `name` and `backend` label the replay."""
    return Replay(cave, get_rules(rules), tuple(moves_of(agent, cave, rules)), name, backend)


def moves_of(
    agent: AgentFactory, cave: Cave, rules: Rules | str, *, maps: bool = True
) -> Iterator[Move]:
    """The game, played only as far as it is read. Without `maps`, moves have reasons alone."""
    world = World(cave, rules)
    player = as_factory(agent)(world.briefing)
    before = Thought()
    while world.outcome is None:
        action = player.act(world.percept)
        thought = _thought_of(player, maps)
        world.step(action)
        yield make_move(Action(action), before, thought)
        before = thought


def _thought_of(player: Agent, maps: bool) -> Thought:
    """An agent may use the names `thought` and `reason` for other things, or not at all."""
    think, reason = getattr(player, "thought", None), getattr(player, "reason", None)
    if callable(reason):
        reason = None
    thought = think() if callable(think) and (maps or reason is None) else None
    if thought is None:
        return Thought("" if reason is None else str(reason))
    if not isinstance(thought, Thought):
        raise TollensError(f"thought() returned {thought!r:.60}, which is not a Thought")
    return Thought(thought.reason, dict(thought.beliefs), dict(thought.risks))


def make_move(action: Action, before: Thought, now: Thought) -> Move:
    """It refuses what the displays could not draw, or a replay file could not hold."""
    beliefs, risks = _changes(before.beliefs, now.beliefs), _changes(before.risks, now.risks)
    return Move(
        action,
        str(now.reason),
        {as_square(square): _belief(belief) for square, belief in beliefs.items()},
        {as_square(square): _risk(risk) for square, risk in risks.items()},
    )


def _belief(value: Belief | None) -> Belief | None:
    try:
        return None if value is None else Belief(value)
    except ValueError:
        choices = ", ".join(Belief)
        raise TollensError(f"{value!r:.40} is not a belief; choose from {choices}") from None


def _risk(value: object) -> float | None:
    if value is None:
        return None
    if not isinstance(value, Real) or not -ROUNDING <= float(value) <= 1 + ROUNDING:
        raise TollensError(f"{value!r:.40} is not a risk from 0 to 1")
    return min(max(float(value), 0.0), 1.0)


def _changes(
    old: Mapping[Square, Value], new: Mapping[Square, Value]
) -> dict[Square, Value | None]:
    if old == new:
        return {}
    dropped: dict[Square, Value | None] = {square: None for square in old if square not in new}
    return dropped | {square: value for square, value in new.items() if old.get(square) != value}


def _apply(held: dict[Square, Value], changes: Mapping[Square, Value | None]) -> None:
    for square, value in changes.items():
        if value is None:
            held.pop(square, None)
        else:
            held[square] = value


def frame_of(
    world: World, sensed: Mapping[Square, Percept], action: Action | None, thought: Thought
) -> Frame:
    return Frame(
        steps=world.steps,
        position=world.position,
        facing=world.facing,
        percept=world.percept,
        score=world.score,
        arrows=world.arrows,
        carried=world.carried,
        wumpuses=world.wumpuses,
        gold=world.gold,
        outcome=world.outcome,
        sensed=dict(sensed),
        action=action,
        thought=thought,
    )


class Reel:
    """Any frame of a game, whose moves are drawn from their source only when needed."""

    def __init__(self, cave: Cave, rules: Rules, moves: Iterable[Move]) -> None:
        self.cave = cave
        self.rules = rules
        self.moves: list[Move] = []
        self._source = iter(moves)
        self._rewind()

    def _rewind(self) -> None:
        self._world = World(self.cave, self.rules)
        self._sensed: dict[Square, Percept] = {}
        self._beliefs: dict[Square, Belief] = {}
        self._risks: dict[Square, float] = {}
        self._arrive()

    def _arrive(self) -> None:
        """Take in what the agent senses here, and what it thinks before its next move."""
        self._sensed[self._world.position] = self._world.percept
        if self._world.steps == len(self.moves) and (move := next(self._source, None)):
            self.moves.append(move)
        if move := self._next_move():
            _apply(self._beliefs, move.beliefs)
            _apply(self._risks, move.risks)

    def _next_move(self) -> Move | None:
        return self.moves[self._world.steps] if self._world.steps < len(self.moves) else None

    def frame(self, step: int) -> Frame:
        """The frame after this many actions, or the nearest one that the game has."""
        if step < self._world.steps:
            self._rewind()
        while (move := self._next_move()) and self._world.steps < step:
            self._world.step(move.action)
            self._arrive()
        thought = Thought(move.reason if move else "", dict(self._beliefs), dict(self._risks))
        return frame_of(self._world, self._sensed, move.action if move else None, thought)
