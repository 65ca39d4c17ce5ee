"""Random k-CNF, as in the textbook's experiment on hard satisfiability problems."""

from __future__ import annotations

from random import Random

from tollens.errors import LimitError, TollensError
from tollens.scalars import plain

__all__ = ["random_cnf"]

MAX_LITERALS = 30_000_000


def random_cnf(symbols: int, clauses: int, k: int = 3, seed: int = 0) -> list[tuple[int, ...]]:
    """Independent clauses, each of `k` distinct variables in 1..`symbols`, with random signs.

    >>> [len(clause) for clause in random_cnf(symbols=5, clauses=2)]
    [3, 3]
    """
    if not 1 <= k <= symbols:
        raise TollensError(f"a clause cannot hold {k} distinct symbols out of {symbols}")
    if clauses < 0:
        raise TollensError(f"the number of clauses must be zero or more, not {clauses}")
    if clauses * k > MAX_LITERALS:
        raise LimitError(f"a random sentence holds at most {MAX_LITERALS:,} literals")
    random = Random(plain(seed))
    variables = range(1, symbols + 1)
    return [
        tuple(v if random.getrandbits(1) else -v for v in random.sample(variables, k))
        for _ in range(clauses)
    ]
