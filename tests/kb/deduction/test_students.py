"""Proofs as students type them, each marked against its exercise. `; ` parts the rows."""

from dataclasses import replace

import pytest

from tollens import KnowledgeBase, mark
from tollens.kb.deduction.hints import next_line


def marked(exercise, text, system="any"):
    return mark(text.replace("; ", "\n"), None, exercise, system=system)


@pytest.mark.parametrize(
    ("system", "exercise", "text"),
    [
        ("hurley", "A => E, A |- E", "1. A ⊃ E; 2. A / E; 3. E 1, 2 MP"),
        ("hurley", "A |- A | I", "1. A / A v I; 2. A v I 1, Add"),
        ("any", "P1 => P2, P1 & P3 |- P2", "P1 -> P2; P1 & P3; P1  &E2; P2  ->E1,3"),
        ("hurley", "A | B, ~A & C |- B", "1. AvB; 2. ~A.C /B; 3. ~A 2 Simp; 4. B 1,3 DS"),
        ("forallx", "P & Q |- P", "P^Q :PR; P :^E 1"),
        ("rosen", "p => q, p |- q", "1. p → q, Premise; 2. p - Premise; 3. q, by MP 1, 2"),
        ("rosen", None, "q ∨ (p ∧ ¬p) ≡ q ∨ F by the negation law; ≡ q by the identity law"),
        ("equivalences", "p | ~p", "Show that p ∨ ¬p ≡ T; p ∨ ¬p ≡ T by the negation law"),
        ("rosen", "~~p <=> p", "LHS = ~~p; = p  double negation; = RHS"),
        ("huth-ryan", "~p | p", "1 ¬p ∨ p LEM"),
        ("huth-ryan", "p & q |- q", "1. p & q  premise; 2. q  and-e2 1"),
        ("any", "p => p", "1. p Assumption; 2. p => p II: 1, 1"),
        ("resolution", "p |- p", "1. {p} Premise; 2. {~p} Goal; 3. {} 1, 2"),
        ("any", "P <=> P", "1. False  negated query"),  # As `prove` prints it.
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_right_proof_passes(system, exercise, text):
    assert marked(exercise, text, system).check()


@pytest.mark.filterwarnings("ignore::tollens.TollensWarning")
@pytest.mark.parametrize(
    ("exercise", "text"),
    [
        ("P <=> P", "False :NQ"),
        ("P <=> P", "~(P <=> P) :NQ; False :CNF 1"),
        ("P xor P |- Q", "False :PR; Q :X 1"),
        ("T | P", "T | P; ≡ True  domination"),
        ("P |- P & T", "P :PR; P & T :Identity 1"),
        ("P xor Q |- P", "P ^ Q :PR; P :&E 1"),
        ("AvB, ~A |- B", "AvB :PR; ~A :PR; B :DS 1, 2"),
    ],
)
def test_a_wrong_proof_fails(exercise, text):
    assert marked(exercise, text).faults


@pytest.mark.parametrize("exercise", ["P <=> P", "P xor P |- Q"])
def test_hints_spell_out_a_contradiction_that_the_encoding_sees(exercise):
    rows = []
    for _ in range(3):
        line = next_line(marked(exercise, "; ".join(rows), "resolution"), None, None)
        rows.append(f"{line.sentence} :{line.reason}")
    assert marked(exercise, "; ".join(rows), "resolution").check()


def test_a_saved_line_cannot_go_by_another_rules_name():
    derivation = KnowledgeBase("P => Q", "~Q").derive("~P", system="hurley")
    *premises, last = derivation.lines
    forged = replace(derivation, lines=(*premises, replace(last, name="MP")))
    assert derivation.check(system="hurley")
    assert forged.mark(system="hurley").step == 3
