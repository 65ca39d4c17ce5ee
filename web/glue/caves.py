"""The cave in the page's link, and the changes that the cave editor makes to it."""

from __future__ import annotations

import warnings
from collections.abc import Collection
from dataclasses import replace

from tollens import LimitError, TollensError, TollensWarning
from tollens.agents.games.caves import generate
from tollens.worlds.wumpus import BOOK_CAVE, Cave, Rules, Square, get_rules, parse_cave
from tollens.worlds.wumpus.grids import format_cave
from web.glue.blocks import State, as_sentence

LONGEST_SIDE = 20
THINGS = ("pits", "wumpuses", "gold")


def cave_of(state: State) -> Cave:
    text = state.get("cave", "")
    cave = parse_cave(text) if text.strip() else BOOK_CAVE
    _check_size(cave.width, cave.height)
    return cave


def cave_warnings(state: State) -> list[str]:
    """What was dropped or merged when the cave's text was read."""
    with warnings.catch_warnings(record=True, action="always", category=TollensWarning) as caught:
        cave_of(state)
    return [as_sentence(str(each.message)) for each in caught]


def rules_of(state: State) -> Rules:
    return get_rules(state.get("rules") or "book")


def pair_of(text: str) -> Square:
    """The square or the size written as `2,3`."""
    try:
        x, y = map(int, text.split(","))
    except ValueError:
        raise TollensError(f"expected two whole numbers, as in 2,3, not {text!r:.40}") from None
    return x, y


def reshape(state: State) -> str:
    """The cave's text after a `change`. Unless that is "random", its square or size is `at`."""
    change, cave = state["change"], cave_of(state)
    if change == "random":
        rules, size = rules_of(state), (cave.width, cave.height)
        return format_cave(generate(state["generator"], size, rules, int(state["seed"])))
    at = pair_of(state["at"])
    if change in THINGS:
        return format_cave(replace(cave, **{change: getattr(cave, change) ^ {at}}))
    if change == "start":
        turned = cave.facing.left if at == cave.start else cave.facing
        return format_cave(replace(cave, start=at, facing=turned))
    return format_cave(_resized(cave, *at))


def _resized(cave: Cave, width: int, height: int) -> Cave:
    """What lies beyond the new walls is lost. The start moves inside them, and is cleared."""
    _check_size(width, height)
    start = min(cave.start[0], width), min(cave.start[1], height)

    def inside(squares: Collection[Square]) -> frozenset[Square]:
        return frozenset((x, y) for x, y in squares if x <= width and y <= height)

    wumpuses, pits = inside(cave.wumpuses) - {start}, inside(cave.pits) - {start}
    return Cave(width, height, wumpuses, inside(cave.gold), pits, start, cave.facing)


def _check_size(width: int, height: int) -> None:
    if max(width, height) > LONGEST_SIDE:
        raise LimitError(
            f"a {width}x{height} cave is past this page's limit of {LONGEST_SIDE} squares a side"
        )
