"""The pieces that the page can show. `src/blocks.tsx` has the same shapes, and draws them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from tollens.export.drawing import Drawing
from tollens.export.picture import dot

Block: TypeAlias = dict[str, Any]
Row: TypeAlias = dict[str, Any]
State: TypeAlias = Mapping[str, str]
"""The fields of the page's link."""

MOST_ROWS = 512
SMALL_PRINT = re.compile(r'(<font point-size="|", fontsize=)1[0-3]\b')
"""In DOT. It cannot match a user's text, whose quotation marks are escaped."""


def as_sentence(message: str) -> str:
    """One of the package's messages, with a capital and a full stop where they do no harm."""
    first = message.split(" ", 1)[0]
    is_word = first.isalpha() and first.islower() and (len(first) > 1 or first == "a")
    text = message[:1].upper() + message[1:] if is_word else message
    return text if text.endswith((".", ":", "?")) else f"{text}."


def heading(text: str) -> Block:
    return {"kind": "heading", "text": text}


def paragraph(text: str, tone: str = "") -> Block:
    return {"kind": "paragraph", "text": text, "tone": tone}


def model(values: Mapping[str, bool]) -> list[Block]:
    shown = list(values.items())[:MOST_ROWS]
    return [{"kind": "model", "values": shown}, *left_out(len(values), "symbols")]


def row(*cells: object, tone: str = "", depth: int = 0) -> Row:
    """`depth` is the number of bars drawn before the first cell that holds a formula."""
    return {"cells": list(map(str, cells)), "tone": tone, "depth": depth}


def table(columns: Sequence[tuple[str, str]], rows: Iterable[Row]) -> Block:
    """Each column is its heading and its style: "number", "formula", "words" or "truth"."""
    return {"kind": "table", "columns": columns, "rows": list(rows)}


def left_out(total: int, things: str) -> list[Block]:
    text = f"These are the first {MOST_ROWS:,} of {total:,} {things}."
    return [paragraph(text, "aside")] if total > MOST_ROWS else []


def picture(drawing: Drawing, name: str) -> Block:
    """The page shows it bare, and downloads it with its title.

    The smallest print decides how far a picture may shrink, so on the page it is nearly full size.
    """
    return {
        "kind": "picture",
        "name": name,
        "description": ": ".join(filter(None, (drawing.title, drawing.subtitle))),
        "dot": SMALL_PRINT.sub(r"\g<1>14", dot(drawing, titled=False)),
        "titled": dot(drawing),
    }


def menu(field: str, label: str, choices: Mapping[str, str]) -> Block:
    """It sets a field of the link. `choices` go from each value to its name."""
    return {"kind": "menu", "field": field, "label": label, "choices": choices}


def downloads(files: Mapping[str, str]) -> Block:
    """Buttons, from each one's label to the name of a file that `views.FILES` can write."""
    return {"kind": "downloads", "files": list(files.items())}
