import copy
import pickle
import subprocess
import sys
from functools import reduce
from operator import or_

import pytest
from hypothesis import given

from tests.grammar.strategies import NAMES, assignments, holds, sentences
from tollens.errors import LimitError, TollensError
from tollens.grammar import (
    FALSE,
    TRUE,
    And,
    AtMost,
    Exactly,
    Implies,
    Not,
    Or,
    ParseError,
    Symbol,
    as_sentence,
    parse,
    to_cnf,
)

A, B, C = map(Symbol, "ABC")


def test_operators_build_what_the_parser_builds():
    assert parse("~A & B & C | A xor B") == (~A & B & C | A ^ B)
    assert (A >> B, A << B, A.iff(B)) == (parse("A => B"), parse("B => A"), parse("A <=> B"))
    assert hash(A & B & C) == hash(And(A, B, C))
    assert (And(), Or(), And(A), Or(A | B)) == (TRUE, FALSE, A, A | B)


def test_different_sentences_differ():
    distinct = [A, ~A, A & B, B & A, A | B, A & B & C, A & (B & C), AtMost(1, A), AtMost(2, A), "A"]
    assert [one == other for one in distinct for other in distinct].count(True) == len(distinct)


def test_sentences_are_immutable_and_have_no_truth_value():
    with pytest.raises(AttributeError):
        A.name = "B"
    with pytest.raises(TypeError, match="& \\| ~"):
        bool(A)


@pytest.mark.parametrize(
    "build",
    [
        *(lambda n=name: Symbol(n) for name in ("", " ", '""', "A\n", "\x1b[2J", 3)),
        lambda: A & "B",
        lambda: And("A"),
        lambda: Not(None),
        lambda: Implies(A, 1),
        lambda: Exactly(-1, A),
        lambda: Exactly(A, B),
        lambda: Exactly(1, [A, "B"]),
        lambda: as_sentence(b"A"),
        lambda: (A & B).evaluate({"A": True}),
    ],
)
def test_misuse_is_refused(build):
    with pytest.raises(TollensError):
        build()


@given(sentences())
def test_evaluation_follows_the_definitions(sentence):
    for model in assignments(NAMES):
        assert sentence.evaluate(model) == holds(sentence, model)


@given(
    sentences(
        ["A", "v", "P1,2", "is_wet", "or1", "α1", "雨", "Q'", "x1[2]", "P[i,j]", "p_1", "बारिश"]
    )
)
def test_every_notation_and_pickle_come_back_the_same(sentence):
    for text in (str(sentence), sentence.unicode(), sentence.latex(), sentence._repr_latex_()):
        assert parse(text) == sentence
    assert pickle.loads(pickle.dumps(sentence)) == copy.deepcopy(sentence)


@given(sentences(counting=False))
def test_no_printed_bracket_is_needless(sentence):
    text, opened = str(sentence), []
    for end, character in enumerate(text):
        if character == "(":
            opened.append(end)
        elif character == ")":
            start = opened.pop()
            assert parse(text[:start] + text[start + 1 : end] + text[end + 1 :]) != sentence


def test_subscripts_in_latex():
    printed = [Symbol(name).latex() for name in ("β_1", "β1", "x_12", "Pit1,2'")]
    assert printed == [r"\beta_1", r"\beta_{1}", r"\mathit{x\_12}", r"\mathit{Pit}_{1,2}'"]


def test_a_pickle_hashes_rightly_in_another_process():
    code = "import pickle, sys; from tollens.grammar import parse;"
    code += "assert pickle.load(sys.stdin.buffer) in {parse('A & ~B')}"
    subprocess.run([sys.executable, "-c", code], input=pickle.dumps(A & ~B), check=True)


@pytest.mark.parametrize(
    "text",
    [
        " | ".join(f"X{n}" for n in range(5000)),
        "~" * 1000 + "P",
        "(" * 1000 + "P" + ")" * 1000,
        "(A & (B | " * 1000 + "P" + "))" * 1000,
        " => ".join(f"X{n}" for n in range(3000)),
    ],
    ids=["wide", "negations", "brackets", "alternating", "implications"],
)
def test_wide_and_deep_sentences_need_no_recursion(text):
    sentence = parse(text)
    assert parse(str(sentence)) == pickle.loads(pickle.dumps(sentence)) == sentence
    assert sentence.evaluate(dict.fromkeys(sentence.symbols(), True))
    assert 1 <= len(to_cnf(sentence).clauses) <= len(text)
    with pytest.raises(ParseError):
        parse(text + ")")


def test_a_junction_grown_in_a_loop_is_flat():
    symbols = [Symbol(f"X{n}") for n in range(20_000)]
    assert reduce(or_, symbols).operands == tuple(symbols)


def test_shared_parts_are_visited_once():
    def tower():
        sentence = A
        for level in range(200):
            sentence = (sentence & Symbol(f"X{level}")) | (~sentence & B)
        return sentence

    assert tower() == pickle.loads(pickle.dumps(tower()))
    assert len(tower().symbols()) == 202
    assert len(to_cnf(tower()).clauses) < 2000
    assert repr(tower()) == "<Or, too long to print>"
    with pytest.raises(LimitError):
        str(tower())


@pytest.mark.parametrize("value", [None, "False"])
def test_evaluate_refuses_what_is_no_truth_value(value):
    with pytest.raises(TollensError, match="must give A True or False"):
        parse("~A").evaluate({"A": value})
