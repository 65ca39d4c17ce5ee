"""`tollens wumpus why`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Annotated

import typer

from tollens.agents.games.guide import follow
from tollens.agents.games.replay import Move
from tollens.cli.destinations import check_destinations
from tollens.cli.options import BackendOption, JsonOption
from tollens.cli.output import can_show_unicode, example, print_json
from tollens.cli.wumpus import games, options
from tollens.errors import TollensError
from tollens.kb.deduction.writing.document import fields
from tollens.text import counted
from tollens.worlds.wumpus import Action, Square, World
from tollens.worlds.wumpus.cave import square_name


def register(app: typer.Typer) -> None:
    app.command(
        epilog=example("tollens wumpus why 2,2", "tollens wumpus why 1,3 --step 8 -o why.svg")
    )(why)


def why(
    square: Annotated[str, typer.Argument(metavar="X,Y", help="The square to explain.")],
    cave: options.CaveArgument = None,
    step: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            min=0,
            help="Ask after N actions.  [default: just before the agent first enters the "
            "square, or at the end]",
        ),
    ] = None,
    agent: options.AgentOption = "hybrid",
    backend: BackendOption = "cdcl",
    rules: options.RulesOption = "book",
    size: options.SizeOption = None,
    pits: options.PitsOption = None,
    seed: options.SeedOption = None,
    generator: options.GeneratorOption = None,
    output: Annotated[
        str | None,
        typer.Option("-o", "--output", metavar="FILE", help="Save the proof, as 'prove -o' does."),
    ] = None,
    derive: Annotated[
        bool,
        typer.Option("--derive", help="Add a derivation by named rules; -o then saves that."),
    ] = False,
    json: JsonOption = False,
) -> None:
    """Say why a square is safe, or is not."""
    target, cave = _square_and_cave(square, cave)
    check_destinations([output], cave, agent)
    world = World(*options.choose_game(cave, rules, size, pits, seed, generator))
    if target not in world.cave:
        sides = f"{world.cave.width}x{world.cave.height}"
        raise TollensError(f"{square_name(target)} is outside the {sides} cave")
    moves = games.agent_moves(agent, backend, world.cave, world.rules, seed, maps=False)
    actions = _actions_until(world, moves, target, step)
    explanation = follow(world.cave, world.rules, actions, backend).why(target)
    derivation = explanation.derivation() if derive and explanation.claim is not None else None
    if json:
        said: dict[str, object] = {
            "conclusion": explanation.conclusion,
            "reasons": explanation.reasons,
        }
        if derive:
            said["lines"] = derivation and [fields(line) for line in derivation.lines]
        print_json({"square": target, "step": len(actions), "belief": explanation.belief} | said)
    else:
        print(f"After {counted(len(actions), 'action')}, {explanation}")
        if derivation is not None:
            print(derivation.text(unicode=can_show_unicode()))
    if output is not None:
        (derivation or explanation.proof()).save(output)


def _square_and_cave(first: str, second: str | None) -> tuple[Square, str | None]:
    """They may come in either order."""
    if square := options.read_pair(first):
        return square, second
    if square := options.read_pair(second or ""):
        return square, first
    raise TollensError(f"a square is a column and a row, such as 2,3, not {first!r}")


def _actions_until(
    world: World, moves: Iterable[Move], target: Square, step: int | None
) -> list[Action]:
    actions: list[Action] = []
    if step is None and target == world.position:
        return actions
    for move in moves:
        world.step(move.action)
        if len(actions) == step or (step is None and world.position == target):
            return actions
        actions.append(move.action)
    if step is not None and step > len(actions):
        raise TollensError(f"there is no step {step}: the game ends at step {len(actions)}")
    return actions
