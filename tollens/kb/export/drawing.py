"""A graph to be drawn, as plain data. Every picture format is written from this.

Each node has a *role*, and each role a look. Looks differ in shape as well as in colour, so that a
picture survives a black-and-white printer.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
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


@dataclass(frozen=True, slots=True)
class Node:
    """`lines` with `captions` in small print below. A page shows `text` and `reason` on a click."""

    id: int
    role: str
    lines: Sequence[str]
    captions: Sequence[str] = ()
    text: str = ""
    reason: str = ""


@dataclass(frozen=True, slots=True)
class Arrow:
    tail: int
    head: int
    label: str = ""
    stroke: Stroke = Stroke.PLAIN


@dataclass(frozen=True, slots=True)
class Drawing:
    """Arrows run down the page, or from left to right if it is `sideways`."""

    title: str
    subtitle: str
    nodes: Sequence[Node]
    arrows: Sequence[Arrow]
    looks: Mapping[str, Look]
    sideways: bool = False
