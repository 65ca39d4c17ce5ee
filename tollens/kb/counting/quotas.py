"""Counting constraints, handed to the counter whole.

A *quota* says that at least so many of some literals are true; a clause is a quota of one. The
circuit that encodes `exactly(50, …)` suits a solver, but has exponentially many inner states to
count through. Its two quotas have one state for each number still needed.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tollens.grammar.clauses.linear import Constraint
from tollens.kb.backends.buffers import sorted_by_kind
from tollens.kb.backends.protocol import Clause
from tollens.kb.store import Store


class Constraints(NamedTuple):
    """Quotas and then clauses. The quota `clauses[i]` needs `needs[i]` of its literals."""

    clauses: list[Clause]
    needs: tuple[int, ...] = ()


def joined(several: Sequence[Constraints]) -> Constraints:
    quotas = [quota for clauses, needs in several for quota in clauses[: len(needs)]]
    rest = [clause for clauses, needs in several for clause in clauses[len(needs) :]]
    return Constraints(quotas + rest, tuple([need for _, needs in several for need in needs]))


def for_counter(constraints: Sequence[Constraint]) -> Constraints:
    """`constraints` must be in the dialect of quotas."""
    clauses, quotas = sorted_by_kind(constraints)
    if any(quota.unless or quota.weights[0] > 1 for quota in quotas):
        raise TypeError("the counter takes no linear constraints but quotas")
    needs = tuple([quota.need for quota in quotas])
    return Constraints([*[quota.literals for quota in quotas], *clauses], needs)


class Told:
    """The open constraints of `store.as_quotas()`, for as long as the store does not change."""

    def __init__(self, store: Store) -> None:
        self.residue = store.residue()

    def touched(self, variables: Iterable[int]) -> Constraints:
        """Those that a chain of shared variables connects to `variables`."""
        return for_counter(self.residue.touched(variables))
