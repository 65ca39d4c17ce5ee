"""A proof's picture fits a slide, and stays true to the proof."""

import re
from functools import cache

import networkx as nx
import pytest

from tests.kb.proofs.cases import chain_kb, pigeonhole, pigeonhole_proof
from tests.support import ROOT, tollens
from tollens import KnowledgeBase, Proof, TollensError
from tollens.export import layout
from tollens.export.drawing import Stroke
from tollens.grammar import full_brackets
from tollens.kb.proofs.pictures import SLIDE_NODES, Pictures, folded_in


@cache
def zebra_proof():
    return KnowledgeBase.load(ROOT / "examples" / "zebra.kb").prove("Japanese5 & Zebra5")


def chain_proof():
    return chain_kb(60).prove("A60")


def pictures_of(proof):
    return Pictures(proof.query, proof.steps)


@pytest.mark.parametrize(
    ("holes", "backend"), [(2, "resolution"), (3, None), (3, "cdcl"), (4, "cdcl"), (5, "cdcl")]
)
def test_no_clause_is_derived_twice_and_every_step_is_needed(holes, backend):
    kb = KnowledgeBase(*pigeonhole(holes), *pigeonhole(holes)[:2])
    proof = kb.prove("False", backend)
    assert proof.check(kb)
    assert len({frozenset(step.clause) for step in proof.steps}) == len(proof.steps)
    assert len(nx.ancestors(proof.graph, len(proof.steps))) == len(proof.steps) - 1
    assert [source.number for source in proof.sources] == list(range(1, len(proof.sources) + 1))


def test_the_zebra_fits_a_slide_with_its_query_and_its_clues():
    svg = zebra_proof()._repr_svg_()
    size = map(int, re.search(r'width="(\d+)pt" height="(\d+)pt"', svg).groups())
    assert all(actual <= 1.1 * most for actual, most in zip(size, layout.SLIDE, strict=True))
    assert "¬Japanese₅ ∨ ¬Zebra₅" in svg
    assert "Clue " in svg


@pytest.mark.parametrize("make", [zebra_proof, chain_proof, lambda: pigeonhole_proof(4)])
def test_opening_every_lemma_shows_the_whole_proof_and_nothing_else(make):
    proof = make()
    pictures = pictures_of(proof)
    whole = pictures.whole()
    parts = pictures.parts(whole, most=10**6)
    seen = set()
    for drawing in (whole, *parts.values()):
        assert len(drawing.nodes) <= SLIDE_NODES
        assert set(folded_in(drawing)) <= set(parts)
        seen |= {node.id for node in drawing.nodes}
        for arrow in drawing.arrows:
            if arrow.stroke is not Stroke.FAINT:
                assert nx.has_path(proof.graph, arrow.tail, arrow.head)
    for step in proof.steps:
        if step.id not in seen:  # It is on the way through a run, or cited under a last step.
            [child, *others] = proof.graph.succ[step.id]
            is_in_run = not others and any(
                len(proof.steps[p - 1].clause) == 1 for p in step.parents
            )
            assert is_in_run or {child, *others} <= {len(proof.steps), *parts}


def test_the_negated_query_stays_in_view_however_many_clauses_it_has():
    proof = chain_kb(60).prove("A10 & A20 | ~A0 | A61 & A62")
    for each in (
        proof,
        chain_proof(),
        KnowledgeBase().prove(" | ".join(f"~({s})" for s in pigeonhole(3))),
    ):
        roles = [node.role for node in pictures_of(each).whole().nodes]
        assert "negated-query" in roles
        assert len(roles) <= SLIDE_NODES


def test_a_run_of_unit_resolution_is_one_node():
    proof = KnowledgeBase("A | B | C | D | E", "~A", "~B", "~C", "~D").prove("E")
    drawing = pictures_of(proof).whole()
    [run] = [node for node in drawing.nodes if node.role == "resolvent"]
    assert run.captions == [f"{run.id}, by 4 unit resolutions"]
    assert sum(arrow.head == run.id for arrow in drawing.arrows) == 5
    assert len(pictures_of(proof).unfolded(400).nodes) == len(proof.steps) == 11


def test_captions_that_add_nothing_are_left_out(tmp_path):
    told = ("--tell", "B1,1 <=> P1,2 | P2,1", "--tell", "~B1,1")
    tollens("prove", "~P1,2", *told, "-o", tmp_path / "a.dot")
    text = (tmp_path / "a.dot").read_text("utf-8")
    assert "from B₁,₁ ⇔" in text
    assert "--tell" not in text
    assert "from ¬B" not in text
    tollens("prove", "~P1,2", *told, "-o", tmp_path / "a.dot", "--bare")
    assert not re.search("from|⊨|#dbeafe", (tmp_path / "a.dot").read_text("utf-8"))


def test_full_brackets_reach_the_steps_and_the_picture():
    proof = KnowledgeBase("A & B => C", "A", "B").prove("C")
    assert "A & B => C" in str(proof)
    with full_brackets():
        assert "(A & B) => C" in str(proof)
        assert "(A ∧ B) ⇒ C" in proof.dot()


def test_any_resolvent_can_be_drawn_as_a_lemma(tmp_path):
    pigeonhole_proof(3).save(tmp_path / "proof.json")
    proof = Proof.load(tmp_path / "proof.json")
    for step in proof.steps:
        if step.parents:
            assert f"Lemma {step.id}: " in proof.dot(lemma=step.id)
    for number in (0, 1, len(proof.steps) + 1):
        with pytest.raises(TollensError, match=f"no lemma {number}"):
            proof.dot(lemma=number)


def test_unfolding_stops_where_the_layout_would_be_slow(monkeypatch):
    proof = pigeonhole_proof(4)
    for span, fits in [(10**6, True), (len(proof.steps), False)]:
        monkeypatch.setattr(layout, "MAX_SPAN", span)
        assert (pictures_of(proof).unfolded(10**6) is not None) is fits


def test_a_long_search_keeps_the_whole_proof_in_view():
    proof = chain_kb(30).prove("A30")
    drawing = Pictures(proof.query, proof.steps, length=10).unfolded(capacity=40)
    assert [node.id for node in drawing.nodes] == list(range(1, 41))
    assert "folded to 40" in drawing.subtitle


def test_a_notebook_opens_the_lemmas_of_a_long_proof_only():
    assert pigeonhole_proof(3)._repr_html_().count("<details>") >= 3
    assert chain_kb(2).prove("A2")._repr_html_() is None
