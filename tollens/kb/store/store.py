"""The told sentences as numbered clauses, and the solvers that are kept in step with them.

An *entry* is one told sentence with its clauses. Each symbol has one variable for good; each
entry has helper variables of its own. A symbol is *live* while some entry mentions it.

The entries are the truth. All else here is derived from them, so an interrupted change is undone
by putting the entries back and deriving again.

A session cannot forget a clause. So only the *settled* entries, a prefix, are loaded into
sessions, and the rest ride along with each query. Assumptions never settle, and once anything has
been retracted the newest few clauses wait too, since they are the likeliest to go next.

When a settled entry is retracted, its sessions are closed. A small store just loads a new one. A
large one decides each query in its `neighbourhood` instead, until the queries since that
retraction have together done about the work of loading a session.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from operator import attrgetter, neg
from typing import NamedTuple

from tollens.grammar import CNF, Sentence, Statement, to_cnf
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import Clause, Control, IncrementalBackend, Result, Session
from tollens.kb.backends.residue import Residue
from tollens.kb.store.neighbourhood import Neighbourhood

WAITING_CLAUSES = 32
KEPT_SESSIONS = 4
FEW_ENTRIES = 100
DEFAULT_BACKEND = CDCL()
SERIAL = attrgetter("serial")


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    """A told sentence. `variables[i - 1]` is the variable for number `i` of its `to_cnf`."""

    statement: Statement
    variables: tuple[int, ...]
    clauses: Sequence[Clause]
    serial: int  # Rises from each entry to the next.


class Query(NamedTuple):
    """A CNF in a store's numbering; `variables` is as in an entry.

    Helpers, and symbols never told, are numbered past the store's own until the next change.
    """

    symbols: tuple[str, ...]
    variables: list[int]
    clauses: list[Clause]


@dataclass(slots=True, eq=False)
class Link:
    """A session, and the number of entries that it holds."""

    backend: IncrementalBackend
    session: Session
    loaded: int = 0


def renumber(clauses: Sequence[Clause], variables: Sequence[int]) -> list[Clause]:
    """`clauses` with each number `i` replaced by `variables[i - 1]`."""
    literal_for = [0, *variables, *map(neg, reversed(variables))].__getitem__
    return [tuple(map(literal_for, clause)) for clause in clauses]


class Store:
    """Entries, in the order told. Read the attributes; change them through the methods."""

    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.names: list[str | None] = [None]  # By variable; None for a helper.
        self.numbers: dict[str, int] = {}  # Includes symbols that are no longer live.
        self.live = bytearray(1)  # By variable: 1 for a live symbol.
        self.assumptions: set[Entry] = set()
        self._holders: list[list[Entry]] = [[]]  # By variable: the entries with that symbol.
        self._next_serial = 0
        self._witness = b""  # A model of every entry whose serial is below the next line's.
        self._witnessed_below = 0
        self._local_budget = 0
        self._settled = 0
        self._may_wait = 0
        self._waiting: list[Clause] | None = None
        self._consistency: Result | None = None
        self._live_copy: bytes | None = None
        self._serials: dict[Sentence, list[int]] = {}
        self._links: list[Link] = []
        self._residue: Residue | None = None

    def symbols(self) -> list[str]:
        """The live symbols, in the order first told."""
        return [name for name, variable in self.numbers.items() if self.live[variable]]

    def live_now(self) -> bytes:
        """A copy of `live`. With it `names` keeps its meaning: a symbol's entry never changes."""
        if self._live_copy is None:
            self._live_copy = bytes(self.live)
        return self._live_copy

    def clauses(self) -> list[Clause]:
        return [clause for entry in self.entries for clause in entry.clauses]

    def positions(self, sentence: Sentence, most: int) -> list[int]:
        """Where the last `most` entries of `sentence` stand, or as many as there are."""
        found = self._serials.get(sentence, [])[-most:]
        return [bisect_left(self.entries, serial, key=SERIAL) for serial in found]

    def was_told(self, sentence: Sentence) -> bool:
        return bool(self.positions(sentence, 1))

    def encode(self, cnf: CNF) -> Query:
        """`cnf` in this store's numbering. The store does not change."""
        numbers = self.numbers
        fresh = len(self.names)
        variables = []
        for name in cnf.symbols:
            if name in numbers:
                variables.append(numbers[name])
            else:
                variables.append(fresh)
                fresh += 1
        if cnf.helpers:
            variables += range(fresh, fresh + cnf.helpers)
        # Query's own constructor would add a twentieth to the time of an ask.
        return tuple.__new__(Query, (cnf.symbols, variables, renumber(cnf.clauses, variables)))

    def add(self, statements: Sequence[Statement], *, assumed: bool = False) -> list[Entry]:
        """Append an entry for each statement: all of them or, on any error, none."""
        before = len(self.entries)
        self._waiting = self._consistency = self._live_copy = None
        try:
            for statement in statements:
                self._append(statement)
            added = self.entries[before:]
            if assumed:
                self.assumptions.update(added)
            return added
        except BaseException:
            self._restore(self.entries[:before])
            raise

    def remove(self, positions: Sequence[int]) -> None:
        """Remove the entries at these distinct positions: all of them or, on any error, none."""
        first = min(positions, default=len(self.entries))
        gone = [self.entries[position] for position in positions]
        assumptions = self.assumptions.copy()
        self._waiting = self._consistency = self._live_copy = None
        try:
            kept = [link for link in self._links if link.loaded <= first]
            would_reload = self._local_budget > 0 or len(kept) < len(self._links)
            left = len(self.entries) - len(gone)
            if first < self._settled and would_reload and left > FEW_ENTRIES:
                self._local_budget = left // 2
            self._links = kept
            while self._residue is not None and len(self._residue) > first:
                self._residue.pop()
            for position in sorted(positions, reverse=True):
                self._delete(position)
        except BaseException:
            self.assumptions = assumptions
            self._restore(sorted({*self.entries, *gone}, key=SERIAL))
            raise

    def residue(self) -> Residue:
        """The entries after unit propagation. It is good until the next change."""
        residue, self._residue = self._residue or Residue(), None  # Lost if interrupted.
        for entry in self.entries[len(residue) :]:
            residue.push(entry.clauses)
        self._residue = residue
        return residue

    def solve(
        self, query: list[Clause], control: Control, backend: IncrementalBackend = DEFAULT_BACKEND
    ) -> Result:
        """Decide the entries together with `query`, loading only what the session lacks."""
        waiting = self._settle() if self._waiting is None else self._waiting
        if self._local_budget > 0:
            near, result = self._solve_near(query, control, backend, self._local_budget)
            self._local_budget = near.budget
            if result is not None:
                return self._witnessed(result)
        link = self._link(backend)
        try:
            if link.loaded < self._settled:
                due = self.entries[link.loaded : self._settled]
                link.session.add([clause for entry in due for clause in entry.clauses])
                link.loaded = self._settled
            result = link.session.solve(waiting + query if waiting else query, control)
        except BaseException:  # Ctrl-C can stop a session anywhere, so it is not used again.
            self._links.remove(link)
            raise
        return self._witnessed(result)

    def relevant_to(self, query: Sentence, control: Control) -> Store:
        """A store of the entries near `query`, which entail it, or else this store itself."""
        if len(self.entries) <= FEW_ENTRIES:
            return self
        negated = self.encode(to_cnf(query, negated=True)).clauses
        near, result = self._solve_near(negated, control, DEFAULT_BACKEND, len(self.entries) // 2)
        if result is None or result.satisfiable is not False:
            return self
        part = Store()
        part.add([entry.statement for entry in sorted(near.entries, key=SERIAL)])
        return part

    def consistency(
        self, control: Control, backend: IncrementalBackend = DEFAULT_BACKEND
    ) -> Result:
        """Whether the entries have a model, remembered until the next change."""
        if self._consistency is None or self._consistency.satisfiable is None:
            self._consistency = self.solve([], control, backend)
        return self._consistency

    @contextmanager
    def assuming(self, statements: Sequence[Statement]) -> Iterator[None]:
        """Hold `statements` for the length of a block."""
        mine = set(self.add(statements, assumed=True))
        try:
            yield
        finally:
            unsettled = range(self._settled, len(self.entries))
            self.remove([position for position in unsettled if self.entries[position] in mine])

    def _append(self, statement: Statement) -> None:
        cnf = to_cnf(statement.sentence)
        variables = [self.numbers.get(name) or self._new_variable(name) for name in cnf.symbols]
        for _ in range(cnf.helpers):
            variables.append(self._new_variable(None))
        serial, self._next_serial = self._next_serial, self._next_serial + 1
        entry = Entry(statement, tuple(variables), renumber(cnf.clauses, variables), serial)
        self.entries.append(entry)
        self._index(entry)

    def _index(self, entry: Entry) -> None:
        self._serials.setdefault(entry.statement.sentence, []).append(entry.serial)
        for variable in entry.variables:
            if self.names[variable] is not None:
                self._holders[variable].append(entry)
                self.live[variable] = 1

    def _new_variable(self, name: str | None) -> int:
        variable = len(self.names)
        self.names.append(name)
        self._holders.append([])
        self.live.append(0)
        if name is not None:
            self.numbers[name] = variable
        return variable

    def _delete(self, position: int) -> None:
        entry = self.entries.pop(position)
        if entry not in self.assumptions:
            self._may_wait = WAITING_CLAUSES
        self.assumptions.discard(entry)
        serials = self._serials[entry.statement.sentence]
        del serials[bisect_left(serials, entry.serial)]
        if not serials:
            del self._serials[entry.statement.sentence]
        if position < self._settled:
            self._settled -= 1
        for variable in reversed(entry.variables):
            if self.names[variable] is not None:
                holders = self._holders[variable]
                del holders[bisect_left(holders, entry.serial, key=SERIAL)]
                self.live[variable] = bool(holders)
            elif variable == len(self.names) - 1:  # The next entry can have this helper's number.
                del self.names[variable], self._holders[variable], self.live[variable]

    def _restore(self, entries: list[Entry]) -> None:
        """Go back to `entries`, whatever state a change was left in."""
        self.entries = entries
        self.assumptions.intersection_update(entries)
        self._links, self._residue, self._serials, self._settled = [], None, {}, 0
        highest = max((max(entry.variables, default=0) for entry in entries), default=0)
        self.names += [None] * (highest + 1 - len(self.names))
        self.numbers = {name: v for v, name in enumerate(self.names) if name is not None}
        self._holders = [[] for _ in self.names]
        self.live = bytearray(len(self.names))
        for entry in entries:
            self._index(entry)

    def _solve_near(
        self, query: list[Clause], control: Control, backend: IncrementalBackend, budget: int
    ) -> tuple[Neighbourhood, Result | None]:
        near = Neighbourhood(self._holders, self._witness, backend.open(), budget)
        recent = self.entries[bisect_left(self.entries, self._witnessed_below, key=SERIAL) :]
        return near, near.solve(recent, query, control)

    def _witnessed(self, result: Result) -> Result:
        if result.model is not None:
            self._witness, self._witnessed_below = result.model, self._next_serial
        return result

    def _settle(self) -> list[Clause]:
        """Settle the entries that are due; the clauses of the others."""
        entries = self.entries
        left = sum([len(entry.clauses) for entry in entries[self._settled :]])
        while left > self._may_wait and entries[self._settled] not in self.assumptions:
            left -= len(entries[self._settled].clauses)
            self._settled += 1
        self._waiting = [clause for entry in entries[self._settled :] for clause in entry.clauses]
        return self._waiting

    def _link(self, backend: IncrementalBackend) -> Link:
        for link in self._links:
            if link.backend is backend or link.backend == backend:
                return link
        link = Link(backend, backend.open())
        self._links = [link, *self._links[: KEPT_SESSIONS - 1]]
        return link
