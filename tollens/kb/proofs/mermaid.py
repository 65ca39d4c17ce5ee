"""Proofs as Mermaid flowcharts, which GitHub and many note-taking tools draw from the text."""

from __future__ import annotations

from tollens.errors import abridged
from tollens.kb.proofs.excerpt import Excerpt
from tollens.kb.proofs.picture import LINE_WIDTH, LOOKS, captions, clause_lines
from tollens.kb.proofs.wording import printable

_BRACKETS = {"premise": "[{}]", "negated-query": "{{{{{}}}}}", "folded": "[[{}]]"}


def mermaid(excerpt: Excerpt) -> str:
    lines = ["flowchart TD", f"  %% {_escaped(excerpt.title)}: {excerpt.subtitle}"]
    for step in excerpt.steps:
        role = excerpt.role(step)
        label = "<br>".join(map(_escaped, [*clause_lines(step), *captions(step)]))
        node = _BRACKETS.get(role, "({})").format(f'"{label}"')
        lines.append(f"  s{step.id}{node}:::{_class_name(role)}")
    for parent, step, literal in excerpt.arrows():
        arrow = "-.->" if excerpt.role(step) == "unused" else "-->"
        label = _escaped(abridged(literal, LINE_WIDTH))
        lines.append(f'  s{parent.id} {arrow}|"{label}"| s{step.id}')
    lines += [
        f"  classDef {_class_name(role)} fill:{look.fill},stroke:{look.border},color:{look.text}"
        for role, look in LOOKS.items()
    ]
    return "\n".join(lines) + "\n"


def _class_name(role: str) -> str:
    return role.replace("-", "_")


def _escaped(text: str) -> str:
    """`text` with whatever Mermaid, Markdown or HTML could act on written as a character code."""
    return "".join(
        c if c.isalnum() or c in " ,." or not c.isascii() else f"#{ord(c)};"
        for c in printable(text)
    )
