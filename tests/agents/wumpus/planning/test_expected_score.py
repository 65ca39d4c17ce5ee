"""The planner's exact expected score, over every cave, against the best that is possible."""

from dataclasses import replace
from itertools import product

import numpy
import pytest

from tests.agents.wumpus.caves import many_planner_games
from tollens.agents.games.game import play
from tollens.agents.wumpus import Planner
from tollens.agents.wumpus.explorer import way_home
from tollens.worlds.wumpus import Cave, World

OPTIMUM = 434.56
OPTIMUM_4X4 = 345.67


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
    assert Layouts(3).expected_score() == pytest.approx(expected)


@many_planner_games
def test_the_same_holds_on_four_by_four():
    expected = Layouts(4).expected_score()
    assert OPTIMUM_4X4 - 0.5 < expected < OPTIMUM_4X4 + 0.005, expected


class Layouts:
    """Every layout of pits and wumpus, as bit masks. One game serves all that feel alike in it.

    The gold changes no move until it is found, so it is kept from the agent and averaged over.
    """

    def __init__(self, side):
        self.empty = Cave(side, side)
        self.squares = self.empty.squares()[1:]
        count = len(self.squares)
        self.pits = numpy.repeat(numpy.arange(1 << count), count)
        self.wumpus = numpy.tile(1 << numpy.arange(count), 1 << count)
        holes = sum(self.pits >> bit & 1 for bit in range(count))
        self.chances = 0.2**holes * 0.8 ** (count - holes) / count
        self.groups = [numpy.arange(len(self.pits))]

    def expected_score(self):
        expected = 0
        while self.groups:
            self.group = self.groups.pop()
            score = self.play_the_first()
            expected += score * self.chances[self.group].sum()
        return expected

    def play_the_first(self):
        """Its mean score over the gold's places. The group shrinks to those that share the game."""
        wumpuses, pits = (
            [square for square in self.squares if self.mask([square]) & masks[self.group[0]]]
            for masks in (self.wumpus, self.pits)
        )
        world = World(replace(self.empty, wumpuses=wumpuses, pits=pits, gold=self.squares[:1]))
        agent, with_gold, wumpus_lives = Planner(world.briefing), {}, True
        while world.outcome is None:
            here, beside = world.position, self.empty.neighbours(world.position)
            self.keep_alike(self.on(self.pits, beside))
            self.keep_alike(self.on(self.wumpus, [here, *beside]))
            action = agent.act(replace(world.percept, glitter=False))
            if here in self.squares and here not in with_gold:
                with_gold[here] = world.score + 1000 - 2 - way_home(agent.knowledge)[1]
            if action == "shoot":
                line = [world.facing.ahead(here)]
                while line[-1] in self.empty:
                    line.append(world.facing.ahead(line[-1]))
                self.keep_alike(self.on(self.wumpus, line))
                wumpus_lives = wumpuses[0] not in line
            world.step(action)
            eaten = self.on(self.wumpus, [world.position]) & wumpus_lives
            self.keep_alike(self.on(self.pits, [world.position]) | eaten)
        return sum(with_gold.get(square, world.score) for square in self.squares) / len(
            self.squares
        )

    def mask(self, squares):
        return sum(1 << bit for bit, square in enumerate(self.squares) if square in squares)

    def on(self, masks, squares):
        return masks[self.group] & self.mask(squares) != 0

    def keep_alike(self, outcomes):
        alike = outcomes == outcomes[0]
        if not alike.all():
            self.groups.append(self.group[~alike])
            self.group = self.group[alike]
