"""Drawings as Mermaid flowcharts, which GitHub and many note-taking tools draw from the text."""

from __future__ import annotations

from collections.abc import Iterable

from tollens.export.drawing import Drawing, Look, Stroke
from tollens.export.typesetting import with_subscripts
from tollens.text import printable

LINES = {Stroke.FAINT: "-.->", Stroke.PLAIN: "-->", Stroke.BOLD: "==>", Stroke.CUT: "-.->"}


def mermaid(drawing: Drawing) -> str:
    direction = "LR" if drawing.sideways else "BT" if drawing.upward else "TD"
    lines = [f"flowchart {direction}"]
    if drawing.title:
        lines.append(f"  %% {_escaped(drawing.title)}: {_escaped(drawing.subtitle)}")
    if drawing.notes:
        lines.append(f'  notes["{_label(drawing.notes)}"]')
    for node in drawing.nodes:
        shaped = _brackets(drawing.looks[node.role]).format(
            f'"{_label([*node.lines, *node.captions])}"'
        )
        lines.append(f"  s{node.id}{shaped}:::{_class_name(node.role)}")
    groups = {
        name: [node for node in drawing.nodes if node.row == row]
        for row, name in enumerate(drawing.rows)
    }
    groups[drawing.enclosure] = [node for node in drawing.nodes if node.enclosed]
    for number, (name, members) in enumerate(groups.items()):
        if members:
            lines.append(f'  subgraph group{number}["{_escaped(name)}"]')
            lines += [*(f"    s{node.id}" for node in members), "  end"]
    for arrow in drawing.arrows:
        label = f'|"{_label(arrow.lines)}"|' if arrow.lines else ""
        lines.append(f"  s{arrow.tail} {LINES[arrow.stroke]}{label} s{arrow.head}")
    lines += [f"  style s{node.id} stroke-width:3px" for node in drawing.nodes if node.bold]
    lines += [
        f"  classDef {_class_name(role)} fill:{look.fill},stroke:{look.border},color:{look.text}"
        for role, look in drawing.looks.items()
    ]
    return "\n".join(lines) + "\n"


def _label(lines: Iterable[str]) -> str:
    return "<br>".join(with_subscripts(line, _escaped) for line in lines)


def _brackets(look: Look) -> str:
    """Mermaid's nearest shape."""
    if look.shape == "circle":
        return "(({}))"
    if look.shape == "box3d":
        return "[[{}]]"
    if "diagonals" in look.style:
        return "{{{{{}}}}}"
    return "({})" if "rounded" in look.style else "[{}]"


def _class_name(role: str) -> str:
    return role.replace("-", "_") + "_node"  # By itself, "call" is a word of Mermaid's.


def _escaped(text: str) -> str:
    """`text` with whatever Mermaid, Markdown or HTML could act on written as a character code."""
    return "".join(
        c if c.isalnum() or c in " ,." or not c.isascii() else f"#{ord(c)};"
        for c in printable(text)
    )
