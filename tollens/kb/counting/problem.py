"""What the counter is given: plain integers, which can be pickled and sent to another process."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tollens.kb.backends.protocol import Clause


class Problem(NamedTuple):
    """Clauses over 1..`variables`, none of which holds a variable twice.

    The first few may be quotas: `clauses[i]` then holds where `needs[i]` of its literals do. Models
    that differ only in `hidden` variables count as one.
    """

    variables: int
    clauses: Sequence[Clause]
    needs: Sequence[int] = ()
    hidden: frozenset[int] = frozenset()

    @property
    def quotas(self) -> list[Clause]:
        return list(self.clauses[: len(self.needs)])

    @property
    def plain_clauses(self) -> list[Clause]:
        return list(self.clauses[len(self.needs) :])

    def with_plain_clauses(self, clauses: Iterable[Clause]) -> Problem:
        return self._replace(clauses=[*self.quotas, *clauses])

    def given(self, literals: Iterable[int]) -> Problem:
        return self._replace(clauses=[*self.clauses, *[(literal,) for literal in literals]])
