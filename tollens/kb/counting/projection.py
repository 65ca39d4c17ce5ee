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

from tollens.errors import UndecidedError
from tollens.kb.backends.protocol import Clause, Control
from tollens.kb.counting.quotas import Constraints
from tollens.kb.store import Store

MOST_PAIRS = 100
LONGEST_CLAUSE = 200


def project(
    constraints: Constraints, shown: Set[int], control: Control
) -> tuple[Constraints, set[int]]:
    """Constraints with the same models over `shown`, and the variables that are hidden."""
    clauses, needs = constraints
    hidden = {abs(literal) for clause in clauses for literal in clause} - shown
    quotas, plain = clauses[: len(needs)], clauses[len(needs) :]
    if removable := hidden - {abs(literal) for quota in quotas for literal in quota}:
        clauses = quotas + resolve_away(plain, removable, control)
    return Constraints(clauses, needs), hidden


def determined_helpers(store: Store, shown: set[int]) -> set[int]:
    """The helpers that follow from `shown`: to count them too changes nothing, and is quicker."""
    known = shown.union(map(abs, store.residue().forced))
    determined: set[int] = set()
    for entry in store.entries:
        if all(v in known for v in entry.variables if store.names[v] is not None):
            determined.update(v for v in entry.variables if store.names[v] is None)
    return determined


def resolve_away(clauses: Sequence[Clause], hidden: Set[int], control: Control) -> list[Clause]:
    """Clauses with fewer of the `hidden` variables, and the same models over the others.

    >>> resolve_away([(1, 2), (-2, 3)], {2}, Control())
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
        if control.expired():
            raise UndecidedError(control.reason)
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
