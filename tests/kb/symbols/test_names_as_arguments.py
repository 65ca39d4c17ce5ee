"""Where a method takes names, a pattern, a list or a sentence must not pass for a new symbol."""

import pytest

from tollens import KnowledgeBase, TollensError, parse, simplify
from tollens.grammar import Symbol
from tollens.kb.table import truth_table

CALLS = {
    "models": lambda kb, name: kb.models([name]),
    "count": lambda kb, name: kb.count_models([name]),
    "weights": lambda kb, name: kb.weighted_count({name: (1, 2)}),
    "prior": lambda kb, name: kb.probability("P1", {name: 0.2}),
    "probabilities": lambda kb, name: kb.probabilities([name]),
    "most_probable": lambda kb, name: kb.most_probable({name: 0.2}),
}
MISTAKES = {
    "P*": "wildcard",
    "P1, P2": "as a list",
    "P1,P2": "as a list",
    "P1 P2": "as a list",
    "~P2": "not a sentence",
    "P1 & P2": "not a sentence",
}


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize("name", MISTAKES)
def test_what_is_no_name_is_refused(call, name):
    with pytest.raises(TollensError, match=MISTAKES[name]):
        CALLS[call](KnowledgeBase("P1 | P2"), name)


@pytest.mark.parametrize("name", MISTAKES)
def test_a_told_name_may_look_like_anything(name):
    assert KnowledgeBase("P1 | P2", Symbol(name)).count_models([name]) == 1


@pytest.mark.filterwarnings("ignore:the KB has never seen")
def test_a_new_name_may_need_quotes():
    assert KnowledgeBase("P1 | P2").count_models(["P1", "it rains", "SKU-1"]) == 8


def test_probabilities_answer_to_any_spelling():
    chances = KnowledgeBase("P1,2").probabilities(["P1,2"])
    assert chances[Symbol("P1,2")] == chances["P[1, 2]"] == 1


def test_a_table_reads_its_query_as_the_kb_does():
    assert truth_table("AB", KnowledgeBase("A", "B", notation="algebra")).counter_examples == 0
    kb = KnowledgeBase("let N = 2", "P2")
    assert truth_table("P[N]", kb).symbols == ("P2",)


def test_simplify_takes_a_notation():
    assert simplify("AB + AB'", notation="algebra") == parse("A")
