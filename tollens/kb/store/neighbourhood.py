"""Deciding a query from the few sentences near it, however many others there are.

A *witness* is a model that some earlier search found. It satisfies the entries told before it, and
goes on doing so whatever is retracted. The *neighbourhood* of a query starts as the entries told
since. A small solver looks for a model of the neighbourhood and the query:

- If there is none, the whole KB has none, and the neighbourhood holds the reason.
- If there is one, it is laid over the witness. Only an entry that mentions a changed variable can
  be false now. With no such entry this is a model of the whole KB; otherwise those entries join
  the neighbourhood, and the solver tries again.

The solver's variables mean "differs from the witness". Solvers try false first, so they change
little, and the neighbourhood stays small.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, compress, count, islice
from typing import Any

from tollens.grammar.clauses.linear import Constraint, is_met, literals_in, renamed
from tollens.kb.backends.protocol import Control, Result
from tollens.kb.store.entries import Entry

CAREFUL_ROUNDS = 4
"""After these, each round doubles the neighbourhood, so that a long chain takes few rounds."""


class Neighbourhood:
    """For one query. `holders[v]` lists the entries that mention the symbol of variable `v`.

    `budget` is how many more entries it may look at.
    """

    def __init__(
        self, holders: Sequence[Sequence[Entry]], witness: bytes, session: Any, budget: int
    ) -> None:
        self.entries: set[Entry] = set()
        self.budget = budget
        self._holders = holders
        self._witness = witness
        self._session = session
        self._variables: list[int] = []  # The store's variable for each of the solver's.
        self._literals: dict[int, int] = {}  # The solver's literal for each of the store's.

    def solve(
        self, recent: Sequence[Entry], query: Sequence[Constraint], control: Control
    ) -> Result | None:
        """Decide all the entries together with `query`, or None if the budget runs out first."""
        posed = self._translated(query)
        joining = recent
        for rounds in count(1):
            self.budget -= 1 + len(joining)
            if self.budget < 0:
                break
            self.entries.update(joining)
            self._session.add(self._translated([c for entry in joining for c in entry.constraints]))
            result: Result = self._session.solve(posed, control)
            if result.model is None:
                return result
            changed = list(compress(self._variables, result.model[1:]))
            model = self._flipped(changed)
            suspects = self._outside(changed)
            self.budget -= len(suspects)
            joining = [entry for entry in suspects if not satisfies(model, entry.constraints)]
            if not joining:
                return Result(True, bytes(model), result.statistics)
            if rounds > CAREFUL_ROUNDS:
                joining = self._widened(joining, len(self.entries))
        return None

    def _translated(self, clauses: Sequence[Constraint]) -> list[Constraint]:
        literals, witness = self._literals, self._witness
        for variable in map(abs, chain.from_iterable(map(literals_in, clauses))):
            if variable not in literals:
                self._variables.append(variable)
                new = -variable if variable < len(witness) and witness[variable] else variable
                literals[new], literals[-new] = len(self._variables), -len(self._variables)
        return [renamed(clause, literals.__getitem__) for clause in clauses]

    def _flipped(self, changed: list[int]) -> bytearray:
        size = max([len(self._holders), *[variable + 1 for variable in changed]])
        model = bytearray(self._witness.ljust(size, b"\0"))
        for variable in changed:
            model[variable] ^= 1
        return model

    def _outside(self, variables: Iterable[int]) -> list[Entry]:
        """The entries that mention any of `variables`, and are not in the neighbourhood."""
        told = len(self._holders)
        near = chain.from_iterable(self._holders[v] for v in variables if v < told)
        return [entry for entry in dict.fromkeys(near) if entry not in self.entries]

    def _widened(self, joining: list[Entry], size: int) -> list[Entry]:
        """`joining` and the entries nearest to them, up to `size` in all."""
        found = dict.fromkeys(joining)
        while joining and len(found) < size:
            ring = self._outside({v: None for entry in joining for v in entry.variables})
            joining = list(islice((e for e in ring if e not in found), size - len(found)))
            found.update(dict.fromkeys(joining))
        return list(found)


def satisfies(model: bytearray, clauses: Sequence[Constraint]) -> bool:
    return all(is_met(clause, model) for clause in clauses)
