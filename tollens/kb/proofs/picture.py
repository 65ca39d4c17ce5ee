"""Proofs as Graphviz draws them: DOT, and from that SVG, PNG and PDF.

Roles differ in shape as well as in colour, so that a picture survives a black-and-white printer.
Each arrow is labelled with the literal that its parent gives up.
"""

from __future__ import annotations

import contextlib
import html
import os
from functools import cache
from typing import NamedTuple

from tollens.errors import abridged
from tollens.kb.proofs.excerpt import Excerpt
from tollens.kb.proofs.steps import Step, StepKind
from tollens.kb.proofs.wording import clause_text, place_text, printable, source_text

FONT = "DejaVu Sans,Verdana,sans-serif"
LINE_WIDTH = 36
CLAUSE_LINES = 4
PIVOT_COLOUR = "#b4232c"


class Look(NamedTuple):
    shape: str
    style: str
    fill: str
    border: str
    text: str = "#111827"
    caption: str = "#4b5563"


LOOKS = {
    "premise": Look("box", "filled", "#dbeafe", "#2563eb"),
    "negated-query": Look("box", "filled,diagonals", "#ffedd5", "#c2570c"),
    "resolvent": Look("box", "filled,rounded", "#ffffff", "#374151"),
    "empty": Look("box", "filled,rounded", "#111827", "#111827", "#ffffff", "#e5e7eb"),
    "folded": Look("box3d", "filled", "#ede9fe", "#6d28d9"),
    "unused": Look("box", "filled,rounded,dashed", "#f9fafb", "#9ca3af", "#6b7280", "#6b7280"),
}


def dot(excerpt: Excerpt, *, titled: bool = True) -> str:
    title = (
        f'<font point-size="20">{_escaped(excerpt.title)}</font><br/>'
        '<font point-size="5"> </font><br/>'
        f'<font point-size="11" color="#4b5563">{_escaped(excerpt.subtitle)}</font><br/> '
    )
    lines = [
        "digraph proof {",
        # The limits end the search for a better layout early, which only large graphs notice.
        f'  graph [fontname="{FONT}", bgcolor=white, pad=0.25, nodesep=0.35, ranksep=0.3,'
        " nslimit=8, mclimit=0.5];",
        # A search has many clauses to a generation, and they stack better than they line up.
        *(["  graph [rankdir=LR, nodesep=0.15];"] if excerpt.has_search else []),
        *([f"  graph [labelloc=t, label=<{title}>];"] if titled else []),
        f'  node [fontname="{FONT}", fontsize=15, margin="0.16,0.07", penwidth=1.4];',
        f'  edge [fontname="{FONT}", fontsize=11, arrowsize=0.7];',
        *(_node(step, excerpt.role(step)) for step in excerpt.steps),
        *(_edge(*arrow, excerpt) for arrow in excerpt.arrows()),
        "}\n",
    ]
    return "\n".join(lines)


def rendered(excerpt: Excerpt, format: str, *, titled: bool = True) -> bytes:
    """The picture as "svg", "png" or "pdf"."""
    import pygraphviz

    _load_fonts()
    graph = pygraphviz.AGraph(string=dot(excerpt, titled=titled))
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


def inline_svg(excerpt: Excerpt, *, titled: bool = True) -> str:
    """The `svg` element alone, to go inside a page."""
    document = rendered(excerpt, "svg", titled=titled).decode()
    return document[document.index("<svg") :]


def clause_lines(step: Step) -> list[str]:
    """A clause broken into short lines, and cut short if it has too many."""
    lines = [""]
    for index, literal in enumerate(step.clause):
        text = abridged(printable(clause_text([literal], unicode=True)), LINE_WIDTH)
        if index and len(lines[-1]) + len(text) > LINE_WIDTH:
            if len(lines) == CLAUSE_LINES:
                return [*lines, f"∨ … {len(step.clause) - index:,} more"]
            lines.append("")
        lines[-1] += f" ∨ {text}" if index else text
    return [line.strip() or "□" for line in lines]


def captions(step: Step) -> list[str]:
    """The small print under a clause, which starts with the step's number."""
    if step.source is not None:
        place = abridged(place_text(step.source, folders=False), 2 * LINE_WIDTH)
        told = source_text(step.source, unicode=True, width=LINE_WIDTH + 8)
        return [f"{step.id}. from {told}", *([place] if place else [])]
    if step.kind != StepKind.RESOLVENT:
        return [f"{step.id}. {step.kind.replace('-', ' ')}"]
    if not step.parents:
        return [f"{step.id}. derived earlier"]
    return [f"{step.id}. {'resolvent' if step.clause else 'empty clause'}"]


def _node(step: Step, role: str) -> str:
    look = LOOKS[role]
    small = f'<font point-size="10" color="{look.caption}">{{}}</font>'
    rows = [
        *map(_escaped, clause_lines(step)),
        *(small.format(_escaped(caption)) for caption in captions(step)),
    ]
    cells = "".join(f"<tr><td>{row}</td></tr>" for row in rows)
    return (
        f'  {step.id} [id="step-{step.id}", class="{role}", shape={look.shape},'
        f' style="{look.style}", fillcolor="{look.fill}", color="{look.border}",'
        f' fontcolor="{look.text}",'
        f' label=<<table border="0" cellspacing="0" cellpadding="1">{cells}</table>>];'
    )


def _edge(parent: Step, step: Step, literal: str, excerpt: Excerpt) -> str:
    if excerpt.role(step) == "unused":
        look = 'color="#c4c9d1", fontcolor="#8b929e"'
    else:
        width = 2.4 if excerpt.has_search else 1.1
        look = f'color="#374151", fontcolor="{PIVOT_COLOUR}", penwidth={width}, weight=8'
    label = _escaped(abridged(literal, LINE_WIDTH))
    return (
        f'  {parent.id} -> {step.id} [id="arrow-{parent.id}-{step.id}", {look}, label=< {label} >];'
    )


def _escaped(text: str) -> str:
    """`text` for an HTML-like label, in which Graphviz still expands `\\N` and its like."""
    return html.escape(printable(text).replace("\\", "\\\\"))
