"""The number of models of a store's sentences."""

from __future__ import annotations

from collections.abc import Iterable

from tollens.kb.backends.protocol import Clause, Control, decided_model
from tollens.kb.backends.renumbering import compact
from tollens.kb.counting.counter import Counter
from tollens.kb.counting.projection import resolve_away
from tollens.kb.counting.quotas import Told
from tollens.kb.enumeration import symbol_names
from tollens.kb.store import Store


def count_models(store: Store, over: Iterable[str] | None, control: Control) -> int:
    """How many assignments to the symbols `over` (by default, all) extend to a model."""
    names = store.symbols() if over is None else symbol_names(over)
    residue = store.residue()
    if residue.conflict or decided_model(store.consistency(control)) is None:
        return 0
    told = {store.numbers[name] for name in names if name in store.numbers}
    shown = {v for v in told if v not in residue.forced and -v not in residue.forced}
    clauses, needs = Told(store).touched(shown)
    hidden: set[int] = set()
    if over is not None and (hidden := _variables(clauses) - shown):
        hidden -= _determined_helpers(store, shown)
        quotas, plain = clauses[: len(needs)], clauses[len(needs) :]
        if removable := hidden - _variables(quotas):
            clauses = quotas + resolve_away(plain, removable, control)
    part = compact(clauses)
    free = len(names) - len(told) + len(shown - part.numbers.keys())
    hidden = {number for variable, number in part.numbers.items() if variable in hidden}
    counter = Counter(len(part.numbers), part.clauses, control, hidden=hidden, needs=needs)
    return counter.weigh() << free


def _variables(clauses: list[Clause]) -> set[int]:
    return {abs(literal) for clause in clauses for literal in clause}


def _determined_helpers(store: Store, shown: set[int]) -> set[int]:
    """The helpers that follow from `shown`: to count them too changes nothing, and is quicker."""
    known = shown.union(map(abs, store.residue().forced))
    determined: set[int] = set()
    for entry in store.entries:
        if all(v in known for v in entry.variables if store.names[v] is not None):
            determined.update(v for v in entry.variables if store.names[v] is None)
    return determined
