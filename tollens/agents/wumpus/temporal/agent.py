"""The textbook's HYBRID-WUMPUS-AGENT, step for step.

It departs from the book in three ways. It shoots and gambles only on squares beside a visited one.
Where there is more gold it goes on after a grab. And it turns back in time for the rules' limit.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Collection

from tollens.agents.protocol import Thought
from tollens.agents.wumpus.explorer import Plan, explore, leaves_time_to_return, passable
from tollens.agents.wumpus.routes import Pose, Routes, ahead
from tollens.agents.wumpus.temporal.axioms import at
from tollens.agents.wumpus.temporal.knowledge import TemporalKnowledge
from tollens.agents.wumpus.temporal.routes import route_by_satplan
from tollens.agents.wumpus.track import Track
from tollens.errors import TollensError
from tollens.kb.backends import Backend
from tollens.worlds.wumpus import Action, Briefing, Direction, Percept, Square
from tollens.worlds.wumpus.cave import square_name


def route_by_search(
    track: Track, squares: Collection[Square], goals: Collection[Pose]
) -> list[Action]:
    routes = Routes(track, squares)
    return routes.to(next(pose for pose, _ in routes if pose in goals))


ROUTES = {"search": route_by_search, "satplan": route_by_satplan}


class Temporal:
    """Learns where it is by asking its knowledge base. `routes` is "search" or "satplan"."""

    def __init__(
        self, briefing: Briefing, backend: Backend | str = "cdcl", routes: str = "search"
    ) -> None:
        if routes not in ROUTES:
            raise TollensError(f"routes must be 'search' or 'satplan', not {routes!r:.40}")
        self.knowledge = TemporalKnowledge(briefing, backend)
        self.reason = ""
        self._route = ROUTES[routes]
        self._plan: deque[Action] = deque()

    def act(self, percept: Percept) -> Action:
        knowledge = self.knowledge
        knowledge.perceive(percept)
        if knowledge.holds(at("Glitter", knowledge.time)):
            self._adopt(Plan([Action.GRAB], "It glitters here: grab the gold."))
        if not self._plan:
            self._adopt(self._next_plan())
        action = self._plan.popleft()
        knowledge.record(action)
        return action

    def thought(self) -> Thought:
        return Thought(self.reason, self.knowledge.beliefs(), self.knowledge.risks())

    def _adopt(self, plan: Plan) -> None:
        self._plan, self.reason = deque(plan.actions), plan.reason

    def _next_plan(self) -> Plan:
        track = self.knowledge.track
        if not track.gold_left:
            return self._leave("The gold is in hand" if track.carried else "There is no gold")
        plan = self._explore() or self._shoot() or self._take_a_risk()
        if plan is None:
            return self._leave("Every square that is left is proved deadly")
        if not leaves_time_to_return(self.knowledge, plan):
            return self._leave("The rules' limit is near")
        return plan

    def _explore(self) -> Plan | None:
        unvisited_and_safe = self.knowledge.safe
        if not unvisited_and_safe:
            return None
        return explore(self.knowledge, *self._face(unvisited_and_safe))

    def _shoot(self) -> Plan | None:
        knowledge = self.knowledge
        if not knowledge.holds(at("HaveArrow", knowledge.time)):
            return None
        possible_wumpus = [s for s in knowledge.frontier if knowledge.may_hold_wumpus(s)]
        if not possible_wumpus:
            return None
        route, square = self._face(possible_wumpus)
        reason = f"No safe square is left: shoot into {square_name(square)}, a possible wumpus."
        return Plan([*route, Action.SHOOT], reason)

    def _take_a_risk(self) -> Plan | None:
        knowledge = self.knowledge
        not_unsafe = [s for s in knowledge.frontier if not knowledge.entails(~knowledge.ok(s))]
        if not not_unsafe:
            return None
        route, square = self._face(not_unsafe)
        reason = f"No safe square is left: risk {square_name(square)}, which is not proved deadly."
        return Plan([*route, Action.FORWARD], reason)

    def _leave(self, why: str) -> Plan:
        track = self.knowledge.track
        home = {(track.briefing.start, way) for way in Direction}
        route = self._route(track, passable(self.knowledge), home)
        return Plan([*route, Action.CLIMB], f"{why}: {'go home' if route else 'climb out'}.")

    def _face(self, targets: Collection[Square]) -> tuple[list[Action], Square]:
        """A shortest way to stand facing one of the targets, and that target."""
        track, visited = self.knowledge.track, self.knowledge.journal.visited
        poses = [(way.left.left.ahead(square), way) for square in targets for way in Direction]
        route = self._route(track, visited, {pose for pose in poses if pose[0] in visited})
        return route, ahead(_pose_after(track, route))


def _pose_after(track: Track, route: list[Action]) -> Pose:
    square, way = track.position, track.facing
    for action in route:
        if action is Action.FORWARD:
            square = way.ahead(square)
        else:
            way = way.left if action is Action.LEFT else way.right
    return square, way
