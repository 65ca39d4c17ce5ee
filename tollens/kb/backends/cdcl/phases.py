# cython: infer_types=True
"""Which value to give a decided variable. A *phase* is 1 for true and 0 for false.

The *saved* phase is the value that the variable last had, so that a jump back does not lose the
parts already solved. The *target* phase is its value on the longest trail that was free of
conflict. The stable mode follows the target, which draws the search towards a model.

Now and then WalkSAT starts from the saved phases. A model that it finds becomes the phases.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import SLICE, grown, zeros
from tollens.kb.backends.cdcl.database import Database
from tollens.kb.backends.indexed_clauses import IndexedClauses
from tollens.kb.backends.protocol import Control
from tollens.kb.backends.walksat import Walk


class Phases:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.state = database.state
        self.saved = self.target = zeros(0)
        self.target_length = 0

    def reserve(self, room: int) -> None:
        self.saved = grown(self.saved, room)
        self.target = grown(self.target, room)

    def note_conflict(self) -> int:
        """The levels below this one are free of conflict: aim for them if they set a record."""
        length = self.state.level_starts[self.state.level - 1]
        if length > self.target_length:
            self.target_length = length
            for index in range(self.state.level_starts[0], length):
                self.target[self.state.trail[index] >> 1] = 1 - (self.state.trail[index] & 1)
        return 0

    def reset_target(self) -> int:
        self.target_length = 0
        for variable in range(len(self.saved)):
            self.target[variable] = self.saved[variable]
        return 0

    def walk(self, ticks: int, seed: int, control: Control) -> None:
        walk = Walk(IndexedClauses(self.database.open_codes()), 0.4, seed, None)
        walk.start_at(self.saved)
        while walk.ticks < ticks and not control.expired():
            if walk.advance(1 << 62, min(SLICE, ticks - walk.ticks)):
                for variable, value in enumerate(walk.model()):
                    self.saved[variable] = value
                self.reset_target()
                return
