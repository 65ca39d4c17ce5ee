"""A cave as a picture: the terminal's tiles, in a table that Graphviz draws."""

from __future__ import annotations

from tollens.agents.games.replay import Reel
from tollens.export.picture import from_dot
from tollens.views.wumpus import sprites, tiles
from tollens.worlds.wumpus import Cave, get_rules

TILE, PIXEL = 84, 5  # In points.
MOST_SQUARES_WITH_SPRITES = 900


def cave_picture(cave: Cave, format: str) -> bytes:
    """The cave before a game, as "svg", "png" or "pdf"."""
    frame = Reel(cave, get_rules("book"), ()).frame(0)
    has_sprites = cave.width * cave.height <= MOST_SQUARES_WITH_SPRITES
    columns = range(1, cave.width + 1)
    rows = [
        f"<td>{y} </td>"
        + "".join(_square(tiles.cave_tile(cave, frame, (x, y), True), has_sprites) for x in columns)
        for y in range(cave.height, 0, -1)
    ]
    rows.append("<td></td>" + "".join(f"<td>{x}</td>" for x in columns))
    table = _table(rows, spacing=3)
    return from_dot(f"graph {{ cave [shape=none fontname=Helvetica label=<{table}>] }}", format)


def _square(tile: tiles.Tile, has_sprites: bool) -> str:
    marks = [mark.caption() for mark in tile.marks]
    words = "<br/>".join(
        f'<font point-size="12" color="{mark.style.split()[-1]}">{mark.word.lower()}</font>'
        for mark in marks
    )
    rows = [f"<td>{words}</td>"]
    if has_sprites and marks and marks[0].sprite:
        rows.insert(0, f"<td>{_sprite(marks[0].sprite)}</td>")
    return f'<td bgcolor="{tile.background}" width="{TILE}" height="{TILE}">{_table(rows)}</td>'


def _sprite(sprite: sprites.Sprite) -> str:
    size = f'fixedsize="true" width="{PIXEL}" height="{PIXEL}"'
    rows = [
        "".join(f'<td {size} bgcolor="{sprites.PALETTE.get(p, "transparent")}"></td>' for p in row)
        for row in sprite
    ]
    side = PIXEL * sprites.SIDE
    return _table(rows, more=f'fixedsize="true" width="{side}" height="{side}"')


def _table(rows: list[str], spacing: int = 0, more: str = "") -> str:
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<table border="0" cellpadding="0" cellspacing="{spacing}" {more}>{body}</table>'
