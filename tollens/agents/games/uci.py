"""Runs an agent written for UC Irvine's Python shell, unchanged.

Such an agent says `from Agent import Agent`. The loader offers this module under that name
wherever the course's own file is not beside the agent's.
"""

from __future__ import annotations

from enum import Enum
from typing import Protocol

from tollens.errors import TollensError
from tollens.worlds import wumpus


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
    """Gives an object with the course's `getAction` our `act`."""

    def __init__(self, agent: CourseAgent) -> None:
        self.agent = agent

    def act(self, percept: wumpus.Percept) -> wumpus.Action:
        choice = self.agent.getAction(
            percept.stench, percept.breeze, percept.glitter, percept.bump, percept.scream
        )
        if (action := _ACTIONS.get(getattr(choice, "name", ""))) is None:
            raise TollensError(f"getAction returned {choice!r:.60}, which is not an Agent.Action")
        return action
