"""The primes of a sentence with too many symbols for a truth table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tollens.grammar import Sentence, to_cnf
from tollens.kb.backends.protocol import Clause, Control, check_time
from tollens.kb.optimising.simplifying.terms import Term, check_size, members
from tollens.kb.sat.cores import Shrinker
from tollens.kb.sat.oracle import Oracle


class Solved:
    """`names` are the sentence's symbols, in order of appearance, as `to_cnf` numbers them."""

    def __init__(self, sentence: Sentence, names: Sequence[str], control: Control) -> None:
        self._size = len(names)
        self._control = control
        self._true = to_cnf(sentence)
        self._false = to_cnf(sentence, negated=True)

    def cover(self) -> list[Term]:
        """Take a model that is not yet covered, and drop literals while it stays an implicant."""
        true = self._oracle(self._true.clauses)
        false = self._oracle(self._false.clauses)
        if false.model() is None:
            return [0]
        cover: list[Term] = []
        while (model := true.model()) is not None:
            true.check_time()
            false.model(self._literals(model))
            cover.append(_term(Shrinker(false, false.core()).shrunk()))
            check_size(len(cover))
            true.add([_denial(cover[-1])])
        return cover

    def primes(self, cover: Sequence[Term]) -> list[Term]:
        """Tison's method: for each symbol in turn, add the consensus of terms that clash on it."""
        positives = (4**self._size - 1) // 3
        primes = list(cover)
        for symbol in range(self._size):
            true, false = 1 << 2 * symbol, 2 << 2 * symbol
            negative = [term ^ false for term in primes if term & false]
            for one in [term ^ true for term in primes if term & true]:
                for both in [one | other for other in negative]:
                    check_time(self._control)
                    clashes = both & both >> 1 & positives
                    if not clashes and all(term & ~both for term in primes):
                        primes = [*[term for term in primes if both & ~term], both]
                        check_size(len(primes))
        return primes

    def uncovered(self, terms: Sequence[Term]) -> list[Term]:
        oracle = self._oracle([*self._true.clauses, *map(_denial, terms)])
        model = oracle.model()
        return [] if model is None else [_term(self._literals(model))]

    def _oracle(self, clauses: Sequence[Clause]) -> Oracle:
        return Oracle(clauses, self._size, self._control)

    def _literals(self, model: bytes) -> list[int]:
        return [v if model[v] else -v for v in range(1, self._size + 1)]


def _term(literals: Iterable[int]) -> Term:
    return sum([1 << 2 * abs(literal) - 1 - (literal > 0) for literal in literals])


def _denial(term: Term) -> Clause:
    return tuple([(bit // 2 + 1) * (1 if bit % 2 else -1) for bit in members(term)])
