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
