# cython: infer_types=True
"""A list of integers to be sorted by key, without leaving C. Equal keys keep their order."""

from __future__ import annotations

from tollens.kb.backends.buffers import grown, zeros

FEW = 12  # Runs this short are sorted by insertion.


class Ranking:
    def __init__(self) -> None:
        self.size = 0
        self.items = self.spare_items = zeros(0)
        self.keys = self.spare_keys = zeros(0, "q")

    def add(self, item: int, key: int) -> int:
        if self.size == len(self.items):
            self.grow(2 * self.size + 16)
        self.items[self.size], self.keys[self.size] = item, key
        self.size += 1
        return 0

    def sort(self) -> int:
        """Put the lowest key first."""
        return self.merge_sort(0, self.size)

    def merge_sort(self, start: int, end: int) -> int:
        if end - start <= FEW:
            return self.insertion_sort(start, end)
        middle = start + (end - start) // 2
        self.merge_sort(start, middle)
        self.merge_sort(middle, end)
        for index in range(start, middle):
            self.spare_items[index], self.spare_keys[index] = self.items[index], self.keys[index]
        left, right = start, middle
        while left < middle:
            write = left + right - middle
            if right < end and self.keys[right] < self.spare_keys[left]:
                self.items[write], self.keys[write] = self.items[right], self.keys[right]
                right += 1
            else:
                self.items[write], self.keys[write] = self.spare_items[left], self.spare_keys[left]
                left += 1
        return 0

    def insertion_sort(self, start: int, end: int) -> int:
        for index in range(start + 1, end):
            item, key, place = self.items[index], self.keys[index], index
            while place > start and self.keys[place - 1] > key:
                self.items[place], self.keys[place] = self.items[place - 1], self.keys[place - 1]
                place -= 1
            self.items[place], self.keys[place] = item, key
        return 0

    def grow(self, room: int) -> int:
        self.items, self.spare_items = grown(self.items, room), zeros(room)
        self.keys, self.spare_keys = grown(self.keys, room), zeros(room, "q")
        return 0
