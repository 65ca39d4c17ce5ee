"""The variables that stand for symbols, and the entries that mention each.

A variable is a symbol's or a *helper*, which belongs to one entry. A symbol is *live* while some
entry mentions it. A variable that no entry has is *idle*. An idle helper at the very end gives its
number back at once, and the others wait until there are enough of them to pay for renumbering.

Invariants: `names`, `holders` and `live` have one item for each variable. In any one list of
`names`, a symbol's item never changes, so an old answer can still name its model. Renumbering
therefore makes a new list. All else changes in place, since others keep references to it.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from itertools import compress
from typing import Any, Final, Generic, NamedTuple, cast, overload

from tollens.grammar import CNF
from tollens.grammar.clauses.cnf import Encoding
from tollens.grammar.clauses.linear import Constraint, Kind
from tollens.kb.backends.buffers import numbered
from tollens.kb.backends.protocol import Clause
from tollens.kb.store.entries import SERIAL, Entry

_new = tuple.__new__

SPARE_VARIABLES = 256
MENTIONS_A_SPARE = 4
"""Renumbering visits each mention of a variable, so a larger store waits for more idle ones."""


class Numbered(NamedTuple, Generic[Kind]):
    """An encoding in a store's numbering; `variables` is as in an entry.

    Helpers, and symbols never told, are numbered past the store's own until the next change.
    """

    symbols: tuple[str, ...]
    variables: list[int]
    clauses: list[Kind]


Query = Numbered[Clause]


class Symbols:
    def __init__(self) -> None:
        self.names: list[str | None] = [None]  # None for a helper.
        self.numbers: Final[dict[str, int]] = {}  # Of the live symbols.
        self._idle: dict[str, int] = {}  # The others, which get their variables back if told again.
        self.holders: Final[list[list[Entry]]] = [[]]  # The entries with that symbol, in order.
        self.live: Final = bytearray(1)  # 1 for a live symbol.
        self._live_copy: bytes | None = None
        self._used = 0  # The variables that are not idle.
        self._mentions = 0  # Of variables by entries.

    def live_names(self) -> list[str]:
        """The live symbols, in the order first told."""
        return cast("list[str]", list(compress(self.names, self.live)))

    def live_now(self) -> bytes:
        """A copy of `live`. With it `names` keeps its meaning: a symbol's item never changes."""
        if self._live_copy is None:
            self._live_copy = bytes(self.live)
        return self._live_copy

    @overload
    def encode(self, cnf: CNF) -> Query: ...

    @overload
    def encode(self, cnf: Encoding) -> Numbered[Constraint]: ...

    def encode(self, cnf: Any) -> Any:
        """`cnf` in this numbering, which does not change."""
        # The class's own constructor would add a twentieth to the time of an ask.
        return _new(Numbered, numbered(cnf, self.numbers, len(self.names)))

    def allot(self, cnf: Encoding) -> tuple[int, ...]:
        """The variables of a new entry."""
        variables = [self.numbers.get(name) or self._variable_for(name) for name in cnf.symbols]
        for _ in range(cnf.helpers):
            variables.append(self._new_variable(None))
        return tuple(variables)

    def hold(self, entry: Entry) -> None:
        """Note that `entry`, the newest, mentions its symbols."""
        self._mentions += len(entry.variables)
        for variable in entry.variables:
            if self.names[variable] is None:
                self._used += 1
                continue
            self.holders[variable].append(entry)
            if not self.live[variable]:
                self.live[variable], self._live_copy = 1, None
                self._used += 1

    def release(self, entry: Entry) -> None:
        self._mentions -= len(entry.variables)
        for variable in reversed(entry.variables):
            if (name := self.names[variable]) is not None:
                holders = self.holders[variable]
                del holders[bisect_left(holders, entry.serial, key=SERIAL)]
                if holders:
                    continue
                self.live[variable], self._live_copy = 0, None
                self._idle[name] = self.numbers.pop(name)
            elif variable == len(self.names) - 1:
                del self.names[variable], self.holders[variable], self.live[variable]
            self._used -= 1

    def is_wasteful(self) -> bool:
        idle = len(self.names) - 1 - self._used
        return idle > SPARE_VARIABLES + self._mentions // MENTIONS_A_SPARE

    def restore(self, entries: Sequence[Entry], names: list[str | None]) -> None:
        """Have just `names`, held by just `entries`, whatever state a change was left in."""
        self.names = names
        highest = max((max(entry.variables, default=0) for entry in entries), default=0)
        self.names.extend([None] * (highest + 1 - len(self.names)))
        self.holders[:] = [[] for _ in self.names]
        self.live[:] = bytes(len(self.names))
        self._live_copy, self._used, self._mentions = None, 0, 0
        for entry in entries:
            self.hold(entry)
        self.numbers.clear()
        self._idle.clear()
        for variable, name in enumerate(names):
            if name is not None:
                (self.numbers if self.live[variable] else self._idle)[name] = variable

    def _variable_for(self, name: str) -> int:
        self.numbers[name] = variable = self._idle.pop(name, 0) or self._new_variable(name)
        return variable

    def _new_variable(self, name: str | None) -> int:
        variable = len(self.names)
        self.names.append(name)
        self.holders.append([])
        self.live.append(0)
        return variable
