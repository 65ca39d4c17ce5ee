"""A store's `entries`, `symbols` and `sessions`, and the changes that concern all three.

Invariant: a change happens whole or not at all. An interrupted one is undone by putting the
entries back, and deriving the rest from them again.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Final

from tollens.grammar import Sentence, Statement, to_cnf
from tollens.kb.backends.buffers import renumber
from tollens.kb.backends.protocol import Clause, Control
from tollens.kb.backends.residue import Residue
from tollens.kb.store.entries import SERIAL, Entries, Entry
from tollens.kb.store.sessions import DEFAULT_BACKEND, FEW_ENTRIES, Sessions
from tollens.kb.store.symbols import Symbols


class Store:
    """Read the attributes; change them through the methods."""

    def __init__(self) -> None:
        self._entries = entries = Entries()
        self._symbols = symbols = Symbols()
        self._sessions = sessions = Sessions(entries, symbols.holders)
        self._residue: Residue | None = None
        # What one part answers alone is that part's own, so that an ask pays for no go-between.
        self.entries: Final = entries.in_order
        self.positions: Final = entries.positions
        self.names: Final = symbols.names
        self.numbers: Final = symbols.numbers
        self.live: Final = symbols.live
        self.live_now: Final = symbols.live_now
        self.symbols: Final = symbols.live_names
        self.encode: Final = symbols.encode
        self.solve: Final = sessions.solve
        self.consistency: Final = sessions.consistency

    def clauses(self) -> list[Clause]:
        return [clause for entry in self.entries for clause in entry.clauses]

    def was_told(self, sentence: Sentence) -> bool:
        return bool(self.positions(sentence, 1))

    def add(self, statements: Sequence[Statement], *, assumed: bool = False) -> list[Entry]:
        """Append an entry for each statement: all of them or, on any error, none."""
        entries, symbols, before = self._entries, self._symbols, len(self.entries)
        self._sessions.before_adding()
        try:
            for statement in statements:
                cnf = to_cnf(statement.sentence)
                variables = symbols.allot(cnf)
                clauses = renumber(cnf.clauses, variables)
                entry = Entry(statement, variables, clauses, entries.next_serial, assumed)
                entries.append(entry)
                symbols.hold(entry)
            return self.entries[before:]
        except BaseException:
            self._restore(self.entries[:before])
            raise

    def remove(self, positions: Sequence[int]) -> None:
        """Remove the entries at these distinct positions: all of them or, on any error, none."""
        first = min(positions, default=len(self.entries))
        gone = [self.entries[position] for position in positions]
        try:
            self._sessions.before_removing(positions)
            while self._residue is not None and len(self._residue) > first:
                self._residue.pop()
            for position in sorted(positions, reverse=True):
                self._symbols.release(self._entries.pop(position))
        except BaseException:
            self._restore(sorted({*self.entries, *gone}, key=SERIAL))
            raise

    @contextmanager
    def assuming(self, statements: Sequence[Statement]) -> Iterator[None]:
        """Hold `statements` for the length of a block."""
        serial = self._entries.next_serial
        mine = set(self.add(statements, assumed=True))
        try:
            yield
        finally:
            newer = self._entries.since(serial)
            first = len(self.entries) - len(newer)
            self.remove([at for at, entry in enumerate(newer, first) if entry in mine])

    def residue(self) -> Residue:
        """The entries after unit propagation. It is good until the next change."""
        residue, self._residue = self._residue or Residue(), None  # Lost if interrupted.
        for entry in self.entries[len(residue) :]:
            residue.push(entry.clauses)
        self._residue = residue
        return residue

    def relevant_to(self, query: Sentence, control: Control) -> Store:
        """A store of the entries near `query`, which entail it, or else this store itself."""
        if len(self.entries) <= FEW_ENTRIES:
            return self
        negated = self.encode(to_cnf(query, negated=True)).clauses
        budget = len(self.entries) // 2
        near, result = self._sessions.solve_near(negated, control, DEFAULT_BACKEND, budget)
        if result is None or result.satisfiable is not False:
            return self
        part = Store()
        part.add([entry.statement for entry in sorted(near.entries, key=SERIAL)])
        return part

    def _restore(self, entries: list[Entry]) -> None:
        """Go back to `entries`, whatever state a change was left in."""
        self._residue = None
        self._sessions.close()
        self._entries.restore(entries)
        self._symbols.restore(entries)
