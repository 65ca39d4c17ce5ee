import networkx as nx
import pytest

from tollens.errors import TollensError, TollensWarning
from tollens.export import graphs, looks
from tollens.export.drawing import Arrow, Drawing, Node
from tollens.export.formats import Formats


def drawing(words, suffix):
    nodes = [
        Node(number, "word", [word], facts={"letters": tuple(word), "nothing": None})
        for number, word in enumerate(words[:2], 1)
    ]
    warning = "some words are left out" * (len(words) > 2)
    return Drawing("", "", nodes, [Arrow(1, 2)], looks.named(word=looks.GIVEN), warning=warning)


WORDS = Formats("words", drawing, lambda it: graphs.graph_of(drawing(it, "")), {".html": " ".join})


def test_a_writer_of_its_own_takes_the_place_of_the_picture(tmp_path):
    WORDS.save(["to", "be"], tmp_path / "words.HTM")
    assert (tmp_path / "words.HTM").read_text() == "to be"
    with pytest.raises(TollensError, match=r"to save words, .* \.html, \.mmd, \.graphml$"):
        WORDS.save(["to", "be"], tmp_path / "words.json")


def test_graphml_takes_tuples_none_and_control_characters(tmp_path):
    WORDS.save(["to", "b\x01"], tmp_path / "words.graphml")
    graph = nx.read_graphml(tmp_path / "words.graphml")
    assert graph.nodes["1"] == {"letters": "t, o", "label": "to"}
    assert list(graph.edges) == [("1", "2")]


def test_a_drawing_that_leaves_something_out_is_saved_with_a_warning(tmp_path):
    with pytest.warns(TollensWarning, match="left out") as caught:
        WORDS.save(["to", "be", "or"], tmp_path / "words.dot", bare=True)
    assert caught[0].filename == __file__
    assert looks.GIVEN.fill not in (tmp_path / "words.dot").read_text()
