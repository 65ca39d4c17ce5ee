"""The told sentences, in order. They are the truth, and all else in a store is derived from them.

An *entry* is one told sentence with its clauses, and never changes. Its *position* falls as earlier
entries are retracted, but its *serial* is its own for good.

Invariant: serials rise along every list of entries, so an entry is found in one by bisection.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Final

from tollens.grammar import Sentence, Statement
from tollens.kb.backends.protocol import Clause

SERIAL = attrgetter("serial")


@dataclass(slots=True, eq=False)  # To freeze it would slow every tell.
class Entry:
    """A told sentence. `variables[i - 1]` is the variable for number `i` of its `to_cnf`."""

    statement: Final[Statement]
    variables: Final[tuple[int, ...]]
    clauses: Final[Sequence[Clause]]
    serial: Final[int]
    is_assumed: Final[bool]


class Entries:
    def __init__(self) -> None:
        self.in_order: Final[list[Entry]] = []
        self.next_serial = 0
        self._serials: dict[Sentence, list[int]] = {}

    def positions(self, sentence: Sentence, most: int) -> list[int]:
        """Where the last `most` entries of `sentence` stand, or as many as there are."""
        found = self._serials.get(sentence, [])[-most:]
        return [bisect_left(self.in_order, serial, key=SERIAL) for serial in found]

    def since(self, serial: int) -> list[Entry]:
        return self.in_order[bisect_left(self.in_order, serial, key=SERIAL) :]

    def append(self, entry: Entry) -> None:
        """`entry` must have the next serial."""
        self.next_serial = entry.serial + 1
        self.in_order.append(entry)
        self._serials.setdefault(entry.statement.sentence, []).append(entry.serial)

    def pop(self, position: int) -> Entry:
        entry = self.in_order.pop(position)
        serials = self._serials[entry.statement.sentence]
        del serials[bisect_left(serials, entry.serial)]
        if not serials:
            del self._serials[entry.statement.sentence]
        return entry

    def restore(self, entries: Sequence[Entry]) -> None:
        """Hold just `entries`, whatever state a change was left in."""
        self.in_order[:] = entries
        self._serials = {}
        for entry in entries:
            self._serials.setdefault(entry.statement.sentence, []).append(entry.serial)
