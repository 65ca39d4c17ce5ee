"""A store's `entries`, `symbols` and `sessions`, and the changes that concern all three.

Invariant: a change happens whole or not at all. An interrupted one is undone by putting the
entries back, and deriving the rest from them again.

Assumptions are not taken out after use. Whoever comes next says which it wants, with `assume`. So
a run of questions under the same ones pays for them once, and no interruption can leave any behind.

A store keeps counting constraints whole. Whoever cannot take them so asks for a *translation*: a
second store of the same sentences in a plainer `Dialect`, with variables of its own. That is made
when first wanted, and catches up with the changes whenever it is wanted again.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, compress, count
from typing import Final

from tollens.grammar import Sentence, Statement
from tollens.grammar.clauses.checkpoint import STRIDE, checkpoint
from tollens.grammar.clauses.cnf import Dialect, Encoding, to_constraints
from tollens.grammar.clauses.expansion import require_room, rough_size
from tollens.grammar.clauses.linear import Constraint
from tollens.kb.backends.buffers import renumber, sorted_by_kind
from tollens.kb.backends.protocol import Clause, Control
from tollens.kb.backends.residue import Residue
from tollens.kb.store.entries import SERIAL, Entries, Entry
from tollens.kb.store.sessions import DEFAULT_BACKEND, FEW_ENTRIES, Sessions
from tollens.kb.store.symbols import Symbols


@dataclass(slots=True, eq=False)
class Assumption:
    """A statement that is encoded once, however often a store takes it up."""

    statement: Final[Statement]
    cnf: Final[Encoding]


def assumptions(statements: Sequence[Statement]) -> tuple[Assumption, ...]:
    return tuple([Assumption(each, to_constraints(each.sentence)) for each in statements])


class Store:
    """Read the attributes; change them through the methods."""

    def __init__(self, dialect: Dialect = Dialect.LINEAR) -> None:
        self._dialect = dialect
        self._translations: dict[Dialect, tuple[Store, list[int]]] = {}  # With our told serials.
        self._entries = entries = Entries()
        self._symbols = symbols = Symbols()
        self._sessions = sessions = Sessions(entries, symbols.holders)
        self._residue: Residue | None = None
        self.assumed: tuple[Assumption, ...] | None = ()  # None if `assume` has tidying to do.
        # What one part answers alone is that part's own, so that an ask pays for no go-between.
        self.entries: Final = entries.in_order
        self.positions: Final = entries.positions
        self.labelled: Final = entries.labelled
        self.told: Final = entries.told
        self.names = symbols.names
        self.numbers: Final = symbols.numbers
        self.live: Final = symbols.live
        self.live_now: Final = symbols.live_now
        self.symbols: Final = symbols.live_names
        self.encode: Final = symbols.encode
        self.solve: Final = sessions.solve
        self.consistency: Final = sessions.consistency

    def clauses(self) -> list[Clause]:
        return [clause for entry in self.entries for clause in entry.clauses]

    def constraints(self) -> list[Constraint]:
        return [each for entry in self.entries for each in entry.constraints]

    def as_clauses(self) -> Store:
        """A store of the same sentences whose entries have just the clauses of `to_cnf`."""
        return self._translation(Dialect.CLAUSES)

    def as_quotas(self) -> Store:
        """A store of the same sentences whose only linear constraints are quotas."""
        return self._translation(Dialect.QUOTAS)

    def as_last_counted(self) -> Store:
        """The store that may have circuits: `as_quotas`, unless that would have to be made."""
        return self.as_quotas() if Dialect.QUOTAS in self._translations else self

    def was_told(self, sentence: Sentence) -> bool:
        return bool(self.positions(sentence, 1))

    def next_serial(self) -> int:
        return self._entries.next_serial

    def add(self, statements: Sequence[Statement]) -> None:
        """Drop any assumptions, and tell all the statements or, on any error, none."""
        if self.assumed != ():
            self.assume(())
        self._append(statements, None)

    def remove(self, positions: Sequence[int]) -> None:
        """Remove the entries at these distinct positions: all of them or, on any error, none."""
        first = min(positions, default=len(self.entries))
        gone = [self.entries[position] for position in positions]
        try:
            self._sessions.before_removing(positions)
            self._cut_residue(first)
            for position in sorted(positions, reverse=True):
                self._symbols.release(self._entries.pop(position))
            if self.assumed or self._symbols.is_wasteful():
                self.assumed = None
        except BaseException:
            self._restore(sorted({*self.entries, *gone}, key=SERIAL), self.names)
            raise

    def assume(self, wanted: tuple[Assumption, ...]) -> None:
        """Hold just these assumptions. Those that it starts with and holds already stay put."""
        held, self.assumed = self.assumed or (), None
        same, most = 0, min(len(held), len(wanted))
        while same < most and held[same] is wanted[same]:
            same += 1
        first = len(self.entries) - len(held) + same if held else self.told()
        if first < len(self.entries):
            self.remove(range(first, len(self.entries)))
        if self._symbols.is_wasteful():
            self._reclaim()
        if new := wanted[same:]:
            self._append([each.statement for each in new], [each.cnf for each in new])
        self.assumed = wanted

    @contextmanager
    def assuming(self, statements: Sequence[Statement]) -> Iterator[None]:
        """Assume `statements` too, for the length of a block."""
        before = self.assumed
        assert before is not None
        self.assume(before + assumptions(statements))
        try:
            yield
        finally:
            self.assume(before)

    def residue(self) -> Residue:
        """The entries after unit propagation. It is good until the next change."""
        while True:
            residue, self._residue = self._residue or Residue(), None  # Lost if interrupted.
            for entry in self.entries[len(residue) : len(residue) + STRIDE]:
                residue.push(entry.constraints)
            self._residue = residue
            if len(residue) == len(self.entries):
                return residue
            checkpoint()

    def relevant_to(self, query: Sentence, control: Control) -> Store:
        """A store of the entries near `query`, which entail it, or else this store itself."""
        if len(self.entries) <= FEW_ENTRIES:
            return self
        negated = self.encode(to_constraints(query, True, self._dialect)).clauses
        budget = len(self.entries) // 2
        near, result = self._sessions.solve_near(negated, control, DEFAULT_BACKEND, budget)
        if result is None or result.satisfiable is not False:
            return self
        part = Store()
        part.add([entry.statement for entry in sorted(near.entries, key=SERIAL)])
        return part

    def _append(self, statements: Sequence[Statement], assumed: Sequence[Encoding] | None) -> None:
        """Append an entry for each statement. Assumptions come with their clauses."""
        entries, symbols, before = self._entries, self._symbols, len(self.entries)
        self._sessions.before_adding()
        try:
            for at, statement in enumerate(statements):
                if assumed and assumed[at].dialect <= self._dialect:
                    cnf = assumed[at]
                else:
                    cnf = to_constraints(statement.sentence, False, self._dialect)
                variables = symbols.allot(cnf)
                clauses, serial = renumber(cnf.clauses, variables), entries.next_serial
                entry = Entry(statement, variables, clauses, cnf.dialect, serial, bool(assumed))
                entries.append(entry)
                symbols.hold(entry)
        except BaseException:
            self._restore(self.entries[:before], self.names)
            raise

    def _translation(self, dialect: Dialect) -> Store:
        if not any(self._entries.by_dialect[dialect + 1 :]):
            return self
        assert self.assumed is not None
        store, serials = self._translations.get(dialect, (None, []))
        if store is None or store.told() != len(serials):  # An interruption can part the two.
            store, serials = self._translations[dialect] = Store(dialect), []
        told = self.told()
        last = self.entries[len(serials) - 1 : min(told, len(serials))]
        if serials and serials[-1:] != [entry.serial for entry in last]:  # Some were retracted.
            staying = set(map(SERIAL, self.entries))
            store.remove([at for at, serial in enumerate(serials) if serial not in staying])
            serials[:] = filter(staying.__contains__, serials)
        due = [each for each in self.entries[len(serials) :] if each.dialect > dialect]
        linears = sorted_by_kind([c for entry in due for c in entry.constraints])[1]
        require_room(sum(map(rough_size, linears)))
        while new := self.entries[len(serials) : min(told, len(serials) + STRIDE)]:
            store.add([entry.statement for entry in new])
            serials += map(SERIAL, new)
            checkpoint()
        if store.assumed != self.assumed:
            store.assume(self.assumed)
        return store

    def _reclaim(self) -> None:
        """Close up the gaps that idle variables leave, keeping the others in order.

        The entries before the first that changes stay as they are, with their solver and circuit.
        """
        old, names = self.entries.copy(), self.names
        stays = bytearray(len(names))
        for variable in chain([0], *[entry.variables for entry in old]):
            stays[variable] = 1
        gap = stays.index(0)
        moved = (at for at, entry in enumerate(old) if max(entry.variables, default=0) > gap)
        first = next(moved, len(old))
        new = {variable: number for number, variable in enumerate(compress(count(), stays))}
        new |= {-variable: -number for variable, number in new.items()}
        entries = old[:first] + [entry.renumbered(new) for entry in old[first:]]
        try:
            self._sessions.before_renumbering(first, stays)
            self._cut_residue(first)
            self.names = list(compress(names, stays))
            self._entries.restore(entries)
            self._symbols.restore(entries, self.names)
        except BaseException:
            self._restore(old, names)
            raise

    def _cut_residue(self, entries: int) -> None:
        while self._residue is not None and len(self._residue) > entries:
            self._residue.pop()

    def _restore(self, entries: list[Entry], names: list[str | None]) -> None:
        """Go back to `entries` and `names`, whatever state a change was left in."""
        self._residue, self.names = None, names
        self._sessions.close()
        self._entries.restore(entries)
        self._symbols.restore(entries, names)
