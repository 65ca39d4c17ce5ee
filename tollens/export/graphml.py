"""Drawings as networkx graphs, and graphs as GraphML for other tools."""

from __future__ import annotations

from collections.abc import Mapping
from io import BytesIO
from typing import TYPE_CHECKING

from tollens.export.drawing import Drawing
from tollens.text import printable

if TYPE_CHECKING:
    from networkx import DiGraph


def graph_of(drawing: Drawing, *, as_text: bool = False) -> DiGraph[int]:
    """The nodes and arrows with their facts: `as_text`, in the forms that GraphML holds."""
    from networkx import DiGraph

    def attributes(facts: Mapping[str, object]) -> dict[str, object]:
        kept = {key: value for key, value in facts.items() if key != "id"}
        return {k: _plain(v) for k, v in kept.items() if v is not None} if as_text else kept

    graph: DiGraph[int] = DiGraph()
    for node in drawing.nodes:
        graph.add_node(node.id, **attributes({**node.facts, "label": " ".join(node.lines)}))
    for arrow in drawing.arrows:
        graph.add_edge(arrow.tail, arrow.head, **attributes(arrow.facts))
    return graph


def _plain(value: object) -> object:
    if isinstance(value, tuple):
        value = ", ".join(map(str, value))
    return printable(value) if isinstance(value, str) else value


def graphml(graph: DiGraph[int]) -> bytes:
    """The document for `graph`, whose attributes must be text, numbers or truth values."""
    from networkx import write_graphml_xml

    # Keys get ids of their own, since nodes and edges may have attributes of the same name.
    output = BytesIO()
    write_graphml_xml(graph, output)
    return output.getvalue()
