"""Hidden variables removed by resolution, before a projected count.

To replace the clauses that hold a variable by all their resolvents on it keeps exactly the
assignments to the other variables that extend to a model. It is done only where it leaves no more
clauses than before; the counter projects away the hidden variables that remain.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from itertools import product
from operator import neg

from tollens.kb.backends.protocol import Clause
from tollens.kb.counting.meter import Meter

MOST_PAIRS = 100
LONGEST_CLAUSE = 200


def resolve_away(clauses: Sequence[Clause], hidden: Set[int], meter: Meter) -> list[Clause]:
    """Clauses with fewer of the `hidden` variables, and the same models over the others.

    >>> from tollens.kb.backends.protocol import Control
    >>> resolve_away([(1, 2), (-2, 3)], {2}, Meter(Control()))
    [(1, 3)]
    """
    holding: dict[int, set[frozenset[int]]] = defaultdict(set)
    kept: dict[frozenset[int], None] = {}
    pending = set(hidden)

    def replace(old: Iterable[frozenset[int]], new: Iterable[frozenset[int]]) -> None:
        for clause in old:
            del kept[clause]
            pending.update(v for v in map(abs, clause) if v in hidden)
            for literal in clause:
                holding[literal].remove(clause)
        for clause in new:
            kept[clause] = None
            for literal in clause:
                holding[literal].add(clause)

    replace((), map(frozenset, clauses))
    while pending:
        meter.spend(2000)
        variable = pending.pop()
        positive, negative = holding[variable], holding[-variable]
        if len(positive) * len(negative) > MOST_PAIRS:
            continue
        old = positive | negative
        if all(len(clause) <= LONGEST_CLAUSE for clause in old):
            merged = ((a | b) - {variable, -variable} for a, b in product(positive, negative))
            resolvents = {clause for clause in merged if clause.isdisjoint(map(neg, clause))}
            if len(resolvents) <= len(old):
                replace(old, resolvents)
    return [tuple(sorted(clause, key=abs)) for clause in kept]
