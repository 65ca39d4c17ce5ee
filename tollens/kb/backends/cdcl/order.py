# cython: infer_types=True
"""Which variable to decide next: the most active one.

A variable's *activity* rises when a conflict involves it. Each conflict adds more than the one
before, which is the same as letting old activity decay.

`heap[:size]` is a binary max-heap by activity, and holds at least every unassigned variable.
`places[v]` is one more than `v`'s index in it, or 0.
"""

from __future__ import annotations

from array import array

from tollens.kb.backends.buffers import grown, zeros


class Order:
    def __init__(self) -> None:
        self.size = 0
        self.increment = 1.0
        self.activities = array("d")
        self.heap = self.places = zeros(0)

    def reserve(self, room: int) -> None:
        self.activities = grown(self.activities, room)
        self.heap = grown(self.heap, room)
        self.places = grown(self.places, room)

    def bump(self, variable: int) -> int:
        self.activities[variable] += self.increment
        if self.places[variable]:
            self.sift_up(variable, self.places[variable] - 1)
        return 0

    def decay(self, factor: float) -> int:
        self.increment /= factor
        if self.increment > 1e100:
            for variable in range(len(self.activities)):
                self.activities[variable] *= 1e-100
            self.increment *= 1e-100
        return 0

    def insert(self, variable: int) -> int:
        if not self.places[variable]:
            self.size += 1
            self.sift_up(variable, self.size - 1)
        return 0

    def pop(self) -> int:
        """Remove the most active variable."""
        top = self.heap[0]
        self.size -= 1
        self.sift_down(self.heap[self.size])
        self.places[top] = 0
        return top

    def sift_up(self, variable: int, index: int) -> int:
        activity = self.activities[variable]
        while index and self.activities[self.heap[(index - 1) >> 1]] < activity:
            self.put(self.heap[(index - 1) >> 1], index)
            index = (index - 1) >> 1
        return self.put(variable, index)

    def sift_down(self, variable: int) -> int:
        activity = self.activities[variable]
        index, child = 0, 1
        while child < self.size:
            if child + 1 < self.size:
                child += self.activities[self.heap[child + 1]] > self.activities[self.heap[child]]
            if self.activities[self.heap[child]] <= activity:
                break
            self.put(self.heap[child], index)
            index, child = child, 2 * child + 1
        return self.put(variable, index)

    def put(self, variable: int, index: int) -> int:
        self.heap[index] = variable
        self.places[variable] = index + 1
        return 0
