"""`tollens wumpus run` and `replay`."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Annotated

import typer

from tollens.agents.games.replay import Move, Reel, Replay
from tollens.agents.games.replay_file import read_replay
from tollens.cli.destinations import check_destinations
from tollens.cli.options import BackendOption, JsonOption
from tollens.cli.output import console, example, print_json
from tollens.cli.wumpus import games, options
from tollens.cli.wumpus.terminal import can_draw, run_show
from tollens.cli.wumpus.watcher import FASTEST, SLOWEST, Watcher
from tollens.errors import Place, TollensError
from tollens.text import printable
from tollens.views.wumpus import plain as text
from tollens.views.wumpus import words
from tollens.views.wumpus.screen import Screen
from tollens.worlds.wumpus import World

SpeedOption = Annotated[
    float | None,
    typer.Option(metavar="N", help="Steps a second.  [default: 3, more in large caves]"),
]
HideOption = Annotated[bool, typer.Option("--hide", help="Start with the cave hidden.")]


def register(app: typer.Typer) -> None:
    app.command(
        epilog=example(
            "tollens wumpus run",
            "tollens wumpus run --agent planner --size 8x8 --seed 3 --record game.json",
        )
    )(run)
    app.command(
        epilog=example(
            "tollens wumpus replay game.json", "tollens wumpus replay game.json -o game.html"
        )
    )(replay)


def run(
    cave: options.CaveArgument = None,
    agent: options.AgentOption = "hybrid",
    backend: BackendOption = "cdcl",
    rules: options.RulesOption = "book",
    size: options.SizeOption = None,
    pits: options.PitsOption = None,
    seed: options.SeedOption = None,
    generator: options.GeneratorOption = None,
    speed: SpeedOption = None,
    hide: HideOption = False,
    record: options.RecordOption = None,
    plain: options.PlainOption = False,
    json: JsonOption = False,
) -> None:
    """Watch an agent play."""
    _check_speed(speed)
    check_destinations(record or (), cave, agent, suffixes=games.SUFFIXES)
    game = Replay(
        *options.choose_game(cave, rules, size, pits, seed, generator), (), agent, backend
    )
    animated = not (plain or json) and can_draw()
    maps = animated or bool(record)
    made: list[Move] = []
    moves = _noted(games.agent_moves(agent, backend, game.cave, game.rules, seed, maps=maps), made)
    try:
        if animated:
            _animate(game, moves, speed, hide)
        elif not json:
            _print_steps(game, moves)
        if json or record:
            deque(moves, maxlen=0)  # plays what was not watched
    finally:  # a game that fails or is interrupted is saved as far as it went
        game = replace(game, moves=tuple(made))
        games.save(game, record)
    if json:
        print_json(games.result_json(game))


def replay(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A file that --record wrote.")],
    output: Annotated[
        str | None,
        typer.Option("-o", "--output", metavar="PAGE.html", help="Write a web page instead."),
    ] = None,
    speed: SpeedOption = None,
    hide: HideOption = False,
    plain: options.PlainOption = False,
    json: JsonOption = False,
) -> None:
    """Watch a recorded game."""
    _check_speed(speed)
    if output is not None and not games.names_page(output):
        raise TollensError("-o writes a web page, so its name must end in .html", Place(output))
    check_destinations([output], file, suffixes=games.SUFFIXES)
    game = read_replay(file)
    if output is not None:
        games.save(game, [output])
    if json:
        print_json(games.result_json(game))
    elif output is None and not plain and can_draw():
        _animate(game, game.moves, speed, hide)
    elif output is None:
        _print_steps(game, game.moves)


def _noted(moves: Iterable[Move], made: list[Move]) -> Iterator[Move]:
    for move in moves:
        made.append(move)
        yield move


def _check_speed(speed: float | None) -> None:
    if speed is not None and not SLOWEST <= speed <= FASTEST:
        raise TollensError(f"--speed must be from {SLOWEST} to {FASTEST:g} steps a second")


def _animate(game: Replay, moves: Iterable[Move], speed: float | None, hide: bool) -> None:
    reel = Reel(game.cave, game.rules, moves)
    heading = games.heading(game.agent, game.backend, game.rules)
    screen = Screen(game.cave, game.rules, heading, reveal=not hide)
    usual = max(3, math.isqrt(game.cave.width * game.cave.height) - 2)
    watcher = Watcher(reel, screen, game.backend, speed or usual)
    run_show(watcher)
    console().print(watcher.last_picture(*console().size))


def _print_steps(game: Replay, moves: Iterable[Move]) -> None:
    print(*text.cave_lines(game.cave), sep="\n")
    print(printable(games.heading(game.agent, game.backend, game.rules)))
    print(text.STEP_HEADER)
    world = World(game.cave, game.rules)
    for move in moves:
        print(text.step_line(world, move))
        world.step(move.action)
    print(words.ending(world, game.cave))
