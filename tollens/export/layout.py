"""Guesses at a drawing's layout, made without Graphviz: what it will cost, and which way it fits.

The time that a layout takes grows steeply with the *span*: the number of rows that the arrows
cross, summed.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from tollens.export.drawing import Drawing, Node

MAX_SPAN = 4_000
SLIDE = (1280, 720)  # In points, as are the sizes below.
BETWEEN_ROWS, BETWEEN_COLUMNS = 45, 90
WORTH_TURNING = 1.25


def span(drawing: Drawing) -> int:
    """The span with each node as low as it can go, which bounds that of the best layout."""
    height = _heights(drawing)
    return sum(abs(height[arrow.tail] - height[arrow.head]) for arrow in drawing.arrows)


def turned_to_fit(drawing: Drawing) -> Drawing:
    """`drawing`, sideways if its print would then be clearly larger on a slide."""
    if not drawing.nodes:
        return drawing
    height = _heights(drawing)
    rows: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for node in drawing.nodes:
        rows[height[node.id]].append(_size(node))
    upright = _scale(
        max(sum(width + 25 for width, _ in row) for row in rows.values()),
        sum(max(tall for _, tall in row) + BETWEEN_ROWS for row in rows.values()),
    )
    sideways = _scale(
        sum(max(width for width, _ in row) + BETWEEN_COLUMNS for row in rows.values()),
        max(sum(tall + 12 for _, tall in row) for row in rows.values()),
    )
    return replace(drawing, sideways=sideways > WORTH_TURNING * upright)


def _scale(width: int, height: int) -> float:
    return min(1, SLIDE[0] / width, SLIDE[1] / height)


def _size(node: Node) -> tuple[int, int]:
    widths = [9 * len(line) for line in node.lines] + [6 * len(line) for line in node.captions]
    return 30 + max(widths, default=0), 16 + 20 * len(node.lines) + 14 * len(node.captions)


def _heights(drawing: Drawing) -> dict[int, int]:
    """How many rows each node stands above the last."""
    if drawing.rows:
        return {node.id: len(drawing.rows) - node.row for node in drawing.nodes}
    heads: dict[int, list[int]] = {node.id: [] for node in drawing.nodes}
    for arrow in drawing.arrows:
        heads[arrow.tail].append(arrow.head)
    height = dict.fromkeys(heads, 0)
    try:
        for tail in TopologicalSorter(heads).static_order():
            height[tail] = max((height[head] + 1 for head in heads[tail]), default=0)
    except CycleError:
        pass  # Only rules make cycles, and the bound on nodes keeps those drawings quick.
    return height
