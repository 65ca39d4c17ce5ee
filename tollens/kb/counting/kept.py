"""The circuits that a store keeps, so that a count under a few more literals needs no search.

A circuit is of the store as it was, over some of its components. It still serves if all of those
entries are there and every later one is a *pick*: a literal, or a conjunction of literals.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple
from weakref import WeakKeyDictionary

from tollens.kb.backends.renumbering import compact
from tollens.kb.counting.counter import Counter
from tollens.kb.counting.priors import Odds
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.projection import Over, shown_variables
from tollens.kb.counting.quotas import Constraints, Told
from tollens.kb.store import Entry, Store

MOST_KEPT = 2


@dataclass(frozen=True, slots=True)
class Kept:
    """A counter, with its number for each of the store's variables and its name for each number."""

    counter: Counter
    numbers: dict[int, int]
    names: list[str | None]  # None for a helper or a hidden symbol.
    asked: list[int]  # It has the components that these variables touch.
    over: Over
    entries: int
    last: Entry | None

    def table(self, odds: Callable[[str | None], Odds]) -> tuple[int, ...]:
        """The weights of the literals, as the counter takes them."""
        return tuple(chain.from_iterable(map(odds, self.names)))

    def holds_in(self, store: Store) -> bool:
        """Whether its entries are still there. If an earlier one goes, the last one moves."""
        return self.last is None or store.entries[self.entries - 1 : self.entries] == [self.last]


class Ready(NamedTuple):
    """A kept circuit, and the picks since, in its own numbering."""

    kept: Kept
    picks: list[int]


_KEPT: WeakKeyDictionary[Store, list[Kept]] = WeakKeyDictionary()


def ready_circuits(store: Store, over: Over) -> Iterator[Ready]:
    """The circuits over `over` that still serve, the latest first."""
    return (ready for ready in every_ready_circuit(store) if ready.kept.over == over)


def every_ready_circuit(store: Store) -> Iterator[Ready]:
    for kept in _KEPT.get(store, ()):
        if kept.counter.is_compiled and kept.holds_in(store):
            picks = _picks(store, kept)
            if picks is not None:
                yield Ready(kept, picks)


def circuit_for(
    store: Store, variables: list[int], over: Over, touched: Constraints | None = None
) -> Ready:
    """A circuit that has all of `variables`, which are not forced. `touched` is what they touch."""
    for ready in ready_circuits(store, over):
        if all(map(ready.kept.numbers.__contains__, variables)):
            return ready
    return Ready(keep(store, touched or Told(store).touched(variables), variables, over), [])


def keep(store: Store, constraints: Constraints, asked: list[int], over: Over) -> Kept:
    """A new counter for some whole components of the store. It compiles when first used."""
    problem, numbers = problem_of(
        constraints, asked, None if over is None else shown_variables(store, over)
    )
    names = [None, *map(store.names.__getitem__, numbers)]
    for hidden in problem.hidden:
        names[hidden] = None
    last = store.entries[-1] if store.entries else None
    new = Kept(Counter(problem), numbers, names, asked, over, len(store.entries), last)
    old = [
        kept for kept in _KEPT.get(store, ()) if kept.counter.is_compiled and kept.holds_in(store)
    ]
    _KEPT[store] = [new, *old][:MOST_KEPT]
    return new


def problem_of(
    constraints: Constraints, also: Iterable[int], shown: set[int] | None
) -> tuple[Problem, dict[int, int]]:
    """The problem over the variables of `constraints` and `also`, and its number for each."""
    numbers, clauses = compact(constraints.clauses, also)
    hidden = () if shown is None else [numbers[v] for v in numbers.keys() - shown]
    return Problem(len(numbers), clauses, constraints.needs, frozenset(hidden)), numbers


def _picks(store: Store, kept: Kept) -> list[int] | None:
    """None if a later entry is no pick, or picks a variable that the circuit hides."""
    picks = []
    for position in range(kept.entries, len(store.entries)):
        for clause in store.entries[position].constraints:
            if not isinstance(clause, tuple) or len(clause) != 1:
                return None
            number = kept.numbers.get(abs(clause[0]))
            if number in kept.counter.problem.hidden:
                return None
            if number:
                picks.append(number if clause[0] > 0 else -number)
    return picks
