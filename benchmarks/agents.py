"""What the Wumpus agents cost: by backend, by the size of the cave, and each against hybrid.

The argument, if any, is the shared data folder, for a sample of UC Irvine's tournament caves.
Without it, caves of the same sizes are generated.
"""

from __future__ import annotations

import time as clock
import tracemalloc
import warnings
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, product
from pathlib import Path
from statistics import mean

from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens.agents.games.game import Result, play
from tollens.agents.protocol import AgentFactory
from tollens.agents.wumpus import Cautious, Hybrid, Planner, Temporal
from tollens.errors import TollensWarning
from tollens.worlds.wumpus import Cave, Rules, World, get_rules, random_cave, read_caves

BOOK = get_rules("book")
GAMES = 200
# With few pits a game covers most of its cave, so the knowledge base really grows.
FEW_PITS = 0.02


def main(arguments: list[str]) -> None:
    backends()
    sizes()
    planner(tournament_caves(arguments))
    temporal()
    temporal_steps()
    memory()


def book_caves(side: int, count: int, pits: float = 0.2) -> list[Cave]:
    return [random_cave((side, side), pits, seed) for seed in range(count)]


def tournament_caves(arguments: list[str]) -> tuple[str, list[Cave]]:
    archive = Path(arguments[0], "caves", "uci-tournament.tar.gz") if arguments else None
    if archive is None or not archive.exists():
        shapes = [(4, 4)] * 4 + list(product(range(4, 8), repeat=2))
        caves = [random_cave(shapes[seed % len(shapes)], seed=seed) for seed in range(GAMES)]
        return "Generated, sides 4 to 7", caves
    with warnings.catch_warnings(action="ignore", category=TollensWarning):
        caves = list(read_caves(archive).values())
    return "UCI tournament, evenly sampled", caves[:: len(caves) // GAMES]


def games(agent: AgentFactory, caves: Sequence[Cave], rules: Rules) -> tuple[float, list[Result]]:
    for cave in book_caves(4, 20):  # Warms up, and loads what is imported on first use.
        play(agent, cave)
    return timed(lambda: [play(agent, cave, rules) for cave in caves])


def backends() -> None:
    caves = book_caves(4, GAMES)
    names = ["cdcl", "tt", "resolution", "dpll"]
    times, results = zip(
        *[games(partial(Hybrid, backend=name), caves, BOOK) for name in names], strict=True
    )
    require_agreement("the moves of the hybrid agent", *results)
    rows = [
        (name, duration(time / GAMES), f"{time / times[0]:.2f}×")
        for name, time in zip(names, times, strict=True)
    ]
    print_table("A 4×4 hybrid game (target: at most 10× cdcl)", ["Backend", "Time", "Ratio"], rows)


def sizes() -> None:
    rows = []
    for agent, pits in product([Cautious, Hybrid, Planner], [0.2, FEW_PITS]):
        rules = replace(BOOK, pit_probability=pits)
        row, per_step = [agent.__name__.lower(), pits], []
        for side, count in (10, 20), (32, 3):
            caves = book_caves(side, count if pits == FEW_PITS else 100, pits)
            time, results = games(agent, caves, rules)
            steps = sum(len(result.actions) for result in results)
            per_step.append(time / steps)
            row += [round(steps / len(caves)), duration(time / steps)]
        rows.append([*row, f"{per_step[1] / per_step[0]:.2f}×"])
    header = ["Agent", "Pits", "Steps, 10×10", "A step", "Steps, 32×32", "A step", "Ratio"]
    print_table("Time for a step (target: at most 2×)", header, rows)


def planner(tournament: tuple[str, list[Cave]]) -> None:
    rows = []
    for (name, caves), rules, target in [
        (("Book, 4×4", book_caves(4, GAMES)), BOOK, "10×"),
        (tournament, get_rules("uci"), "50×"),
    ]:
        quick, slow = (games(agent, caves, rules)[0] / len(caves) for agent in (Hybrid, Planner))
        rows.append((name, duration(quick), duration(slow), f"{slow / quick:.1f}×", target))
    print_table("A game", ["Caves", "hybrid", "planner", "Ratio", "Target"], rows)


def temporal() -> None:
    caves = book_caves(4, GAMES)
    quick = min(games(Hybrid, caves, BOOK)[0] for _ in range(3)) / GAMES
    rows = []
    for routes in "search", "satplan":
        slow = games(partial(Temporal, routes=routes), caves, BOOK)[0] / GAMES
        rows.append((routes, duration(quick), duration(slow), f"{slow / quick:.1f}×"))
    header = ["Routes", "hybrid", "temporal", "Ratio"]
    print_table("A 4×4 temporal game (target: at most 50×)", header, rows)


def temporal_steps() -> None:
    """Each figure is the mean of the 21 steps around that time, in four games that get so far."""
    rows = []
    rules = replace(BOOK, pit_probability=FEW_PITS)
    for side in 16, 32:
        runs = (step_times(cave, rules, 211) for cave in book_caves(side, 40, FEW_PITS))
        long = list(islice((run for run in runs if len(run) == 211), 4))
        early, late = (mean(mean(run[t - 10 : t + 11]) for run in long) for t in (20, 200))
        ratio = f"{late / early:.2f}×"
        rows.append((f"{side}×{side}", len(long), duration(early), duration(late), ratio))
    header = ["Caves", "Games", "At time 20", "At time 200", "Ratio"]
    print_table("A temporal step (target: at most 3×)", header, rows)


def step_times(cave: Cave, rules: Rules, most: int) -> list[float]:
    world = World(cave, rules)
    agent = Temporal(world.briefing)
    times: list[float] = []
    while world.outcome is None and len(times) < most:
        start = clock.process_time()
        action = agent.act(world.percept)
        times.append(clock.process_time() - start)
        world.step(action)
    return times


def memory() -> None:
    rows = []
    for pits in 0.2, 0.05, 0:
        rules = replace(BOOK, pit_probability=pits)
        tracemalloc.start()
        results = [play(Planner, cave, rules) for cave in book_caves(20, 3, pits)]
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        rows.append((pits, max(len(result.actions) for result in results), f"{peak / 1e6:.1f} MB"))
    print_table("Three 20×20 planner games", ["Pits", "Most steps", "Peak memory"], rows)
