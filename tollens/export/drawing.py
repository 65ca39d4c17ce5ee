"""A graph to be drawn, as plain data. Every picture format is written from this.

Each node has a *role*, and each role a look. Looks differ in shape as well as in colour, so that a
picture survives a black-and-white printer.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple


class Look(NamedTuple):
    """How the nodes of one role are drawn, in Graphviz's words, and their name in a legend."""

    name: str
    shape: str
    style: str
    fill: str
    border: str
    text: str = "#111827"
    caption: str = "#4b5563"


class Stroke(Enum):
    """How much an arrow stands out."""

    FAINT = auto()
    PLAIN = auto()
    BOLD = auto()
    CUT = auto()  # It crosses the border of the enclosure.


@dataclass(frozen=True, slots=True)
class Node:
    """`lines` with `captions` in small print below. A page shows `text` and `reason` on a click.

    `facts` are its attributes in a graph. `row` counts only in a drawing that has rows.
    """

    id: int
    role: str
    lines: Sequence[str]
    captions: Sequence[str] = ()
    text: str = ""
    reason: str = ""
    bold: bool = False
    row: int = 0
    enclosed: bool = False
    needs_captions: bool = False  # Even in the bare style.
    facts: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Arrow:
    tail: int
    head: int
    label: str = ""
    stroke: Stroke = Stroke.PLAIN
    caption: str = ""  # Goes with the label, except in the bare style.
    facts: Mapping[str, object] = field(default_factory=dict)
    runs_back: bool = False  # It closes a cycle, so it has no say in which node stands first.

    @property
    def lines(self) -> list[str]:
        return [line for line in (self.label, self.caption) if line]


@dataclass(frozen=True, slots=True)
class Drawing:
    """Arrows run down the page, unless it is `sideways` (left to right) or `upward`.

    `rows` names fixed rows, in which the nodes keep their order, and `enclosure` names the border
    round the enclosed nodes. Under the title stand `notes`, and perhaps a `legend` of the roles.
    `parts` has, by a node's id, the drawing that a click on that node opens in a page. Saving a
    drawing gives its `warning`, which says what it leaves out.
    """

    title: str
    subtitle: str
    nodes: Sequence[Node]
    arrows: Sequence[Arrow]
    looks: Mapping[str, Look]
    sideways: bool = False
    upward: bool = False
    rows: Sequence[str] = ()
    enclosure: str = ""
    notes: Sequence[str] = ()
    legend: bool = False
    in_order: bool = False  # Whether a node's arrows must leave it in the order listed.
    coloured: bool = True
    parts: Mapping[int, Drawing] = field(default_factory=dict)
    warning: str = ""

    def looks_in_use(self) -> list[Look]:
        roles = {node.role for node in self.nodes}
        return [look for role, look in self.looks.items() if role in roles and look.name]

    def bare(self) -> Drawing:
        """In black on white, with no title and no small print, for a slide that has its own."""
        ink = {"fill": "#ffffff", "border": "#000000", "text": "#000000"}
        return replace(
            self,
            title="",
            subtitle="",
            nodes=[n if n.needs_captions else replace(n, captions=()) for n in self.nodes],
            arrows=[replace(arrow, caption="") for arrow in self.arrows],
            looks={role: look._replace(**ink) for role, look in self.looks.items()},
            legend=False,
            coloured=False,
            parts={number: part.bare() for number, part in self.parts.items()},
        )
