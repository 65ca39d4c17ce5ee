"""A KB costs what it holds now, whatever it has held."""

import pytest

from tollens import KnowledgeBase, TollensError, parse
from tollens.kb.counting.kept import ready_circuits
from tollens.kb.text import language


def test_variables_come_back_and_old_answers_keep_their_names():
    kb, answers = KnowledgeBase("Base | Other", "Day0"), []
    for day in range(1, 1000):
        kb.tell(f"Day{day}")
        kb.retract(f"Day{day - 1}")
        answers.append(kb.given(f"~User{day}").ask("Base"))
        assert len(kb._store.names) < 300
    for day, answer in enumerate(answers, 1):
        expected = {"Base": False, "Other": True, f"Day{day}": True, f"User{day}": False}
        assert answer.counter_model == expected


def test_a_circuit_outlives_the_renumbering_of_later_variables():
    kb = KnowledgeBase([f"X{i} | X{i + 1}" for i in range(30)])
    total, names = kb.count_models(), kb._store.names
    (ready,) = ready_circuits(kb._store, None)
    for user in range(400):
        assert kb.given(f"User{user}").count_models() == total
    assert kb._store.names is not names
    assert [each.kept for each in ready_circuits(kb._store, None)] == [ready.kept]


def test_a_label_finds_its_sentences_after_others_have_gone():
    kb = KnowledgeBase("R: for i in 1..2: P[i]", "R1: A", "S: B", "R1: C")
    kb.retract("S", "R [i=1]")
    kb.retract("R1")
    assert kb.sentences == (parse("P2"),)
    kb.retract("R")
    with pytest.raises(TollensError, match="no told sentence has the label"):
        kb.retract("R:")


@pytest.mark.parametrize("text", ["P[N7 + 1]", "P[1+1]", "On^N3", "atmost(N1, N2*A, B)", "Q_{N9}"])
def test_many_definitions_read_as_few_do(text, monkeypatch):
    kb = KnowledgeBase()
    for number in range(120):
        kb.tell(f"let N{number} = {f'N{number - 1} + 1' if number else 0}")
    assert len(kb._shared.language.reader([text]).definitions) < 4
    narrowly = kb.ask(text).query
    with pytest.raises(TollensError, match="already defined"):
        kb.tell("let Fresh = 1", "let N5 = 6")
    assert len(kb._shared.language.definitions) == 120
    monkeypatch.setattr(language, "FEW_DEFINITIONS", 1000)
    assert kb.ask(text).query == narrowly


def test_a_copy_has_definitions_of_its_own():
    kb = KnowledgeBase("let N = 1")
    kb.copy().tell("let M = 2")
    kb.tell("let M = 3")
    assert kb.ask("P[M]").query == parse("P3")
