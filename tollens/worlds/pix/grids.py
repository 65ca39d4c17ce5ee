"""Boards written a row to a line: character grids, spaced cells and CSV.

A grid that holds a *blank mark* such as `.` or `-` uses spaces only as padding. In a grid without
one, spaces are the blanks, and an editor may have trimmed them from the ends of the rows.
"""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from tollens.errors import LimitError, Message, Place, TollensError, warn
from tollens.worlds.pix.board import MAX_SIDE, Board, require_size
from tollens.worlds.pix.rows import BLANK_MARKS, CELLS, Line, Row, board_of, ragged

SIZE_LINE = re.compile(r"([1-9][0-9]{0,17})(?:(?:\s*[xX×]\s*|\s+)([1-9][0-9]{0,17}))?")
SEPARATOR_LINE = re.compile(r"sep=(.)", re.IGNORECASE)
SPACED_CLUES = re.compile(r"[0-9](?: [0-9])+ ?")
USE_DOTS = "write blanks as dots to leave no doubt"


@dataclass(frozen=True, slots=True)
class SizeLine:
    number: int
    rows: int
    columns: int

    def fits(self, height: int, width: int) -> bool:
        """Rows usually come first, but the rows below leave no doubt either way."""
        return sorted((self.rows, self.columns)) == sorted((height, width))

    def checked(self, board: Board) -> Board:
        if not self.fits(board.height, board.width):
            raise TollensError(
                f"the size line says {self.rows} by {self.columns}, "
                f"but the board under it is {board.height} by {board.width}",
                Place(line=self.number),
            )
        return board


def parse_grid(lines: Sequence[Line]) -> Board:
    """The board in `lines`, of which at least one is not blank."""
    filled = [line for line in lines if line.text.strip()]
    if len(filled) > MAX_SIDE + 1:
        raise LimitError(f"{len(filled):,} lines is past the limit of {MAX_SIDE} a side")
    if separator := SEPARATOR_LINE.fullmatch(filled[0].text):
        return _delimited([line for line in lines if line.number > filled[0].number], separator[1])
    size = _size_line(filled)
    if size is None:
        return _body(lines, sized=False)
    return size.checked(_body([line for line in lines if line.number > size.number], sized=True))


def _size_line(filled: Sequence[Line]) -> SizeLine | None:
    """The first line as a size, unless it is a row: `12 3` could be either."""
    first, *body = filled
    match = SIZE_LINE.fullmatch(first.text.strip())
    if match is None or not body:
        return None
    size = SizeLine(first.number, int(match[1]), int(match[2] or match[1]))
    if "x" in first.text.lower() or "×" in first.text:
        return size
    spaced = _spaced(body) or (_has_blank_marks(body) and _mostly_spaced(body))
    widths = {len(line.text.split() if spaced else line.text) for line in body}
    fits = size.fits(len(body), max(widths))
    if match[2] is None:  # One number, for a square.
        if fits and not (spaced or _has_blank_marks(body) or _delimiter(body)):
            if first.text != match[1] or len(match[1]) == max(widths):
                return None  # Its spaces, or its length, make it a row.
            _warn(first.number, "took this number as the size, and not as a row")
        return size if fits and (spaced or len(match[1]) != max(widths)) else None
    if not fits and ("\t" in first.text or (_spaced(filled) and widths == {2})):
        return None  # A row of two cells.
    if _delimiter(body) or _has_blank_marks(body) or (spaced and (fits or len(widths) == 1)):
        return size  # It is not written like the rows.
    if fits and (len(widths) > 1 or len(first.text) in widths) and size.rows < 10:
        raise TollensError(f"this may be a size or a row; {USE_DOTS}", Place(line=first.number))
    sides = {size.rows, size.columns}
    near_miss = min(sides) >= 5 and not sides.isdisjoint((len(body), max(widths)))
    return size if fits or near_miss else None


def _body(lines: Sequence[Line], sized: bool) -> Board:
    filled = [line for line in lines if line.text.strip()]
    if delimiter := _delimiter(filled):
        return _delimited(lines, delimiter)
    marked = _has_blank_marks(filled)
    if _mostly_spaced(filled) if marked else sized and _spaced(filled):
        return board_of([Row(number, text.split()) for number, text in filled])
    if marked:
        return board_of([_compact_row(line) for line in filled])
    if len(filled) > 1 and _spaced(filled) and len({len(text) for _, text in filled}) == 1:
        raise TollensError(
            f"the spaces may be blanks or only part the cells; add a size line, or {USE_DOTS}",
            Place(line=filled[0].number),
        )
    if len(filled) == 1 and _spaced(filled):
        _warn(filled[0].number, "took the spaces as cells without clues")
    return _space_grid(lines)


def _has_blank_marks(lines: Sequence[Line]) -> bool:
    return any(mark in line.text for line in lines for mark in BLANK_MARKS)


def _spaced(lines: Sequence[Line]) -> bool:
    """Whether every line is two or more clues with one space after each."""
    return all(SPACED_CLUES.fullmatch(line.text) for line in lines)


def _mostly_spaced(lines: Sequence[Line]) -> bool:
    """Whether the words are cells, with room for a few faults, so that those get reported."""
    words = [word for line in lines for word in line.text.split()]
    return len(words) > len(lines) and 2 * sum(word in CELLS for word in words) > len(words)


def _compact_row(line: Line) -> Row:
    cells = line.text.strip()
    if len(cells.split()) > 1 and not cells.strip(BLANK_MARKS + "0123456789 \t"):
        raise TollensError(
            "there is a space inside this row, but the board marks its blanks in another way",
            Place(line=line.number),
        )
    return Row(line.number, cells)


def _delimiter(lines: Sequence[Line]) -> str | None:
    for delimiter in ";,":
        if 2 * sum(delimiter in line.text for line in lines) >= len(lines) > 0:
            return delimiter
    between_cells = any("\t" in line.text.strip() for line in lines)
    return "\t" if between_cells and not any(" " in line.text.strip() for line in lines) else None


def _delimited(lines: Sequence[Line], delimiter: str) -> Board:
    """CSV. Tabs are white space, which an editor may have trimmed from the ends of the rows."""
    rows = []
    for number, text in lines:
        if text.strip(" "):
            try:
                cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
            except (csv.Error, ValueError) as error:
                raise TollensError(f"unreadable CSV: {error}", Place(line=number)) from None
            rows.append(Row(number, cells))
    untrimmed = _has_blank_marks(lines) or any(line.text.endswith("\t") for line in lines)
    if rows and delimiter == "\t" and not untrimmed:
        cells_on = dict(rows)
        rows = [Row(number, cells_on.get(number, ())) for number, _ in _trimmed_rows(lines)]
        return _padded(rows, max(len(row.cells) for row in rows))
    return _with_edge_warning(rows)


def _space_grid(lines: Sequence[Line]) -> Board:
    for number, text in lines:
        if "\t" in text.rstrip():
            raise TollensError(
                f"a tab could be any number of blanks; {USE_DOTS}", Place(line=number)
            )
    written = [line for line in lines if line.text]
    width, count = Counter(len(line.text) for line in written).most_common(1)[0]
    keeps_blanks = any(len(text) == width and text.endswith(" ") for _, text in written)
    odd = [line for line in written if len(line.text) != width]
    if count == len(lines) or (keeps_blanks and count > 1 and all(t.isspace() for _, t in odd)):
        if odd:
            _warn(odd[0].number, "did not take this line of spaces as a row")
        return _with_edge_warning([Row(*line) for line in written if len(line.text) == width])
    if keeps_blanks and 2 * count > len(written):
        for number, text in odd:
            if len(text.rstrip()) > width:
                raise ragged(number, len(text.rstrip()), width)
    else:
        width = max(len(line.text.rstrip()) for line in written)
        if longer := [line for line in written if len(line.text) > width]:
            _warn(longer[0].number, f"left out the spaces after column {width}")
    return _padded([Row(number, text.rstrip()) for number, text in _trimmed_rows(lines)], width)


def _trimmed_rows(lines: Sequence[Line]) -> Sequence[Line]:
    """The lines that are rows. An empty one is a row of blanks, except after the last clue."""
    if not lines[0].text:
        _warn(lines[0].number, "took this empty line as a row without clues")
    end = max(index for index, line in enumerate(lines, 1) if line.text)
    if end < len(lines):
        if set(lines[end - 1].text) & set("789"):  # Such a clue needs a row below it.
            return lines[: end + 1]
        _warn(lines[end].number, "did not take this empty line as a row")
    return lines[:end]


def _padded(rows: Sequence[Row], width: int) -> Board:
    require_size(len(rows), width)
    return _with_edge_warning(
        [Row(line, [*cells, *[""] * (width - len(cells))]) for line, cells in rows]
    )


def _with_edge_warning(rows: Sequence[Row]) -> Board:
    """An empty last row or column may be only stray spaces or separators, and alters the puzzle."""
    board = board_of(rows)
    if not any(cell.strip() for cell in rows[-1].cells):
        _warn(rows[-1].line, "took this as a row without clues")
    elif not any(row.cells[-1].strip() for row in rows):
        _warn(rows[0].line, f"took the line ends as column {board.width}, without clues")
    return board


def _warn(line: int, what: str) -> None:
    warn(Message(what, USE_DOTS), Place(line=line))
