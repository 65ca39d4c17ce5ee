"""The agent that weighs each option by the score that it expects to end with.

The knowledge base decides what the options are: its proofs give the safe squares, and its exact
probabilities the price of each gamble. The lookahead only estimates what each would lead to.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

from tollens.agents.wumpus.explorer import Explorer, Plan, explore, leave, way_home
from tollens.agents.wumpus.knowledge import Knowledge
from tollens.agents.wumpus.planning.lookahead import Option, best_option
from tollens.agents.wumpus.routes import Pose, Routes, ahead
from tollens.worlds.wumpus import Action, Square
from tollens.worlds.wumpus.cave import square_name

# The most options of each kind: the nearest safe squares and shots, and the least risks.
MOST_OPTIONS = 6
# While a safe square is at hand, options further off than it by this many moves are not weighed.
DETOUR = 8


class Planner(Explorer):
    """Explores, shoots, takes a risk or leaves, whichever has the best expected final score."""

    @staticmethod
    def _search(knowledge: Knowledge) -> Plan:
        track = knowledge.track
        routes = Routes(track, knowledge.journal.visited)
        options = [*_ventures(knowledge, routes), _going_home(knowledge)]
        best = best_option(knowledge, options, seed=len(knowledge.journal.visited))
        if best.pose is None:
            return leave(knowledge, "Going on would lose more than it gains")
        route, square = routes.to(best.pose), ahead(best.pose)
        name, gain = square_name(square), f"{best.expected - options[-1].certain:.0f} points"
        if best.shoots:
            return Plan([*route, Action.SHOOT], f"Shoot into {name}: it beats leaving by {gain}.")
        if square in knowledge.safe:
            return explore(knowledge, route, square)
        risk = f"{knowledge.risks()[square]:.0%}"
        reason = f"Risk {risk} on {name}: it beats leaving by {gain}."
        return Plan([*route, Action.FORWARD], reason)


def hint(knowledge: Knowledge) -> tuple[Action, str]:
    """The action that the planner would take with this knowledge, and its reason."""
    percept = knowledge.track.percept
    if percept.glitter or percept.bump or not knowledge.hints:
        actions, reason = Planner._plan(knowledge)
        knowledge.hints = deque((action, reason) for action in actions)
    return knowledge.hints[0]


def _going_home(knowledge: Knowledge) -> Option:
    track, rules = knowledge.track, knowledge.track.rules
    reward = track.carried * rules.gold_reward + rules.exit_reward - rules.action_cost
    return Option(None, reward - way_home(knowledge)[1])


def _ventures(knowledge: Knowledge, routes: Routes) -> list[Option]:
    """Safe steps and shots; and gambles, which can wait until no safe square is left."""
    track = knowledge.track
    risks = {} if knowledge.safe else _fair_risks(knowledge)
    armed = track.arrows != 0 and knowledge.journal.alive > 0
    steps: dict[Square, Option] = {}
    shots: list[Option] = []
    for pose, cost in _poses_at_frontier(knowledge, routes):
        square = ahead(pose)
        wanted = square in knowledge.safe or square in risks
        if wanted and square not in steps and len(steps) < MOST_OPTIONS:
            steps[square] = Option(pose, -cost - risks.get(square, 0) * track.rules.death_cost)
        if armed and square not in knowledge.wumpus_free and len(shots) < MOST_OPTIONS:
            shots.append(Option(pose, -cost, shoots=True))
    return [*steps.values(), *shots]


def _poses_at_frontier(knowledge: Knowledge, routes: Routes) -> Iterator[tuple[Pose, int]]:
    furthest = None
    for pose, cost in routes:
        if furthest is not None and cost > furthest:
            return
        square = ahead(pose)
        if square in knowledge.frontier:
            yield pose, cost
            if furthest is None and square in knowledge.safe:
                furthest = cost + DETOUR * knowledge.track.rules.move_cost


def _fair_risks(knowledge: Knowledge) -> dict[Square, float]:
    """The least risks, of those that all the gold still to be found could make up for."""
    track, rules = knowledge.track, knowledge.track.rules
    prize = track.gold_left * (rules.gold_reward + rules.grab_reward)
    stake = rules.death_cost + track.carried * rules.gold_reward
    risks = knowledge.risks()
    fair = [square for square, risk in risks.items() if (1 - risk) * prize > risk * stake]
    return {square: risks[square] for square in sorted(fair, key=risks.__getitem__)[:MOST_OPTIONS]}
