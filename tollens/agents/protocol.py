"""What a Wumpus agent is: built from a briefing, it turns each percept into an action."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Protocol

from tollens.worlds.wumpus import Action, Briefing, Percept, Square


class Agent(Protocol):
    """One player of one game. It sees its briefing and its percepts, never the cave."""

    def act(self, percept: Percept) -> Action:
        """The next action. The percept is the one that followed the last action."""
        ...


AgentFactory = Callable[[Briefing], Agent]


class Belief(StrEnum):
    """What an agent has concluded about a square."""

    SAFE = "safe"
    PRESUMED_SAFE = "presumed safe"  # an incomplete backend found no counter-model
    PIT = "pit"
    WUMPUS = "wumpus"
    UNDETERMINED = "undetermined"


@dataclass(frozen=True, slots=True)
class Thought:
    """Why an agent chose its last action, and what it believed then.

    A square missing from `beliefs` is undetermined. A risk is the chance of dying on entry.
    """

    reason: str = ""
    beliefs: Mapping[Square, Belief] = field(default_factory=dict)
    risks: Mapping[Square, float] = field(default_factory=dict)
