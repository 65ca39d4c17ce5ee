"""Probabilities given the told sentences, where the symbols are independent beforehand.

P(query | KB) is the weight of the KB's models in which the query holds, over the weight of them
all. A component that the query does not touch is a factor of both and cancels, so it is never
weighed: it only has to have a model of some weight, which one call to the solver settles.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from functools import lru_cache

from tollens.errors import TollensError, TollensWarning
from tollens.grammar import Sentence, to_cnf
from tollens.kb.backends.protocol import Clause, Control, decided_model
from tollens.kb.backends.renumbering import Part, compact
from tollens.kb.counting.counter import Counter
from tollens.kb.counting.priors import Chance, Priors, Weights
from tollens.kb.counting.projection import determined_helpers, project
from tollens.kb.counting.quotas import Constraints, Told, circuits, with_quotas
from tollens.kb.enumeration import symbol_names
from tollens.kb.store import Store
from tollens.kb.unseen_symbols import unseen_symbols

# An agent asks about the same few shapes of frontier again and again. Components up to this size
# take no time worth interrupting, and their marginals are kept from call to call.
SMALL_VARIABLES = 20
SMALL_CLAUSES = 200
KEPT_COMPONENTS = 2048


def probability(
    store: Store,
    query: Sentence,
    priors: Priors | None,
    control: Control,
    over: Iterable[str] | None = None,
) -> Chance:
    """The probability of `query`, given the store's sentences."""
    counted = _counted(over, query.symbols())
    weights = Weights(priors, store.numbers, counted)
    _warn_of_unknown(query.symbols(), store, weights)
    told = _evidence(store, weights, control)
    forced = told.residue.forced
    encoded = store.encode(to_cnf(query))
    asked = dict(zip(encoded.variables, encoded.symbols, strict=False))  # helpers come last
    symbols = [v for v in asked if v not in forced and -v not in forced]
    evidence = told.touched(symbols)
    clauses = told.residue.simplify(encoded.clauses)
    claim = with_quotas(clauses, circuits([(query, encoded.variables)]), forced)

    def weigh(constraints: Constraints) -> int:
        hidden: set[int] = set()
        if counted is not None:
            shown = _shown(store, counted).union(encoded.variables)
            constraints, hidden = project(constraints, shown, control)
        part = compact(constraints.clauses, also=symbols)
        hidden = {number for v, number in part.numbers.items() if v in hidden}
        names = [store.names[v] if v < len(store.names) else asked.get(v) for v in part.numbers]
        table = _table(weights, names)
        return Counter(len(names), part.clauses, control, table, hidden, constraints.needs).weigh()

    return weights.ratio(weigh(evidence.joined(claim)), weigh(evidence))


def probabilities(
    store: Store,
    symbols: Iterable[str],
    priors: Priors | None,
    control: Control,
    over: Iterable[str] | None = None,
) -> dict[str, Chance]:
    """The probability of each of `symbols`, from one count of each component that they touch."""
    names = symbol_names(symbols)
    counted = _counted(over, names)
    weights = Weights(priors, store.numbers, counted)
    _warn_of_unknown(names, store, weights)
    told = _evidence(store, weights, control)
    forced = told.residue.forced
    wanted = {store.numbers[name] for name in names if name in store.numbers}
    shares: dict[int, tuple[int, int]] = {}
    found = {}
    for name in names:
        variable = store.numbers.get(name, 0)
        if variable in forced or -variable in forced:
            share = int(variable in forced), 1
        elif variable in shares:
            share = shares.pop(variable)
        elif (component := told.touched([variable])).clauses:
            hidden: set[int] = set()
            if counted is not None:
                component, hidden = project(component, _shown(store, counted), control)
            part = compact(component.clauses, also=[variable])
            hidden = {number for v, number in part.numbers.items() if v in hidden}
            table = _table(weights, map(store.names.__getitem__, part.numbers))
            shares |= _shares(part, component.needs, table, wanted, hidden, control)
            share = shares.pop(variable)
        else:
            true, false = weights.odds(name)
            share = true, true + false
        found[name] = weights.ratio(*share)
    return found


def _warn_of_unknown(asked: Iterable[str], store: Store, weights: Weights) -> None:
    """A symbol that is in no sentence and has no prior gets 1/2, and is probably misspelt."""
    plain = (name for name in asked if name not in weights.priors)
    if unknown := [name for name in plain if not store.live[store.numbers.get(name, 0)]]:
        for warning in unseen_symbols(unknown, list(store.symbols())):
            warnings.warn(warning, TollensWarning, stacklevel=4)


def _counted(over: Iterable[str] | None, asked: Iterable[str]) -> set[str] | None:
    """The symbols `over`, which must include those that are `asked` about."""
    if over is None:
        return None
    counted = set(symbol_names(over))
    for name in asked:
        if name not in counted:
            raise TollensError(
                f"{name} has no probability, since it is not among the symbols counted over"
            )
    return counted


def _shown(store: Store, counted: set[str]) -> set[int]:
    shown = {store.numbers[name] for name in counted if name in store.numbers}
    return shown | determined_helpers(store, shown)


def _evidence(store: Store, weights: Weights, control: Control) -> Told:
    """What the store was told, once that is known to have some weight."""
    told = Told(store)
    if told.residue.conflict or decided_model(store.consistency(control)) is None:
        raise TollensError(
            "the knowledge base is inconsistent, so nothing has a probability given it; "
            "'explain' names the sentences that clash"
        )
    certain: list[Clause] = [
        (store.numbers[name] if value else -store.numbers[name],)
        for name, value in weights.certainties().items()
        if name in store.numbers
    ]
    if certain and decided_model(store.solve(certain, control)) is None:
        raise TollensError(
            "the priors of 0 and 1 rule out every model of the knowledge base, "
            "so nothing has a probability given it"
        )
    return told


def _table(weights: Weights, names: Iterable[str | None]) -> tuple[int, ...]:
    """The weights of a part's literals, as a `Counter` takes them."""
    table = [1, 1]
    for name in names:
        table += weights.odds(name)
    return tuple(table)


def _shares(
    part: Part,
    needs: tuple[int, ...],
    table: tuple[int, ...],
    wanted: set[int],
    hidden: set[int],
    control: Control,
) -> dict[int, tuple[int, int]]:
    """For the part's wanted variables, the weight with that one true, and the part's weight."""
    if not hidden and len(part.numbers) <= SMALL_VARIABLES and len(part.clauses) <= SMALL_CLAUSES:
        variables = list(part.numbers)
        total, true = _small_marginals(part.clauses, needs, table)
    else:
        variables = [variable for variable in part.numbers if variable in wanted]
        counter = Counter(len(part.numbers), part.clauses, control, table, hidden, needs)
        total, true = counter.marginals([part.numbers[variable] for variable in variables])
    return {variable: (weight, total) for variable, weight in zip(variables, true, strict=True)}


@lru_cache(maxsize=KEPT_COMPONENTS)
def _small_marginals(
    clauses: tuple[Clause, ...], needs: tuple[int, ...], table: tuple[int, ...]
) -> tuple[int, list[int]]:
    variables = len(table) // 2 - 1
    counter = Counter(variables, clauses, Control(), table, needs=needs)
    return counter.marginals(range(1, variables + 1))
