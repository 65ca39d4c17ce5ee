"""The planner's exact expected score, over every cave, against the best that is possible."""

from itertools import product

import pytest

from benchmarks.optimum import Layouts, is_nearly_optimal
from tests.agents.wumpus.caves import many_planner_games
from tollens.agents.games.game import play
from tollens.agents.wumpus import Planner
from tollens.worlds.wumpus import Cave, World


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
    assert is_nearly_optimal(3, expected), expected
    assert Layouts(3).expected_score() == pytest.approx(expected)


@many_planner_games
def test_a_sample_of_four_by_four_scores_as_when_every_cave_was_played():
    """If a change to the planner moves this figure, the full check must pass before it is updated.

    That is `python -m benchmarks optimum`, which holds the planner to the optimum on 4×4.
    """
    assert Layouts(4).sample(300).expected_score() == pytest.approx(365.17, abs=0.01)
