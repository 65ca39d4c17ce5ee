"""The options that the Wumpus commands share, and the reading of them."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from typing import Annotated

import typer

from tollens.agents.games.caves import generate
from tollens.errors import TollensError
from tollens.worlds.wumpus import BOOK_CAVE, Cave, Rules, get_rules, read_cave
from tollens.worlds.wumpus.cave import check_size

CaveArgument = Annotated[
    str | None,
    typer.Argument(
        metavar="[CAVE]",
        help="A cave file in any format; FILE#2 is its second cave. Without one: the book's "
        "cave, or a random one if --size, --pits, --seed or --generator is given.",
    ),
]
AGENT_HELP = (
    "hybrid, cautious, planner, temporal, temporal:routes=satplan (which finds its routes by "
    "SATPlan), or your own as file.py:Class."
)
AgentOption = Annotated[str, typer.Option("--agent", metavar="AGENT", help=AGENT_HELP)]
RulesOption = Annotated[
    str, typer.Option("--rules", metavar="NAME", help="book, uci, wsu or hcmus.")
]
SizeOption = Annotated[
    str | None,
    typer.Option("--size", metavar="WxH", help="The size of a random cave.  [default: 4x4]"),
]
PitsOption = Annotated[
    float | None,
    typer.Option(
        "--pits", metavar="P", help="The chance of a pit, which agents are told.  [default: 0.2]"
    ),
]
SeedOption = Annotated[
    int | None,
    typer.Option("--seed", metavar="N", min=0, help="The seed of random caves.  [default: 0]"),
]
GeneratorOption = Annotated[
    str | None,
    typer.Option(
        "--generator", metavar="NAME", help="book, solvable or no-guess.  [default: book]"
    ),
]
RecordOption = Annotated[
    list[str] | None,
    typer.Option(
        "--record",
        metavar="FILE",
        help="Save the game: as a web page if FILE ends in .html, or else for 'wumpus replay'. "
        "May be repeated.",
    ),
]
PlainOption = Annotated[bool, typer.Option("--plain", help="Print plain text, with no screen.")]


def read_pair(text: str) -> tuple[int, int] | None:
    """
    >>> read_pair("4x7"), read_pair("(2, 3)"), read_pair("four")
    ((4, 7), (2, 3), None)
    """
    match = re.fullmatch(r"[(\[]?(\d{1,18}) *[xX×, ] *(\d{1,18})[)\]]?", text.strip())
    return (int(match[1]), int(match[2])) if match else None


def read_size(text: str | None) -> tuple[int, int]:
    size = (4, 4) if text is None else read_pair(text) or read_pair(f"{text}x{text}")
    if size is None:
        raise TollensError(f"--size takes a width and a height, such as 6x4, not {text!r}")
    check_size(*size)
    return size


def read_rules(name: str, pits: float | None) -> Rules:
    rules = get_rules(name)
    return rules if pits is None else replace(rules, pit_probability=pits)


def choose_game(
    file: str | None,
    rules: str,
    size: str | None,
    pits: float | None,
    seed: int | None,
    generator: str | None,
) -> tuple[Cave, Rules]:
    chosen = read_rules(rules, pits)
    if file is not None:
        refuse_with_file({"--size": size, "--generator": generator})
        return BOOK_CAVE if file == "book" and not os.path.isfile(file) else read_cave(file), chosen
    if (size, pits, seed, generator) == (None, None, None, None):
        return BOOK_CAVE, chosen
    return generate(generator or "book", read_size(size), chosen, seed or 0), chosen


def refuse_with_file(options: dict[str, object]) -> None:
    for name, value in options.items():
        if value is not None:
            raise TollensError(f"{name} is for random caves, so it cannot go with a cave file")
