"""A derivation as a graph: a node for each line, and an arrow from each line that it cites."""

from __future__ import annotations

from collections.abc import Sequence
from textwrap import wrap
from typing import TYPE_CHECKING

from tollens.errors import abridged
from tollens.export.drawing import Arrow, Drawing, Look, Node, Stroke
from tollens.export.typesetting import short
from tollens.grammar import Sentence
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.rules import Rule
from tollens.kb.deduction.writing.text import reason_text
from tollens.text import counted

if TYPE_CHECKING:
    from networkx import DiGraph

LINE_WIDTH = 36
LOOKS = {
    "premise": Look("premise", "box", "filled", "#dbeafe", "#2563eb"),
    "assumption": Look("assumption", "box", "filled,diagonals", "#ffedd5", "#c2570c"),
    "step": Look("step", "box", "filled,rounded", "#ffffff", "#374151"),
    "query": Look("query", "box", "filled,rounded", "#111827", "#111827", "#ffffff", "#e5e7eb"),
}
_ROLES = {Rule.PREMISE: "premise", Rule.ASSUMPTION: "assumption"}


def graph(lines: Sequence[Line]) -> DiGraph[int]:
    """Attributes are plain text and numbers, so that GraphML can hold them."""
    from networkx import DiGraph

    result: DiGraph[int] = DiGraph()
    for line in lines:
        result.add_node(
            line.number, sentence=str(line.sentence), rule=line.rule.value, depth=line.depth
        )
        result.add_edges_from((cited, line.number) for cited in line.cited_numbers)
    return result


def drawing(query: Sentence, lines: Sequence[Line]) -> Drawing:
    nodes = [_node(line, is_last=line is lines[-1]) for line in lines]
    arrows = [arrow for line in lines for arrow in _arrows(line)]
    title = f"Derivation of {short(query.unicode(), 60)}"
    return Drawing(title, counted(len(lines), "line"), nodes, arrows, LOOKS)


def _node(line: Line, *, is_last: bool) -> Node:
    text, reason = line.sentence.unicode(), reason_text(line)
    role = "query" if is_last else _ROLES.get(line.rule, "step")
    shown = wrap(short(text, 4 * LINE_WIDTH), LINE_WIDTH)
    return Node(line.number, role, shown, [f"{line.number}. {abridged(reason, 60)}"], text, reason)


def _arrows(line: Line) -> list[Arrow]:
    discharged = {cite[0] for cite in line.cites if isinstance(cite, tuple)}
    return [
        Arrow(cited, line.number, "discharged", Stroke.FAINT)
        if cited in discharged
        else Arrow(cited, line.number)
        for cited in dict.fromkeys(line.cited_numbers)
    ]
