from random import Random

import pytest

from tollens.agents.wumpus.routes import Routes, route_to
from tollens.agents.wumpus.track import Track
from tollens.worlds.wumpus import Cave, Direction, World


@pytest.mark.parametrize("rules", ["book", "hcmus"])
@pytest.mark.parametrize("facing", Direction)
def test_a_route_to_a_goal_is_as_cheap_and_short_as_an_unguided_search_finds(rules, facing):
    cave = Cave(9, 9, start=(5, 5), facing=facing)
    track = Track(World(cave, rules).briefing)
    for seed in range(5):
        random = Random(seed)
        passable = {square for square in cave.squares() if random.random() < 0.75} | {cave.start}
        unguided, best = Routes(track, passable), {}
        for pose, cost in unguided:
            best.setdefault(pose[0], (cost, len(unguided.to(pose))))
        for goal, (cost, length) in best.items():
            actions, claimed = route_to(track, passable, goal)
            world = World(cave, rules)
            for action in actions:
                world.step(action)
                assert world.position in passable
            assert (world.position, -world.score, claimed, len(actions)) == (
                goal,
                cost,
                cost,
                length,
            )
