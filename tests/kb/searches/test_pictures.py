import subprocess
import sys
from xml.etree import ElementTree

import networkx as nx
import pygraphviz
import pytest

from tests.kb.proofs.cases import BOOK, pigeonhole
from tests.support import ROOT
from tollens import KnowledgeBase, LimitError, TollensError
from tollens.kb.searches import recording
from tollens.kb.searches.search import FORMATS, picture_of

ROUNDS = "resolution:textbook=true"
SVG = "{http://www.w3.org/2000/svg}"
SEARCHES = [
    (BOOK, "~P1,2", ROUNDS),
    (BOOK, "P1,2", "dpll:textbook=true"),
    (BOOK, "~P1,2", "tt"),
    (pigeonhole(2), "False", "cdcl"),
    (('"<b>&x" & Has[wa,red] => C', '"<b>&x"'), "C", "backward"),
    (BOOK, "P1,2", "walksat:textbook=true"),
]


def texts(svg):
    found = ElementTree.fromstring(svg).iter(f"{SVG}text")
    return [each.text.replace("\xa0", " ").strip() for each in found]


@pytest.mark.parametrize(("told", "query", "backend"), SEARCHES)
def test_every_search_is_drawn_in_every_format(tmp_path, told, query, backend):
    search = KnowledgeBase(*told).search(query, backend)
    for suffix in FORMATS.suffixes:
        search.save(tmp_path / f"search{suffix}")
        assert (tmp_path / f"search{suffix}").stat().st_size > 100
    read = nx.read_graphml(tmp_path / "search.graphml", node_type=int)
    assert (set(read), set(read.edges)) == (set(search.graph), set(search.graph.edges))
    ids = {each.get("id") for each in ElementTree.fromstring(search._repr_svg_()).iter(f"{SVG}g")}
    assert {f"arrow-{tail}-{head}" for tail, head in search.graph.edges} <= ids
    assert (tmp_path / "search.mmd").read_text("utf-8").count(":::") == len(search.graph)


def test_a_round_is_a_row_and_the_proof_is_bold():
    search = KnowledgeBase(*BOOK).search("~P1,2", ROUNDS)
    drawn = pygraphviz.AGraph(string=search.dot())
    drawn.layout("dot")
    nodes = [(step, drawn.get_node(step["id"]).attr) for step in search.steps]
    rows = sorted({(step["round"], -float(attr["pos"].split(",")[1])) for step, attr in nodes})
    assert [number for number, _ in sorted(rows, key=lambda row: row[1])] == [0, 1, 2]
    assert all((attr["penwidth"] == "3") is step["in_proof"] for step, attr in nodes)


def test_a_query_that_does_not_follow_is_saturated_with_its_counter_model():
    shown = texts(KnowledgeBase("P1 | Q").search("Q", ROUNDS)._repr_svg_())
    assert {"KB ⊭ Q", "Counter-model: ¬Q, P₁", "round 2: nothing new", "P₁ ∨ Q"} <= set(shown)


def test_a_large_implication_graph_is_drawn_near_its_cut():
    kb = KnowledgeBase.load(ROOT / "examples" / "zebra.kb")
    search = kb.search("Zebra5")
    graph, shown = search.graph, {node.id for node in picture_of(search).nodes}
    within = {number for number, inside in graph.nodes(data="conflict_side") if inside}
    assert shown == within.union(*(graph.pred[number] for number in within))
    assert len(shown) < len(graph) == len(picture_of(search, ".html").nodes)


def test_the_bare_style_has_no_colour_title_or_small_print():
    search = KnowledgeBase(*BOOK).search("~P1,2", ROUNDS)
    for dropped in ("#dbeafe", "KB ⊨", "from 1 and 2"):
        assert dropped in search.dot()
        assert dropped not in search.dot(bare=True)


def test_a_search_too_large_to_draw_names_the_tuned_one(tmp_path):
    search = KnowledgeBase(*pigeonhole(5)).search("False", "dpll:textbook=true")
    with pytest.raises(LimitError, match=r"too large to draw.*for the tuned dpll"):
        search.save(tmp_path / "tree.svg")
    assert not list(tmp_path.iterdir())
    assert "tuned dpll" in " ".join(texts(search._repr_svg_()))
    assert len(search.graph) == search.answer.statistics["calls"]


def test_only_cdcl_outlasts_the_steps_that_are_kept(monkeypatch):
    monkeypatch.setattr(recording, "MOST_STEPS", 100)
    kb = KnowledgeBase(*pigeonhole(5))
    with pytest.raises(LimitError, match=r"over 100 steps.*tuned dpll"):
        kb.search("False", "dpll:textbook=true")
    for trace in (None, [].append):
        search = kb.search("False", trace=trace)
        assert search.answer
        assert search.at_conflict(2).steps[-1]["learnt"]
        with pytest.raises(TollensError, match="kept only for the first"):
            search.at_conflict(100)


def test_steps_and_dot_need_neither_graphviz_nor_networkx():
    program = (
        "import sys; sys.modules.update(pygraphviz=None, networkx=None); import tollens;"
        "search = tollens.KnowledgeBase('A | B').search('A', 'dpll');"
        "print(len(search.steps), search.dot()[:7])"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout == "3 digraph\n", done.stderr
