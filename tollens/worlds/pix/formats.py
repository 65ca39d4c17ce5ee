"""Reading a board or a picture in whichever form its content shows, and writing a board."""

from __future__ import annotations

import re
from collections.abc import Sequence
from os import PathLike

from tollens.errors import LimitError, Place, TollensError, in_source
from tollens.files import read_text, source_name, write_atomically
from tollens.worlds.pix import mosaic
from tollens.worlds.pix.board import Board, Picture
from tollens.worlds.pix.grids import parse_grid
from tollens.worlds.pix.json_boards import parse_json
from tollens.worlds.pix.pictures import parse_text_picture
from tollens.worlds.pix.rows import Line, Row, board_of

VERSION = 1
VERSION_LINE = re.compile(r"#\s*tollens board ([0-9]{1,9})\s*", re.IGNORECASE)
MAX_CHARACTERS = 5_000_000
MAX_LINES = 500_000


def read_board(path: str | PathLike[str]) -> Board:
    """The board in a file, or on standard input for `-`."""
    return parse_board(read_text(path), source_name(path))


def read_picture(path: str | PathLike[str]) -> Picture:
    """The text picture in a file, or the player's marks in a Mosaic save."""
    return parse_picture(read_text(path), source_name(path))


def write_board(path: str | PathLike[str], board: Board) -> None:
    """Save the board as a file that `read_board` reads."""
    write_atomically(path, format_board(board))


def format_board(board: Board) -> str:
    """The text of a board file."""
    return f"# tollens board {VERSION}\n{board}\n"


def parse_board(text: str, source: str | None = None) -> Board:
    """The board in a character grid, spaced cells, CSV, JSON, or a Mosaic ID or save.

    >>> parse_board("3x2:4d2") == parse_board("4;;\\n;;2") == parse_board("4\\n  2")
    True
    """
    with in_source(source):
        lines = _lines(text)
        own_form = _has_version(lines)
        uncommented = "\n".join("" if _is_comment(line) else line.text for line in lines)
        if uncommented.lstrip().startswith(("[", "{")):
            return parse_json(uncommented)
        lines = [line for line in lines if not _is_comment(line)]
        filled = _filled(lines)
        if not filled:
            message = "there are only comments here; is this a picture rather than a board?"
            raise TollensError(message, Place(line=1))
        if own_form:
            return board_of([Row(number, row.strip()) for number, row in filled])
        if mosaic.is_save(filled[0]):
            return mosaic.parse_save(filled)
        return mosaic.parse_id(filled) or parse_grid(lines)


def parse_picture(text: str, source: str | None = None) -> Picture:
    """The picture in rows of black and white marks, or the player's marks in a Mosaic save."""
    with in_source(source):
        return saved_progress(text) or parse_text_picture(_lines(text))


def saved_progress(text: str, source: str | None = None) -> Picture | None:
    """The player's marks, if `text` is a Mosaic save."""
    with in_source(source):
        filled = _filled(_lines(text))
        return mosaic.parse_progress(filled) if mosaic.is_save(filled[0]) else None


def _has_version(lines: Sequence[Line]) -> bool:
    number, text = _filled(lines)[0]
    version = VERSION_LINE.fullmatch(text)
    if version and int(version[1]) != VERSION:
        message = f"this board is in version {version[1]} of the format; only {VERSION} is known"
        raise TollensError(message, Place(line=number))
    return version is not None


def _is_comment(line: Line) -> bool:
    """A line such as `#.##.` is not one: it is a row of a picture, and gets an error.

    Nor is `#REF!;;1`, which is a row that starts with a spreadsheet's error.
    """
    if re.fullmatch(r'#[^\s;,]++[;,\t][-\s;,.?_"0-9]*+', line.text):
        return False
    return re.match(r"\s*(#+\s|#+[^\W\d_]|#\s*$|//|```)", line.text) is not None


def _lines(text: str) -> list[Line]:
    if len(text) > MAX_CHARACTERS or max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise LimitError(
            f"this is past the limit of {MAX_CHARACTERS:,} characters or {MAX_LINES:,} lines"
        )
    if not text.strip():
        raise TollensError("the file is empty", Place(line=1))
    text = re.sub("\r\n?", "\n", text).replace("…", "...")  # Word processors join three dots.
    return [Line(*each) for each in enumerate(text.removesuffix("\n").split("\n"), 1)]


def _filled(lines: Sequence[Line]) -> list[Line]:
    return [line for line in lines if line.text.strip()]
