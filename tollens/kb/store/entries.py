"""The told sentences, in order. They are the truth, and all else in a store is derived from them.

An *entry* is one told sentence with its constraints, and never changes. Its *position* falls as
earlier entries are retracted, but its *serial* is its own for good.

Invariants: serials rise along every list of entries, so an entry is found in one by bisection. The
entries that are only *assumed* come after all that are told.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Final

from tollens.grammar import Sentence, Statement
from tollens.grammar.clauses.cnf import Dialect
from tollens.grammar.clauses.linear import Constraint, renamed
from tollens.grammar.syntax.labels import answers_to
from tollens.kb.backends.protocol import Clause

SERIAL = attrgetter("serial")
IS_ASSUMED = attrgetter("is_assumed")


@dataclass(slots=True, eq=False)  # To freeze it would slow every tell.
class Entry:
    """A told sentence. `variables[i - 1]` is the variable for number `i` of its encoding."""

    statement: Final[Statement]
    variables: Final[tuple[int, ...]]
    constraints: Final[Sequence[Constraint]]
    dialect: Final[Dialect]
    serial: Final[int]
    is_assumed: Final[bool]

    @property
    def clauses(self) -> Sequence[Clause]:
        """Those of `to_cnf`. Only the entries of `store.as_clauses()` are sure to have them."""
        if self.dialect:
            raise TypeError("this entry has its counting constraints whole")
        return self.constraints  # type: ignore[return-value]

    def renumbered(self, new: Mapping[int, int]) -> Entry:
        """The same entry, with `new[literal]` for each literal."""
        look_up = new.__getitem__
        constraints = [renamed(each, look_up) for each in self.constraints]
        variables = tuple(map(look_up, self.variables))
        return Entry(
            self.statement, variables, constraints, self.dialect, self.serial, self.is_assumed
        )


class Entries:
    def __init__(self) -> None:
        self.in_order: Final[list[Entry]] = []
        self.next_serial = 0
        self.by_dialect: Final = [0] * len(Dialect)  # How many entries have each.
        self._serials: dict[Sentence, list[int]] = {}
        self._labelled: dict[str, dict[int, None]] = {}  # Ordered sets of serials.

    def told(self) -> int:
        """How many are told, and not just assumed."""
        return bisect_left(self.in_order, True, key=IS_ASSUMED)

    def positions(self, sentence: Sentence, most: int) -> list[int]:
        """Where the last `most` entries of `sentence` stand, or as many as there are."""
        found = self._serials.get(sentence, [])[-most:]
        return [bisect_left(self.in_order, serial, key=SERIAL) for serial in found]

    def labelled(self, label: str) -> list[int]:
        """Where the entries with `label` stand, and the instances of a rule with it."""
        found = self._labelled.get(label, ())
        return [bisect_left(self.in_order, serial, key=SERIAL) for serial in found]

    def since(self, serial: int) -> list[Entry]:
        return self.in_order[bisect_left(self.in_order, serial, key=SERIAL) :]

    def append(self, entry: Entry) -> None:
        """`entry` must have the next serial."""
        self.next_serial = entry.serial + 1
        self.in_order.append(entry)
        self._index(entry)

    def pop(self, position: int) -> Entry:
        entry = self.in_order.pop(position)
        self.by_dialect[entry.dialect] -= 1
        sentence, label = entry.statement.sentence, entry.statement.label
        serials = self._serials[sentence]
        del serials[bisect_left(serials, entry.serial)]
        if not serials:
            del self._serials[sentence]
        for name in () if label is None else answers_to(label):
            del self._labelled[name][entry.serial]
            if not self._labelled[name]:
                del self._labelled[name]
        return entry

    def restore(self, entries: Sequence[Entry]) -> None:
        """Hold just `entries`, whatever state a change was left in."""
        self.in_order[:] = entries
        self._serials, self._labelled, self.by_dialect[:] = {}, {}, [0] * len(Dialect)
        for entry in entries:
            self._index(entry)

    def _index(self, entry: Entry) -> None:
        statement = entry.statement
        self.by_dialect[entry.dialect] += 1
        self._serials.setdefault(statement.sentence, []).append(entry.serial)
        if statement.label is not None:
            for name in answers_to(statement.label):
                self._labelled.setdefault(name, {})[entry.serial] = None
