"""The layer under the front ends: it gathers, warns and decides, and prints nothing."""

from concurrent.futures import ThreadPoolExecutor, wait

import pytest

from tollens import KnowledgeBase, TollensError, TollensWarning, Truth, parse
from tollens.kb.base import store_of
from tollens.questions.question import Question
from tollens.questions.scope import counts, forced_values, scope_of
from tollens.questions.time_limit import TimeLimit
from tollens.questions.verdicts import is_inconsistent, truth_after


def told(text):
    question = Question()
    question.tell_file(text, "test.kb")
    return question


def test_a_definition_holds_in_the_query_and_in_the_kb_itself():
    question = told("let N = 2\nOn2")
    question.pose("On[N]")
    assert question.query == parse("On2")
    assert question.kb.ask("On[N]")


def test_a_definition_in_faulty_text_is_forgotten():
    question = Question()
    with pytest.raises(TollensError):
        question.tell_file("let N = 2\nA &", None)
    question.reset_reader()
    assert (question.reader.definitions, question.files, len(question.kb)) == ({}, [], 0)


def test_an_argument_tells_its_premises_and_replaces_the_files_query():
    question = told("TELL\nP => Q\nASK\nR")
    assert question.goal == parse("R")
    question.pose("P |- Q")
    assert (question.kb.sentences, question.goal) == ((parse("P => Q"), parse("P")), parse("Q"))


def test_warnings_and_notes_are_not_printed(capsys):
    question = told("c p show 1 0\np cnf 2 1\n1 2 0\n")
    with pytest.warns(TollensWarning, match="never seen x3"):
        assert forced_values(question, ["x1 x3"], None, None) == {"x1": None, "x3": None}
    scope = scope_of(question, None)
    assert (counts(scope, None), len(scope.notes)) == ((2, None), 1)
    assert capsys.readouterr() == ("", "")


def test_a_retraction_waits_for_the_lock():
    question = told("A\nB")
    with ThreadPoolExecutor(1) as pool:
        with store_of(question.kb):
            retracted = pool.submit(question.retract, [0])
            assert not wait([retracted], 0.05).done
        assert [each.sentence for each in retracted.result()] == [parse("A")]
    assert question.kb.sentences == (parse("B"),)


@pytest.mark.parametrize(
    ("sentences", "truth"),
    [
        (["P"], Truth.TRUE),
        (["~P"], Truth.FALSE),
        (["P | Q"], Truth.UNDETERMINED),
        (["P", "Q", "~Q"], Truth.INCONSISTENT),
    ],
)
def test_truth_is_the_knowledge_bases_own(sentences, truth):
    kb = KnowledgeBase(*sentences)
    assert truth_after(kb.ask("P"), kb, TimeLimit(None)) is kb.truth("P") is truth
    assert is_inconsistent(kb, TimeLimit(0)) == (truth is Truth.INCONSISTENT)
