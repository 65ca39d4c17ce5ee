"""The models of a store's sentences, one at a time, and the literals that they all share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, islice, product

from tollens.errors import TollensError, UndecidedError
from tollens.grammar import Symbol
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import Clause, Control, decided_model
from tollens.kb.backends.renumbering import Part, compact
from tollens.kb.store import Store
from tollens.kb.symbols.by_symbol import BySymbol
from tollens.kb.symbols.given_names import check_names

# Small components share a solver until it has this many clauses.
CLAUSES_A_SOLVER = 300
# At most this many literals are put in doubt by one call to the solver.
DOUBTS_A_CALL = 64


def symbol_name(name: object) -> str:
    """The name by which a store knows a symbol, given as text in any spelling or as a `Symbol`."""
    if isinstance(name, str):
        return _normalised(name)
    if isinstance(name, Symbol):
        return name.name
    raise TollensError(f"expected the name of a symbol, not {name!r}")


@lru_cache(maxsize=16384)
def _normalised(name: str) -> str:
    return Symbol(name).name


def symbol_names(names: Iterable[object]) -> list[str]:
    """`symbol_name` of each, without repeats. A lone name stands for a list of one."""
    if isinstance(names, str) or not isinstance(names, Iterable):
        return [symbol_name(names)]
    return list(dict.fromkeys(map(symbol_name, names)))


def models(store: Store, over: Iterable[str] | None, control: Control) -> Iterator[dict[str, bool]]:
    """Each assignment to `over` (by default, all symbols) that extends to a model, once.

    These are the models of the store as it is now, whatever it is told while they are read.
    """
    names = store.symbols() if over is None else symbol_names(over)
    check_names(() if over is None else names, store.numbers)
    residue = store.residue()
    if residue.conflict:
        return iter(())
    part = compact(residue.open_clauses())
    template = dict.fromkeys(names, False)
    bound: dict[str, int] = {}
    free = []
    for name in names:
        variable = store.numbers.get(name, 0)
        if variable in part.numbers:
            bound[name] = part.numbers[variable]
        elif variable in residue.forced:
            template[name] = True
        elif -variable not in residue.forced:
            free.append(name)

    def generate() -> Iterator[dict[str, bool]]:
        for model in _distinct_models(part, list(bound.values()), control):
            template.update({name: bool(model[number]) for name, number in bound.items()})
            for values in product((False, True), repeat=len(free)):
                if control.expired():
                    raise UndecidedError(control.reason)
                found = BySymbol(template)
                found.update(zip(free, values, strict=True))
                yield found

    return generate()


def _distinct_models(part: Part, shown: list[int], control: Control) -> Iterator[bytes]:
    """One model for each assignment to `shown` that has any.

    A *region* is the assignments that agree with some literals, and one of its models is already
    given. If it has a second, a variable on which the two differ cuts it into two such regions.
    So a model costs two calls to the solver, and nothing is kept of the regions that are done.
    """
    session = CDCL().open()
    session.add(part.clauses)
    first = decided_model(session.solve([], control), len(part.numbers))
    if first is None:
        return
    yield first
    regions: list[tuple[list[Clause], bytes]] = [([], first)]
    while regions:
        literals, given = regions.pop()
        differs = tuple([-v if given[v] else v for v in shown])
        other = decided_model(session.solve([*literals, differs], control), len(part.numbers))
        if other is not None:
            yield other
            cut = next(literal for literal in differs if other[abs(literal)] == (literal > 0))
            regions += [([*literals, (cut,)], other), ([*literals, (-cut,)], given)]


def forced(store: Store, control: Control) -> dict[str, bool]:
    """The symbols that have the same value in every model, in the order first told."""
    residue = store.residue()
    if residue.conflict or decided_model(store.consistency(control)) is None:
        raise TollensError(
            "the knowledge base is inconsistent, so it forces every symbol both ways; "
            "'explain' names the sentences that clash"
        )
    value = {abs(literal): literal > 0 for literal in residue.forced}
    for part in _open_parts(store):
        symbols = {number: v for v, number in part.numbers.items() if store.live[v]}
        for literal in _backbone(part, symbols, control):
            value[symbols[abs(literal)]] = literal > 0
    return BySymbol({name: value[v] for name, v in store.numbers.items() if v in value})


def _open_parts(store: Store) -> Iterator[Part]:
    """The open clauses, in parts that share no variable."""
    residue = store.residue()
    seen: set[int] = set()
    clauses: list[Clause] = []
    for variable in store.numbers.values():
        if variable not in seen:
            component = residue.touched([variable])
            seen.update(map(abs, chain.from_iterable(component)))
            clauses += component
        if len(clauses) >= CLAUSES_A_SOLVER:
            yield compact(clauses)
            clauses = []
    if clauses:
        yield compact(clauses)


def _backbone(part: Part, variables: Iterable[int], control: Control) -> Iterator[int]:
    """The literals over `variables` that hold in every model of a part that has one.

    The *candidates* have held in every model so far. Many are denied at once: a model strikes out
    all of those, and a refutation that rests on only one of them proves it.
    """
    session = CDCL().open()
    session.add(part.clauses)
    model = decided_model(session.solve([], control), len(part.numbers))
    assert model is not None
    candidates = dict.fromkeys(v if model[v] else -v for v in variables)
    doubts = DOUBTS_A_CALL
    while candidates:
        denied: list[Clause] = [(-literal,) for literal in islice(candidates, doubts)]
        while denied:
            model = decided_model(session.solve(denied, control), len(part.numbers))
            if model is not None:
                candidates = {c: None for c in candidates if model[abs(c)] == (c > 0)}
                # Where few can be denied together, as under `atmost`, more only waste calls.
                doubts = min(2 * len(denied), DOUBTS_A_CALL)
                break
            core = session.core()
            denied.remove((core[0],))
            if len(core) == 1:
                del candidates[-core[0]]
                session.add([(-core[0],)])
                yield -core[0]
