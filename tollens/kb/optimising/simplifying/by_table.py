"""The primes of a sentence over few symbols, from its truth table.

A table over `n` symbols is an integer of `2 ** n` bits. Its lower half is the table when the last
symbol is false, and its upper half the table when that is true. Both methods recurse on the halves.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import islice

from tollens.grammar import Sentence
from tollens.grammar.semantics import column, truth_columns
from tollens.kb.backends.protocol import Control, check_time
from tollens.kb.optimising.simplifying.terms import Term, check_size, members

MAX_SYMBOLS = 16
MODELS_AT_ONCE = 1024


class Tabled:
    def __init__(self, sentence: Sentence, names: Sequence[str], control: Control) -> None:
        self._size = len(names)
        self._control = control
        columns, every = truth_columns(names)
        self._literals = [rows for true in columns.values() for rows in (true, every ^ true)]
        self._table = column(sentence, columns, every)

    def cover(self) -> list[Term]:
        return _irredundant(self._table, self._table, self._size)[0]

    def primes(self, cover: Sequence[Term]) -> list[Term]:
        @cache
        def primes(table: int, size: int) -> frozenset[Term]:
            """A prime either lacks the last symbol, or is new to one half and has its literal."""
            if table in (0, _every(size)):
                return frozenset([0] if table else [])
            check_time(self._control)
            false, true = _halves(table, size)
            without = primes(false & true, size - 1)
            positive = 1 << 2 * (size - 1)
            found = without.union(
                [term | positive for term in primes(true, size - 1) - without],
                [term | positive << 1 for term in primes(false, size - 1) - without],
            )
            check_size(len(found))
            return found

        return sorted(primes(self._table, self._size))

    def uncovered(self, terms: Sequence[Term]) -> list[Term]:
        left = self._table
        for term in terms:
            rows = left
            for literal in members(term):
                rows &= self._literals[literal]
            left ^= rows
        return [self._model(row) for row in islice(members(left), MODELS_AT_ONCE)]

    def _model(self, row: int) -> Term:
        return sum([(2 - (row >> symbol & 1)) << 2 * symbol for symbol in range(self._size)])


def _irredundant(needed: int, allowed: int, size: int) -> tuple[list[Term], int]:
    """Terms that hold in all the `needed` rows and only in `allowed` ones, and their table.

    This is Minato and Morreale's method: first the rows that need the last symbol, then the rest.
    """
    if not needed:
        return [], 0
    if allowed == _every(size):
        return [0], allowed
    needed_false, needed_true = _halves(needed, size)
    allowed_false, allowed_true = _halves(allowed, size)
    negative, false = _irredundant(needed_false & ~allowed_true, allowed_false, size - 1)
    positive, true = _irredundant(needed_true & ~allowed_false, allowed_true, size - 1)
    rest = needed_false & ~false | needed_true & ~true
    without, both = _irredundant(rest, allowed_false & allowed_true, size - 1)
    literal = 1 << 2 * (size - 1)
    terms = [term | literal << 1 for term in negative] + [term | literal for term in positive]
    return terms + without, false | both | (true | both) << (1 << size - 1)


def _every(size: int) -> int:
    return (1 << (1 << size)) - 1


def _halves(table: int, size: int) -> tuple[int, int]:
    return table & _every(size - 1), table >> (1 << size - 1)
