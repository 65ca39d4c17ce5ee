import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import networkx as nx
import pygraphviz
import pytest

from tests.kb.proofs.cases import (
    HOSTILE,
    book_proof,
    pigeonhole,
    pigeonhole_proof,
    wide_kb,
)
from tollens import KnowledgeBase, TollensError
from tollens.errors import LimitError, TollensWarning
from tollens.export import formats
from tollens.kb.proofs import graph, latex, saving
from tollens.text import printable

SVG = "{http://www.w3.org/2000/svg}"
NAME = HOSTILE.replace("/", "").replace(os.sep, "")  # Pictures leave out a file's folders.
pytestmark = pytest.mark.filterwarnings("error::tollens.errors.TollensWarning")


@pytest.fixture
def saved(tmp_path):
    def save(proof, suffix, **options):
        proof.save(tmp_path / f"proof{suffix}", **options)
        return tmp_path / f"proof{suffix}"

    return save


def svg_texts(path):
    return [
        each.text.replace("\xa0", " ").strip()
        for each in ElementTree.parse(path).iter(f"{SVG}text")
    ]


@pytest.mark.parametrize(
    ("suffix", "start"),
    [(".svg", b"<?xml"), (".PNG", b"\x89PNG"), (".pdf", b"%PDF"), (".gv", b"digraph")],
)
def test_pictures_need_no_graphviz_on_the_path(saved, monkeypatch, suffix, start):
    monkeypatch.setenv("PATH", "")
    assert saved(book_proof(), suffix).read_bytes().startswith(start)


def test_roles_look_different_and_pivots_are_labelled(saved):
    proof = book_proof()
    drawn = pygraphviz.AGraph(string=saved(proof, ".dot").read_text(encoding="utf-8"))
    assert {(int(a), int(b)) for a, b in drawn.edges()} == set(proof.graph.edges)
    assert len({drawn.get_node(n).attr["fillcolor"] for n in (1, 3, 4, 5)}) == 4
    labels = sorted(edge.attr["label"].strip("<> ") for edge in drawn.edges())
    assert labels == ["B₁,₁", "P₁,₂", "¬B₁,₁", "¬P₁,₂"]
    texts = svg_texts(saved(proof, ".svg"))
    assert {"KB ⊨ ¬P₁,₂", "□", "1. from B₁,₁ ⇔ P₁,₂ ∨ P₂,₁", "book.kb, line 2"} <= set(texts)


def test_users_text_stays_text_in_svg(saved):
    for text in (NAME[:40], NAME[40:]):
        texts = svg_texts(saved(book_proof(source=text, label=text), ".svg"))
        assert f"{printable(text).strip()}, line 2" in texts
        assert f"2. {printable(text)}".strip() in texts


def test_graphml_reads_back(saved):
    proof = book_proof(source=HOSTILE)
    read = nx.read_graphml(saved(proof, ".graphml"), node_type=int)
    assert set(read.edges) == set(proof.graph.edges)
    assert read.nodes[2]["clause"] == read.nodes[2]["sentence"] == "~B1,1"
    assert read.nodes[2]["place"] == f"{printable(HOSTILE)}, line 2"
    assert read.nodes[5]["pivot"] == proof.steps[4].pivot
    assert proof.graph.nodes[2]["clause"] == ("~B1,1",)


def test_graphml_declares_each_key_once(saved):
    root = ElementTree.parse(saved(book_proof(), ".graphml")).getroot()
    keys = root.findall("{*}key")
    assert len({key.get("id") for key in keys}) == len(keys)
    assert sorted(k.get("for") for k in keys if k.get("attr.name") == "pivot") == ["edge", "node"]


def test_mermaid_has_every_arrow_and_no_markup_of_the_users(saved):
    proof = book_proof(source=NAME, label=NAME)
    text = saved(proof, ".mmd").read_text(encoding="utf-8")
    arrows = re.findall(r's(\d+) -->\|"¬?\w₁,\w"\| s(\d+)', text)
    assert {(int(a), int(b)) for a, b in arrows} == set(proof.graph.edges)
    [label] = re.findall(r's2\["(.*)"\]', text)
    assert not set(re.sub(r"<br>|#\d+;", "", label)) & set("<>&\"'`|[]#%$\\")


def test_latex_has_a_row_for_each_step(saved):
    text = saved(book_proof(source=NAME, label=NAME), ".tex").read_text(encoding="utf-8")
    assert len(re.findall(r"^\d\. & ", text, re.MULTILINE)) == 5
    assert r"5. & $\square$ & resolve" in text
    assert r"\input" not in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(saved):
    for proof in (book_proof(source=NAME, label=NAME), wide_kb().prove("Y0")):
        path = saved(proof, ".tex")
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", path.name]
        done = subprocess.run(command, cwd=path.parent, capture_output=True)
        assert done.returncode == 0, done.stdout[-800:]


@pytest.mark.parametrize("suffix", formats.CAPACITY)
def test_a_large_proof_is_folded_with_a_warning(saved, suffix, monkeypatch):
    monkeypatch.setattr(saving, "MOST_PARTS", 3)
    with pytest.warns(TollensWarning, match="too many to draw"):
        assert 0 < saved(pigeonhole_proof(6), suffix).stat().st_size < 5_000_000


def test_a_huge_clause_is_cut_short(saved):
    kb = KnowledgeBase(" | ".join(f"A{n}" for n in range(300)), *(f"~A{n}" for n in range(1, 300)))
    with pytest.warns(TollensWarning):
        texts = svg_texts(saved(kb.prove("A0"), ".svg"))
    assert max(map(len, texts)) < 80


@pytest.mark.parametrize(
    ("module", "limit", "suffix"),
    [(latex, "MAX_LATEX_STEPS", ".tex"), (graph, "MAX_GRAPHML_STEPS", ".graphml")],
)
def test_a_format_that_cannot_fold_refuses(saved, monkeypatch, module, limit, suffix):
    monkeypatch.setattr(module, limit, 4)
    with pytest.raises(LimitError, match="5 steps"):
        saved(book_proof(), suffix)


def test_the_full_search_highlights_the_proof(saved):
    proof = KnowledgeBase(*pigeonhole(2)).prove("False", backend="resolution")
    drawn = pygraphviz.AGraph(string=saved(proof, ".dot", full=True).read_text(encoding="utf-8"))
    assert {(int(a), int(b)) for a, b in drawn.edges()} == set(proof.search.edges)
    assert len(drawn) > len(proof.steps)
    assert {int(n) for n in drawn if n.attr["class"] != "unused"} == set(proof.graph)


def test_requests_that_cannot_be_met(saved, tmp_path):
    with pytest.raises(TollensError, match=r"one of \.svg"):
        saved(book_proof(), ".docx")
    with pytest.raises(TollensError, match="whole search"):
        saved(book_proof("cdcl"), ".svg", full=True)
    with pytest.raises(TollensError, match="whole search"):
        saved(book_proof("resolution"), ".json", full=True)
    with pytest.raises(TollensError, match="missing"):
        book_proof().save(tmp_path / "missing" / "proof.svg")
    assert not list(tmp_path.iterdir())


def test_jupyter_shows_a_picture_at_any_size():
    for proof in (book_proof(), pigeonhole_proof(6)):
        assert ElementTree.fromstring(proof._repr_svg_()).tag == f"{SVG}svg"
