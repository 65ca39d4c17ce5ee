"""Fill-a-Pix boards drawn for a terminal and as SVG, and hints and clashes put in words."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from itertools import groupby

from rich.console import Console, ConsoleOptions
from rich.segment import Segment
from rich.style import Style

from tollens.agents.pix import Clash, Hint
from tollens.text import printable
from tollens.worlds.pix import Board, Cell, Picture

__all__ = ["Drawing"]

# For black, white and undecided cells: the ground, and the ink of a clue on it.
GROUND = {"#": "#1c1c1c", ".": "#ffffff", "?": "#bcbcbc"}
INK = {"#": "#d0d0d0", ".": "#444444", "?": "#000000"}
CLUE_ACCENT, CELL_ACCENT = "#ffd700", "#d70000"
SIDE = 24  # of a cell in SVG, in pixels


@dataclass(frozen=True, slots=True)
class Drawing:
    """A board, the picture on it so far, and the clues and cells to point out.

    Print it with rich, call `svg()`, or leave it as the value of a notebook cell.
    """

    board: Board
    picture: Picture | None = None
    clues: Collection[Cell] = ()
    cells: Collection[Cell] = ()

    def _at(self, cell: Cell) -> tuple[str, str]:
        """The clue on `cell`, or a space; and its mark."""
        row, column = cell[0] - 1, cell[1] - 1
        clue = self.board.rows[row][column].replace(".", " ")
        return clue, self.picture.rows[row][column] if self.picture else "?"

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Segment]:
        """Colour where there is any. A board wider than the terminal comes in panels."""
        coloured = console.color_system is not None and not console.no_color
        margin = len(str(self.board.height)) + 1
        room = options.max_width - margin
        cell_width = 3 if not coloured else 2 if 2 * self.board.width <= room else 1
        panel = max(room // cell_width, 1)
        for first in range(1, self.board.width + 1, panel):
            columns = range(first, min(first + panel, self.board.width + 1))
            if first > 1:
                yield Segment.line()
            yield Segment(" " * margin + _ruler(columns, cell_width), Style(dim=True))
            yield Segment.line()
            for row in range(1, self.board.height + 1):
                yield Segment(f"{row:>{margin - 1}} ", Style(dim=True))
                cells = [(row, column) for column in columns]
                if coloured:
                    yield from Segment.simplify(self._painted(cell, cell_width) for cell in cells)
                else:
                    yield Segment("".join(map(self._lettered, cells)).rstrip())
                yield Segment.line()

    def _painted(self, cell: Cell, width: int) -> Segment:
        clue, mark = self._at(cell)
        if cell in self.cells:
            text = f"*{clue}" if width > 1 else "*"
            return Segment(text, Style.parse(f"bold {CELL_ACCENT} on {GROUND[mark]}"))
        if cell in self.clues:
            return Segment(clue.rjust(width), Style.parse(f"bold #000000 on {CLUE_ACCENT}"))
        if mark == "?" and clue == " ":
            clue = "."
        return Segment(clue.rjust(width), Style.parse(f"{INK[mark]} on {GROUND[mark]}"))

    def _lettered(self, cell: Cell) -> str:
        """Without colour: `#` fills a black cell, and brackets point things out."""
        clue, mark = self._at(cell)
        if cell in self.cells:
            return f"<{mark}>"
        if cell in self.clues:
            return f"[{clue}]"
        if mark == "#":
            return f"#{clue.replace(' ', '#')}#"
        return f" {clue if clue != ' ' or mark == '.' else '.'} "

    def svg(self, title: str = "Fill-a-Pix") -> str:
        width, height = (self.board.width + 2) * SIDE, (self.board.height + 2) * SIDE
        parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="sans-serif" text-anchor="middle">',
            f"<title>{escape(printable(title))}</title>",
            f'<rect width="{width}" height="{height}" fill="#ffffff"/>',
            *self._svg_ground(),
            *self._svg_grid(),
            *self._svg_accents(),
            *self._svg_clues(),
            "</svg>\n",
        ]
        return "\n".join(parts)

    def _repr_svg_(self) -> str:
        return self.svg()

    def _svg_ground(self) -> Iterator[str]:
        """With no picture the board stays white, to be printed and filled in."""
        for row, marks in enumerate(self.picture.rows if self.picture else (), 1):
            column = 1
            for mark, run in groupby(marks):
                length = len(list(run))
                if mark != ".":
                    yield _rectangle((row, column), length, f'fill="{GROUND[mark]}"')
                column += length

    def _svg_grid(self) -> Iterator[str]:
        height, width = self.board.height, self.board.width
        across = (f"M{SIDE} {row * SIDE}h{width * SIDE}" for row in range(1, height + 2))
        down = (f"M{column * SIDE} {SIDE}v{height * SIDE}" for column in range(1, width + 2))
        yield f'<path d="{"".join((*across, *down))}" stroke="#8a8a8a" fill="none"/>'
        yield '<g font-size="9" fill="#6c6c6c">'
        yield from (_text((row, 0), str(row), 15) for row in range(1, height + 1))
        yield from (_text((0, column), str(column), 18) for column in range(1, width + 1))
        yield "</g>"

    def _svg_accents(self) -> Iterator[str]:
        for row, column in sorted(self.clues):
            x, y = column * SIDE + SIDE // 2, row * SIDE + SIDE // 2
            yield f'<circle cx="{x}" cy="{y}" r="9" fill="{CLUE_ACCENT}"/>'
        for cell in sorted(self.cells):
            yield _rectangle(cell, 1, f'fill="none" stroke="{CELL_ACCENT}" stroke-width="3"')

    def _svg_clues(self) -> Iterator[str]:
        yield '<g font-size="14">'
        for cell, clue in self.board.clues().items():
            ink = "#000000" if cell in self.clues else INK[self._at(cell)[1]]
            yield _text(cell, str(clue), 17, f' fill="{ink}"')
        yield "</g>"


def _rectangle(cell: Cell, length: int, paint: str) -> str:
    x, y = cell[1] * SIDE, cell[0] * SIDE
    return f'<rect x="{x}" y="{y}" width="{length * SIDE}" height="{SIDE}" {paint}/>'


def _text(cell: Cell, text: str, baseline: int, paint: str = "") -> str:
    x, y = cell[1] * SIDE + SIDE // 2, cell[0] * SIDE + baseline
    return f'<text x="{x}" y="{y}"{paint}>{text}</text>'


def _ruler(columns: range, cell_width: int) -> str:
    """Column numbers that end over their cells' clues: all if there is room, else every fifth."""
    ruler = ""
    for index, column in enumerate(columns):
        end = index * cell_width + min(cell_width, 2)
        wanted = cell_width > len(str(columns[-1])) or column % 5 == 0 or column == 1
        if wanted and end - len(str(column)) >= len(ruler) + bool(ruler):
            ruler += str(column).rjust(end - len(ruler))
    return ruler


def describe_hint(board: Board, hint: Hint) -> str:
    row, column = hint.cell
    colour = "black" if hint.black else "white"
    return f"Row {row}, column {column} is {colour}, by {_listed(_clues(board, hint.clues))}."


def describe_clash(board: Board, clash: Clash, progress: Picture | None = None) -> str:
    marks = progress.marks() if progress else {}
    parts = _clues(board, clash.clues)
    parts += [f"your {'black' if marks[cell] else 'white'} at {cell}" for cell in clash.marks]
    if len(parts) == 1:
        return f"No solution: {parts[0]} has only {len(list(board.block(*clash.clues)))} cells."
    return f"No solution: {_listed(parts)} cannot {'both' if len(parts) == 2 else 'all'} be right."


def _clues(board: Board, cells: Sequence[Cell]) -> list[str]:
    return [f"the {board.rows[row - 1][column - 1]} at ({row}, {column})" for row, column in cells]


def _listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(parts[:-1]), parts[-1])))
