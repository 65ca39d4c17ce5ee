"""The laws of equivalence. A law may be used in either direction, on any parts of a line.

A law is a pair of *patterns*: sentences whose symbols stand for any sentence. A pattern has two
operands where a sentence may have more, so a long conjunction or disjunction is tried at each cut.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from math import prod
from typing import TypeAlias

from tollens.grammar import And, Iff, Not, Or, Sentence, Symbol, Xor, parse
from tollens.grammar.sentences import Constant, Counting
from tollens.kb.deduction.marking.definitions import defines
from tollens.kb.deduction.rules import Rule

Binding: TypeAlias = dict[Sentence, Sentence]
Law: TypeAlias = Callable[[Sentence, Sentence], bool]

MAX_CUTS = 12
"""A conjunction or disjunction with more operands is cut only before its last."""

_PATTERNS = {
    Rule.DOUBLE_NEGATION: "~~a = a",
    Rule.CONTRAPOSITION: "a => b = ~b => ~a; a => ~b = b => ~a; ~a => b = ~b => a",
    Rule.IMPLICATION_ELIMINATION: "a => b = ~a | b; ~a => b = a | b; ~(a => b) = a & ~b",
    Rule.BICONDITIONAL_ELIMINATION: "a <=> b = (a => b) & (b => a); a <=> b = (b => a) & (a => b);"
    "a <=> b = a & b | ~a & ~b",
    Rule.EXPORTATION: "a & b => c = a => b => c",
    Rule.IDEMPOTENCE: "a & a = a; a | a = a",
    Rule.ABSORPTION: "a & (a | b) = a; a & (b | a) = a; (a | b) & a = a; (b | a) & a = a;"
    "a | a & b = a; a | b & a = a; a & b | a = a; b & a | a = a; a => b = a => a & b",
    Rule.IDENTITY: "a & True = a; True & a = a; a | False = a; False | a = a",
    Rule.DOMINATION: "a & False = False; False & a = False; a | True = True; True | a = True",
    Rule.COMPLEMENT: "a & ~a = False; ~a & a = False; a | ~a = True; ~a | a = True;"
    "~True = False; ~False = True",
}
_DUAL: dict[type[Sentence], Callable[..., Sentence]] = {And: Or, Or: And}


def rewrites(rule: Rule, before: Sentence, after: Sentence) -> bool:
    """Whether the law turns `before` into `after`, in one place or in several."""
    if rule is Rule.ASSOCIATIVITY:  # Brackets on the left leave no trace, so the two may be equal.
        return _regrouped(before) == _regrouped(after)
    if rule is Rule.COMMUTATIVITY:
        return before != after and _unordered(before) == _unordered(after)
    return before != after and _Rewriting(rule).reaches(before, after)


class _Rewriting:
    def __init__(self, rule: Rule) -> None:
        self._law = _LAWS.get(rule) or (lambda old, new: _fits(_patterns(rule), old, new))
        self._seen: dict[tuple[Sentence, Sentence], bool] = {}

    def reaches(self, old: Sentence, new: Sentence) -> bool:
        if (old, new) not in self._seen:
            self._seen[old, new] = (
                old == new or self._law(old, new) or self._law(new, old) or self._within(old, new)
            )
        return self._seen[old, new]

    def _within(self, old: Sentence, new: Sentence) -> bool:
        if type(old) is not type(new) or not old.operands:
            return False
        if old._parameter != new._parameter:
            return False
        ours, theirs = old.operands, new.operands
        if len(ours) == len(theirs) and all(map(self.reaches, ours, theirs)):
            return True
        return type(old) in _DUAL and any(
            all(map(self.reaches, one, other)) for one, other in product(_halves(old), _halves(new))
        )


def _halves(sentence: Sentence) -> Iterator[Sequence[Sentence]]:
    """The operands, and for a long junction each way to see it as two."""
    operands, join = sentence.operands, type(sentence)
    if join not in _DUAL:
        yield operands
        return
    for cut in range(len(operands) - 1, 0 if len(operands) <= MAX_CUTS else len(operands) - 2, -1):
        yield join(*operands[:cut]), join(*operands[cut:])


def pattern(text: str) -> Sentence:
    return parse(text, notation="standard")


@cache
def _patterns(rule: Rule) -> list[list[Sentence]]:
    return [[pattern(side) for side in law.split(" = ")] for law in _PATTERNS[rule].split(";")]


def _fits(laws: list[list[Sentence]], old: Sentence, new: Sentence) -> bool:
    return any(True for law in laws for _ in matches(law, (old, new), {}))


def matches(
    patterns: Sequence[Sentence], sentences: Sequence[Sentence], bound: Binding
) -> Iterator[Binding]:
    """Each way to extend `bound` so that the patterns become the sentences."""
    if not patterns:
        yield bound
        return
    first, sentence = patterns[0], sentences[0]
    if isinstance(first, Symbol):
        if bound.get(first, sentence) == sentence:
            yield from matches(patterns[1:], sentences[1:], bound | {first: sentence})
    elif isinstance(first, Constant):
        if first is sentence:
            yield from matches(patterns[1:], sentences[1:], bound)
    elif type(first) is type(sentence):
        for operands in _halves(sentence):
            yield from matches([*first.operands, *patterns[1:]], [*operands, *sentences[1:]], bound)


def _de_morgan(old: Sentence, new: Sentence) -> bool:
    if not isinstance(old, Not) or _DUAL.get(type(old.operands[0])) is not type(new):
        return False
    inner = old.operands[0]
    views = [(inner.operands, new.operands), *product(_halves(inner), _halves(new))]
    return any(len(a) == len(b) and all(map(_are_opposite, a, b)) for a, b in views)


def _are_opposite(one: Sentence, other: Sentence) -> bool:
    return one == Not(other) or other == Not(one)


def _distribution(old: Sentence, new: Sentence) -> bool:
    """Whether `new` is `old` multiplied out, wholly or over one of its operands."""
    outer, inner = type(old), type(new)
    if _DUAL.get(outer) is not inner:
        return False
    found = Counter(_members(each, outer) for each in new.operands)
    factors = [each.operands if type(each) is inner else (each,) for each in old.operands]
    choices = [factors] + [
        [split if other == place else (each,) for other, each in enumerate(old.operands)]
        for place, operand in enumerate(old.operands)
        if type(operand) is inner
        for split in (operand.operands, *_halves(operand))
    ]
    return any(
        prod(map(len, choice)) == len(new.operands)
        and found == Counter(_members(outer(*picked), outer) for picked in product(*choice))
        for choice in choices
    )


def _members(sentence: Sentence, join: type[Sentence]) -> frozenset[Sentence]:
    return frozenset(members(sentence, join))


def members(sentence: Sentence, join: type[Sentence]) -> list[Sentence]:
    """The operands that `join` joins in `sentence`, however they are bracketed."""
    found, pending = [], [sentence]
    while pending:
        part = pending.pop()
        if type(part) is join:
            pending += reversed(part.operands)
        else:
            found.append(part)
    return found


def _regrouped(sentence: Sentence) -> object:
    """What is left of `sentence` without the brackets that associativity may move."""
    join = type(sentence)
    if not sentence.operands:
        return sentence
    operands = members(sentence, join) if join in (And, Or, Iff, Xor) else sentence.operands
    return join, sentence._parameter, tuple(map(_regrouped, operands))


def _unordered(sentence: Sentence) -> object:
    """What is left of `sentence` without the order that commutativity may change."""
    join = type(sentence)
    if not sentence.operands:
        return sentence
    operands = members(sentence, join) if join in _DUAL else sentence.operands
    parts = tuple(map(_unordered, operands))
    if isinstance(sentence, Counting):
        parts = tuple(zip(sentence.weights, parts, strict=True))
    is_symmetric = join in (And, Or, Iff, Xor) or isinstance(sentence, Counting)
    kept = frozenset(Counter(parts).items()) if is_symmetric else parts
    return join, getattr(sentence, "k", None), kept


_LAWS: dict[Rule, Law] = {
    Rule.DE_MORGAN: _de_morgan,
    Rule.DISTRIBUTION: _distribution,
    Rule.DEFINITION: defines,
}
LAWS = (*_LAWS, *_PATTERNS, Rule.COMMUTATIVITY, Rule.ASSOCIATIVITY)
