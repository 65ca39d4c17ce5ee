"""Runs an agent written for UC Irvine's Python shell, unchanged.

Such an agent says `from Agent import Agent`. The loader offers this module under that name
wherever the course's own file is not beside the agent's.
"""

from __future__ import annotations

from enum import Enum
from typing import Protocol

from tollens.worlds import wumpus
from tollens.worlds.wumpus.world import WAIT


class Agent:
    """The course's base class."""

    class Action(Enum):
        TURN_LEFT = 1
        TURN_RIGHT = 2
        FORWARD = 3
        SHOOT = 4
        GRAB = 5
        CLIMB = 6


class CourseAgent(Protocol):
    def getAction(
        self, stench: bool, breeze: bool, glitter: bool, bump: bool, scream: bool, /
    ) -> object: ...


# By name, since the course's own `Agent.Action` is another class than ours.
_ACTIONS = {
    action.name: wumpus.Action[action.name.removeprefix("TURN_")] for action in Agent.Action
}


class UCIAdapter:
    """Lets an agent written for UC Irvine's course, with a `getAction` method, play here.

    As in the course's shell, a turn on which it returns None, or anything else that is no action,
    is charged for and changes nothing. `reason` then says so.
    """

    def __init__(self, agent: CourseAgent) -> None:
        self.agent = agent
        self.reason = ""

    def act(self, percept: wumpus.Percept) -> wumpus.Action:
        choice = self.agent.getAction(
            percept.stench, percept.breeze, percept.glitter, percept.bump, percept.scream
        )
        action = _ACTIONS.get(getattr(choice, "name", ""), WAIT)
        lost = action is WAIT
        self.reason = f"getAction returned {choice!r:.60}, so the turn is lost." if lost else ""
        return action
