# cython: infer_types=True
"""The gate of each component that has been compiled.

Keys are compared in full, never by their hash alone, so a hit is certain. They are packed end to
end as the differences between their numbers, seven bits to a byte.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.counting.compiler.splitting import Splitter


class Cache:
    """Entry e, counting from 1, has the key `keys[starts[e] : starts[e + 1]]`."""

    def __init__(self, splitter: Splitter) -> None:
        self.splitter = splitter
        self.keys = zeros(1024, "B")
        self.starts = zeros(64)
        self.hashes = zeros(64)
        self.gates = zeros(64)
        self.table = zeros(128)
        self.end = 1  # The entry to come. The key that is looked for is packed in its place.

    def find(self, component: int) -> int:
        """The gate of the component at that place on the splitter's stack, or 0."""
        self.pack(component)
        mask = len(self.table) - 1
        slot = self.hashes[self.end] & mask
        while self.table[slot] and not self.matches(self.table[slot]):
            slot = (slot + 1) & mask
        return self.gates[self.table[slot]]

    def add(self, component: int, gate: int) -> int:
        self.pack(component)
        self.gates[self.end] = gate
        self.enter(self.end)
        self.end += 1
        if self.end + 1 == len(self.starts):
            size = 2 * len(self.starts)
            self.starts = grown(self.starts, size)
            self.hashes = grown(self.hashes, size)
            self.gates = grown(self.gates, size)
            self.index()
        return 0

    def pack(self, component: int) -> int:
        splitter = self.splitter
        size, end = splitter.stack[component], self.starts[self.end]
        if end + 5 * size > len(self.keys):
            self.keys = grown(self.keys, end + (end >> 1) + 5 * size)
        mixed, last = 0, 0
        for at in range(component + 1, component + size):
            number = splitter.stack[at]
            mixed = ((mixed ^ (mixed >> 15)) * 1103515245 + number) & 0x7FFFFFFF
            step = 2 * (number - last) if number >= last else 2 * (last - number) - 1
            last = number
            while step >= 128:
                self.keys[end] = 128 | (step & 127)
                end, step = end + 1, step >> 7
            self.keys[end] = step
            end += 1
        self.starts[self.end + 1] = end
        self.hashes[self.end] = (mixed * 1640531527 >> 20) & 0x7FFFFFFF
        return splitter.formula.meter.spend(20 + size)

    def matches(self, entry: int) -> bool:
        if self.hashes[entry] != self.hashes[self.end]:
            return False
        theirs, mine = self.starts[entry], self.starts[self.end]
        size = self.starts[entry + 1] - theirs
        if size != self.starts[self.end + 1] - mine:
            return False
        same = 0
        while same < size and self.keys[theirs + same] == self.keys[mine + same]:
            same += 1
        return same == size

    def enter(self, entry: int) -> None:
        mask = len(self.table) - 1
        slot = self.hashes[entry] & mask
        while self.table[slot]:
            slot = (slot + 1) & mask
        self.table[slot] = entry

    def index(self) -> int:
        self.table = zeros(2 * len(self.starts))
        for entry in range(1, self.end):
            self.enter(entry)
        return 0

    def memory(self) -> int:
        return self.starts[self.end] + 32 * self.end

    def forget_older_half(self) -> int:
        gone = self.end >> 1
        shift = self.starts[gone + 1]
        for at in range(shift, self.starts[self.end]):
            self.keys[at - shift] = self.keys[at]
        self.end -= gone
        for entry in range(1, self.end + 1):
            self.starts[entry] = self.starts[entry + gone] - shift
            self.hashes[entry] = self.hashes[entry + gone]
            self.gates[entry] = self.gates[entry + gone]
        return self.index()
