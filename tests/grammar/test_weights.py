"""Counts with weights of any size and sign, against plain arithmetic."""

import pickle
from itertools import product
from operator import eq, ge, le
from random import Random

import pytest

from tollens import (
    FALSE,
    AtLeast,
    AtMost,
    Exactly,
    KnowledgeBase,
    LimitError,
    TollensError,
    mark,
    parse,
    symbols,
)
from tollens.grammar.shapes import fill, shape_of

A, B, C = symbols("A B C")
MODELS = [dict(zip("ABC", values, strict=True)) for values in product([False, True], repeat=3)]


def random_counts(how_many):
    random = Random(0)
    for _ in range(how_many):
        unit = random.choice([1, 1, 100_003, 2**58])
        operands = random.choices([A, B, C, ~A, B | C], k=random.randint(1, 4))
        weights = [random.randint(-3, 4) * unit for _ in operands]
        k = sum(w for w in weights if random.random() < 0.5) + random.choice([-1, 0, 0, 1])
        k = k if min(weights) < 0 else abs(k)
        kind, compare = random.choice([(AtMost, le), (AtLeast, ge), (Exactly, eq)])
        terms = list(zip(weights, operands, strict=True))
        totals = [sum(w for w, each in terms if each.evaluate(model)) for model in MODELS]
        yield kind(k, (w * each for w, each in terms)), [compare(total, k) for total in totals]


def test_a_count_compares_the_weight_of_its_true_operands():
    for count, expected in random_counts(300):
        assert [count.evaluate(model) for model in MODELS] == expected, count
        given = count.evaluate({"A": True, "B": False}, partial=True)
        assert given is None or expected[4:6] == [given, given], count


def test_a_count_survives_printing_pickling_and_its_shape():
    for count, _ in random_counts(100):
        assert parse(str(count)) == parse(count.unicode()) == parse(count.latex()) == count
        assert pickle.loads(pickle.dumps(count)) == fill(*shape_of(count)) == count
        assert count.substitute({}) == count


def test_small_weights_repeat_the_operand_and_large_ones_do_not():
    assert AtMost(4, 3 * A, B * 2) == AtMost(4, A, A, A, B, B) == parse("atmost(4, 3*A, 2*B)")
    assert AtMost(4, 3 * A, B).terms == ((3, A), (1, B))
    large = parse("atmost(90000, 45990*A, 38500*B, 21990*C)")
    assert (large.operands, large.weights) == ((A, B, C), (45990, 38500, 21990))
    assert large != AtMost(90000, 45990 * A, 38500 * B, 21991 * C)
    assert parse("atmost(9, -2*i*P[i] for i in 1..2)").weights == (-2, -4)
    assert len(parse("atmost(9, 50000*P[i] for i in 1..999)").operands) == 999


@pytest.mark.parametrize(
    ("build", "error", "words"),
    [
        (lambda: AtMost(2**63, A), LimitError, "larger unit"),
        (lambda: AtMost(1, 2**62 * A, -(2**62) * B), LimitError, "larger unit"),
        (lambda: parse(f"atmost({'9' * 5000}, A)"), TollensError, "limit|large"),
        (lambda: AtMost(1, 2.5 * A), TollensError, "whole number"),
        (lambda: AtMost(-1, 2 * A), TollensError, "zero or more"),
        (lambda: AtMost(1, 2 * A | B), TollensError, "one operand"),
        (lambda: AtMost(1, 2 * A + 3 * B), TypeError, "commas"),
    ],
)
def test_a_bad_weight_is_refused(build, error, words):
    with pytest.raises(error, match=words):
        build()


@pytest.mark.parametrize("rule", ["Com", "Assoc", "DN", "Def"])
@pytest.mark.parametrize("line", ["atmost(0, 1*A, -1*B)", "~(A | B)"])
def test_no_law_overlooks_a_weight(rule, line):
    assert mark(f"atmost(0, -1*A, 1*B) :PR\n{line} :{rule} 1").step == 2


@pytest.mark.parametrize("weight", [3, 127, 128, 5000])
def test_a_weight_and_its_repeats_are_one_sentence_however_many(weight):
    weighted = AtMost(weight, weight * A, 0 * C, weight * B, A)
    repeated = AtMost(weight, *[A] * weight, C & FALSE, *[B] * weight, A)
    assert {weighted} == {repeated}
    assert KnowledgeBase(weighted).forced() == KnowledgeBase(repeated).forced() == {"A": False}
