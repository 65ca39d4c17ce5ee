"""Phrases that the screen, the plain steps and the page share."""

from __future__ import annotations

from tollens.agents.games.replay import Frame
from tollens.text import counted
from tollens.worlds.wumpus import Action, Cave, Outcome, Percept, World
from tollens.worlds.wumpus.cave import square_name


def percentage(risk: float) -> str:
    """Rounded, but never to a certainty that it is not.

    >>> percentage(0.31), percentage(0.001), percentage(0.999), percentage(1)
    ('31%', '<1%', '99%', '100%')
    """
    if 0 < risk < 0.005:
        return "<1%"
    return f"{min(risk, 0.99) if risk < 1 else risk:.0%}"


def senses(percept: Percept) -> str:
    return ", ".join(percept.names()) or "nothing"


def effect(action: Action, before: Frame, after: Frame) -> str:
    """What an action did, if the game goes on after it."""
    if action is Action.FORWARD:
        moved = f"Moved to {square_name(after.position)}."
        return "Bumped into a wall." if after.percept.bump else moved
    if action is Action.GRAB:
        return "Grabbed the gold." if after.carried > before.carried else "There is no gold here."
    if action is Action.SHOOT:
        heard = "A scream: it killed a wumpus." if after.percept.scream else "It hit nothing."
        return (
            f"Shot an arrow {after.facing}. {heard}" if before.arrows != 0 else "No arrow is left."
        )
    if action is Action.CLIMB:
        return "There is no way out here. The exit is where you began."
    return f"Turned to face {after.facing}."


def ending(frame: Frame | World, cave: Cave) -> str:
    """How the game ended, or that it did not."""
    if frame.outcome is Outcome.GOLD:
        gold = "the gold" if len(cave.gold) == 1 else f"{frame.carried} of {len(cave.gold)} gold"
        what = f"Climbed out with {gold}"
    elif frame.outcome is Outcome.LEFT:
        what = "Climbed out with no gold"
    elif frame.outcome is Outcome.DIED:
        fate = "Fell into the pit" if frame.position in cave.pits else "Met the wumpus"
        what = f"{fate} at {square_name(frame.position)} and died"
    else:
        what = "Reached the limit without leaving" if frame.outcome else "Stopped before the end"
    return f"{what}. Score {frame.score} after {counted(frame.steps, 'action')}."


def contents(cave: Cave) -> str:
    things = f"{counted(len(cave.wumpuses), 'wumpus', 'wumpuses')}, {len(cave.gold)} gold"
    start = f"start {square_name(cave.start)} facing {cave.facing}"
    return f"{cave.width}x{cave.height} cave: {things}, {counted(len(cave.pits), 'pit')}; {start}"
