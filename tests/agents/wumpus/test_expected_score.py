"""The planner's exact expected score, over every 3×3 cave, against the best that is possible."""

from itertools import product

from tests.agents.wumpus.caves import many_planner_games
from tollens.agents.game import play
from tollens.agents.wumpus import Planner
from tollens.worlds.wumpus import Cave, World

OPTIMUM = 434.56


def score(cave, known):
    """`known` maps the percepts of earlier games to the action taken: the planner is seeded."""
    world, percepts = World(cave), ()
    actions = None
    while world.outcome is None:
        percepts += (world.percept,)
        if percepts not in known:
            actions = actions or play(Planner, cave).actions
            known[percepts] = actions[world.steps]
        world.step(known[percepts])
    return world.score


@many_planner_games
def test_the_planner_is_within_half_a_point_of_the_optimum_and_not_above_it():
    squares = Cave(3, 3).squares()[1:]
    known, expected = {}, 0
    for mask, wumpus, gold in product(range(2**8), squares, squares):
        pits = [square for bit, square in enumerate(squares) if mask >> bit & 1]
        chance = 0.2 ** len(pits) * 0.8 ** (8 - len(pits)) / 64
        expected += chance * score(Cave(3, 3, [wumpus], [gold], pits), known)
    assert OPTIMUM - 0.5 < expected < OPTIMUM + 0.005, expected
