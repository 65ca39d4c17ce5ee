"""A guess at how hard a term is to prove from what is known. It steers, and never decides."""

from __future__ import annotations

from collections.abc import Container
from enum import IntEnum, auto

from tollens.kb.deduction.finding.terms import AND, DEFINED, FALSUM, IFF, IMPLIES, NOT, OR, Term

GUESS = 100
"""The cost of a symbol that is not known either way. A cost below it is about a count of lines."""
HOPELESS = 1_000_000


class Promise(IntEnum):
    """What may come of a lemma, best first."""

    ENDS_THE_SEARCH = auto()
    NEEDS_NO_GUESS = auto()
    NEEDS_A_GUESS = auto()
    LEADS_NOWHERE = auto()


class Outlook:
    def __init__(self, known: Container[Term]) -> None:
        self._known = known
        self._costs: dict[Term, tuple[int, int]] = {}

    def cost(self, term: Term) -> int:
        return self._both(term)[0]

    def is_evident(self, term: Term) -> bool:
        """Whether introduction rules alone should prove it."""
        return self.cost(term) < GUESS

    def promise(self, sentence: Term, lemma: Term) -> tuple[Promise, int]:
        """A rank for proving `lemma` so as to take `sentence` apart. Lower is better."""
        if sentence.kind is NOT:  # Look past what is known of it, to its parts.
            fails, holds = self._from_parts(sentence.left)
        else:
            holds, fails = self._from_parts(sentence)
        is_whole = sentence is lemma.negation  # Then the lemma contradicts it outright.
        proving, refuting = self._from_parts(lemma) if is_whole else self._both(lemma)
        if fails < GUESS:
            return Promise.ENDS_THE_SEARCH, fails if is_whole else fails + proving + 1
        if holds < GUESS or refuting < GUESS or (is_whole and lemma.kind is AND):
            return Promise.LEADS_NOWHERE, proving
        if proving < GUESS:
            return Promise.NEEDS_NO_GUESS, proving
        return Promise.NEEDS_A_GUESS, fails // GUESS

    def _both(self, term: Term) -> tuple[int, int]:
        """The costs of proving `term`, and of refuting it."""
        costs = self._costs.get(term)
        if costs is None:
            if term in self._known:
                costs = 0, HOPELESS
            elif term.negation in self._known:
                costs = HOPELESS, 0
            else:
                costs = self._from_parts(term)
            self._costs[term] = costs
        return costs

    def _from_parts(self, term: Term) -> tuple[int, int]:
        kind = term.kind
        if kind is NOT:
            holds, fails = self._both(term.left)
            return fails, holds + 1
        if kind is FALSUM:
            return HOPELESS, 1
        if kind is DEFINED:
            return self._both(term.left)
        if kind not in (AND, OR, IMPLIES, IFF):
            return GUESS, GUESS
        (left, not_left), (right, not_right) = self._both(term.left), self._both(term.right)
        if kind is AND:
            return left + right + 1, min(not_left, not_right) + 2
        if kind is OR:
            return min(left, right) + 1, not_left + not_right + 2
        if kind is IMPLIES:
            return min(not_left + 2, right) + 2, left + not_right + 2
        agree = min(left + right, not_left + not_right + 2) + 4
        return agree, min(left + not_right, not_left + right) + 2
