import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from tollens.kb.backends.components import independent_parts, tied_to

LITERALS = st.lists(st.integers(-12, 12).filter(bool), max_size=3)


@given(st.lists(LITERALS, max_size=10), LITERALS)
def test_parts_are_the_connected_components(clauses, query):
    graph = nx.empty_graph(len(clauses))
    graph.add_edges_from((at, str(abs(x))) for at, clause in enumerate(clauses) for x in clause)
    parts = sorted(sorted(part & {*range(len(clauses))}) for part in nx.connected_components(graph))
    assert list(independent_parts(clauses)) == parts
    asked = set(map(abs, query))
    tied = [part for part in parts if any(abs(x) in asked for at in part for x in clauses[at])]
    assert tied_to(query, clauses) == sorted(at for part in tied for at in part)
