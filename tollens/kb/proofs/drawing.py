"""An excerpt of a proof as a drawing. An arrow bears the literal that its parent gives up."""

from __future__ import annotations

from tollens.errors import abridged
from tollens.kb.export.drawing import Arrow, Drawing, Look, Node, Stroke
from tollens.kb.proofs.excerpt import Excerpt
from tollens.kb.proofs.steps import Step, StepKind
from tollens.kb.proofs.wording import clause_text, place_text, reason_text, source_text
from tollens.text import printable

LINE_WIDTH = 36
CLAUSE_LINES = 4

LOOKS = {
    "premise": Look("premise", "box", "filled", "#dbeafe", "#2563eb"),
    "negated-query": Look("negated query", "box", "filled,diagonals", "#ffedd5", "#c2570c"),
    "resolvent": Look("resolvent", "box", "filled,rounded", "#ffffff", "#374151"),
    "empty": Look(
        "empty clause", "box", "filled,rounded", "#111827", "#111827", "#ffffff", "#e5e7eb"
    ),
    "folded": Look("folded", "box3d", "filled", "#ede9fe", "#6d28d9"),
    "unused": Look(
        "unused", "box", "filled,rounded,dashed", "#f9fafb", "#9ca3af", "#6b7280", "#6b7280"
    ),
}


def drawing(excerpt: Excerpt) -> Drawing:
    nodes = [_node(step, excerpt.role(step)) for step in excerpt.steps]
    in_proof = Stroke.BOLD if excerpt.has_search else Stroke.PLAIN
    arrows = [
        Arrow(
            parent.id,
            step.id,
            abridged(literal, LINE_WIDTH),
            Stroke.FAINT if excerpt.role(step) == "unused" else in_proof,
        )
        for parent, step, literal in excerpt.arrows()
    ]
    # A search has many clauses to a generation, and they stack better than they line up.
    return Drawing(excerpt.title, excerpt.subtitle, nodes, arrows, LOOKS, excerpt.has_search)


def _node(step: Step, role: str) -> Node:
    folded = "derived in earlier steps, which are folded away"
    reason = folded if role == "folded" else reason_text(step, unicode=True)
    text = clause_text(step.clause, unicode=True)
    return Node(step.id, role, clause_lines(step), captions(step), f"{step.id}. {text}", reason)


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
