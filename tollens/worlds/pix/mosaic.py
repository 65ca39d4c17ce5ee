"""Game IDs and saved games of Mosaic, which is Simon Tatham's name for Fill-a-Pix.

An ID is `WxH`, any parameter letters, `:` and a *description*: the cells row by row, with a digit
for a clue and `a` to `z` for 1 to 26 blanks. A save is lines of `KEY:length:value`. Its moves name
a cell as x,y from 0, and its STATEPOS says how many of them have not been undone.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from tollens.errors import Place, TollensError
from tollens.worlds.pix.board import Board, Picture, require_size
from tollens.worlds.pix.rows import Line

SIZE = r"([0-9]{1,18})[xX]([0-9]{1,18})(?:[a-z][a-z0-9]*)?"
GAME_ID = re.compile(rf"(?:https?://[^#\s]*#)?{SIZE}(:|%3[aA]|#|%23)(.*)")
RECORD = re.compile(r"([A-Za-z]+) *:([0-9]{1,9}):(.*)")
CLICK = re.compile(r"([tT])([0-9]{1,9}),([0-9]{1,9})")
DRAG = re.compile(r"[de]" + ",".join(["([0-9]{1,9})"] * 5))
SOLVE = re.compile(r"s((?:[0-9a-f]{2})+)")
STATES = "?#."  # A click moves a cell one place along this cycle; a right click, two.


def is_save(line: Line) -> bool:
    return line.text.upper().startswith("SAVEFILE")


def parse_id(lines: Sequence[Line]) -> Board | None:
    """The board, if the first line is a game ID. A long one may run on over further lines."""
    number, text = lines[0]
    match = GAME_ID.fullmatch(text.strip())
    if match is None:
        return None
    if match[3] in ("#", "%23"):
        message = "this is a random seed, which only Mosaic can expand; copy the game ID instead"
        raise TollensError(message, Place(line=number))
    for line in lines[1:]:
        if GAME_ID.fullmatch(line.text.strip()):
            raise TollensError("a second game ID: keep one to a file", Place(line=line.number))
    description = match[4] + "".join(line.text.strip() for line in lines[1:])
    return _board(int(match[2]), int(match[1]), Line(number, description))


def parse_save(lines: Sequence[Line]) -> Board:
    fields = dict(_records(lines))
    for key in ("GAME", "PARAMS", "DESC"):
        if key not in fields:
            raise TollensError(f"this save ends with no {key} line", Place(line=lines[-1].number))
    if fields["GAME"].text.lower() != "mosaic":
        message = f"this is a save of {fields['GAME'].text[:30]!r}, not of Mosaic"
        raise TollensError(message, Place(line=fields["GAME"].number))
    parameters = fields.get("CPARAMS", fields["PARAMS"])  # PARAMS is for the next game.
    size = re.fullmatch(SIZE, parameters.text)
    if size is None:
        raise TollensError("expected a size such as 8x8", Place(line=parameters.number))
    return _board(int(size[2]), int(size[1]), fields["DESC"])


def parse_progress(lines: Sequence[Line]) -> Picture:
    """The cells that the player had marked when the game was saved."""
    board = parse_save(lines)
    records = _records(lines)
    moves = [(key, line) for key, line in records if key in ("MOVE", "SOLVE", "RESTART")]
    if position := dict(records).get("STATEPOS"):
        if not re.fullmatch(r"[1-9][0-9]{0,8}", position.text):
            raise TollensError("expected a count of moves", Place(line=position.number))
        moves = moves[: int(position.text) - 1]
    fresh = [i for i, (key, _) in enumerate(moves) if key == "RESTART"]
    states = [[0] * board.width for _ in range(board.height)]
    for _, move in moves[fresh[-1] + 1 if fresh else 0 :]:
        try:
            _play(move.text, states)
        except (IndexError, ValueError):
            message = f"{move.text[:30]!r} is not a move on this board"
            raise TollensError(message, Place(line=move.number)) from None
    return Picture("".join(STATES[state] for state in row) for row in states)


def _play(move: str, states: list[list[int]]) -> None:
    if click := CLICK.fullmatch(move):
        x, y = int(click[2]), int(click[3])
        states[y][x] = (states[y][x] + (2 if click[1] == "T" else 1)) % 3
    elif drag := DRAG.fullmatch(move):
        x, y, from_x, from_y, state = map(int, drag.groups())
        if from_x == x:
            path = ((x, each) for each in range(y, from_y, 1 if y < from_y else -1))
        else:
            path = ((each, y) for each in range(x, from_x, 1 if x < from_x else -1))
        for column, row in path:
            states[row][column] = states[row][column] or (state & 3) % 3
    elif solve := SOLVE.fullmatch(move):
        bits = f"{int(solve[1], 16):0{4 * len(solve[1])}b}"
        for y, cells in enumerate(states):
            cells[:] = [2 - int(bits[y * len(cells) + x]) for x in range(len(cells))]
    else:
        raise ValueError(move)


def _records(lines: Sequence[Line]) -> list[tuple[str, Line]]:
    records = []
    for number, text in lines:
        record = RECORD.fullmatch(text.strip())
        if record is None:
            raise TollensError("expected KEY:length:value in a Mosaic save", Place(line=number))
        records.append((record[1].upper(), Line(number, record[3])))
    return records


def _board(height: int, width: int, description: Line) -> Board:
    place = Place(line=description.number)
    require_size(height, width, place)
    if stray := re.search("[^0-9a-z]", description.text):
        raise TollensError(f"a Mosaic description cannot hold {stray[0]!r}", place)
    count = sum(1 if each.isdigit() else _blanks(each) for each in description.text)
    if count != height * width:
        message = f"the description has {count} cells, but {width}x{height} is {width * height}"
        raise TollensError(message, place)
    cells = "".join(each if each.isdigit() else "." * _blanks(each) for each in description.text)
    return Board(cells[start : start + width] for start in range(0, count, width))


def _blanks(letter: str) -> int:
    return ord(letter) - ord("a") + 1
