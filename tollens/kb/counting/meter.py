# cython: infer_types=True
"""Work, counted in steps of a few nanoseconds each.

Every choice between methods goes by steps and never by the clock, so that it is the same on every
machine, and so are the samples for a seed.
"""

from __future__ import annotations

from tollens.errors import UndecidedError
from tollens.kb.backends.buffers import SLICE
from tollens.kb.backends.protocol import Control


class Meter:
    def __init__(self, control: Control) -> None:
        self.control = control
        self.steps = self.components = 0
        self.next_look = SLICE // 10

    def spend(self, steps: int) -> int:
        self.steps += steps
        if self.steps >= self.next_look:
            self.look()
        return 0

    def look(self) -> None:
        """Report progress, and raise if time is up. Ctrl-C also gets its chance here."""
        self.next_look = self.steps + SLICE // 3
        if self.control.expired({"components": self.components}):
            raise UndecidedError(self.control.reason)
