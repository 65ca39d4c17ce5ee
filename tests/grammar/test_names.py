import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import sentences
from tollens import KnowledgeBase, TollensError
from tollens.grammar import Symbol, full_brackets, parse, read_kb, write_kb
from tollens.grammar.printing import Brackets, at_least

BITS = [*"Aa1 -_\"\\#;:~@'`{}[](),^&%“”–α雨é\xa0", "and", "ask ", "Query: ", "&amp;", "''}", "⊢"]
names = st.lists(st.sampled_from(BITS), min_size=1, max_size=6).map("".join).filter(str.strip)


@settings(max_examples=150)
@given(names)
def test_any_name_parses_back_in_every_notation_and_from_a_file(tmp_path, text):
    try:
        symbol = Symbol(text)
    except TollensError:
        assert not text.strip('"“” \xa0')
        return
    assert Symbol(symbol.name) == Symbol(str(symbol)) == symbol
    assert symbol.name[0] not in "~@"
    for sentence in (symbol, ~symbol >> symbol):
        assert parse(str(sentence)) == parse(sentence.unicode()) == sentence
        assert parse(sentence.latex()) == sentence
    write_kb(tmp_path / "my.kb", [symbol, symbol | symbol])
    read = read_kb(tmp_path / "my.kb").statements
    assert [each.sentence for each in read] == [symbol, symbol | symbol]


@pytest.mark.parametrize(
    ("spellings", "name"),
    [
        (['"A is a Knight"', "“A is a Knight”"], "A is a Knight"),
        (["Pit(1,2)", "Pit(1, 2)", '"Pit[1,2]"'], "Pit1,2"),
        (["Loves(Ann, Bob)", "Loves[Ann,Bob]"], "Loves[Ann,Bob]"),
        (["L^1_{2,1}", "L_{2,1}^{1}", "L2,1^1", "L¹₂,₁", "L[2,1]^1"], "L2,1^1"),
        (['"True"'], "True"),
    ],
)
def test_spellings_of_one_name(spellings, name):
    assert {parse(each).name for each in spellings} == {Symbol(name).name} == {name}


def test_a_name_is_never_taken_for_a_negation_or_a_helper():
    kb = KnowledgeBase('"~A" => "@q.1"', '"~A"', "A")
    assert not kb.ask("False")
    kb.prove('"@q.1"').check(kb)


@pytest.mark.parametrize(
    "name", ["α0_0", "αβ", "P[α,β]", "Δt", "the α ray", "Βροχή", "ήλιος1", "Ο"]
)
def test_greek_is_set_by_commands(name):
    assert Symbol(name).latex().isascii()
    assert parse(Symbol(name).latex()) == Symbol(name)


def test_brackets():
    sentence = parse("A & B & ~C | D => E => ~(F | G)")
    with at_least(Brackets.CLEAR):
        assert str(sentence) == "(A & B & ~C) | D => (E => ~(F | G))"
    with full_brackets(), at_least(Brackets.CLEAR):
        assert sentence.unicode() == "((A ∧ B ∧ ¬C) ∨ D) ⇒ (E ⇒ ¬(F ∨ G))"
    assert str(sentence) == "A & B & ~C | D => E => ~(F | G)"


@given(sentences(), st.sampled_from(Brackets))
def test_more_brackets_parse_back(sentence, brackets):
    with at_least(brackets):
        assert parse(str(sentence)) == parse(sentence.latex()) == sentence
