"""Clauses that count how many of some literals are true, built only as far as they are needed."""

from __future__ import annotations

from collections.abc import Sequence

from tollens.kb.sat.oracle import Oracle


class Totalizer:
    """A binary tree over the literals. Each node adds up the counts of its two halves, in unary."""

    def __init__(self, literals: Sequence[int], oracle: Oracle) -> None:
        self.size = len(literals)
        self._oracle = oracle
        self._outputs = list(literals) if self.size == 1 else []
        if self.size > 1:
            self._left = Totalizer(literals[: self.size // 2], oracle)
            self._right = Totalizer(literals[self.size // 2 :], oracle)

    def at_least(self, count: int) -> int:
        """A literal that is true if `count` or more of the literals are, from 1 to `size`."""
        while len(self._outputs) < count:
            self._count_one_more()
        return self._outputs[count - 1]

    def _count_one_more(self) -> None:
        left, right, total = self._left, self._right, len(self._outputs) + 1
        output = self._oracle.new_variable()
        clauses = []
        for on_left in range(max(0, total - right.size), min(total, left.size) + 1):
            shares = ((left, on_left), (right, total - on_left))
            clauses.append((output, *[-half.at_least(share) for half, share in shares if share]))
        self._oracle.add(clauses)
        self._outputs.append(output)
