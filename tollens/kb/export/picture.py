"""Drawings as Graphviz draws them: DOT, and from that SVG, PNG and PDF."""

from __future__ import annotations

import contextlib
import html
import os
from functools import cache

from tollens.kb.export.drawing import Arrow, Drawing, Look, Node, Stroke
from tollens.text import printable

FONT = "DejaVu Sans,Verdana,sans-serif"
STROKES = {
    Stroke.FAINT: 'color="#c4c9d1", fontcolor="#8b929e"',
    Stroke.PLAIN: 'color="#374151", fontcolor="#b4232c", penwidth=1.1, weight=8',
    Stroke.BOLD: 'color="#374151", fontcolor="#b4232c", penwidth=2.4, weight=8',
}


def dot(drawing: Drawing, *, titled: bool = True) -> str:
    title = (
        f'<font point-size="20">{_escaped(drawing.title)}</font><br/>'
        '<font point-size="5"> </font><br/>'
        f'<font point-size="11" color="#4b5563">{_escaped(drawing.subtitle)}</font><br/> '
    )
    lines = [
        "digraph proof {",
        # The limits end the search for a better layout early, which only large graphs notice.
        f'  graph [fontname="{FONT}", bgcolor=white, pad=0.25, nodesep=0.35, ranksep=0.3,'
        " nslimit=8, mclimit=0.5];",
        *(["  graph [rankdir=LR, nodesep=0.15];"] if drawing.sideways else []),
        *([f"  graph [labelloc=t, label=<{title}>];"] if titled else []),
        f'  node [fontname="{FONT}", fontsize=15, margin="0.16,0.07", penwidth=1.4];',
        f'  edge [fontname="{FONT}", fontsize=11, arrowsize=0.7];',
        *(_node(node, drawing.looks[node.role]) for node in drawing.nodes),
        *map(_edge, drawing.arrows),
        "}\n",
    ]
    return "\n".join(lines)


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


def _node(node: Node, look: Look) -> str:
    small = f'<font point-size="10" color="{look.caption}">{{}}</font>'
    rows = [
        *map(_escaped, node.lines),
        *(small.format(_escaped(caption)) for caption in node.captions),
    ]
    cells = "".join(f"<tr><td>{row}</td></tr>" for row in rows)
    return (
        f'  {node.id} [id="step-{node.id}", class="{node.role}", shape={look.shape},'
        f' style="{look.style}", fillcolor="{look.fill}", color="{look.border}",'
        f' fontcolor="{look.text}",'
        f' label=<<table border="0" cellspacing="0" cellpadding="1">{cells}</table>>];'
    )


def _edge(arrow: Arrow) -> str:
    return (
        f'  {arrow.tail} -> {arrow.head} [id="arrow-{arrow.tail}-{arrow.head}",'
        f" {STROKES[arrow.stroke]}, label=< {_escaped(arrow.label)} >];"
    )


def _escaped(text: str) -> str:
    """`text` for an HTML-like label, in which Graphviz still expands `\\N` and its like."""
    return html.escape(printable(text).replace("\\", "\\\\"))
