"""One agent plays one cave to the end."""

from __future__ import annotations

from dataclasses import dataclass

from tollens.agents.games.building import as_factory
from tollens.agents.protocol import AgentFactory
from tollens.worlds.wumpus import BOOK_CAVE, Action, Cave, Outcome, Rules, World


@dataclass(frozen=True, slots=True)
class Result:
    """How a game ended, its score, and the actions that were taken."""

    score: int
    outcome: Outcome
    actions: tuple[Action, ...]


def play(agent: AgentFactory, cave: Cave = BOOK_CAVE, rules: Rules | str = "book") -> Result:
    """Build the agent from its briefing and let it act until the game ends."""
    world = World(cave, rules)
    player = as_factory(agent)(world.briefing)
    actions = []
    while world.outcome is None:
        action = player.act(world.percept)
        world.step(action)
        actions.append(action)
    return Result(world.score, world.outcome, tuple(map(Action, actions)))
