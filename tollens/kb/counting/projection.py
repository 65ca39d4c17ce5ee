"""Which of a store's variables a count ranges over."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeAlias

from tollens.kb.store import Store

Over: TypeAlias = frozenset[str] | None  # The symbols that are counted over; None for all.


def shown_variables(store: Store, over: Iterable[str]) -> set[int]:
    """Those of the symbols `over`, and the helpers that follow from them.

    To count such helpers too changes nothing, and is quicker.
    """
    shown = {store.numbers[name] for name in over if name in store.numbers}
    known = shown.union(map(abs, store.residue().forced))
    for entry in store.entries:
        if all(v in known for v in entry.variables if store.names[v] is not None):
            shown.update(v for v in entry.variables if store.names[v] is None)
    return shown


def projection(store: Store, over: Iterable[str] | None) -> Over:
    """The symbols `over`, or None if that leaves out none of the store's."""
    counted = None if over is None else frozenset(over)
    if counted is None or (
        len(counted) >= store.live.count(1) and counted.issuperset(store.symbols())
    ):
        return None
    return counted


def open_variables(store: Store, names: Iterable[str]) -> list[int]:
    """The variables of those `names` that some sentence mentions and no unit clause forces."""
    forced, live = store.residue().forced, store.live
    variables = filter(None, map(store.numbers.get, names))
    return [v for v in variables if live[v] and v not in forced and -v not in forced]
