"""What `derive` and `prove` print checks again, whatever the KB's names and labels."""

import pytest

from tests.support import tollens
from tollens import KnowledgeBase, mark

KBS = {
    "numbered lines": ("1. Z\n2. Q => R\n3. P\n4. P => Q", "R"),
    "an index of words": ("Has[wa,red] => Q\nHas[wa,red]", "Q"),
    "a hash in a label": ('"Clue #1": P => Q & R\n"Clue #2": Q & R => S\n"Clue #3": P', "S"),
    "a label that is a symbol": ("Q: P => R\nQ\nQ => P", "R"),
    "a symbol called Empty": ("Full | Empty\n~Full\nEmpty => Fill", "Fill & Empty"),
    "a symbol called for": ("for\n~B", "for xor atleast(2, 3*B)"),
    "the empty clause given": ("(P => Q) & False\n~Q", "Q"),
    "a symbol called from": ("to | from\n~to", "to xor from & from"),
}


@pytest.mark.parametrize("command", ["derive", "prove", "prove --textbook"])
@pytest.mark.parametrize("case", KBS)
def test_it_checks_again(case, command, tmp_path):
    text, query = KBS[case]
    (tmp_path / "told.kb").write_text(text)
    told = ("--kb", tmp_path / "told.kb")
    printed = tollens(*command.split(), query, *told).stdout
    for kb in (told, ()):
        assert tollens("check", "-", query, *kb, "--json", stdin=printed).json["valid"], printed


def test_a_number_cites_a_line_and_not_the_told_sentence_of_that_number():
    kb = KnowledgeBase("1. P => Q", "2. P", "3. Z")
    assert not mark("Z :PR\nZ :R 1\nQ :MP 1, 2", kb).valid


@pytest.mark.parametrize("last", ["NIL  resolve 1, 2 on P[1,2]", "empty  (resolve 1, 2 on P(1,2))"])
def test_the_empty_clause_in_words_and_a_pivot_in_any_spelling(last):
    assert mark(f"P1,2  premise\n~P1,2  negated query\n{last}", query="P1,2").valid


def test_a_comment_may_still_follow_a_reason():
    assert mark("P & Q  Premise (R1)  # told\nP  &E 1  # the left side").valid


@pytest.mark.parametrize("end", ["∴ Q  MP 1, 2", "Q  MP 1, 2", "3. Q  MP 1, 2\nQ.E.D."])
def test_the_last_line_may_lack_its_number(end):
    assert mark(f"1. P → Q  Premise\n2. P  Premise\n{end}", query="Q").valid


def test_the_laws_go_by_their_full_names_in_the_textbook():
    marking = mark("""
        P ∨ (Q ∧ (R ∧ S))        Premise
        P ∨ ((Q ∧ R) ∧ S)        associativity of ∧ 1
        (P ∨ (Q ∧ R)) ∧ (P ∨ S)  distributivity of ∨ over ∧ 2
        (P ∨ (Q ∧ R)) ∧ (S ∨ P)  commutativity of or 3
    """)
    assert marking.valid, marking.reason


def test_a_picture_lowers_indices_as_those_of_resolution_do(tmp_path):
    KnowledgeBase("P1,2 & Q").derive("P1,2").save(tmp_path / "picture.dot")
    assert "P₁,₂ ∧ Q" in (tmp_path / "picture.dot").read_text(encoding="utf-8")


def test_a_symbol_called_goal_is_no_heading():
    assert mark(KnowledgeBase("Goal", "Goal => Cheer").derive("Cheer").typed()).valid


def test_from_after_a_connective_in_words_is_a_symbol():
    assert mark("to xor from  :PR\nto xor from  :R 1").valid


def test_rounds_that_saturate_are_right_but_prove_nothing():
    told = ("--tell", "B <=> P | Q", "--tell", "B")
    printed = tollens("prove", "Q", *told, "--textbook").stdout
    for given in ((), told, ("Q", *told)):
        found = tollens("check", "-", *given, "--json", stdin=printed).json
        assert (found["valid"], found["faults"]) == (False, [])
        assert "has not reached the empty clause" in found["reason"]


def test_printed_rounds_are_read_as_printed_whatever_the_notation():
    told = ("--tell", '"Rain" -> Q', "--tell", '"Rain"', "--notation", "letters")
    printed = tollens("prove", "Q", *told, "--textbook").stdout
    assert tollens("check", "-", *told, "--json", stdin=printed).json["valid"]


def test_rounds_with_clauses_left_out_are_refused_with_advice(tmp_path, monkeypatch):
    monkeypatch.setattr("tollens.views.rounds.SHOWN_CLAUSES", 2)
    told = ("--tell", "B <=> P | Q", "--tell", "~B")
    printed = tollens("prove", "~Q", *told, "--textbook", "-o", tmp_path / "rounds.dot").stdout
    assert "print all of it again" in tollens("check", "-", stdin=printed).stderr


def test_a_typed_proof_may_use_the_definitions_of_the_kb(tmp_path):
    told = "let N = 2\nOn[N-1] => On[N]\nOn1"
    proof = "Goal: On[N]\nOn[N-1] => On[N] :PR\nOn[N-1] :PR\nOn[N] :MP 1, 2"
    (tmp_path / "told.kb").write_text(told)
    found = tollens("check", "-", "--kb", tmp_path / "told.kb", "--json", stdin=proof).json
    assert (found["valid"], found["query"]) == (True, "On2")
    assert mark(proof, KnowledgeBase.load(tmp_path / "told.kb"), "On[N]").valid
