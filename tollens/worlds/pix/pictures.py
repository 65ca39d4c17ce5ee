"""Black-and-white pictures typed as text."""

from __future__ import annotations

from collections.abc import Sequence

from tollens.errors import Place, TollensError
from tollens.worlds.pix.board import Picture, require_size
from tollens.worlds.pix.rows import Line, Row, require_rectangle

MARKS = {**dict.fromkeys("#Xx*@1█■⬛", "#"), **dict.fromkeys(". -_0·□░⬜", "."), "?": "?"}


def parse_text_picture(lines: Sequence[Line]) -> Picture:
    """Spaces are white unless the picture has another mark for white; then they are padding."""
    used = set().union(*(line.text for line in lines))
    if any(MARKS.get(mark) == "." for mark in used - {" "}):
        rows = [Row(number, "".join(text.split())) for number, text in lines if text.strip()]
    else:
        written = [index for index, line in enumerate(lines) if line.text]
        lines = lines[written[0] : written[-1] + 1]
        width = max(len(line.text) for line in lines)
        require_size(len(lines), width)
        rows = [Row(number, text if "?" in used else text.ljust(width)) for number, text in lines]
    for line, cells in rows:
        if stray := set(cells) - MARKS.keys():
            raise TollensError(
                f"{min(stray, key=cells.index)!r} is neither black (# X * 1) nor white (. - 0)",
                Place(line=line),
            )
    require_rectangle(rows)
    return Picture("".join(MARKS[cell] for cell in row.cells) for row in rows)
