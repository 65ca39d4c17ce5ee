"""A derivation as a graph: a node for each line, and an arrow from each line that it cites."""

from __future__ import annotations

from collections.abc import Sequence
from textwrap import wrap
from typing import TYPE_CHECKING

from tollens.errors import LimitError, abridged
from tollens.export import graphs, looks
from tollens.export.drawing import Arrow, Drawing, Node, Stroke
from tollens.export.formats import CAPACITY
from tollens.export.typesetting import LINE_WIDTH, short
from tollens.grammar import Sentence
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.rules import Rule
from tollens.kb.deduction.writing.text import reason_text
from tollens.text import counted

if TYPE_CHECKING:
    from networkx import DiGraph

LOOKS = looks.named(
    premise=looks.GIVEN, assumption=looks.ASKED, step=looks.DERIVED, query=looks.FINAL
)
_ROLES = {Rule.PREMISE: "premise", Rule.ASSUMPTION: "assumption"}


def graph(lines: Sequence[Line]) -> DiGraph[int]:
    nodes = (
        (
            line.number,
            {"sentence": str(line.sentence), "rule": line.rule.value, "depth": line.depth},
        )
        for line in lines
    )
    return graphs.graph(nodes, ((n, line.number, {}) for line in lines for n in line.cited_numbers))


def drawing(query: Sentence, lines: Sequence[Line], suffix: str) -> Drawing:
    if len(lines) > CAPACITY[suffix]:
        raise LimitError(
            f"the derivation has {len(lines):,} lines, and a {suffix} picture takes "
            f"{CAPACITY[suffix]:,}; save it as .html or .graphml"
        )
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
