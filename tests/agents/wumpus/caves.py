"""Odd caves, and games in which every deduction is held to the hidden cave."""

from random import Random

import pytest

from tollens.agents.protocol import Belief
from tollens.agents.wumpus import Knowledge
from tollens.compiled import mode
from tollens.worlds.wumpus import Action, Cave, Direction, World

RULES = ["book", "uci", "wsu", "hcmus"]

many_planner_games = pytest.mark.skipif(mode() != "compiled", reason="takes minutes interpreted")


def odd_cave(seed, sides=(1, 6), wumpuses=(0, 4), gold=(0, 3), square=False):
    """Any shape, start and facing; things share squares, and gold may lie on the start."""
    random = Random(seed)
    width = random.randint(*sides)
    height = width if square else random.randint(*sides)
    squares = [(x, y) for x in range(1, width + 1) for y in range(1, height + 1)]
    start = random.choice(squares)
    others = [square for square in squares if square != start]
    density = random.choice([0, 0.05, 0.2])
    return Cave(
        width,
        height,
        wumpuses=random.sample(others, min(len(others), random.randint(*wumpuses))),
        gold=random.sample(squares, min(len(squares), random.randint(*gold))),
        pits=[square for square in others if random.random() < density],
        start=start,
        facing=random.choice(list(Direction)),
    )


def hidden_model(world, history):
    """The truth of each symbol. `history[k]` holds the wumpuses alive after k kills."""
    cave = world.cave

    def truth(name):
        if name == "AllDead":
            return not world.wumpuses
        letter = name.rstrip("0123456789,")
        x, y, kill = [*map(int, name[len(letter) :].split(",")), 0][:3]
        near = [(x, y), *cave.neighbours((x, y))]
        if letter == "Arrow":
            return None
        return {
            "P": (x, y) in cave.pits,
            "B": not cave.pits.isdisjoint(near[1:]),
            "W": (x, y) in history[kill],
            "S": not history[kill].isdisjoint(near),
        }[letter]

    return truth


def check_beliefs(knowledge, world):
    cave, risks = world.cave, knowledge.risks()
    for square, belief in knowledge.beliefs().items():
        pit, wumpus = square in cave.pits, square in world.wumpuses
        if belief in (Belief.SAFE, Belief.PRESUMED_SAFE):
            assert square not in cave.pits | world.wumpuses, (cave, square)
            assert risks.get(square, 0) == 0
        assert pit or belief is not Belief.PIT, (cave, square)
        assert wumpus or belief is not Belief.WUMPUS, (cave, square)
    for square, risk in risks.items():
        assert (risk > 0) if square in cave.pits | world.wumpuses else (risk < 1), (cave, square)


def play_checked(kind, cave, rules="book", backend="cdcl"):
    """The finished world and the actions. The agent's beliefs are checked at every step."""
    world = World(cave, rules)
    agent = kind(world.briefing, backend)
    actions = []
    while world.outcome is None:
        actions.append(agent.act(world.percept))
        check_beliefs(agent.knowledge, world)
        world.step(actions[-1])
    return world, actions


def wander(world, seed, steps, backend="cdcl"):
    """Yield the knowledge of a lucky player who roams and shoots at random, and its history."""
    random = Random(seed)
    knowledge = Knowledge(world.briefing, backend)
    history = []
    for _ in range(steps):
        knowledge.perceive(world.percept)
        yield knowledge, history
        action = random.choices(list(Action)[:5], weights=[8, 2, 2, 1, 1])[0]
        ahead = world.facing.ahead(world.position)
        if action is Action.FORWARD and ahead in world.cave.pits | world.wumpuses:
            action = Action.LEFT
        knowledge.record(action)
        history.append((action, world.step(action)))


def follow(cave, actions, rules="book", backend="cdcl"):
    """The knowledge of a player after these actions, given by their names."""
    world = World(cave, rules)
    knowledge = Knowledge(world.briefing, backend)
    knowledge.perceive(world.percept)
    for action in map(Action, actions.split()):
        knowledge.record(action)
        knowledge.perceive(world.step(action))
    return knowledge
