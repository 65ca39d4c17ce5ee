"""Drawings as Graphviz draws them: SVG, PNG and PDF."""

from __future__ import annotations

import contextlib
import os
from functools import cache

from tollens.kb.export.dot import dot as dot
from tollens.kb.export.drawing import Drawing


def rendered(drawing: Drawing, format: str, *, titled: bool = True) -> bytes:
    """The picture as "svg", "png" or "pdf"."""
    import pygraphviz

    _load_fonts()
    graph = pygraphviz.AGraph(string=dot(drawing, titled=titled))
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
    import pygraphviz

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
