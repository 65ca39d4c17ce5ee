"""A grid of tiles with its axes, as large as fits; a cave too large for that scrolls."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from rich.text import Text

from tollens.views.wumpus.tiles import Mark, Tile
from tollens.worlds.wumpus import Square

# Columns and lines from one tile to the next. All but the smallest leave a gap around each tile.
PITCHES = ((9, 4), (7, 3), (5, 2), (4, 2), (3, 1))
WORD_PITCH = 7
CURSOR = "#8700af"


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
    fitting = (p for p in PITCHES if p[0] * size[0] <= across and p[1] * size[1] <= down)
    pitch = next(fitting, PITCHES[-1])
    columns = _window(size[0], across // pitch[0], focus[0])
    return Viewport(columns, _window(size[1], down // pitch[1], focus[1]), pitch, margin)


def _window(length: int, room: int, focus: int) -> range:
    shown = max(1, min(length, room))
    first = min(max(1, focus - shown // 2), length - shown + 1)
    return range(first, first + shown)


def draw_board(
    view: Viewport, tile_at: Callable[[Square], Tile], cursor: Square | None = None
) -> list[Text]:
    lines = []
    for y in reversed(view.rows):
        tiles = [tile_at((x, y)) for x in view.columns]
        if cursor and cursor[1] == y and cursor[0] in view.columns:
            index = view.columns.index(cursor[0])
            tiles[index] = Tile(CURSOR, tiles[index].marks)
        drawn = [_draw_tile(tile, view.pitch) for tile in tiles]
        for depth, parts in enumerate(zip(*drawn, strict=True)):
            label = str(y) if depth == max(0, view.pitch[1] - 2) // 2 else ""
            lines.append(Text.assemble((label.rjust(view.margin - 1) + " ", "dim"), *parts))
    return [*lines, _column_numbers(view)]


def _column_numbers(view: Viewport) -> Text:
    pitch = view.pitch[0]
    crowded = len(str(view.columns[-1])) >= pitch
    labels = ("" if crowded and x % 2 else str(x) for x in view.columns)
    return Text(
        " " * view.margin + "".join(f"{x:^{pitch - 1}}".ljust(pitch) for x in labels), "dim"
    )


def _draw_tile(tile: Tile, pitch: tuple[int, int]) -> list[Text]:
    across, down = pitch
    if down == 1:
        return [_fill(_signs(tile.marks, across), across, tile.background)]
    width, height = across - 1, down - 1
    if across >= WORD_PITCH:
        content = _words(tile.marks, width, height)
    else:
        content = [_signs(tile.marks, width)]
    blank = height - len(content)
    content = [Text()] * ((blank + 1) // 2) + content + [Text()] * (blank // 2)
    lines = [_fill(line, width, tile.background) for line in content]
    lines.append(Text("▀" * width, tile.background))
    return [Text.assemble(line, " ") for line in lines]


def _words(marks: tuple[Mark, ...], width: int, height: int) -> list[Text]:
    """A line for each mark; those for which there is none share the last line, as signs."""
    if len(marks) > height:
        return [*_words(marks[: height - 1], width, height), _signs(marks[height - 1 :], width)]
    return [Text.assemble((word, mark.style)) for mark in marks for word in _spell(mark, width)]


def _spell(mark: Mark, width: int) -> list[str]:
    words = [mark.word] if len(mark.word) <= width else mark.word.split()
    return words if max(map(len, words)) <= width else [mark.sign]


def _signs(marks: tuple[Mark, ...], width: int) -> Text:
    line = Text.assemble(*((mark.sign, mark.style) for mark in marks))
    if marks and marks[0].word.strip() == marks[0].sign and len(line) + 2 <= width:
        line = Text.assemble((marks[0].word, marks[0].style), line[1:])  # the agent's wide badge
    line.truncate(width)
    return line


def _fill(line: Text, width: int, background: str) -> Text:
    spare = width - len(line)
    return Text.assemble(
        " " * (spare // 2), line, " " * (spare - spare // 2), style=f"on {background}"
    )
