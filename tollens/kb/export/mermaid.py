"""Drawings as Mermaid flowcharts, which GitHub and many note-taking tools draw from the text."""

from __future__ import annotations

from tollens.kb.export.drawing import Drawing, Look, Stroke
from tollens.text import printable


def mermaid(drawing: Drawing) -> str:
    lines = ["flowchart TD", f"  %% {_escaped(drawing.title)}: {drawing.subtitle}"]
    for node in drawing.nodes:
        label = "<br>".join(map(_escaped, [*node.lines, *node.captions]))
        shaped = _brackets(drawing.looks[node.role]).format(f'"{label}"')
        lines.append(f"  s{node.id}{shaped}:::{_class_name(node.role)}")
    for arrow in drawing.arrows:
        line = "-.->" if arrow.stroke is Stroke.FAINT else "-->"
        label = f'|"{_escaped(arrow.label)}"|' if arrow.label else ""
        lines.append(f"  s{arrow.tail} {line}{label} s{arrow.head}")
    lines += [
        f"  classDef {_class_name(role)} fill:{look.fill},stroke:{look.border},color:{look.text}"
        for role, look in drawing.looks.items()
    ]
    return "\n".join(lines) + "\n"


def _brackets(look: Look) -> str:
    """Mermaid's nearest shape."""
    if look.shape == "box3d":
        return "[[{}]]"
    if "diagonals" in look.style:
        return "{{{{{}}}}}"
    return "({})" if "rounded" in look.style else "[{}]"


def _class_name(role: str) -> str:
    return role.replace("-", "_")


def _escaped(text: str) -> str:
    """`text` with whatever Mermaid, Markdown or HTML could act on written as a character code."""
    return "".join(
        c if c.isalnum() or c in " ,." or not c.isascii() else f"#{ord(c)};"
        for c in printable(text)
    )
