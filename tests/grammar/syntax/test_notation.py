"""The connectives, calls, arguments and one-letter notations."""

import pytest
from hypothesis import given

from tests.grammar.strategies import sentences
from tollens.grammar import And, AtMost, Or, Symbol, parse
from tollens.grammar.syntax.parser import Parsed
from tollens.grammar.syntax.readings import DEFAULT

pytestmark = pytest.mark.filterwarnings("error")

STANDARD = {
    "A nand B | C": "~(A & B) | C",
    "A↑(B↑C)": "~(A & ~(B & C))",
    "A NOR B & C": "~(A | B & C)",
    r"A \downarrow B": "~(A | B)",
    "A xnor B | C": "(A <=> B) | C",
    "nand nand nor": "~(nand & nor)",
    "(A)nand(B)": "~(A & B)",
    "A => B = ~A | B": "A => B <=> ~A | B",
    "A == B": "A <=> B",
    "A·B • C * D": "A & B & C & D",
    "(1) & A | ~0": "True & A | ~False",
    "And(A, Not(B), Or(C, D))": "A & ~B & (C | D)",
    "AND (A, B)": "A & B",
    "Nand(A, B, C) & nor(A, B)": "~(A & B & C) & ~(A | B)",
    "Xor(A, B, C)": "A xor B xor C",
    "Equivalent(A, B, C)": "(A <=> B) & (B <=> C)",
    'Implication(Symbol("rain"), Biconditional(A, B))': "rain => (A <=> B)",
    "If(A, B, C)": "(A => B) & (~A => C)",
    "all(A, B) | any()": "A & B | False",
    "for & let => all | any & in": "for & let => all | any & in",
    "let = for": "let <=> for",
    "p → q, p ⊢ q": "(p => q) & p => q",
    "{p | q, ~p} ⊨ q": "(p | q) & ~p => q",
    "{p, q} {~p} |= q": "(p | q) & ~p => q",
    "p; q, ∴ r": "p & q => r",
    "therefore & p, r therefore ~q": "therefore & p & r => ~q",
    "p /∴ q": "p => q",
    "P1,2, q |-r": "P1,2 & q => r",
    r"exactly(1, a, b) \vdash a": "exactly(1, a, b) => a",
    "|-p": "p",
    "⊨ p": "p",
    "-A|-B": "~A | ~B",
}
LETTERS = {
    "(AvB)->(BvA)": "A | B => B | A",
    "~pvq&r1": "~p | q & r1",
    "vvv": "v | v",
    "pVT and F": "p | True & False",
    'T1 & "T" & "Rain"': "T1 & T & Rain",
    "X ≡ Y ≡ Z": "(X <=> Y) & (Y <=> Z)",
    "p ↔ q ≡ q ↔ p ≡ r": "(p <=> q <=> (q <=> p)) & (q <=> p <=> r)",
    "p → q ⇒ p": "(p => q) => p",
    "p ⇒ q ⇒ p": "p => q => p",
    "pvq, ~p ⊢ q": "(p | q) & ~p => q",
}
ALGEBRA = {
    "A'B + AB'": "~A & B | A & ~B",
    "(A+B)'(C + D')": "~(A | B) & (C | ~D)",
    "x1x2'' + x_3": "x1 & ~~x2 | x_3",
    "F = A·1 + 0": "F <=> A & True | False",
    "A\u0305B OR A~C": "~A & B | A & ~C",
    "A.B + A'. (C).": "A & B | ~A & C",
    "uv ⊕ w": "u & v xor w",
    "A + AB = A = AA": "(A | A & B <=> A) & (A <=> A & A)",
}


@pytest.mark.parametrize(
    ("notation", "cases"), [(None, STANDARD), ("letters", LETTERS), ("algebra", ALGEBRA)]
)
def test_readings(notation, cases):
    assert {text: str(parse(text, notation=notation)) for text in cases} == cases


def test_plus_may_still_be_xor_in_algebra():
    assert str(parse("AB + C", notation="algebra", plus="xor")) == "A & B xor C"


@given(sentences())
def test_an_unused_definition_changes_nothing(sentence):
    for text in (str(sentence), sentence.latex()):
        assert Parsed(text, DEFAULT, {"unused": 1}).sentence() == sentence


def test_lists_of_operands():
    symbols = [Symbol(name) for name in "ABC"]
    assert (
        Or(symbols) == Or(each for each in symbols) == Or(symbols[0], symbols[1:]) == Or(*symbols)
    )
    assert And([]) == And()
    assert AtMost(1, symbols) == AtMost(1, *symbols)
