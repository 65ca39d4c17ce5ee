# cython: infer_types=True
"""How long a simplification may go on.

Work is counted in *ticks*, each about one visit to a clause, and not in seconds, so the same
clauses always meet the same fate. Only the caller's timeout goes by the clock.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import SLICE
from tollens.kb.backends.cdcl.database import Database
from tollens.kb.backends.protocol import Control


class Budget:
    def __init__(self, database: Database, control: Control) -> None:
        self.database = database
        self.state = database.state
        self.control = control
        self.last_tick = self.next_look = 0
        self.expired = False

    def allow(self, ticks: int) -> int:
        self.last_tick = self.state.ticks + ticks
        return 0

    def remains(self) -> bool:
        """Whether to go on: there are ticks and time left, and the clauses are not yet refuted."""
        if self.state.ticks >= self.next_look:
            self.look_at_clock()
        return self.state.ticks < self.last_tick and not (self.expired or self.database.refuted)

    def look_at_clock(self) -> int:
        self.next_look = self.state.ticks + SLICE
        self.expired = self.control.expired()
        return 0
