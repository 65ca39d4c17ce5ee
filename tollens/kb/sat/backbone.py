"""The *backbone*: the literals that are true in every model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import TypeAlias

from tollens.errors import TollensError
from tollens.grammar.clauses.linear import Constraint, literals_in
from tollens.kb.backends.protocol import Control, decided_model
from tollens.kb.backends.renumbering import Part, compact
from tollens.kb.sat.oracle import Oracle
from tollens.kb.store import Store
from tollens.kb.symbols.by_symbol import BySymbol
from tollens.kb.symbols.given_names import Names, check_names, symbol_names

Source: TypeAlias = Callable[[Store, list[int], Control], Mapping[int, bool | None]]
"""It knows, of some of these variables, the value in every model, or with None that this varies."""

# Small components share a solver until it has this many literals.
LITERALS_A_SOLVER = 800
# At most this many literals are put in doubt by one call to the solver.
DOUBTS_A_CALL = 64


def forced(
    store: Store, over: Names | None, control: Control, source: Source | None = None
) -> BySymbol[bool]:
    """Those of the symbols `over` (by default, all) that have the same value in every model."""
    names = store.symbols() if over is None else symbol_names(over)
    check_names(() if over is None else names, store.numbers)
    asked = {name: store.numbers[name] for name in names if name in store.numbers}
    residue = store.residue()
    if residue.conflict or decided_model(store.consistency(control)) is None:
        raise TollensError(
            "the knowledge base is inconsistent, so it forces every symbol both ways; "
            "'explain' names the sentences that clash"
        )
    value: dict[int, bool | None] = {abs(literal): literal > 0 for literal in residue.forced}
    if source is not None:
        value |= source(store, [v for v in asked.values() if v not in value], control)
    left = dict.fromkeys([v for v in asked.values() if v not in value])
    for part in _open_parts(store, left):
        symbols = {number: v for v, number in part.numbers.items() if v in left}
        for literal in backbone(Oracle(part.clauses, len(part.numbers), control), symbols):
            value[symbols[abs(literal)]] = literal > 0
    return BySymbol({name: same for name, v in asked.items() if (same := value.get(v)) is not None})


def _open_parts(store: Store, variables: Iterable[int]) -> Iterator[Part[Constraint]]:
    """The open clauses that `variables` touch, in parts that share no variable."""
    residue = store.residue()
    seen = set(map(abs, residue.forced))
    clauses: list[Constraint] = []
    size = 0
    for variable in variables:
        if variable not in seen:
            component = residue.touched([variable])
            literals = list(chain.from_iterable(map(literals_in, component)))
            seen.update(map(abs, literals))
            clauses += component
            size += len(literals)
        if size >= LITERALS_A_SOLVER:
            yield compact(clauses)
            clauses, size = [], 0
    if clauses:
        yield compact(clauses)


def backbone(oracle: Oracle, variables: Iterable[int]) -> Iterator[int]:
    """The literals over `variables` that hold in every model of clauses that have one.

    The *candidates* have held in every model so far. Many are denied at once: a model strikes out
    all of those, and a refutation that rests on only one of them proves it.
    """
    model = oracle.model()
    assert model is not None
    candidates = dict.fromkeys(v if model[v] else -v for v in variables)
    doubts = DOUBTS_A_CALL
    while candidates:
        oracle.check_time()
        denied = [-literal for literal in islice(candidates, doubts)]
        while denied:
            model = oracle.model(denied)
            if model is not None:
                candidates = {c: None for c in candidates if model[abs(c)] == (c > 0)}
                # Where few can be denied together, as under `atmost`, more only waste calls.
                doubts = min(2 * len(denied), DOUBTS_A_CALL)
                break
            core = oracle.core()
            denied.remove(core[0])
            if len(core) == 1:
                del candidates[-core[0]]
                oracle.add([(-core[0],)])
                yield -core[0]
