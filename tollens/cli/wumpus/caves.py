"""`tollens wumpus show` and `generate`."""

from __future__ import annotations

from typing import Annotated

import typer

from tollens import files
from tollens.agents.games import caves
from tollens.agents.games.replay_file import cave_json
from tollens.cli.destinations import check_destinations
from tollens.cli.options import JsonOption
from tollens.cli.output import console, example, print_json
from tollens.cli.wumpus import options
from tollens.cli.wumpus.terminal import can_draw
from tollens.errors import LimitError
from tollens.views.wumpus import plain, words
from tollens.views.wumpus.picture import cave_picture
from tollens.views.wumpus.screen import draw_cave
from tollens.worlds.wumpus import write_cave
from tollens.worlds.wumpus.files import MAX_CHARACTERS
from tollens.worlds.wumpus.grids import format_cave

PICTURES = (".svg", ".png", ".pdf")
OutputOption = Annotated[
    str | None, typer.Option("-o", "--output", metavar="FILE", help="Save in Tollens's format.")
]


def register(app: typer.Typer) -> None:
    app.command(
        epilog=example("tollens wumpus show --size 6x4 --seed 3", "tollens wumpus show -o book.png")
    )(show)
    app.command(epilog=example("tollens wumpus generate --generator no-guess --count 3"))(generate)


def show(
    cave: options.CaveArgument = None,
    size: options.SizeOption = None,
    pits: options.PitsOption = None,
    seed: options.SeedOption = None,
    generator: options.GeneratorOption = None,
    rules: options.RulesOption = "book",
    output: Annotated[
        str | None,
        typer.Option("-o", "--output", metavar="FILE", help="Save as .cave, .svg, .png or .pdf."),
    ] = None,
    json: JsonOption = False,
) -> None:
    """Draw a cave, or save it as a picture or in Tollens's format."""
    check_destinations([output], cave, suffixes=[".cave", *PICTURES])
    chosen, _ = options.choose_game(cave, rules, size, pits, seed, generator)
    if output is not None and output.lower().endswith(PICTURES):
        files.write_atomically(output, cave_picture(chosen, output[-3:].lower()))
    elif output is not None:
        write_cave(output, chosen)
    if json:
        print_json(cave_json(chosen))
    elif can_draw() and (picture := draw_cave(chosen, console().width)):
        console().print(words.contents(chosen), picture, sep="\n")
    else:
        print(*plain.cave_lines(chosen), sep="\n")


def generate(
    size: options.SizeOption = None,
    pits: options.PitsOption = None,
    seed: options.SeedOption = None,
    generator: options.GeneratorOption = None,
    rules: options.RulesOption = "book",
    count: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, help="Write N caves, the same as 'bench --games N' plays."
        ),
    ] = None,
    output: OutputOption = None,
) -> None:
    """Write random caves in Tollens's format."""
    check_destinations([output], suffixes=[".cave"])
    sides, chosen, seed = options.read_size(size), options.read_rules(rules, pits), seed or 0
    most = MAX_CHARACTERS // ((3 * sides[0] + 3) * sides[1] + 50)
    if count is not None and count > most:
        raise LimitError(f"one file can hold at most {most:,} caves of this size")
    seeds = [seed] if count is None else [caves.game_seed(seed, index) for index in range(count)]
    text = "\n".join(
        f"# seed {each}\n" + format_cave(caves.generate(generator or "book", sides, chosen, each))
        for each in seeds
    )
    if output is None:
        print(text, end="")
    else:
        files.write_atomically(output, text)
