"""Sentences as the search sees them.

A *term* is a sentence in which every connective has one or two operands: `A & B & C` is
`(A & B) & C`. One search makes each term once, so terms compare by identity. A term that has no
rules of its own (xor, counting, `True`) is *defined*, and stands for its definition.
"""

from __future__ import annotations

from enum import Enum, auto
from functools import cached_property

from tollens.grammar import FALSE, And, Iff, Implies, Not, Or, Sentence, Symbol
from tollens.kb.deduction.definitions import definition


class Kind(Enum):
    SYMBOL = auto()
    FALSE = auto()
    NOT = auto()
    AND = auto()
    OR = auto()
    IMPLIES = auto()
    IFF = auto()
    DEFINED = auto()


SYMBOL, FALSUM, NOT, AND, OR, IMPLIES, IFF, DEFINED = Kind
_KINDS = {Symbol: SYMBOL, Not: NOT, And: AND, Or: OR, Implies: IMPLIES, Iff: IFF}


class Term:
    """`left` is the first operand, the only one, or the definition. `right` is the second."""

    def __init__(self, terms: Terms, sentence: Sentence) -> None:
        self.terms = terms
        self.sentence = sentence
        self.kind = FALSUM if sentence is FALSE else _KINDS.get(type(sentence), DEFINED)

    @cached_property
    def left(self) -> Term:
        if self.kind is DEFINED:
            return self.terms[definition(self.sentence)]
        operands = self.sentence.operands
        return self.terms[type(self.sentence)(*operands[:-1]) if operands[2:] else operands[0]]

    @cached_property
    def right(self) -> Term:
        return self.terms[self.sentence.operands[-1]]

    @cached_property
    def negation(self) -> Term:
        return self.terms[Not(self.sentence)]

    @cached_property
    def bit(self) -> int:
        """A bit of its own, so that a set of assumptions is an integer."""
        self.terms.assumed += 1
        return 1 << self.terms.assumed

    @cached_property
    def minors(self) -> tuple[Term, ...]:
        """The terms that each let a rule take it apart, as `A` does for `A => B`."""
        if self.kind is IMPLIES:
            return self.left, self.right.negation
        if self.kind is OR:
            return self.left.negation, self.right.negation
        if self.kind is IFF:
            return self.left, self.right, self.left.negation, self.right.negation
        if self.kind is NOT:
            inner = self.left
            return (inner, inner.left, inner.right) if inner.kind is AND else (inner,)
        return ()

    @cached_property
    def dual(self) -> Term | None:
        """What De Morgan's laws turn it into, if they apply."""
        if self.kind is NOT and self.left.kind in (AND, OR):
            inner = self.left
            join = Or if inner.kind is AND else And
            return self.terms[join(Not(inner.left.sentence), Not(inner.right.sentence))]
        if self.kind in (AND, OR) and self.right.kind is NOT and self.left.kind is NOT:
            join = Or if self.kind is AND else And
            return self.terms[Not(join(self.left.left.sentence, self.right.left.sentence))]
        return None


class Terms(dict[Sentence, Term]):
    """The terms of one search, by sentence."""

    def __init__(self) -> None:
        self.assumed = 0
        self.false = self[FALSE]

    def __missing__(self, sentence: Sentence) -> Term:
        return self.setdefault(sentence, Term(self, sentence))
