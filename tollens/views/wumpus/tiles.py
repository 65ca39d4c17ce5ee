"""What each square shows: in the cave as it is, and on the agent's map.

A *mark* is one fact about a square, as a word for large tiles and as a sign for small ones. A
tile lists its marks most important first, because a small tile shows only as many as fit.
"""

from __future__ import annotations

from dataclasses import dataclass

from tollens.agents.games.replay import Frame
from tollens.agents.protocol import Belief
from tollens.views.wumpus import sprites
from tollens.views.wumpus.words import percentage
from tollens.worlds.wumpus import Cave, Direction, Outcome, Square
from tollens.worlds.wumpus.cave import around

# Both colours of every tile are set, so that it reads on light and dark terminals alike.
ROCK, FLOOR, TRODDEN = "#262626", "#3a3a3a", "#585858"
GREEN, DEEP_GREEN, OLIVE = "#00875f", "#005f5f", "#5f5f00"
BLUE, RED, AMBER = "#00005f", "#870000", "#875f00"


@dataclass(frozen=True, slots=True)
class Mark:
    word: str
    sign: str
    style: str
    meaning: str  # for the legend
    sprite: sprites.Sprite = ()

    def caption(self) -> Mark:
        """The mark as it is written under its picture, where the agent needs no badge."""
        if self.meaning != AGENT:
            return self
        return Mark(f"{AGENT} {self.sign}", self.sign, "bold #ffffff", AGENT)


@dataclass(frozen=True, slots=True)
class Tile:
    background: str
    marks: tuple[Mark, ...] = ()


WUMPUS = Mark("WUMPUS", "W", "bold #ffd7d7", "wumpus", sprites.WUMPUS)
DEAD_WUMPUS = Mark("wumpus", "w", "strike #d78787", "dead wumpus")
GOLD = Mark("◆ GOLD", "G", "bold #ffd700", "gold", sprites.GOLD)
PIT = Mark("PIT", "P", "bold #afafff", "pit", sprites.PIT)
BREEZE = Mark("breeze", "≈", "#87d7ff", "breeze")
STENCH = Mark("stench", "§", "#d7d75f", "stench")
EXIT = Mark("exit", "⌂", "#d0d0d0", "exit")
VISITED = Mark("visited", "·", "#d0d0d0", "visited")
SAFE = Mark("safe", "✓", "#ffffff", "safe", sprites.TICK)
PRESUMED = Mark("presumed safe", "✓?", "#ffffaf", "presumed safe: no counter-model, but no proof")
OPEN = Mark("?", "?", "#bcbcbc", "undetermined")
DEAD = Mark("✗ dead", "✗", "bold #ffffff", "dead")
AGENT, RISK = "agent", "risk"
# In the legend's order.
MEANINGS = (
    *(mark.meaning for mark in (PRESUMED, SAFE, VISITED, OPEN)),
    RISK,
    *(mark.meaning for mark in (BREEZE, STENCH, EXIT, PIT, WUMPUS, DEAD_WUMPUS, GOLD, DEAD)),
    AGENT,
)
POINTERS = dict(zip(Direction, "▶▲◀▼", strict=True))

_BELIEFS = {
    Belief.SAFE: Tile(GREEN, (SAFE,)),
    Belief.PRESUMED_SAFE: Tile(OLIVE, (PRESUMED,)),
    Belief.PIT: Tile(BLUE, (PIT,)),
    Belief.WUMPUS: Tile(RED, (WUMPUS,)),
}


def cave_tile(cave: Cave, frame: Frame, square: Square, stench_stays: bool) -> Tile:
    """The truth."""
    smelly = cave.wumpuses if stench_stays else frame.wumpuses
    alive, pit, gold = square in frame.wumpuses, square in cave.pits, square in frame.gold
    felt = not (alive or pit)  # nobody lives to sense anything there
    facts = {
        WUMPUS: alive,
        PIT: pit,
        GOLD: gold,
        DEAD_WUMPUS: square in cave.wumpuses and not alive,
        BREEZE: felt and not cave.pits.isdisjoint(around(square)),
        STENCH: felt and (square in smelly or not smelly.isdisjoint(around(square))),
        EXIT: square == cave.start,
    }
    floor = TRODDEN if square in frame.sensed else FLOOR
    background = RED if alive else BLUE if pit else AMBER if gold else floor
    return Tile(background, _with_agent(frame, square, facts))


def sensed_tile(cave: Cave, frame: Frame, square: Square) -> Tile:
    """Only what the agent has sensed."""
    if (percept := frame.sensed.get(square)) is None:
        return Tile(ROCK)
    facts = {
        GOLD: percept.glitter,
        BREEZE: percept.breeze,
        STENCH: percept.stench,
        EXIT: square == cave.start,
    }
    return Tile(AMBER if percept.glitter else TRODDEN, _with_agent(frame, square, facts))


def map_tile(frame: Frame, square: Square, risks: bool) -> Tile:
    """What the agent believes."""
    if square == frame.position and frame.outcome is Outcome.DIED:
        return Tile(RED, (_agent(frame),))
    if (percept := frame.sensed.get(square)) is not None:
        facts = {BREEZE: percept.breeze, STENCH: percept.stench}
        return Tile(DEEP_GREEN, _with_agent(frame, square, facts) or (VISITED,))
    if tile := _BELIEFS.get(frame.thought.beliefs.get(square, Belief.UNDETERMINED)):
        return tile
    if risks and (risk := frame.thought.risks.get(square)) is not None:
        colour = "#ff8787" if risk >= 0.5 else "#ffaf5f"
        chance = percentage(risk)
        return Tile(FLOOR, (Mark(chance, chance, f"bold {colour}", RISK),))
    on_frontier = any(other in frame.sensed for other in around(square))
    return Tile(FLOOR, (OPEN,)) if on_frontier else Tile(ROCK)


def _with_agent(frame: Frame, square: Square, facts: dict[Mark, bool]) -> tuple[Mark, ...]:
    marks = tuple(mark for mark, holds in facts.items() if holds)
    return (_agent(frame), *marks) if square == frame.position else marks


def _agent(frame: Frame) -> Mark:
    if frame.outcome is Outcome.DIED:
        return DEAD
    pointer = POINTERS[frame.facing]
    colour = "#ffd700" if frame.carried else "#ffffff"
    arrow = sprites.arrow(list(Direction).index(frame.facing), golden=frame.carried > 0)
    return Mark(f" {pointer} ", pointer, f"bold #000000 on {colour}", AGENT, arrow)
