"""Draws wumpus.svg: the screen of `tollens wumpus run` at 80x24, part-way through the book's cave.

Run `python docs/images/wumpus.py`. Cells are placed one by one, so no font can skew the grid.
"""

import io
from html import escape
from pathlib import Path

from rich.console import Console
from rich.terminal_theme import MONOKAI
from rich.text import Text

from tollens.agents import Hybrid, record
from tollens.agents.games.replay import Reel
from tollens.cli.wumpus.games import heading
from tollens.cli.wumpus.watcher import Watcher
from tollens.views.wumpus.screen import Screen

ACROSS, DOWN, BORDER = 10, 20, 16


def as_svg(screen: Text) -> str:
    console = Console(width=80, file=io.StringIO())
    lines = console.render_lines(screen, pad=False)
    shapes, letters = [], []
    for row, line in enumerate(lines):
        x, y = BORDER, BORDER + row * DOWN
        for text, style, _ in line:
            style = style or console.get_style("none")
            ink = style.color.get_truecolor(MONOKAI).hex if style.color else "#e8e8e8"
            box = f'<rect x="{x}" y="{y}" width="{len(text) * ACROSS}"'
            if style.bgcolor:
                shapes.append(f'{box} height="{DOWN}" fill="{style.bgcolor.get_truecolor().hex}"/>')
            if text.startswith("▀"):
                shapes.append(f'{box} height="{DOWN // 2}" fill="{ink}"/>')
            elif text.strip():
                places = " ".join(str(x + i * ACROSS) for i, c in enumerate(text) if c != " ")
                look = ' font-weight="bold"' * bool(style.bold) + ' opacity=".6"' * bool(style.dim)
                words = escape(text.replace(" ", ""))
                letters.append(f'<text x="{places}" y="{y + 15}" fill="{ink}"{look}>{words}</text>')
            x += len(text) * ACROSS
    size = f'width="{80 * ACROSS + 2 * BORDER}" height="{len(lines) * DOWN + 2 * BORDER}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-size="16" '
            'font-family="Menlo, Consolas, DejaVu Sans Mono, monospace">',
            f'<rect {size} rx="8" fill="#111114"/>',
            *('<g shape-rendering="crispEdges">', *shapes, "</g>", *letters, "</svg>\n"),
        ]
    )


def main() -> None:
    game = record(Hybrid)
    screen = Screen(game.cave, game.rules, heading("hybrid", "cdcl", game.rules))
    watcher = Watcher(Reel(game.cave, game.rules, game.moves), screen, "cdcl", speed=3)
    while not watcher.frame.percept.glitter:
        watcher.tick(1 / 3)
    Path(__file__).with_suffix(".svg").write_text(as_svg(watcher.draw(80, 24)), "utf-8")


if __name__ == "__main__":
    main()
