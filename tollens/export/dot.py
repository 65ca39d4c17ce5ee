"""Drawings in DOT, the language of Graphviz. Writing it needs no Graphviz."""

from __future__ import annotations

import html
from collections.abc import Iterator
from itertools import pairwise

from tollens.export.drawing import Arrow, Drawing, Look, Node, Stroke
from tollens.export.typesetting import with_subscripts
from tollens.text import printable

FONT = "DejaVu Sans,Verdana,sans-serif"
GREY, RED = "#4b5563", "#b4232c"
STROKES = {
    Stroke.FAINT: 'color="#b6bcc6", fontcolor="#6b7280"',
    Stroke.PLAIN: 'color="#374151", penwidth=1.1, weight=8',
    Stroke.BOLD: 'color="#111827", penwidth=2.6, weight=8',
    Stroke.CUT: "style=dashed, penwidth=2, weight=8, minlen=2",
}


def dot(drawing: Drawing, *, titled: bool = True) -> str:
    accent = RED if drawing.coloured else "black"
    lines = [
        "digraph proof {",
        # The limits end the search for a better layout early, which only large graphs notice.
        f'  graph [fontname="{FONT}", bgcolor=white, pad=0.25, nodesep=0.35, ranksep=0.3,'
        " nslimit=8, mclimit=0.5];",
        *(["  graph [rankdir=LR, nodesep=0.15];"] if drawing.sideways else []),
        *(["  graph [rankdir=BT];"] if drawing.upward else []),
        *(["  graph [ordering=out];"] if drawing.in_order else []),
        f'  node [fontname="{FONT}", fontsize=15, margin="0.2,0.07", penwidth=1.4];',
        f'  edge [fontname="{FONT}", fontsize=11, arrowsize=0.7, color="{accent}",'
        f' fontcolor="{accent}"];',
        *(_node(node, drawing.looks[node.role]) for node in drawing.nodes),
        *_rows(drawing),
        *_enclosure(drawing, accent),
        *map(_edge, drawing.arrows),
        *_heading(drawing, titled),
        "}\n",
    ]
    return "\n".join(lines)


def _heading(drawing: Drawing, titled: bool) -> Iterator[str]:
    rows = []
    if titled and drawing.title:
        rows += [_print(drawing.title, 20), _print(drawing.subtitle, 11, GREY)]
    if titled:
        rows += [_print(note, 14) for note in drawing.notes]
    if titled and drawing.legend and drawing.looks_in_use():
        rows.append(_legend(drawing.looks_in_use()))
    if rows:
        yield f"  graph [labelloc=t, label=<{_table([*rows, _print(' ', 5)], padding=2)}>];"


def _legend(looks: list[Look]) -> str:
    """A table of fixed size, since any other would be stretched to the width of the title."""
    keys = "".join(
        f'<td fixedsize="true" width="12" height="12" border="1" bgcolor="{look.fill}"'
        f' color="{look.border}"></td><td align="left">{_print(look.name + "  ", 11, GREY)}</td>'
        for look in looks
    )
    size = f'align="center" width="{sum(40 + 7 * len(look.name) for look in looks)}" height="28"'
    return f'<table border="0" cellpadding="1" fixedsize="true" {size}><tr>{keys}</tr></table>'


def _rows(drawing: Drawing) -> Iterator[str]:
    """Unseen arrows hold the rows, and the nodes of each, in order."""
    members = [[f"row{number}"] for number in range(len(drawing.rows))]
    if not members:
        return
    for node in drawing.nodes:
        members[node.row].append(str(node.id))
    gap = min(0.6 + max(map(len, members)) / 25, 4)  # Arrows across a long row need the height.
    yield f"  graph [ranksep={gap:.1f}, nodesep=0.15, outputorder=edgesfirst];"
    for name, row in zip(drawing.rows, members, strict=True):
        yield f'  {row[0]} [class="row", shape=plain, label=<{_print(name, 13, GREY)}>];'
        yield f"  {{rank=same; edge [style=invis]; {' -> '.join(row)}}}"
    for above, below in pairwise(members):
        yield f"  {above[0]} -> {below[0]} [style=invis, weight=100];"


def _enclosure(drawing: Drawing, colour: str) -> Iterator[str]:
    if members := "; ".join(str(node.id) for node in drawing.nodes if node.enclosed):
        yield (
            f'  subgraph cluster_enclosure {{style="dashed,rounded"; color="{colour}"; penwidth=2;'
            f" margin=14; label=<{_print(drawing.enclosure, 12, colour)}>; {members}}}"
        )


def _node(node: Node, look: Look) -> str:
    rows = [f"<b>{line}</b>" if node.bold else line for line in map(_escaped, node.lines)]
    rows += [_print(caption, 10, look.caption) for caption in node.captions]
    extra = ", penwidth=3" if node.bold else ""
    extra += ", margin=0, width=0.3, height=0.3, fixedsize=true" if look.shape == "circle" else ""
    return (
        f'  {node.id} [id="step-{node.id}", class="{node.role}", shape={look.shape},'
        f' style="{look.style}", fillcolor="{look.fill}", color="{look.border}",'
        f' fontcolor="{look.text}"{extra}, label=<{_table(rows, padding=1)}>];'
    )


def _edge(arrow: Arrow) -> str:
    label = "<br/>".join(f" {_escaped(line)} " for line in arrow.lines)
    extra = (f", label=<{label}>" if label else "") + ", constraint=false" * arrow.runs_back
    return (
        f'  {arrow.tail} -> {arrow.head} [id="arrow-{arrow.tail}-{arrow.head}",'
        f" {STROKES[arrow.stroke]}{extra}];"
    )


def _table(rows: list[str], padding: int) -> str:
    cells = "".join(f"<tr><td>{row}</td></tr>" for row in rows)
    return f'<table border="0" cellspacing="0" cellpadding="{padding}">{cells}</table>'


def _print(text: str, size: int, colour: str = "#111827") -> str:
    return f'<font point-size="{size}" color="{colour}">{_escaped(text or " ")}</font>'


def _escaped(text: str) -> str:
    """`text` for an HTML-like label, in which Graphviz still expands `\\N` and its like."""
    return with_subscripts(printable(text), lambda part: html.escape(part.replace("\\", "\\\\")))
