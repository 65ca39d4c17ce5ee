"""The models of a store's sentences, one at a time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

from tollens.errors import UndecidedError
from tollens.grammar.clauses.linear import Constraint
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import Clause, Control, decided_model
from tollens.kb.backends.renumbering import Part, compact
from tollens.kb.store import Store
from tollens.kb.symbols.by_symbol import BySymbol
from tollens.kb.symbols.given_names import check_names, symbol_names


def models(store: Store, over: Iterable[str] | None, control: Control) -> Iterator[BySymbol[bool]]:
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

    def generate() -> Iterator[BySymbol[bool]]:
        for model in _distinct_models(part, list(bound.values()), control):
            template.update({name: bool(model[number]) for name, number in bound.items()})
            for values in product((False, True), repeat=len(free)):
                if control.expired():
                    raise UndecidedError(control.reason)
                found = BySymbol(template)
                found.update(zip(free, values, strict=True))
                yield found

    return generate()


def _distinct_models(part: Part[Constraint], shown: list[int], control: Control) -> Iterator[bytes]:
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
