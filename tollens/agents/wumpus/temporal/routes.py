"""Routes by SATPlan, from the same successor-state axioms that tell the agent where it is."""

from __future__ import annotations

from collections.abc import Collection

from tollens.agents.planning import satplan
from tollens.agents.wumpus.explorer import ACTIONS_A_SQUARE
from tollens.agents.wumpus.routes import Pose
from tollens.agents.wumpus.temporal import axioms
from tollens.agents.wumpus.temporal.axioms import facing, location
from tollens.agents.wumpus.track import Track
from tollens.grammar import Or, Sentence, Statement
from tollens.worlds.wumpus import Action, Direction, Square

MOVES = {axioms.ACTION_NAMES[move]: move for move in (Action.FORWARD, Action.LEFT, Action.RIGHT)}


def route_by_satplan(
    track: Track, passable: Collection[Square], goals: Collection[Pose]
) -> list[Action]:
    """The fewest moves and turns that reach one of the goals, which must be within reach."""
    squares = frozenset(passable)
    ways = {square: axioms.approaches(square, squares) for square in sorted(squares)}
    initial = [
        *axioms.pose(track.position, track.facing),
        *[axioms.one_place(track.position, other, 0) for other in ways if other != track.position],
    ]

    def transitions(time: int) -> list[Sentence | Statement]:
        return [
            *[axioms.location_axiom(square, ways[square], time) for square in ways],
            *[axioms.facing_axiom(direction, time) for direction in Direction],
            ~axioms.at("Bump", time + 1),
            Or(*[location(square, time + 1) for square in ways]),  # It stays on safe squares.
        ]

    def goal(time: int) -> Sentence:
        return Or(*[location(square, time) & facing(way, time) for square, way in sorted(goals)])

    plan = satplan(initial, transitions, goal, ACTIONS_A_SQUARE * len(ways), actions=MOVES)
    assert plan is not None
    return [MOVES[name] for name in plan]
