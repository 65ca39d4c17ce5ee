"""Seeded random caves: the book's, and the book's with a way to the gold."""

from __future__ import annotations

from collections.abc import Callable
from operator import index
from random import Random

from tollens.errors import TollensError
from tollens.worlds.wumpus.cave import Cave, Size, Square, as_size
from tollens.worlds.wumpus.rules import check_pit_probability

# A search for a cave gives up after drawing this many squares in all.
MAX_DRAWN_SQUARES = 2_000_000


def random_cave(size: Size = (4, 4), pits: float = 0.2, seed: int = 0) -> Cave:
    """The book's generator: every square but (1, 1) is a pit with probability `pits`, and the
    wumpus and the gold are each uniform over those squares.

    >>> random_cave(seed=7) == random_cave(seed=7)
    True
    """
    return draw_until(lambda cave: True, size, pits, seed)


def solvable_cave(size: Size = (4, 4), pits: float = 0.2, seed: int = 0) -> Cave:
    """A book cave in which a walk past no pit and no wumpus reaches the gold."""
    return draw_until(lambda cave: cave.gold <= reachable(cave), size, pits, seed)


def draw_until(accept: Callable[[Cave], bool], size: Size, pits: float, seed: int) -> Cave:
    """The first acceptable cave in the seed's stream of book caves."""
    width, height = as_size(size)
    check_pit_probability(pits)
    if width * height < 2:
        raise TollensError("a random cave needs a square besides the start")
    if seed < 0:
        raise TollensError(f"the seed must be 0 or more, not {seed}")
    random = Random(index(seed))
    squares = [(x, y) for y in range(1, height + 1) for x in range(1, width + 1)][1:]
    attempts = MAX_DRAWN_SQUARES // max(len(squares), 100)
    for _ in range(attempts):
        wumpus, gold = (squares[int(random.random() * len(squares))] for _ in range(2))
        holes = frozenset([square for square in squares if random.random() < pits])
        cave = Cave(width, height, frozenset({wumpus}), frozenset({gold}), holes)
        if accept(cave):
            return cave
    raise TollensError(
        f"none of {attempts:,} random {width}x{height} caves was of that kind; "
        f"try a pit probability under {pits}"
    )


def reachable(cave: Cave) -> set[Square]:
    """The squares that a walk from the start reaches alive, without shooting."""
    found = {cave.start}
    waiting = [cave.start]
    while waiting:
        for square in cave.neighbours(waiting.pop()):
            if square not in found and square not in cave.pits and square not in cave.wumpuses:
                found.add(square)
                waiting.append(square)
    return found
