"""What the readers of every form share: numbered lines, and rows of cells made into a board."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from tollens.errors import Place, TollensError
from tollens.worlds.pix.board import Board, require_size

BLANK_MARKS = ".-_?·–—"
CELLS = {
    **dict.fromkeys((*BLANK_MARKS, "", "-1", "-1.0"), "."),
    **{spelling: digit for digit in "0123456789" for spelling in (digit, f"{digit}.0")},
}


class Line(NamedTuple):
    number: int
    text: str


class Row(NamedTuple):
    """The cells of one row as they were written, and the line that they stand on."""

    line: int
    cells: Sequence[str]


def require_rectangle(rows: Sequence[Row]) -> None:
    """Blame the first row whose length differs from the commonest one."""
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0] if rows else 0
    for row in rows:
        if len(row.cells) != width:
            raise ragged(row.line, len(row.cells), width)
    require_size(len(rows), width)


def ragged(line: int, length: int, width: int) -> TollensError:
    cells = "1 cell" if length == 1 else f"{length} cells"
    message = f"ragged rows: this one has {cells}, where others have {width}"
    return TollensError(message, Place(line=line))


def board_of(rows: Sequence[Row]) -> Board:
    require_size(len(rows), max((len(row.cells) for row in rows), default=0))
    clean = [_clean(row) for row in rows]
    require_rectangle(rows)
    return Board(clean)


def _clean(row: Row) -> str:
    cells = []
    for number, written in enumerate(row.cells, 1):
        cell = CELLS.get(written.strip())
        if cell is None:
            raise TollensError(
                f"cell {number} is {written[:20]!r}: neither a clue from 0 to 9 nor a blank",
                Place(line=row.line),
            )
        cells.append(cell)
    return "".join(cells)
