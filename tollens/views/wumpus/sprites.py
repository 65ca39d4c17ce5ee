"""The pictures on large tiles. A character cell holds two pixels, one above the other."""

from __future__ import annotations

from functools import cache

from rich.text import Text

Sprite = tuple[str, ...]  # Rows of pixels, top first. A letter is a colour, and "." is clear.

SIDE = 8
PALETTE = {
    "k": "#000000",
    "w": "#ffffff",
    "b": "#8787d7",
    "p": "#ffafaf",
    "o": "#ffaf00",
    "y": "#ffd700",
}


def _sprite(rows: str) -> Sprite:
    return tuple(rows.split())


WUMPUS = _sprite("""
    w......w
    wp.pp.pw
    .pppppp.
    ppkppkpp
    pppppppp
    pkwkkwkp
    ppkkkkpp
    .pp..pp.
""")
PIT = _sprite("""
    ........
    ..bbbb..
    .bkkkkb.
    bkkkkkkb
    bkkkkkkb
    .bkkkkb.
    ..bbbb..
    ........
""")
GOLD = _sprite("""
    ........
    ..yyyy..
    .ywwyyo.
    ywyyyyoo
    .yyyyoo.
    ..yyoo..
    ...yo...
    ........
""")
TICK = _sprite("""
    ........
    ......ww
    .....ww.
    ww..ww..
    .wwww...
    ..ww....
    ........
    ........
""")
_ARROW = _sprite("""
    ....w...
    ....ww..
    ....www.
    wwwwwwww
    wwwwwwww
    ....www.
    ....ww..
    ....w...
""")


@cache
def arrow(left_turns: int, *, golden: bool) -> Sprite:
    """It points east before it is turned."""
    rows = tuple(row.replace("w", "y") for row in _ARROW) if golden else _ARROW
    for _ in range(left_turns):
        rows = tuple("".join(column) for column in zip(*rows, strict=True))[::-1]
    return rows


@cache
def draw_sprite(sprite: Sprite, scale: int, background: str) -> tuple[Text, ...]:
    """`scale * SIDE` columns, and half as many lines."""
    rows = [
        [PALETTE.get(pixel, background) for pixel in row for _ in range(scale)]
        for row in sprite
        for _ in range(scale)
    ]
    return tuple(
        Text.assemble(*map(_cell, upper, lower))
        for upper, lower in zip(rows[::2], rows[1::2], strict=True)
    )


def _cell(upper: str, lower: str) -> tuple[str, str]:
    return (" ", f"on {upper}") if upper == lower else ("▀", f"{upper} on {lower}")
