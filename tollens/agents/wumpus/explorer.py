"""What the agents share: perceive, plan when there is news, and act."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from tollens.agents.protocol import Thought
from tollens.agents.wumpus.knowledge import Knowledge
from tollens.agents.wumpus.routes import route_to
from tollens.kb.backends import Backend
from tollens.worlds.wumpus import Action, Briefing, Percept, Square
from tollens.worlds.wumpus.cave import square_name

# The way home takes at most two turns and a move for each visited square.
ACTIONS_A_SQUARE = 3
# Beyond retracing a plan: turning round, a bump, a grab and the climb.
SPARE_ACTIONS = 6


class Plan(NamedTuple):
    actions: Sequence[Action]
    reason: str


class Explorer(ABC):
    """An agent that tells a knowledge base its percepts. `reason` says why it last acted."""

    def __init__(self, briefing: Briefing, backend: Backend | str = "cdcl") -> None:
        self.knowledge = Knowledge(briefing, backend)
        self.reason = ""
        self._actions: deque[Action] = deque()

    def act(self, percept: Percept) -> Action:
        knowledge = self.knowledge
        knowledge.perceive(percept)
        if percept.glitter or percept.bump or not self._actions:
            actions, self.reason = self._plan(knowledge)
            self._actions = deque(actions)
        action = self._actions.popleft()
        knowledge.record(action)
        return action

    def thought(self) -> Thought:
        return Thought(self.reason, self.knowledge.beliefs(), self.knowledge.risks())

    @classmethod
    def _plan(cls, knowledge: Knowledge) -> Plan:
        """What this kind of agent would do next, with that knowledge."""
        track = knowledge.track
        if track.percept.glitter:
            return Plan([Action.GRAB], "It glitters here: grab the gold.")
        if track.gold_lying:  # Only someone else's play leaves gold behind.
            ways = [route_to(track, knowledge.journal.visited, s) for s in sorted(track.gold_lying)]
            route, _ = min(ways, key=lambda way: way[1])
            return Plan([*route, Action.GRAB], "Go back for the gold that glittered.")
        if not track.gold_left:
            return leave(knowledge, "The gold is in hand" if track.carried else "There is no gold")
        plan = cls._search(knowledge)
        if plan.actions[-1] is not Action.CLIMB and not leaves_time_to_return(knowledge, plan):
            return leave(knowledge, "The rules' limit is near")
        return plan

    @staticmethod
    @abstractmethod
    def _search(knowledge: Knowledge) -> Plan:
        """The next plan while there is gold to find. It ends in a new square, a shot or a climb."""


def leave(knowledge: Knowledge, why: str) -> Plan:
    route, _ = way_home(knowledge)
    return Plan([*route, Action.CLIMB], f"{why}: {'go home' if route else 'climb out'}.")


def way_home(knowledge: Knowledge) -> tuple[list[Action], int]:
    """The route to the exit and its cost."""
    return route_to(knowledge.track, passable(knowledge), knowledge.track.briefing.start)


def passable(knowledge: Knowledge) -> set[Square]:
    """The visited squares, and those that are proved safe and surely exist."""
    width, height = knowledge.track.least
    proved = [(x, y) for x, y in knowledge.safe - knowledge.presumed if x <= width and y <= height]
    return {*knowledge.journal.visited, *proved}


def explore(knowledge: Knowledge, route: Sequence[Action], square: Square) -> Plan:
    """Follow the route, and step into the safe square that it faces."""
    safe = "presumed safe" if square in knowledge.presumed else "proved safe"
    return Plan([*route, Action.FORWARD], f"Explore {square_name(square)}, which is {safe}.")


def leaves_time_to_return(knowledge: Knowledge, plan: Plan) -> bool:
    track, rules = knowledge.track, knowledge.track.rules
    allowed = []
    if rules.max_actions is not None:
        allowed.append(rules.max_actions - track.steps)
    if rules.lowest_score is not None:
        points = track.score - rules.lowest_score - rules.shot_cost
        allowed.append(points // max(rules.move_cost, rules.action_cost, 1))
    if not allowed:
        return True
    spare = min(allowed) - 2 * len(plan.actions) - SPARE_ACTIONS
    if spare >= ACTIONS_A_SQUARE * len(knowledge.journal.visited):
        return True
    return spare >= len(way_home(knowledge)[0])
