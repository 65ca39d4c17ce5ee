# cython: infer_types=True
"""Which learnt clauses to keep. Each one slows propagation, and few are ever used again.

There are three *tiers*, by glue. A clause up to LASTING_GLUE stays for good. One up to MIDDLE_GLUE
stays as long as conflicts keep using it. The rest compete: at each *reduction* the less useful
half goes. A clause moves up when `analysis` finds that its glue has fallen.

Only a search that has changed mode has the middle tier and moves clauses up. In a series of short
searches, the clauses so kept would cost more than they save.

A reduction halves every count of uses, so that recent ones weigh most.
"""

from __future__ import annotations

from tollens.kb.backends.cdcl.database import Database
from tollens.kb.backends.cdcl.layout import (
    GLUE,
    HEADER,
    LASTING_GLUE,
    MIDDLE_GLUE,
    ONE_USE,
    USES,
    VIVIFIED,
)
from tollens.kb.backends.cdcl.ranking import Ranking


class Tiers:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.state = database.state
        self.competing = Ranking()

    def reduce(self, spares_middle: bool) -> int:
        self.competing.size = 0
        clause = HEADER
        while clause < self.state.arena_end:
            glue, uses = self.state.arena[clause - GLUE], self.state.arena[clause - USES]
            if glue > LASTING_GLUE:
                if glue > MIDDLE_GLUE or uses < ONE_USE or not spares_middle:
                    self.competing.add(clause, self.usefulness(uses, glue))
                self.state.arena[clause - USES] = uses >> 1 & ~VIVIFIED | uses & VIVIFIED
            clause = self.state.after(clause)
        self.competing.sort()
        for index in range(self.competing.size // 2):
            self.database.delete(self.competing.items[index])
        return self.database.compact()

    def usefulness(self, uses: int, glue: int) -> int:
        return 128 * (uses + ONE_USE) // glue
