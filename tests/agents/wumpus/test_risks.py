"""Risks against brute force: every cave that fits the game, each weighted by its prior."""

from dataclasses import replace
from itertools import combinations, product
from math import comb
from random import Random

import pytest

from tests.agents.wumpus.caves import follow, wander
from tollens.worlds.wumpus import BOOK_CAVE, Cave, Rules, World

PRIOR = 0.2
SMALL_HIDDEN = Rules(size_known=False, min_side=2, max_side=3, arrows=None)


def test_the_books_example():
    cave = Cave(4, 4, pits={(2, 2)}, wumpuses={(4, 4)})
    risks = follow(cave, "forward left left forward right forward").risks()
    assert risks == pytest.approx({(1, 3): 9 / 29, (2, 2): 25 / 29, (3, 1): 9 / 29})


@pytest.mark.parametrize("prior", [0, 1])
def test_a_cave_may_contradict_the_stated_prior(prior):
    risks = follow(BOOK_CAVE, "forward", Rules(pit_probability=prior)).risks()
    assert risks[2, 2] == pytest.approx(0.5 + prior / 2, abs=1e-5)


def fits(cave, rules, first, history, senses):
    """The finished world, if the same actions in this cave give the same percepts."""
    world = World(cave, rules)
    percepts = [world.percept]
    for action, _ in history:
        percepts.append(world.step(action))
        if world.outcome:
            return None
    pairs = zip(percepts, [first, *[percept for _, percept in history]], strict=True)
    same = all(getattr(a, sense) == getattr(b, sense) for a, b in pairs for sense in senses)
    return world if same else None


def brute_force(cave, rules, first, history, frontier):
    sizes = [(cave.width, cave.height)] if rules.size_known else list(product([2, 3], repeat=2))
    total, deadly = 0, dict.fromkeys(frontier, 0)
    for size in sizes:
        empty = Cave(*size)
        if rules.square_cave and size[0] != size[1]:
            continue
        squares = empty.squares()[1:]

        def layer(field, counts, weigh, senses, empty=empty, squares=squares):
            placings = [c for count in counts for c in combinations(squares, count)]
            caves = [replace(empty, **{field: placing}) for placing in placings]
            worlds = [fits(c, rules, first, history, [*senses, "bump"]) for c in caves]
            return [(weigh(len(p)), w) for p, w in zip(placings, worlds, strict=True) if w]

        n = len(squares)
        pits = layer("pits", range(n + 1), lambda k, n=n: PRIOR**k * 0.8 ** (n - k), ["breeze"])
        uniform = lambda k, n=n: 1 / comb(n, k)  # noqa: E731
        wumpuses = layer("wumpuses", [len(cave.wumpuses)], uniform, ["stench", "scream"])
        gold = sum(weight for weight, _ in layer("gold", [len(cave.gold)], uniform, ["glitter"]))
        for (one, holed), (other, haunted) in product(pits, wumpuses):
            total += one * other * gold
            for square in deadly.keys() & (holed.cave.pits | haunted.wumpuses):
                deadly[square] += one * other * gold
    return {square: weight / total for square, weight in deadly.items()}


@pytest.mark.parametrize(
    "rules",
    [
        Rules(),
        Rules(arrows=None, stench_stays=False),
        SMALL_HIDDEN,
        replace(SMALL_HIDDEN, stench_stays=False),
        replace(SMALL_HIDDEN, square_cave=True),
    ],
)
def test_risks_are_exact(rules):
    uncertain = 0
    for seed in range(24):
        random = Random(seed)
        width = random.choice([2, 3, 3])
        squares = Cave(width, width if rules.square_cave else 3).squares()[1:]
        cave = Cave(
            *squares[-1],
            wumpuses=random.sample(squares, random.randint(1, 3)),
            gold=random.sample(squares, random.randint(1, 2)),
            pits=[square for square in squares if random.random() < PRIOR],
        )
        world = World(cave, rules)
        first = world.percept
        *_, (knowledge, history) = wander(world, seed, random.randint(1, 14))
        risks = knowledge.risks()
        assert risks == pytest.approx(brute_force(cave, rules, first, history[:-1], risks)), cave
        uncertain += any(0 < risk < 1 for risk in risks.values())
    assert uncertain > 8
