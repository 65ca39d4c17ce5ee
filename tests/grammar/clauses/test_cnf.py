import random
from itertools import islice

import pytest
from hypothesis import given, settings
from pysat.solvers import Minisat22

from tests.grammar.strategies import assignments, holds, sentences
from tollens.errors import LimitError
from tollens.grammar import (
    And,
    AtLeast,
    AtMost,
    Exactly,
    Not,
    Or,
    Symbol,
    cnf_steps,
    parse,
    to_cnf,
)
from tollens.grammar.clauses import cardinality, cnf, encoding
from tollens.grammar.sentences import MAX_COUNTED
from tollens.grammar.structure import parts


def symbols(count, stem="X"):
    return [Symbol(f"{stem}{n}") for n in range(count)]


def assert_faithful(sentence, models=None):
    """Each model of the sentence extends to exactly one model of the clauses, and no other does."""
    for negated in (False, True):
        names, helpers, clauses = to_cnf(sentence, negated=negated)
        assert names == sentence.symbols()
        assert all(len(set(map(abs, clause))) == len(clause) for clause in clauses)
        top = len(names) + helpers
        assert all(0 < abs(literal) <= top for clause in clauses for literal in clause)
        with Minisat22(bootstrap_with=[*clauses, (top + 1,)]) as solver:
            for model in models or assignments(names):
                fixed = [n if model[name] else -n for n, name in enumerate(names, 1)]
                extensions = len(list(islice(solver.enum_models(fixed), 2)))
                assert extensions == (holds(sentence, model) != negated)


@pytest.fixture
def tuned(monkeypatch):
    """Set thresholds, so that small sentences reach the code for large ones."""
    monkeypatch.setattr(cnf, "_encode_small", cnf._encode)
    return monkeypatch.setattr


@pytest.mark.parametrize("growth", [1, 2, encoding.GROWTH])
def test_clauses_are_faithful(growth, tuned):
    tuned(encoding, "GROWTH", growth)

    @given(sentences(max_leaves=14))
    def check(sentence):
        assert_faithful(sentence)

    check()


@pytest.mark.parametrize("way", ["direct", "sorting", "adding"])
@pytest.mark.parametrize("kind", [Exactly, AtMost, AtLeast])
def test_counting_is_faithful(way, kind, tuned):
    tuned(cardinality, "MOST_DIRECT_CLAUSES", 300 if way == "direct" else 3)
    tuned(cardinality, "MOST_SORTING_WORK", 0 if way == "adding" else 10**6)
    for size in range(8):
        for k in range(size + 2):
            assert_faithful(kind(k, *symbols(size)))
    a, b, c, d = symbols(4)
    for k in range(8):
        assert_faithful(d >> kind(k, a, a, ~a, b, b & c, c, parse("True"), d))


@pytest.mark.parametrize(("size", "k"), [(40, 1), (37, 18), (50, 47), (301, 300), (1100, 550)])
def test_large_counts_turn_at_the_bound(size, k):
    rng, operands = random.Random(size), symbols(size)
    chosen = [set(rng.sample(operands, count)) for count in (k - 1, k, k + 1)]
    assert_faithful(Exactly(k, *operands), [{x.name: x in c for x in operands} for c in chosen])


@pytest.mark.parametrize(
    ("text", "clauses"),
    [
        ("B11 <=> P12 | P21", "~B11 | P12 | P21; ~P12 | B11; ~P21 | B11"),
        ("A & B | C & D", "A | C; A | D; B | C; B | D"),
        ("~(A => B)", "A; ~B"),
        ("A xor B", "A | B; ~A | ~B"),
        ("A | ~A | B", ""),
        ("A | A | False", "A"),
        ("A & False", "False"),
        ("exactly(1, A, B, C)", "A | B | C; ~A | ~B; ~A | ~C; ~B | ~C"),
    ],
)
def test_textbook_inputs_give_textbook_clauses(text, clauses):
    assert "; ".join(map(str, to_cnf(text).sentences())) == clauses


@pytest.mark.parametrize(("premises", "conclusions"), [(2, 2), (5000, 1), (1, 5000), (100, 100)])
def test_horn_rules_stay_horn_without_helpers(premises, conclusions):
    result = to_cnf(And(*symbols(premises)) >> And(*symbols(conclusions, "Y")))
    assert (result.helpers, len(result.clauses)) == (0, conclusions)
    assert all(sum(literal > 0 for literal in clause) == 1 for clause in result.clauses)


def test_a_huge_horn_rule_stays_horn_and_linear():
    result = to_cnf(And(*symbols(2000)) >> And(*symbols(2000, "Y")))
    assert sum(map(len, result.clauses)) < 10 * 4000
    assert all(sum(literal > 0 for literal in clause) <= 1 for clause in result.clauses)


def test_small_counts_need_no_helpers():
    small = [kind(k, *symbols(9)) for kind in (Exactly, AtMost, AtLeast) for k in range(10)]
    for sentence in [*small, Exactly(1, *symbols(16))]:
        assert to_cnf(sentence).helpers == to_cnf(~sentence).helpers == 0
        assert to_cnf(Symbol("A") >> sentence).helpers == 0


@pytest.mark.parametrize(("size", "k"), [(2000, 1), (2000, 1998), (2000, 1000), (200, 100)])
def test_large_counts_are_near_linear_even_when_nested(size, k):
    assert len(to_cnf(Symbol("A").iff(~Exactly(k, *symbols(size)))).clauses) < 100 * size


def test_counts_have_a_limit():
    with pytest.raises(LimitError):
        AtMost(1, *[Symbol("A")] * (MAX_COUNTED + 1))


@pytest.mark.parametrize(
    "text",
    [" | ".join(f"(X{n} & Y{n})" for n in range(30)), " <=> ".join(f"X{n}" for n in range(41))],
    ids=["pairs", "biconditionals"],
)
def test_no_blow_up(text):
    sentence, rng = parse(text), random.Random(1)
    assert len(to_cnf(sentence).clauses) <= 160
    models = [{name: rng.random() < 0.15 for name in sentence.symbols()} for _ in range(20)]
    assert_faithful(sentence, models)
    with pytest.raises(LimitError, match="helper symbols"):
        cnf_steps(sentence)


def test_helper_names_avoid_the_users():
    text = " | ".join(f"(_h{n} & Y{n})" for n in range(12))
    result = to_cnf(text)
    assert len(And(*result.sentences()).symbols()) == 24 + result.helpers > 24


@settings(max_examples=60)
@given(sentences(max_leaves=5))
def test_each_rewrite_keeps_the_meaning_and_does_its_job(sentence):
    steps = cnf_steps(sentence)
    first, second, third, fourth = (rewrite.sentence for rewrite in steps.rewrites)
    for model in assignments(sentence.symbols()):
        results = (sentence, first, second, third, fourth, And(*steps.clauses))
        assert len({holds(each, model) for each in results}) == 1
    assert "<=>" not in str(first)
    assert "=>" not in str(second)
    assert all(type(p.operands[0]) is Symbol for p in parts(third) if type(p) is Not)
    assert not any("&" in str(part) for part in parts(fourth) if type(part) is Or)


def test_the_books_example_step_by_step():
    steps = cnf_steps("B <=> P | Q")
    assert [str(rewrite.sentence) for rewrite in steps.rewrites] == [
        "(B => P | Q) & (P | Q => B)",
        "(~B | P | Q) & (~(P | Q) | B)",
        "(~B | P | Q) & (~P & ~Q | B)",
        "(~B | P | Q) & (~P | B) & (~Q | B)",
    ]
    assert r"\text{Eliminate implications} & (\neg B \lor P \lor Q)" in steps._repr_latex_()
    assert str(steps).endswith("Clauses: (~B | P | Q) & (~P | B) & (~Q | B)")


@pytest.mark.parametrize(
    ("sentence", "eliminated"),
    [
        ("A & B", "biconditionals"),
        ("A xor B", "exclusive or"),
        ("A <=> (B xor C)", "biconditionals and exclusive or"),
        ("atmost(1, A, B xor C)", "exclusive or and counting constraints"),
    ],
)
def test_the_first_rewrite_is_named_for_what_it_eliminates(sentence, eliminated):
    assert cnf_steps(sentence).rewrites[0].name == f"Eliminate {eliminated}"


def test_the_steps_say_which_clauses_were_always_true():
    steps = cnf_steps("A & B | ~A")
    assert str(steps).endswith("Dropped, as always true: A | ~A\nClauses: B | ~A")
