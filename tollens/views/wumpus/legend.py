"""The legend, made from the marks that were drawn, so that it always matches the cells."""

from __future__ import annotations

from collections.abc import Iterable

from rich.text import Text

from tollens.views.wumpus.board import Label
from tollens.views.wumpus.tiles import MEANINGS


def legend(labels: Iterable[Label], width: int) -> list[Text]:
    """An entry for each label that does not spell out its meaning, on as many lines as it takes."""
    first: dict[str, Label] = {}
    for label in labels:
        if label.mark.meaning not in label.text.lower():
            first.setdefault(label.mark.meaning, label)
    lines = [Text()]
    for meaning in sorted(first, key=MEANINGS.index):
        text, mark, background = first[meaning]
        style = mark.style if " on " in mark.style else f"{mark.style} on {background}"
        entry = Text.assemble(" ", (text.strip(), style), (f" {meaning} ", "dim"))
        if lines[-1] and len(lines[-1]) + len(entry) > width:
            lines.append(Text())
        lines[-1].append_text(entry)
    return lines
