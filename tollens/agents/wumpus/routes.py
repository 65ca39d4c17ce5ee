"""Cheapest routes over squares that are known to be harmless.

A *pose* is a square and a facing. A turn changes the one and a move the other.
"""

from __future__ import annotations

from collections.abc import Container, Iterator
from heapq import heappop, heappush

from tollens.agents.wumpus.track import Track
from tollens.worlds.wumpus import Action, Direction, Square

Pose = tuple[Square, Direction]
Step = tuple[Pose, Action] | None  # How a pose was reached: from where, and by what.


class Routes:
    """Dijkstra's search from the player's pose. Iterate it for poses and costs, cheapest first.

    With a `goal` it is A*, and takes first the poses on the cheapest way there. Of two routes that
    cost the same, the one with fewer actions is taken.
    """

    def __init__(
        self, track: Track, passable: Container[Square], goal: Square | None = None
    ) -> None:
        self._track = track
        self._passable = passable
        self._goal = goal
        self._steps: dict[Pose, Step] = {}

    def __iter__(self) -> Iterator[tuple[Pose, int]]:
        track, steps, goal = self._track, self._steps, self._goal
        move, turn = track.rules.move_cost, track.rules.action_cost
        waiting: list[tuple[int, int, int, Pose, Step, int, int]] = []

        def offer(pose: Pose, step: Step, cost: int, length: int) -> None:
            if pose not in steps:
                moves, turns = (0, 0) if goal is None else _in_the_open(pose, goal)
                least, left = cost + moves * move + turns * turn, moves + turns
                heappush(waiting, (least, length + left, left, pose, step, cost, length))

        offer((track.position, track.facing), None, 0, 0)
        while waiting:
            _, _, _, pose, step, cost, length = heappop(waiting)
            if pose in steps:
                continue
            steps[pose] = step
            yield pose, cost
            square, facing = pose
            if (ahead := facing.ahead(square)) in self._passable:
                offer((ahead, facing), (pose, Action.FORWARD), cost + move, length + 1)
            offer((square, facing.left), (pose, Action.LEFT), cost + turn, length + 1)
            offer((square, facing.right), (pose, Action.RIGHT), cost + turn, length + 1)

    def to(self, pose: Pose) -> list[Action]:
        """The actions that lead to a pose that the search has reached."""
        actions = []
        while (step := self._steps[pose]) is not None:
            pose, action = step
            actions.append(action)
        return actions[::-1]


def _in_the_open(pose: Pose, goal: Square) -> tuple[int, int]:
    """The moves and turns that reach the goal where nothing is in the way. No route has fewer."""
    (x, y), facing = pose
    east, north = goal[0] - x, goal[1] - y
    dx, dy = facing.ahead((0, 0))
    onward, sideways = east * dx + north * dy, east * dy - north * dx
    return abs(east) + abs(north), 2 if onward < 0 else int(sideways != 0)


def ahead(pose: Pose) -> Square:
    return pose[1].ahead(pose[0])


def route_to_face(
    track: Track, passable: Container[Square], targets: Container[Square]
) -> tuple[list[Action], Square]:
    """The cheapest way to stand facing one of the targets, which adjoin the passable squares."""
    routes = Routes(track, passable)
    pose = next(pose for pose, _ in routes if ahead(pose) in targets)
    return routes.to(pose), ahead(pose)


def route_to(track: Track, passable: Container[Square], goal: Square) -> tuple[list[Action], int]:
    """The cheapest way to stand on the goal, which is passable, and its cost."""
    routes = Routes(track, passable, goal)
    pose, cost = next(found for found in routes if found[0][0] == goal)
    return routes.to(pose), cost
