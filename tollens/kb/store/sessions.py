"""The solvers that are kept in step with the entries.

A session cannot forget a clause. So only the *settled* entries, a prefix, are loaded into
sessions, and the rest *wait*: they ride along with each query. Assumptions never settle, and once
anything has been retracted the newest few clauses wait too, since they are the likeliest to go.

When a settled entry is retracted, its sessions are closed. A small store just loads a new one. A
large one decides each query in its `neighbourhood` instead, until the queries since that
retraction have together done about the work of loading a session.

Invariants: each session holds a prefix of the settled entries, and nothing else. The *witness* is a
model of every entry that was told before it was found.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Any

from tollens.grammar.clauses.checkpoint import STRIDE
from tollens.grammar.clauses.linear import Constraint
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import Control, IncrementalBackend, Result
from tollens.kb.store.entries import Entries, Entry
from tollens.kb.store.neighbourhood import Neighbourhood

WAITING_CLAUSES = 32
KEPT_SESSIONS = 4
FEW_ENTRIES = 100
DEFAULT_BACKEND = CDCL()


@dataclass(slots=True, eq=False)
class Link:
    """A session, and the number of entries that it holds."""

    backend: IncrementalBackend
    session: Any  # Only `cdcl`'s takes linear constraints, and no other is given a store with any.
    loaded: int = 0


class Sessions:
    """It reads `entries` and `holders`, and must hear of each change to them beforehand."""

    def __init__(self, entries: Entries, holders: Sequence[Sequence[Entry]]) -> None:
        self._entries = entries
        self._holders = holders
        self._links: list[Link] = []
        self._settled = 0
        self._may_wait = 0  # Clauses.
        self._local_budget = 0  # The entries that neighbourhoods may still look at.
        self._witness = b"", 0  # With the first serial that it may not satisfy.
        self._waiting: list[Constraint] | None = None  # This and the next last until a change.
        self._consistency: Result | None = None

    def solve(
        self,
        query: Sequence[Constraint],
        control: Control,
        backend: IncrementalBackend = DEFAULT_BACKEND,
    ) -> Result:
        """Decide the entries together with `query`, loading only what the session lacks."""
        waiting = self._settle() if self._waiting is None else self._waiting
        result = None
        if self._local_budget > 0:
            near, result = self.solve_near(query, control, backend, self._local_budget)
            self._local_budget = near.budget
        if result is None:
            links = self._links
            link = links[0] if links and links[0].backend is backend else self._link(backend)
            if link.loaded < self._settled and not self._load(link, control):
                return control.timed_out({})
            try:
                result = link.session.solve([*waiting, *query] if waiting else query, control)
            except BaseException:  # Ctrl-C can stop a session anywhere, so it is not used again.
                self._links.remove(link)
                raise
        if result.model is not None:
            self._witness = result.model, self._entries.next_serial
        return result

    def solve_near(
        self,
        query: Sequence[Constraint],
        control: Control,
        backend: IncrementalBackend,
        budget: int,
    ) -> tuple[Neighbourhood, Result | None]:
        """The neighbourhood of `query`, and its verdict unless the budget ran out."""
        model, serial = self._witness
        near = Neighbourhood(self._holders, model, backend.open(), budget)
        return near, near.solve(self._entries.since(serial), query, control)

    def consistency(
        self, control: Control, backend: IncrementalBackend = DEFAULT_BACKEND
    ) -> Result:
        """Whether the entries have a model, remembered until the next change."""
        if self._consistency is None or self._consistency.satisfiable is None:
            self._consistency = self.solve([], control, backend)
        return self._consistency

    def before_adding(self) -> None:
        self._waiting = self._consistency = None

    def before_removing(self, positions: Sequence[int]) -> None:
        """Close the sessions that hold any of the entries at `positions`."""
        self._waiting = self._consistency = None
        entries = self._entries.in_order
        first = min(positions, default=len(entries))
        if first < self._settled:
            kept = [link for link in self._links if link.loaded <= first]
            would_reload = self._local_budget > 0 or len(kept) < len(self._links)
            left = len(entries) - len(positions)
            if would_reload and left > FEW_ENTRIES:
                self._local_budget = left // 2
            self._links = kept
            self._settled -= sum([position < self._settled for position in positions])
        if not self._may_wait and not all(entries[position].is_assumed for position in positions):
            self._may_wait = WAITING_CLAUSES

    def before_renumbering(self, first: int, stays: bytearray) -> None:
        """The entries from `first` on will change, as the variables that do not stay are cut."""
        self._waiting = self._consistency = None
        self._links = [link for link in self._links if link.loaded <= first]
        model, serial = self._witness
        self._witness = bytes(compress(model, stays)), serial

    def close(self) -> None:
        """Start afresh, whatever state a change was left in."""
        self._links, self._settled, self._waiting, self._consistency = [], 0, None, None
        self._witness = b"", 0

    def _load(self, link: Link, control: Control) -> bool:
        """Whether the session got all the settled entries in time. It keeps those that it got."""
        while True:
            due = self._entries.in_order[link.loaded : min(link.loaded + STRIDE, self._settled)]
            try:
                link.session.add([clause for entry in due for clause in entry.constraints])
                link.loaded += len(due)
            except BaseException:
                self._links.remove(link)
                raise
            if link.loaded == self._settled:
                return True
            if control.expired({}):
                return False

    def _settle(self) -> list[Constraint]:
        """Settle the entries that are due; the clauses of the others."""
        entries = self._entries.in_order
        if not (self._may_wait or (entries and entries[-1].is_assumed)):
            self._settled, self._waiting = len(entries), []
            return self._waiting
        left = sum([len(entry.constraints) for entry in entries[self._settled :]])
        while left > self._may_wait and not entries[self._settled].is_assumed:
            left -= len(entries[self._settled].constraints)
            self._settled += 1
        self._waiting = [
            clause for entry in entries[self._settled :] for clause in entry.constraints
        ]
        return self._waiting

    def _link(self, backend: IncrementalBackend) -> Link:
        for link in self._links:
            if link.backend is backend or link.backend == backend:
                return link
        link = Link(backend, backend.open())
        self._links = [link, *self._links[: KEPT_SESSIONS - 1]]
        return link
