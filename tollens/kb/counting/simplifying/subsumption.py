"""Clauses dropped or shortened because of shorter ones.

A clause *subsumes* any clause that has all its literals, which can then go. If it would do so with
one literal negated, then that literal can go from the longer clause.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain

from tollens.kb.backends.protocol import Clause
from tollens.kb.counting.meter import Meter

MOST_ROUNDS = 4
MOST_RIVALS = 500  # The clauses filed under one variable that are compared with a longer one.


def without_subsumed(clauses: Sequence[Clause], meter: Meter) -> list[Clause]:
    """Clauses with the same models.

    >>> from tollens.kb.backends.protocol import Control
    >>> without_subsumed([(1, 2), (1, 2, 3), (-1, 2, 4)], Meter(Control()))
    [(1, 2), (2, 4)]
    """
    size = sum(map(len, clauses))
    for _ in range(MOST_ROUNDS):
        clauses = _round(clauses, meter)
        before, size = size, sum(map(len, clauses))
        if size > 0.97 * before:
            break
    return list(clauses)


def _round(clauses: Sequence[Clause], meter: Meter) -> list[Clause]:
    """Take the clauses shortest first. Each that stays is filed under its rarest variable."""
    frequency = Counter(map(abs, chain.from_iterable(clauses)))
    filed: dict[int, list[frozenset[int]]] = defaultdict(list)
    kept = []
    for clause in sorted(clauses, key=len):
        literals = set(clause)
        if len(clause) > 2 and _is_subsumed(literals, filed, meter):
            continue
        if len(literals) < len(clause):
            clause = tuple([literal for literal in clause if literal in literals])
        kept.append(clause)
        filed[min(map(abs, clause), key=frequency.__getitem__, default=0)].append(frozenset(clause))
        meter.spend(150)
    return kept


def _is_subsumed(literals: set[int], filed: dict[int, list[frozenset[int]]], meter: Meter) -> bool:
    """Whether a filed clause subsumes `literals`, which may lose some on the way."""
    for variable in sorted(map(abs, literals)):
        rivals = filed[variable][:MOST_RIVALS]
        meter.spend(30 + 15 * len(rivals))
        for rival in rivals:
            extra = rival - literals
            if not extra:
                return True
            if len(extra) == 1:
                literals.discard(-min(extra))
    return False
