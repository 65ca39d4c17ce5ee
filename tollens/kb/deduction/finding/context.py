"""What is known at one place in a derivation.

A *context* holds the premises and the assumptions in force, and all that follows from them by
taking sentences apart: And-Elimination, Modus Ponens and the like. Those rules need no choice, and
yield only parts of what is known or their negations, so they soon run out. The lightest inferences
are drawn first, and each term keeps the lightest that was found for it.
"""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

from tollens.kb.deduction.finding.derived import Rulebook, nor_the_other, not_both
from tollens.kb.deduction.finding.inferences import Inference, assumed, contradiction
from tollens.kb.deduction.finding.terms import AND, DEFINED, IMPLIES, NOT, OR, Term
from tollens.kb.deduction.rules import Rule


class Context:
    """`known` has an inference for each term. `False` is among them if two of them clash."""

    def __init__(self, rules: Rulebook) -> None:
        self.rules = rules
        self.known: dict[Term, Inference] = {}
        self._waiting: dict[Term, tuple[Term, ...]] = {}  # Known terms, by the term that they need.

    def copy(self) -> Context:
        copy = Context(self.rules)
        copy.known, copy._waiting = self.known.copy(), self._waiting.copy()
        return copy

    def assuming(self, term: Term) -> Context:
        inner = self.copy()
        inner.add(assumed(term))
        return inner

    def add(self, *inferences: Inference) -> None:
        """Take these as known, with all that follows from them without a choice."""
        known, order = self.known, count()
        queue = sorted((each.weight, next(order), each) for each in inferences)
        while queue:
            weight, _, inference = heappop(queue)
            earlier = known.get(inference.term)
            if earlier is not None and earlier.weight <= weight:
                continue
            known[inference.term] = inference
            for consequence in self._consequences(inference, is_new=earlier is None):
                heappush(queue, (consequence.weight, next(order), consequence))

    def _consequences(self, fact: Inference, *, is_new: bool) -> Iterator[Inference]:
        term, known = fact.term, self.known
        yield from self._parts(fact)
        for minor in term.minors:
            if is_new:
                self._waiting[minor] = (*self._waiting.get(minor, ()), term)
            if minor in known:
                yield from self._eliminated(fact, known[minor])
        for major in self._waiting.get(term, ()):
            yield from self._eliminated(known[major], fact)

    def _parts(self, fact: Inference) -> Iterator[Inference]:
        """What follows from `fact` alone."""
        term = fact.term
        if term.kind is AND:
            yield Inference(term.left, Rule.AND_ELIMINATION, fact)
            yield Inference(term.right, Rule.AND_ELIMINATION, fact)
        elif term.kind is DEFINED:
            yield Inference(term.left, Rule.DEFINITION, fact)
        elif term.kind is NOT:
            inner = term.left
            if inner.kind is NOT:
                yield self.rules.double_negation(fact)
            elif inner.kind is OR:
                yield self.rules.neither(fact, inner.left)
                yield self.rules.neither(fact, inner.right)

    def _eliminated(self, major: Inference, minor: Inference) -> Iterator[Inference]:
        """What follows from `major` and one of its `minors`."""
        term, given = major.term, minor.term
        if term.kind is OR:
            yield self.rules.disjunctive_syllogism(major, minor)
        elif term.kind is NOT:
            yield contradiction(major, minor) if given is term.left else not_both(major, minor)
        elif term.kind is IMPLIES:
            if given is term.left:
                yield Inference(term.right, Rule.MODUS_PONENS, major, minor)
            else:
                yield self.rules.modus_tollens(major, minor)
        elif given is term.left or given is term.right:
            other = term.right if given is term.left else term.left
            yield Inference(other, Rule.IFF_ELIMINATION, major, minor)
        else:
            yield nor_the_other(major, minor)
