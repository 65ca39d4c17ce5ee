"""Proofs as networkx graphs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from tollens.errors import LimitError
from tollens.grammar import Sentence
from tollens.kb.proofs.steps import Step
from tollens.kb.proofs.wording import clause_text, place_text, source_text
from tollens.text import printable

if TYPE_CHECKING:
    from networkx import DiGraph

MAX_GRAPHML_STEPS = 100_000
_SENTENCE_WIDTH = 1_000


def graph(steps: Sequence[Step], proof_length: int) -> DiGraph[int]:
    """A node for each step, by its number, and an edge from each parent to its resolvent."""
    from networkx import DiGraph

    result: DiGraph[int] = DiGraph()
    for step in steps:
        result.add_node(
            step.id,
            clause=step.clause,
            kind=step.kind,
            pivot=step.pivot,
            source=step.source,
            in_proof=step.id <= proof_length,
        )
        for parent in step.parents:
            result.add_edge(parent, step.id, pivot=step.pivot)
    return result


def plain_graph(query: Sentence, steps: Sequence[Step], proof_length: int) -> DiGraph[int]:
    """The graph with its attributes as plain text, which is all that GraphML holds."""
    if len(steps) > MAX_GRAPHML_STEPS:
        raise LimitError(
            f"there are {len(steps):,} steps, and GraphML takes {MAX_GRAPHML_STEPS:,}; "
            "save the proof as .json, or as .svg for a folded picture"
        )
    result = graph(steps, proof_length)
    result.graph["query"] = str(query)
    for _, node in result.nodes(data=True):
        source, pivot = node.pop("source"), node.pop("pivot")
        node["label"] = printable(clause_text(node["clause"], unicode=True))
        node["clause"] = printable(clause_text(node["clause"], unicode=False))
        node["kind"] = str(node["kind"])
        if pivot:
            node["pivot"] = printable(pivot)
        if source:
            node["sentence"] = source_text(source, unicode=False, width=_SENTENCE_WIDTH)
            node["place"] = place_text(source)
    return result
