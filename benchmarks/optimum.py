"""The planner's exact expected score under the book's rules, against the best that is possible.

    python -m benchmarks optimum

It plays every 3×3 and 4×4 cave, each weighted by its chance, and fails unless the planner is
within half a point of the optimum and not above it. The optima come from exact dynamic programming
over belief states.
"""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy
from numpy.typing import NDArray

from benchmarks.harness import print_table
from tollens.agents.wumpus import Planner
from tollens.agents.wumpus.explorer import way_home
from tollens.worlds.wumpus import Cave, Square, World

OPTIMA = {3: 434.56, 4: 345.67}

Array = NDArray[Any]


def main(arguments: list[str]) -> None:
    scores = {side: Layouts(side).expected_score() for side in OPTIMA}
    rows = [(f"{side}×{side}", f"{score:.2f}", OPTIMA[side]) for side, score in scores.items()]
    print_table("Expected score", ["Caves", "planner", "Optimum"], rows)
    if not all(is_nearly_optimal(side, score) for side, score in scores.items()):
        raise SystemExit("the planner is not within half a point below the optimum")


def is_nearly_optimal(side: int, score: float) -> bool:
    return OPTIMA[side] - 0.5 < score < OPTIMA[side] + 0.005


class Layouts:
    """Every layout of pits and wumpus, as bit masks. One game serves all that feel alike in it.

    The gold changes no move until it is found, so it is kept from the agent and averaged over.
    """

    def __init__(self, side: int) -> None:
        self.empty = Cave(side, side)
        self.squares = self.empty.squares()[1:]
        count = len(self.squares)
        self.pits = numpy.repeat(numpy.arange(1 << count), count)
        self.wumpus = numpy.tile(1 << numpy.arange(count), 1 << count)
        holes = sum(self.pits >> bit & 1 for bit in range(count))
        self.chances = 0.2**holes * 0.8 ** (count - holes) / count
        self.groups = [numpy.arange(len(self.pits))]

    def sample(self, count: int) -> Layouts:
        """Keep this many layouts, spread evenly over the cumulative chance."""
        drawn = numpy.searchsorted(self.chances.cumsum(), (numpy.arange(count) + 0.5) / count)
        self.chances = numpy.bincount(drawn, minlength=len(self.chances)) / count
        self.groups = [numpy.unique(drawn)]
        return self

    def expected_score(self) -> float:
        expected = 0.0
        while self.groups:
            self.group = self.groups.pop()
            score = self.play_the_first()
            expected += score * self.chances[self.group].sum()
        return expected

    def play_the_first(self) -> float:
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

    def mask(self, squares: Collection[Square]) -> int:
        return sum(1 << bit for bit, square in enumerate(self.squares) if square in squares)

    def on(self, masks: Array, squares: Collection[Square]) -> Array:
        return masks[self.group] & self.mask(squares) != 0

    def keep_alike(self, outcomes: Array) -> None:
        alike = outcomes == outcomes[0]
        if not alike.all():
            self.groups.append(self.group[~alike])
            self.group = self.group[alike]
