"""The XOR lines of CryptoMiniSat's DIMACS: `x1 -2 3 0` says that an odd number of those hold."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from tollens.grammar.clauses.packed import Clause

WIDEST = 5
"""An XOR of n literals takes 2 ** (n - 1) clauses, so a longer one is cut up with helpers."""


def xor_clauses(literals: Clause, helpers: Iterator[int]) -> Iterator[Clause]:
    """Clauses for one XOR line. Each helper equals the XOR of some literals, so counts are kept.

    >>> list(xor_clauses((1, -2), iter([])))
    [(1, -2), (-1, 2)]
    """
    left = list(literals)
    while len(left) > WIDEST:
        helper = next(helpers)
        yield from _odd([*left[-3:], -helper])
        left[-3:] = [helper]
    yield from _odd(left)


def _odd(literals: list[int]) -> Iterator[Clause]:
    """A clause against each way for an even number of `literals` to hold."""
    for signs in product((1, -1), repeat=len(literals)):
        if signs.count(-1) % 2 == 0:
            yield tuple([sign * literal for sign, literal in zip(signs, literals, strict=True)])
