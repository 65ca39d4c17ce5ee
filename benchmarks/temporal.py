"""Holds all that the `temporal` agent's knowledge base entails to the hidden cave.

    python -m benchmarks temporal [CAVES]

A knowledge base entails nothing false exactly when the real world is one of its models. It only
grows, so it is enough to check that once, at the end of a game. The agent's own idea of its state
is also compared with the world's at every step.
"""

from __future__ import annotations

from collections.abc import Iterator

from tollens import And, Symbol
from tollens.agents import Temporal
from tollens.worlds.wumpus import Action, Cave, Direction, Rules, Square, World, random_cave
from tollens.worlds.wumpus.cave import around

CAVES = 1000
SENSES = ("Stench", "Breeze", "Glitter", "Bump", "Scream")
ACTIONS = ("Forward", "TurnLeft", "TurnRight", "Grab", "Shoot", "Climb")

Fact = tuple[str, bool]


def false_deductions(cave: Cave, rules: Rules | str = "book") -> tuple[int, list[str]]:
    """The number of steps in the game, and what was wrong."""
    world = World(cave, rules)
    agent = Temporal(world.briefing)
    track, kb = agent.knowledge.track, agent.knowledge.kb
    truth, wrong = dict(lasting_facts(cave)), []
    while world.outcome is None:
        action = agent.act(world.percept)
        truth |= present_facts(world, action)
        believed = track.position, track.facing, track.arrows
        if believed != (world.position, world.facing, world.arrows):
            wrong.append(f"at time {world.steps} it believes {believed}")
        world.step(action)
    # Only the symbols for an arrow's flight, which the others define, are left to the solver.
    told = [name for name in kb.symbols if not name.startswith("Arrow")]
    real = And(*[Symbol(name) if truth[name] else ~Symbol(name) for name in told])
    if kb.ask(~real):
        wrong += [str(sentence) for sentence in kb.explain(~real)]
    return world.steps, wrong


def squares(cave: Cave) -> list[Square]:
    """With a margin, since an agent that does not know the size speaks of squares past a wall."""
    return [(x, y) for x in range(1, cave.width + 5) for y in range(1, cave.height + 5)]


def lasting_facts(cave: Cave) -> Iterator[Fact]:
    for x, y in squares(cave):
        yield f"P{x},{y}", (x, y) in cave.pits
        yield f"B{x},{y}", not cave.pits.isdisjoint(around((x, y)))


def present_facts(world: World, action: Action) -> Iterator[Fact]:
    time, alive, cave = world.steps, world.wumpuses, world.cave
    kills = len(cave.wumpuses) - len(alive)
    since = f",{kills}" if kills else ""
    for x, y in squares(cave):
        yield f"L{x},{y},{time}", (x, y) == world.position
        yield f"OK{x},{y},{time}", (x, y) not in cave.pits and (x, y) not in alive
        yield f"W{x},{y}{since}", (x, y) in alive
        yield f"S{x},{y}{since}", not alive.isdisjoint([(x, y), *around((x, y))])
    yield from ((f"Facing{way.title()}{time}", way is world.facing) for way in Direction)
    yield from ((f"{name}{time}", getattr(world.percept, name.lower())) for name in SENSES)
    yield from ((f"{n}{time}", each is action) for n, each in zip(ACTIONS, Action, strict=True))
    yield f"HaveArrow{time}", world.arrows != 0
    yield f"WumpusAlive{time}", bool(alive)
    yield "AllDead", not alive


def main(arguments: list[str]) -> None:
    count, steps = int(arguments[0]) if arguments else CAVES, 0
    for seed in range(count):
        taken, wrong = false_deductions(random_cave(seed=seed))
        if wrong:
            raise SystemExit(f"seed {seed}: " + "; ".join(wrong))
        steps += taken
    print(f"Nothing false was deduced in {count:,} caves and {steps:,} steps.")
