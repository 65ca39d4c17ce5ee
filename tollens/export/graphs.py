"""Plain data as networkx graphs, and those as GraphML for other tools."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from io import BytesIO
from typing import TYPE_CHECKING, TypeAlias

from tollens.export.drawing import Drawing
from tollens.text import printable

if TYPE_CHECKING:
    from networkx import DiGraph

Facts: TypeAlias = Mapping[str, object]


def graph(
    nodes: Iterable[tuple[int, Facts]], edges: Iterable[tuple[int, int, Facts]], **facts: object
) -> DiGraph[int]:
    """The facts of each node and edge, and of the whole, become its attributes."""
    from networkx import DiGraph

    result: DiGraph[int] = DiGraph()
    result.graph.update(facts)
    result.add_nodes_from((number, dict(known)) for number, known in nodes)
    result.add_edges_from((tail, head, dict(known)) for tail, head, known in edges)
    return result


def graph_of(drawing: Drawing) -> DiGraph[int]:
    """The graph behind `drawing`. A node's `label` is what the picture shows in it."""
    nodes = (
        (
            node.id,
            {k: v for k, v in node.facts.items() if k != "id"} | {"label": " ".join(node.lines)},
        )
        for node in drawing.nodes
    )
    return graph(nodes, ((arrow.tail, arrow.head, arrow.facts) for arrow in drawing.arrows))


def graphml(source: DiGraph[int]) -> bytes:
    """GraphML holds text, numbers and truth values, so a tuple is joined and None is left out."""
    from networkx import write_graphml_xml

    nodes = ((number, _plain(facts)) for number, facts in source.nodes(data=True))
    edges = ((tail, head, _plain(facts)) for tail, head, facts in source.edges(data=True))
    # Keys get ids of their own, since nodes and edges may have attributes of the same name.
    output = BytesIO()
    write_graphml_xml(graph(nodes, edges, **_plain(source.graph)), output)
    return output.getvalue()


def _plain(facts: Facts) -> Facts:
    joined = {k: ", ".join(map(str, v)) if isinstance(v, tuple) else v for k, v in facts.items()}
    return {
        key: printable(str(value)) if isinstance(value, str) else value
        for key, value in joined.items()
        if value is not None
    }
