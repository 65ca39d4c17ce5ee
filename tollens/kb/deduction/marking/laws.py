"""The laws of equivalence. A law may be used in either direction, on any parts of a line.

A law is a pair of *patterns*: sentences whose symbols stand for any sentence. A pattern has two
operands where a sentence may have more. `A & B & C` is `(A & B) & C`, and a *wide* match also tries
each other place at which it can be cut in two.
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
from tollens.grammar.structure import parts
from tollens.kb.deduction.marking.marks import Fault, Flaw

Binding: TypeAlias = dict[Sentence, Sentence]
Law: TypeAlias = Callable[[Sentence, Sentence], bool]
"""Whether the first sentence, as a whole, may be replaced by the second."""
Clock: TypeAlias = Callable[[], str | None]
"""Says why the checking must stop, once time is up."""

MAX_CUTS = 12
"""A conjunction or disjunction with more operands is cut only before its last."""
MAX_WORK = 100_000

_DUAL: dict[type[Sentence], Callable[..., Sentence]] = {And: Or, Or: And}


class Work:
    """Counts the comparisons that one line takes, and gives up on the line if they are too many."""

    def __init__(self, clock: Clock = lambda: None, steps: int = MAX_WORK) -> None:
        self._left = steps
        self._clock = clock

    def spend(self, steps: int = 1) -> None:
        self._left -= steps
        if self._left < 0:
            raise Flaw(Fault.UNDECIDED, "it is too large a step to check: take smaller ones")
        if late := self._clock():
            raise Flaw(Fault.UNDECIDED, late)

    def walk(self, *sentences: Sentence) -> None:
        """Spend what it takes to go through the whole of these."""
        self.spend(sum(1 + len(part.operands) for each in sentences for part in parts(each)) // 16)


class Rewriting:
    """Finds whether a law turns one sentence into another, in one place or in several."""

    def __init__(self, law: Law, work: Work, *, wide: bool) -> None:
        self._law = law
        self._work = work
        self._wide = wide
        self._seen: dict[tuple[Sentence, Sentence], bool] = {}

    def turns(self, old: Sentence, new: Sentence) -> bool:
        """The law must be used at least once: to move a bracket is no use of it."""
        if (old, new) not in self._seen:
            self._work.spend()
            if _is_symmetric(old):  # A law may then look at the whole of both.
                self._work.walk(old, new)
            self._seen[old, new] = self._law(old, new) or self._within(old, new)
        return self._seen[old, new]

    def _within(self, old: Sentence, new: Sentence) -> bool:
        if type(old) is not type(new) or not old.operands:
            return False
        if old._parameter != new._parameter:
            return False
        if len(old.operands) == len(new.operands) and self._each(old.operands, new.operands):
            return True
        if type(old) not in _DUAL or len(old.operands) == len(new.operands) == 2:
            return False
        views = product(*(list(halves(each, wide=self._wide)) for each in (old, new)))
        return any(self._each(ours, theirs) for ours, theirs in views)

    def _each(self, ours: Sequence[Sentence], theirs: Sequence[Sentence]) -> bool:
        self._work.spend(1 + len(ours) // 8)
        changed = [(old, new) for old, new in zip(ours, theirs, strict=True) if old != new]
        if changed:
            return all(self.turns(old, new) for old, new in changed)
        return any(map(self.turns, ours, theirs))  # As Commutativity leaves `A & A`.


def halves(sentence: Sentence, *, wide: bool) -> Iterator[Sequence[Sentence]]:
    """The operands, and for a long junction each way to see it as two."""
    operands, join = sentence.operands, type(sentence)
    if join not in _DUAL or len(operands) == 2:
        yield operands
        return
    last = len(operands) - 1
    for cut in range(last, 0, -1) if wide and last < MAX_CUTS else [last]:
        yield join(*operands[:cut]), join(*operands[cut:])


@cache
def pattern(text: str) -> Sentence:
    return parse(text, notation="standard")


def matches(
    patterns: Sequence[Sentence], sentences: Sequence[Sentence], bound: Binding, *, wide: bool
) -> Iterator[Binding]:
    """Each way to extend `bound` so that the patterns become the sentences."""
    if not patterns:
        yield bound
        return
    first, sentence = patterns[0], sentences[0]
    if isinstance(first, Symbol):
        if bound.get(first, sentence) == sentence:
            yield from matches(patterns[1:], sentences[1:], bound | {first: sentence}, wide=wide)
    elif isinstance(first, Constant):
        if first is sentence:
            yield from matches(patterns[1:], sentences[1:], bound, wide=wide)
    elif type(first) is type(sentence):
        rest = [*next(halves(first, wide=False)), *patterns[1:]]
        for operands in halves(sentence, wide=wide):
            yield from matches(rest, [*operands, *sentences[1:]], bound, wide=wide)


def filled(form: Sentence, bound: Binding) -> Iterator[Sentence]:
    """The sentence that a pattern stands for, unless one of its symbols is not `bound`."""
    if not form.operands:
        if isinstance(form, Constant) or form in bound:
            yield bound.get(form, form)
        return
    for operands in product(*[filled(each, bound) for each in form.operands]):
        yield type(form)(*operands)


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


def de_morgan(old: Sentence, new: Sentence) -> bool:
    """De Morgan's laws over any number of operands."""
    return any(all(b == Not(a) for a, b in pairs) for pairs in _negated_parts(old, new))


def de_morgan_cancelling(old: Sentence, new: Sentence) -> bool:
    """The same, where a double negation may cancel on the way."""
    views = _negated_parts(old, new)
    return any(all(b == Not(a) or a == Not(b) for a, b in pairs) for pairs in views)


def _negated_parts(old: Sentence, new: Sentence) -> Iterator[Iterator[tuple[Sentence, Sentence]]]:
    if isinstance(old, Not) and _DUAL.get(type(inner := old.operands[0])) is type(new):
        cuts = product(halves(inner, wide=True), halves(new, wide=True))
        for ours, theirs in ((inner.operands, new.operands), *cuts):
            if len(ours) == len(theirs):
                yield zip(ours, theirs, strict=True)


def distribution(old: Sentence, new: Sentence) -> bool:
    """Whether `new` is `old` multiplied out, wholly or over one of its operands."""
    outer, inner = type(old), type(new)
    if _DUAL.get(outer) is not inner:
        return False
    found = Counter(frozenset(members(each, outer)) for each in new.operands)
    factors = [each.operands if type(each) is inner else (each,) for each in old.operands]
    choices = [factors] + [
        [split if other == place else (each,) for other, each in enumerate(old.operands)]
        for place, operand in enumerate(old.operands)
        if type(operand) is inner
        for split in (operand.operands, *halves(operand, wide=True))
    ]
    return any(
        prod(map(len, choice)) == len(new.operands)
        and found == Counter(frozenset(members(outer(*each), outer)) for each in product(*choice))
        for choice in choices
    )


def associativity(old: Sentence, new: Sentence) -> bool:
    """Any change of brackets. Those on the left leave no trace, so the two may be equal."""
    join = type(old)
    is_long = join in (And, Or, Iff, Xor) and len(members(old, join)) > 2
    return is_long and _regrouped(old) == _regrouped(new)


def commutativity(old: Sentence, new: Sentence) -> bool:
    """Any change of order, with whatever change of brackets it takes."""
    if not _is_symmetric(old) or type(old) is not type(new):
        return False
    return _unordered(old) == _unordered(new) and _regrouped(old) != _regrouped(new)


def _is_symmetric(sentence: Sentence) -> bool:
    return isinstance(sentence, And | Or | Iff | Xor | Counting)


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
    each = tuple(map(_unordered, operands))
    if isinstance(sentence, Counting):
        each = tuple(zip(sentence.weights, each, strict=True))
    kept = frozenset(Counter(each).items()) if _is_symmetric(sentence) else each
    return join, getattr(sentence, "k", None), kept
