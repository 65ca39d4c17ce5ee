# cython: infer_types=True
"""The order of decisions in the focused mode: the variable that was last in a conflict goes first.

The variables stand in a doubly linked list, and a conflict moves its variables to the front. This
forgets the past much faster than activity does, and needs no heap. Variable 0 closes the ring:
`older[0]` is the newest variable. *Stamps* rise towards the front.

Invariant: every variable newer than `cursor` is assigned or eliminated.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import zeros
from tollens.kb.backends.cdcl.ranking import Ranking


class Recency:
    def __init__(self) -> None:
        self.older = self.newer = zeros(0)
        self.stamps = zeros(0, "q")
        self.involved = Ranking()
        self.stamp = self.cursor = 0

    def start(self, variables: int) -> int:
        """Line the variables up by number, the highest at the front."""
        self.older, self.newer = zeros(variables + 1), zeros(variables + 1)
        self.stamps = zeros(variables + 1, "q")
        for variable in range(1, variables + 1):
            self.put_in_front(variable)
        return self.rewind()

    def involve(self, variable: int) -> int:
        return self.involved.add(variable, self.stamps[variable]) if variable else 0

    def move_involved(self) -> int:
        """Move the variables of a conflict, which are all assigned, keeping their order."""
        self.involved.sort()
        for index in range(self.involved.size):
            variable = self.involved.items[index]
            self.older[self.newer[variable]] = self.older[variable]
            self.newer[self.older[variable]] = self.newer[variable]
            self.put_in_front(variable)
        self.involved.size = 0
        return 0

    def put_in_front(self, variable: int) -> int:
        self.older[variable], self.newer[variable] = self.older[0], 0
        self.newer[self.older[0]] = variable
        self.older[0] = variable
        self.stamp += 1
        self.stamps[variable] = self.stamp
        return 0

    def rewind(self) -> int:
        self.cursor = self.older[0]
        return 0
