"""A grid of tiles with its axes, as large as fits; a cave too large for that scrolls.

A small tile shows its marks as signs, a larger one as words, and the largest adds a picture.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from rich.text import Text

from tollens.views.wumpus import sprites
from tollens.views.wumpus.tiles import Mark, Tile
from tollens.worlds.wumpus import Square

# A *pitch* is the columns and lines from one tile to the next. All but the smallest leave a gap.
SMALLEST_PITCH = (3, 1)
GAPPED_PITCH = (4, 2)
WORD_PITCH = (7, 3)
CURSOR = "#8700af"


class Label(NamedTuple):
    """A mark as it was written on a tile."""

    text: str
    mark: Mark
    background: str


class Drawing(NamedTuple):
    lines: Sequence[Text]
    labels: Sequence[Label]


Writing = list[tuple[str, Mark]]  # one line of a tile


@dataclass(frozen=True, slots=True)
class Viewport:
    """The squares on show, and the room for each."""

    columns: range
    rows: range
    pitch: tuple[int, int]
    margin: int  # for the numbers of the rows

    @property
    def width(self) -> int:
        return self.margin + len(self.columns) * self.pitch[0]

    @property
    def centre(self) -> Square:
        return self.columns[len(self.columns) // 2], self.rows[len(self.rows) // 2]


def viewport(size: tuple[int, int], room: tuple[int, int], focus: Square) -> Viewport:
    """The largest tiles that fit the cave in the room, or else the squares around `focus`."""
    margin = len(str(size[1])) + 1
    across, down = room[0] - margin, room[1] - 1
    pitch = _pitch(across // size[0], down // size[1])
    columns = _window(size[0], across // pitch[0], focus[0])
    return Viewport(columns, _window(size[1], down // pitch[1], focus[1]), pitch, margin)


def _pitch(across: int, down: int) -> tuple[int, int]:
    """The largest within these bounds that looks about square. A line is two columns high."""
    if across < GAPPED_PITCH[0] or down < GAPPED_PITCH[1]:
        return SMALLEST_PITCH
    return min(across, 5 * down // 2), min(down, (2 * across + 1) // 3)


def _window(length: int, room: int, focus: int) -> range:
    shown = max(1, min(length, room))
    first = min(max(1, focus - shown // 2), length - shown + 1)
    return range(first, first + shown)


def draw_board(
    view: Viewport, tile_at: Callable[[Square], Tile], cursor: Square | None = None
) -> Drawing:
    lines, labels = [], []
    for y in reversed(view.rows):
        tiles = [tile_at((x, y)) for x in view.columns]
        if cursor and cursor[1] == y and cursor[0] in view.columns:
            index = view.columns.index(cursor[0])
            tiles[index] = Tile(CURSOR, tiles[index].marks)
        drawn = [_draw_tile(tile, view.pitch) for tile in tiles]
        labels += [label for tile in drawn for label in tile.labels]
        for depth, parts in enumerate(zip(*[tile.lines for tile in drawn], strict=True)):
            number = str(y) if depth == max(0, view.pitch[1] - 2) // 2 else ""
            lines.append(Text.assemble((number.rjust(view.margin - 1) + " ", "dim"), *parts))
    return Drawing([*lines, _column_numbers(view)], labels)


def _column_numbers(view: Viewport) -> Text:
    pitch = view.pitch[0]
    crowded = len(str(view.columns[-1])) >= pitch
    labels = ("" if crowded and x % 2 else str(x) for x in view.columns)
    return Text(
        " " * view.margin + "".join(f"{x:^{pitch - 1}}".ljust(pitch) for x in labels), "dim"
    )


@lru_cache(maxsize=512)
def _draw_tile(tile: Tile, pitch: tuple[int, int]) -> Drawing:
    gap = int(pitch != SMALLEST_PITCH)
    width, height = pitch[0] - gap, pitch[1] - gap
    picture = _picture(tile, width, height)
    if pitch[0] >= WORD_PITCH[0] and pitch[1] >= WORD_PITCH[1]:
        marks = tuple(map(Mark.caption, tile.marks)) if picture else tile.marks
        writing = _words(marks, width, height - len(picture))
    else:
        writing = [_signs(tile.marks, width)]
    content = [*picture, *[Text.assemble(*[(t, m.style) for t, m in line]) for line in writing]]
    blank = height - len(content)
    content = [Text()] * ((blank + 1) // 2) + content + [Text()] * (blank // 2)
    lines = [_fill(line, width, tile.background) for line in content]
    if gap:
        lines = [Text.assemble(line, " ") for line in (*lines, Text("▀" * width, tile.background))]
    return Drawing(lines, [Label(*part, tile.background) for line in writing for part in line])


def _picture(tile: Tile, width: int, height: int) -> Sequence[Text]:
    """The first mark's picture, where that leaves two lines for words."""
    scale = min(width - 2, 2 * (height - 2)) // sprites.SIDE
    if scale < 1 or not tile.marks or not tile.marks[0].sprite:
        return ()
    return sprites.draw_sprite(tile.marks[0].sprite, scale, tile.background)


def _words(marks: tuple[Mark, ...], width: int, height: int) -> list[Writing]:
    """A line for each mark; those for which there is none share the last line."""
    lines = [[(word, mark)] for mark in marks for word in _spell(mark, width)]
    if len(lines) <= height:
        return lines
    alone, rest = marks[: height - 1], marks[height - 1 :]
    shared = [(" " * bool(index) + mark.word, mark) for index, mark in enumerate(rest)]
    fits = sum(len(text) for text, _ in shared) <= width
    return [*_words(alone, width, height - 1), shared if fits else _signs(rest, width)]


def _spell(mark: Mark, width: int) -> list[str]:
    words = [mark.word] if len(mark.word) <= width else mark.word.split()
    return words if max(map(len, words)) <= width else [mark.sign]


def _signs(marks: tuple[Mark, ...], width: int) -> Writing:
    line = [(mark.sign, mark) for mark in marks]
    while len(line) > 1 and sum(len(text) for text, _ in line) > width:
        line.pop()
    if marks and marks[0].word == f" {marks[0].sign} " and len(line) + 2 <= width:
        line[0] = (marks[0].word, marks[0])  # the agent's wide badge
    return [(text[:width], mark) for text, mark in line]


def _fill(line: Text, width: int, background: str) -> Text:
    spare = width - len(line)
    return Text.assemble(
        " " * (spare // 2), line, " " * (spare - spare // 2), style=f"on {background}"
    )
