"""The textbook's hybrid agent, and a cautious one that stops where proof stops."""

from __future__ import annotations

from tollens.agents.wumpus.explorer import Explorer, Plan, explore, leave
from tollens.agents.wumpus.knowledge import Knowledge
from tollens.agents.wumpus.routes import route_to_face
from tollens.worlds.wumpus import Action
from tollens.worlds.wumpus.cave import square_name

# The hybrid agent takes a risk only when it is likelier to live than to die.
TOO_RISKY = 0.5
# Risks that differ by less are equal but for rounding.
ROUNDING = 1e-9


class Cautious(Explorer):
    """Explores the squares that are proved safe, nearest first, and then goes home."""

    @staticmethod
    def _search(knowledge: Knowledge) -> Plan:
        return explore_safe(knowledge) or leave(knowledge, "No safe square is left")


class Hybrid(Explorer):
    """Explores safe squares. When none is left it shoots, takes a small risk, or goes home."""

    @staticmethod
    def _search(knowledge: Knowledge) -> Plan:
        return (
            explore_safe(knowledge)
            or shoot(knowledge)
            or take_least_risk(knowledge)
            or leave(knowledge, "No square is worth the risk")
        )


def explore_safe(knowledge: Knowledge) -> Plan | None:
    if not knowledge.safe:
        return None
    route, square = route_to_face(knowledge.track, knowledge.journal.visited, knowledge.safe)
    return explore(knowledge, route, square)


def shoot(knowledge: Knowledge) -> Plan | None:
    """Shoot into a square that only a wumpus keeps from being safe. Hit or miss, it then is."""
    targets = (knowledge.pit_free & knowledge.frontier.keys()) - knowledge.wumpus_free
    if knowledge.track.arrows == 0 or not targets:
        return None
    route, square = route_to_face(knowledge.track, knowledge.journal.visited, targets)
    reason = f"No safe square is left: shoot into {square_name(square)} to make it safe."
    return Plan([*route, Action.SHOOT], reason)


def take_least_risk(knowledge: Knowledge) -> Plan | None:
    """Gold in hand is not gambled with."""
    risks = knowledge.risks()
    least = min(risks.values(), default=1.0)
    if least > (0 if knowledge.track.carried else TOO_RISKY - 2 * ROUNDING):
        return None
    targets = {square for square, risk in risks.items() if risk <= least + ROUNDING}
    route, square = route_to_face(knowledge.track, knowledge.journal.visited, targets)
    reason = f"No safe square is left: {square_name(square)} has the least risk, {least:.0%}."
    return Plan([*route, Action.FORWARD], reason)
