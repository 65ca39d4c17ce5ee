"""Boards in JSON: a list of rows, or an object that holds one. A row is a string or a list."""

from __future__ import annotations

import json
import re
from typing import Any

from tollens.errors import Place, TollensError
from tollens.worlds.pix.board import Board, require_size
from tollens.worlds.pix.rows import Row, board_of

GRID_KEYS = ("grid", "board", "puzzle", "clues", "cells", "rows")
BETWEEN_ROWS = re.compile(r"[\s,]*")


def parse_json(text: str) -> Board:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        place = Place(line=error.lineno, column=error.colno)
        raise TollensError(f"unreadable JSON: {error.msg.lower()}", place) from None
    except (RecursionError, ValueError):
        raise TollensError(
            "this JSON nests too deep or has too long a number", Place(line=1)
        ) from None
    if isinstance(document, list):
        return _board(document, text, text.index("[") + 1)
    keys = {key.lower(): key for key in document}
    key = next((keys[k] for k in GRID_KEYS if isinstance(document.get(keys.get(k)), list)), None)
    if key is None:
        message = f"this JSON object has no list of rows under any of: {', '.join(GRID_KEYS)}"
        raise TollensError(message, Place(line=1))
    opening = re.search(rf'"{key}"\s*:\s*\[', text)
    board = _board(document[key], text, opening.end() if opening else len(text))
    for name, actual in (("width", board.width), ("height", board.height)):
        if document.get(keys.get(name)) not in (None, actual, str(actual)):
            line = text.count("\n", 0, text.find(f'"{keys[name]}"')) + 1
            message = f"the {name} is given as {document[keys[name]]!r:.20}, but is {actual}"
            raise TollensError(message, Place(line=line))
    return board


def _board(written: list[Any], text: str, start: int) -> Board:
    """The board of these rows, the first of which follows `text[:start]`."""
    width = max((len(row) for row in written if isinstance(row, str | list)), default=1)
    require_size(len(written), width, Place(line=text.count("\n", 0, start) + 1))
    rows = []
    for line, row in zip(_lines(text, start, len(written)), written, strict=True):
        if not isinstance(row, str | list):
            raise TollensError("a row must be a string or a list of cells", Place(line=line))
        rows.append(Row(line, row if isinstance(row, str) else [_cell(cell) for cell in row]))
    return board_of(rows)


def _cell(cell: object) -> str:
    if isinstance(cell, list | dict):
        return "[...]" if isinstance(cell, list) else "{...}"
    return "" if cell is None else str(cell)


def _lines(text: str, position: int, count: int) -> list[int]:
    """The line on which each of the next `count` values starts. The parser does not keep these."""
    decoder = json.JSONDecoder()
    lines: list[int] = []
    line, counted = 1, 0
    while len(lines) < count:
        gap = BETWEEN_ROWS.match(text, position)
        position = gap.end() if gap else position
        line, counted = line + text.count("\n", counted, position), position
        lines.append(line)
        try:
            position = decoder.raw_decode(text, position)[1]
        except ValueError:  # Another list came first under the same key.
            return lines + [line] * (count - len(lines))
    return lines
