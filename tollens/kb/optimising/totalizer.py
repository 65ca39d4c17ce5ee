"""Clauses that count how many of some literals are true, built only as far as they are needed."""

from __future__ import annotations

from collections.abc import Sequence

from tollens.kb.sat.oracle import Oracle


class Totalizer:
    """A binary tree over the literals. Each node adds up the counts of its two halves, in unary.

    The true literals and the false ones are counted by the same variables.
    """

    def __init__(self, literals: Sequence[int], oracle: Oracle) -> None:
        self.size = len(literals)
        self._oracle = oracle
        self._outputs: dict[int, int] = {}  # By the number of true literals that each stands for.
        self._defined: dict[int, int] = {}  # By the count, which is negated for false literals.
        if self.size == 1:
            self._defined = {1: literals[0], -1: -literals[0]}
        else:
            self._left = Totalizer(literals[: self.size // 2], oracle)
            self._right = Totalizer(literals[self.size // 2 :], oracle)

    def at_least(self, count: int, sign: int = 1) -> int:
        """A literal that is true if `count` or more of the literals are, from 1 to `size`.

        With a `sign` of -1, it is true if so many are false.
        """
        return self._defined.get(sign * count) or self._define(count, sign)

    def _define(self, count: int, sign: int) -> int:
        left, right = self._left, self._right
        true = count if sign > 0 else self.size - count + 1
        if true not in self._outputs:
            self._outputs[true] = self._oracle.new_variable()
        output = sign * self._outputs[true]
        clauses = []
        for on_left in range(max(0, count - right.size), min(count, left.size) + 1):
            shares = ((left, on_left), (right, count - on_left))
            clauses.append((output, *[-half.at_least(n, sign) for half, n in shares if n]))
        self._oracle.add(clauses)
        self._defined[sign * count] = output
        return output
