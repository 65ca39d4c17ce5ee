"""Proofs as graphs: a node for each step, and an edge from each parent to its resolvent."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from tollens.errors import LimitError
from tollens.export import graphs
from tollens.grammar import Sentence
from tollens.kb.proofs.steps import Step
from tollens.kb.proofs.wording import clause_text, place_text, source_text

if TYPE_CHECKING:
    from networkx import DiGraph

MAX_GRAPHML_STEPS = 100_000
_SENTENCE_WIDTH = 1_000


def graph(steps: Sequence[Step], proof_length: int) -> DiGraph[int]:
    def facts(step: Step) -> graphs.Facts:
        fields = {name: getattr(step, name) for name in ("clause", "kind", "pivot", "source")}
        return fields | {"in_proof": step.id <= proof_length}

    return graphs.graph(((step.id, facts(step)) for step in steps), _edges(steps))


def worded_graph(query: Sentence, steps: Sequence[Step], proof_length: int) -> DiGraph[int]:
    """The graph with its clauses and sources as text, for GraphML."""
    if len(steps) > MAX_GRAPHML_STEPS:
        raise LimitError(
            f"there are {len(steps):,} steps, and GraphML takes {MAX_GRAPHML_STEPS:,}; "
            "save the proof as .json, or as .svg for a folded picture"
        )

    def facts(step: Step) -> graphs.Facts:
        source = step.source
        return {
            "clause": clause_text(step.clause, unicode=False),
            "kind": step.kind,
            "in_proof": step.id <= proof_length,
            "label": clause_text(step.clause, unicode=True),
            "pivot": step.pivot,
            "sentence": source and source_text(source, unicode=False, width=_SENTENCE_WIDTH),
            "place": source and place_text(source),
        }

    return graphs.graph(((step.id, facts(step)) for step in steps), _edges(steps), query=str(query))


def _edges(steps: Sequence[Step]) -> Iterator[tuple[int, int, graphs.Facts]]:
    return ((parent, step.id, {"pivot": step.pivot}) for step in steps for parent in step.parents)
