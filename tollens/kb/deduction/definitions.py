"""What xor, counting and `True` mean, in the connectives that have rules."""

from __future__ import annotations

from itertools import combinations
from math import comb

from tollens.errors import LimitError
from tollens.grammar import FALSE, TRUE, And, Implies, Not, Or, Sentence, Xor
from tollens.grammar.sentences import Counting

MAX_LISTED_OPERANDS = 12
MAX_LISTED_GROUPS = 70


def definition(sentence: Sentence) -> Sentence:
    """A sentence that says the same, with one xor or counting word unfolded.

    >>> from tollens import parse
    >>> print(definition(parse("exactly(1, A, B, C)")))
    (A | B | C) & (~(A & B) & ~(A & C) & ~(B & C))
    """
    if isinstance(sentence, Xor):
        return And(Or(*sentence.operands), Not(And(*sentence.operands)))
    if isinstance(sentence, Counting):
        return _counted(sentence)
    return Not(FALSE)


def _counted(sentence: Counting) -> Sentence:
    if sentence.is_weighted:
        raise LimitError("no rule unfolds a count with such large or negative weights")
    operands, size = sentence.operands, len(sentence.operands)
    fewest, most = sentence.bounds(sentence.k, size)
    if fewest > size:
        return FALSE
    if fewest == 0 and most >= size:
        return TRUE
    if most == 0:
        return Not(Or(*operands))
    if fewest == size:
        return And(*operands)
    if fewest == 1 and most >= size:
        return Or(*operands)
    # Any group this large holds a true operand; and any group that large, a false one.
    some_true, some_false = size - fewest + 1, most + 1
    if (
        size > MAX_LISTED_OPERANDS
        or comb(size, some_true) + comb(size, some_false) > MAX_LISTED_GROUPS
    ):
        return _by_first_operand(sentence)
    enough = [Or(*group) for group in combinations(operands, some_true)]
    not_too_many = [Not(And(*group)) for group in combinations(operands, some_false)]
    return And(*[And(*half) for half in (enough, not_too_many) if half])


def _by_first_operand(sentence: Counting) -> Sentence:
    count, (first, *rest) = type(sentence), sentence.operands
    return And(
        Implies(first, count(sentence.k - 1, *rest)), Implies(Not(first), count(sentence.k, *rest))
    )
