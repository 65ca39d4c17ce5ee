"""Cheapest routes over squares that are known to be harmless.

A *pose* is a square and a facing. A turn changes the one and a move the other.
"""

from __future__ import annotations

from collections.abc import Container, Iterator
from heapq import heappop, heappush

from tollens.agents.wumpus.track import Track
from tollens.worlds.wumpus import Action, Direction, Square

Pose = tuple[Square, Direction]


class Routes:
    """Dijkstra's search from the player's pose. Iterate it for poses and costs, cheapest first.

    Of two routes that cost the same, the one with fewer actions is taken.
    """

    def __init__(self, track: Track, passable: Container[Square]) -> None:
        self._track = track
        self._passable = passable
        self._steps: dict[Pose, tuple[Pose, Action] | None] = {}

    def __iter__(self) -> Iterator[tuple[Pose, int]]:
        track, steps = self._track, self._steps
        move, turn = track.rules.move_cost, track.rules.action_cost
        waiting: list[tuple[int, int, Pose, tuple[Pose, Action] | None]]
        waiting = [(0, 0, (track.position, track.facing), None)]
        while waiting:
            cost, length, pose, step = heappop(waiting)
            if pose in steps:
                continue
            steps[pose] = step
            yield pose, cost
            square, facing = pose
            ahead = facing.ahead(square)
            if ahead in self._passable:
                heappush(
                    waiting, (cost + move, length + 1, (ahead, facing), (pose, Action.FORWARD))
                )
            for action, turned in (Action.LEFT, facing.left), (Action.RIGHT, facing.right):
                if (square, turned) not in steps:
                    heappush(waiting, (cost + turn, length + 1, (square, turned), (pose, action)))

    def to(self, pose: Pose) -> list[Action]:
        """The actions that lead to a pose that the search has reached."""
        actions = []
        while (step := self._steps[pose]) is not None:
            pose, action = step
            actions.append(action)
        return actions[::-1]


def ahead(pose: Pose) -> Square:
    return pose[1].ahead(pose[0])


def route_to_face(
    track: Track, passable: Container[Square], targets: Container[Square]
) -> tuple[list[Action], Square]:
    """The cheapest way to stand facing one of the targets, which adjoin the passable squares."""
    routes = Routes(track, passable)
    pose = next(pose for pose, _ in routes if ahead(pose) in targets)
    return routes.to(pose), ahead(pose)


def route_to(
    track: Track, passable: Container[Square], targets: Container[Square]
) -> tuple[list[Action], int]:
    """The cheapest way to stand on one of the targets, which are passable, and its cost."""
    routes = Routes(track, passable)
    pose, cost = next(found for found in routes if found[0][0] in targets)
    return routes.to(pose), cost
