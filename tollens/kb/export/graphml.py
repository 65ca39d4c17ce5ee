"""Graphs as GraphML, for other graph tools."""

from __future__ import annotations

from io import BytesIO
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from networkx import DiGraph


def graphml(graph: DiGraph[int]) -> bytes:
    """The document for `graph`, whose attributes must be text, numbers or truth values."""
    from networkx import write_graphml_xml

    output = BytesIO()
    write_graphml_xml(graph, output, named_key_ids=True)
    return output.getvalue()
