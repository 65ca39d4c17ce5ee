"""A cave: its size and what lies in it.

A *square* is `(x, y)`, counted from 1, with (1, 1) at the bottom left. Gold, a wumpus and a pit
may share a square. The start, which is also the exit, holds no pit and no wumpus.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from operator import index
from typing import Any

from tollens.errors import LimitError, TollensError

Square = tuple[int, int]
Size = tuple[int, int] | int  # a width and a height, or the side of a square cave

MAX_SIDE = 256


class Direction(StrEnum):
    """Where the agent faces. North is up.

    >>> Direction.EAST.left, Direction.EAST.ahead((1, 1))
    (<Direction.NORTH: 'north'>, (2, 1))
    """

    EAST = "east"
    NORTH = "north"
    WEST = "west"
    SOUTH = "south"

    @property
    def left(self) -> Direction:
        return _LEFT[self]

    @property
    def right(self) -> Direction:
        return _RIGHT[self]

    def ahead(self, square: Square) -> Square:
        """The next square this way, whether or not it is inside the cave."""
        dx, dy = _OFFSET[self]
        return square[0] + dx, square[1] + dy


_COMPASS = tuple(Direction)
_LEFT = dict(zip(_COMPASS, _COMPASS[1:] + _COMPASS[:1], strict=True))
_RIGHT = {after: before for before, after in _LEFT.items()}
_OFFSET = dict(zip(_COMPASS, [(1, 0), (0, 1), (-1, 0), (0, -1)], strict=True))


def around(square: Square) -> tuple[Square, Square, Square, Square]:
    """The squares east, north, west and south of this one, inside the cave or not."""
    x, y = square
    return (x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)


def square_name(square: Square) -> str:
    """A square as people write it.

    >>> square_name((2, 3))
    '(2,3)'
    """
    return f"({square[0]},{square[1]})"


def as_square(value: Any) -> Square:
    """Any pair of whole numbers, such as JSON's list or NumPy's array, as a square."""
    try:
        x, y = value
        return index(x), index(y)
    except (TypeError, ValueError):
        raise TollensError(f"{value!r:.40} is not a square, such as (2, 3)") from None


def as_size(value: Any) -> tuple[int, int]:
    """A width and a height, or one number for both, as a size that a cave may have."""
    try:
        width, height = value if isinstance(value, Iterable) else (value, value)
        size = index(width), index(height)
    except (TypeError, ValueError):
        raise TollensError(f"{value!r:.40} is not a size, such as 5 or (6, 4)") from None
    check_size(*size)
    return size


def check_size(width: int, height: int) -> None:
    """Refuse a size that no cave may have."""
    if width < 1 or height < 1:
        raise TollensError(f"a cave cannot be {width}x{height}: each side must be at least 1")
    if width > MAX_SIDE or height > MAX_SIDE:
        raise LimitError(f"a {width}x{height} cave is past the limit of {MAX_SIDE} squares a side")


@dataclass(frozen=True, slots=True)
class Cave:
    """Where the pits, the wumpuses, the gold and the start are. An agent never sees this."""

    width: int
    height: int
    wumpuses: frozenset[Square] = frozenset()
    gold: frozenset[Square] = frozenset()
    pits: frozenset[Square] = frozenset()
    start: Square = (1, 1)
    facing: Direction = Direction.EAST

    def __post_init__(self) -> None:
        check_size(self.width, self.height)
        for field in ("wumpuses", "gold", "pits"):  # callers may pass any collection
            object.__setattr__(self, field, frozenset(map(as_square, getattr(self, field))))
        object.__setattr__(self, "start", as_square(self.start))
        if self.facing not in _COMPASS:
            raise TollensError(f"facing must be one of {', '.join(Direction)}, not {self.facing!r}")
        object.__setattr__(self, "facing", Direction(self.facing))
        for square in (self.start, *self.wumpuses, *self.gold, *self.pits):
            if square not in self:
                raise TollensError(
                    f"{square_name(square)} is outside the {self.width}x{self.height} cave"
                )
        if self.start in self.pits or self.start in self.wumpuses:
            danger = "a pit" if self.start in self.pits else "a wumpus"
            raise TollensError(f"the start {square_name(self.start)} holds {danger}")

    def __contains__(self, square: Square) -> bool:
        return 1 <= square[0] <= self.width and 1 <= square[1] <= self.height

    def squares(self) -> list[Square]:
        """Every square, row by row from the bottom left."""
        return [(x, y) for y in range(1, self.height + 1) for x in range(1, self.width + 1)]

    def neighbours(self, square: Square) -> list[Square]:
        """The adjacent squares inside the cave."""
        return [other for other in around(square) if other in self]


BOOK_CAVE = Cave(
    4,
    4,
    wumpuses=frozenset({(1, 3)}),
    gold=frozenset({(2, 3)}),
    pits=frozenset({(3, 1), (3, 3), (4, 4)}),
)
