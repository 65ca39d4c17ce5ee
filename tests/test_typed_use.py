"""Code as users write it. The tests run it, and `make lint` holds it to `mypy --strict`."""

from decimal import Decimal
from fractions import Fraction
from warnings import catch_warnings

from tollens import (
    FALSE,
    TRUE,
    And,
    AtLeast,
    AtMost,
    Exactly,
    Iff,
    Implies,
    KnowledgeBase,
    Not,
    Or,
    Sentence,
    Symbol,
    Truth,
    Xor,
    parse,
    symbols,
)
from tollens.grammar import Constant

A, B, C = symbols("A B C")


def test_plain_truth_values() -> None:
    with catch_warnings(action="ignore"):
        assert KnowledgeBase(True).given(False).ask(False)


def test_building_sentences() -> None:
    assert symbols("A, B,C") == symbols(["A", B, Symbol(C)]) == (A, B, C)
    assert symbols('P1,2 P[1, 2] "it rains"') == (Symbol("P1,2"),) * 2 + (Symbol("it rains"),)
    assert A & True == And(A, True) == And([A, True]) == A & TRUE
    assert (False | A, True >> A, A.iff(False)) == (FALSE | A, TRUE >> A, Iff(A, FALSE))
    assert Xor(A, B, C) == Xor([A, B, C]) == parse("A xor B xor C")
    assert (Xor(A), Xor([])) == (A, FALSE)
    prices = {A: 3, B: 5}
    budget = AtMost(7, (price * part for part, price in prices.items()))
    assert budget == AtMost(7, 3 * A, B * 5) == parse("atmost(7, 3*A, 5*B)")


def test_substituting_and_evaluating() -> None:
    assert (A >> B).substitute({A: B, "B": A & True}) == B >> (A & True)
    whole: bool = (A & B).evaluate({A: True, "B": False})
    assert not whole
    assert (A & B).evaluate({A: False}, partial=True) is False
    assert (A & B).evaluate({A: True}, partial=True) is None


def in_words(sentence: Sentence) -> str:
    match sentence:
        case Symbol(name):
            return name
        case Constant(value):
            return "yes" if value else "no"
        case Not(operand):
            return f"not {in_words(operand)}"
        case And(left, right):
            return f"both {in_words(left)} and {in_words(right)}"
        case Or(operands=operands):
            return " or ".join(map(in_words, operands))
        case Implies(left, right) | Iff(left, right) | Xor(left, right):
            return f"{in_words(left)} bears on {in_words(right)}"
        case Exactly(k, operands) | AtMost(k, operands) | AtLeast(k, operands):
            return f"{k} of {len(operands)}"
    raise AssertionError(sentence)


def test_matching() -> None:
    assert in_words(parse("A & B & ~C")) == "both both A and B and not C"
    assert in_words(parse("A | True | exactly(1, B, C) => B")) == "A or yes or 1 of 2 bears on B"


def test_symbols_as_names() -> None:
    kb = KnowledgeBase(A, B | C)
    model = kb.ask(B).counter_model
    assert model is not None
    assert (model[A], model["B"], model.get(C), A in model) == (True, False, True, True)
    assert kb.forced()[A]
    assert [each[A] for each in kb.models(over=[A])] == [True]
    assert kb.count_models(over=[B, "C"]) == 3
    assert kb.count_models(over=B) == 2
    assert kb.sample(1, priors={B: 0.5}, over=(A, B))[0][A]
    assert kb.weighted_count({B: (2, 0)}, over={B}) == 2
    assert kb.probabilities([B], {B: Fraction(1, 2)})[B] == Fraction(2, 3)
    assert 1 - kb.probability(B, {B: 0.5, "C": Decimal(1)}) == 0.5
    assert not kb.most_probable({B: 0.1, C: 0.9})[B]


def test_answers_and_costs() -> None:
    kb = KnowledgeBase(A, B | C)
    assert kb.ask(A) == True  # noqa: E712
    assert kb.truth(~A) == False  # noqa: E712
    assert kb.truth(B) is Truth.UNDETERMINED
    dear, cheap = kb.best({B: 5, C: 7}), kb.best({"B": 2, ~C: 1, C: 4})
    saving: int = dear.cost - cheap.cost
    assert (saving, dear.model[B]) == (2, True)
    assert kb.best({A: Decimal("0.1")}).cost + Decimal("0.2") == Decimal("0.3")
