"""Drawings as Graphviz draws them: SVG, PNG and PDF."""

from __future__ import annotations

import contextlib
import os
from functools import cache
from typing import Any

from tollens.errors import TollensError, warn
from tollens.export.dot import dot as dot
from tollens.export.drawing import Drawing


def graphviz() -> Any:
    """The pygraphviz module, which is not installed on a platform that has no wheel for it."""
    try:
        import pygraphviz
    except ImportError as error:
        raise TollensError(
            f"drawing needs pygraphviz ({error}). Install Graphviz with its headers, and then run "
            "'pip install pygraphviz'; or save as .dot or .mmd, which need neither"
        ) from None
    return pygraphviz


def can_draw() -> bool:
    """If not, there is a warning with advice, and a notebook can show text instead."""
    try:
        graphviz()
    except TollensError as error:
        warn(error.message)
        return False
    return True


def rendered(drawing: Drawing, format: str, *, titled: bool = True) -> bytes:
    """The picture as "svg", "png" or "pdf"."""
    return from_dot(dot(drawing, titled=titled), format)


def from_dot(source: str, format: str) -> bytes:
    """As `rendered`, from Graphviz's own language."""
    _load_fonts()
    graph = graphviz().AGraph(string=source)
    # Sizes are in inches. They bound a bitmap's memory, and keep to what PDF readers open.
    if format == "png":
        graph.graph_attr.update(dpi="144", size="50,50")
    elif format == "pdf":
        graph.graph_attr.update(size="190,190")
    return bytes(graph.draw(format=format, prog="dot"))


@cache
def _load_fonts() -> None:
    """Have Graphviz read the system's font settings, with standard error shut for that moment.

    The fontconfig in its wheel complains there of each setting that is newer than itself.
    """
    pygraphviz = graphviz()
    with contextlib.suppress(OSError), open(os.devnull, "wb") as nowhere:
        kept = os.dup(2)
        try:
            os.dup2(nowhere.fileno(), 2)
            pygraphviz.AGraph(string="digraph { a }").draw(format="svg", prog="dot")
        finally:
            os.dup2(kept, 2)
            os.close(kept)


def inline_svg(drawing: Drawing, *, titled: bool = True) -> str:
    """The `svg` element alone, to go inside a page."""
    document = rendered(drawing, "svg", titled=titled).decode()
    return document[document.index("<svg") :]
