"""A Fill-a-Pix board, and a picture on it.

A *cell* is (row, column), with (1, 1) at the top left. Its *block* is the 3×3 square around it,
clipped to the board. A *clue* says how many cells of its block are black.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import ClassVar, TypeAlias

from tollens.errors import LimitError, Place, TollensError

Cell: TypeAlias = tuple[int, int]
Marks: TypeAlias = Mapping[Cell, bool]  # True is black

MAX_SIDE = 500


def require_size(height: int, width: int, place: Place | None = None) -> None:
    if height < 1 or width < 1:
        raise TollensError("a board needs at least one row and one column", place)
    if height > MAX_SIDE or width > MAX_SIDE:
        raise LimitError(
            f"{height:,} rows and {width:,} columns is past the limit of {MAX_SIDE} a side", place
        )


@dataclass(frozen=True, init=False)
class Grid:
    """A rectangle of characters, top row first."""

    ALPHABET: ClassVar[str]
    rows: tuple[str, ...]

    def __init__(self, rows: Iterable[str]) -> None:
        listed = tuple(rows)
        if isinstance(rows, str) or not all(isinstance(row, str) for row in listed):
            raise TollensError("give a list of rows, each a string")
        require_size(len(listed), len(listed[0]) if listed else 0)
        for number, row in enumerate(listed, 1):
            if len(row) != len(listed[0]):
                raise TollensError(f"row {number} has {len(row)} cells, row 1 has {len(listed[0])}")
            if stray := row.strip(self.ALPHABET):
                raise TollensError(f"row {number} holds {stray[0]!r}, not one of {self.ALPHABET}")
        object.__setattr__(self, "rows", listed)

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.rows[0])

    def cells(self) -> Iterator[Cell]:
        """Every cell, row by row."""
        return product(range(1, self.height + 1), range(1, self.width + 1))

    def block(self, cell: Cell) -> Iterator[Cell]:
        """The cells that a clue on `cell` counts, row by row."""
        row, column = cell
        return product(
            range(max(row - 1, 1), min(row + 1, len(self.rows)) + 1),
            range(max(column - 1, 1), min(column + 1, len(self.rows[0])) + 1),
        )

    def _characters(self) -> Iterator[tuple[Cell, str]]:
        return zip(self.cells(), "".join(self.rows), strict=True)

    def __str__(self) -> str:
        return "\n".join(self.rows)


class Picture(Grid):
    """Rows of `#` for black, `.` for white and `?` for not yet decided."""

    ALPHABET = "#.?"

    @classmethod
    def from_marks(cls, height: int, width: int, marks: Marks) -> Picture:
        characters = {True: "#", False: ".", None: "?"}
        return cls(
            "".join([characters[marks.get((row, column))] for column in range(1, width + 1)])
            for row in range(1, height + 1)
        )

    def marks(self) -> dict[Cell, bool]:
        """Whether each decided cell is black."""
        return {cell: mark == "#" for cell, mark in self._characters() if mark != "?"}

    def blacks_around(self, cell: Cell) -> int:
        """The clue that this picture would put on `cell`."""
        row, column = cell
        near = self.rows[max(row - 2, 0) : row + 1]
        return sum([line.count("#", max(column - 2, 0), column + 1) for line in near])


class Board(Grid):
    """Rows of digits for clues and `.` for blanks.

    >>> Board(["4..", "..2"]).clues()
    {(1, 1): 4, (2, 3): 2}
    """

    ALPHABET = ".0123456789"

    @classmethod
    def from_clues(cls, height: int, width: int, clues: Mapping[Cell, int]) -> Board:
        return cls(
            "".join([str(clues.get((row, column), ".")) for column in range(1, width + 1)])
            for row in range(1, height + 1)
        )

    def clues(self) -> dict[Cell, int]:
        """Each clue by its cell, row by row."""
        return {cell: int(clue) for cell, clue in self._characters() if clue != "."}

    def solved_by(self, picture: Picture) -> bool:
        """Whether `picture` decides every cell of this board and meets every clue."""
        return (
            (picture.height, picture.width) == (self.height, self.width)
            and not any("?" in row for row in picture.rows)
            and all(picture.blacks_around(cell) == clue for cell, clue in self.clues().items())
        )
