"""Probabilities given the told sentences, where the symbols are independent beforehand.

P(query | KB) is the weight of the KB's models in which the query holds, over the weight of them
all. A component that the query does not touch is a factor of both and cancels, so it is never
weighed: it only has to have a model of some weight, which one call to the solver settles.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tollens.errors import TollensError, warn
from tollens.grammar import Sentence, Symbol
from tollens.grammar.clauses.cnf import Dialect, to_constraints
from tollens.kb.backends.protocol import Control
from tollens.kb.counting.evidence import evidence
from tollens.kb.counting.kept import problem_of
from tollens.kb.counting.priors import Chance, Priors, Weights
from tollens.kb.counting.projection import Over, open_variables, projection, shown_variables
from tollens.kb.counting.quotas import Constraints, for_counter, joined
from tollens.kb.counting.shares import literal_table, shares_of, weight_of
from tollens.kb.store import Store
from tollens.kb.symbols.by_symbol import BySymbol
from tollens.kb.symbols.given_names import Vetted, check_names, refuse_misread, symbol_names
from tollens.kb.symbols.unseen import unseen_symbols

NO_CHANCE = "nothing has a probability given it"


def probability(
    store: Store,
    query: Sentence,
    priors: Priors | None,
    control: Control,
    over: Iterable[str] | None = None,
) -> Chance:
    """The probability of `query`, given the store's sentences."""
    counted = _counted(store, over, query.symbols())
    weights = Weights(priors, store.numbers, counted)
    _warn_of_unknown(query.symbols(), store, weights)
    store = store.as_quotas()
    weights.warn_of_strays(store, counted or query.symbols())
    projected = projection(store, counted)
    if isinstance(query, Symbol):
        return _chances(store, [query.name], weights, projected, control)[query.name]
    told = evidence(store, weights, control, NO_CHANCE)
    forced = told.residue.forced
    encoded = store.encode(to_constraints(query, dialect=Dialect.QUOTAS))
    asked = dict(zip(encoded.variables, encoded.symbols, strict=False))  # helpers come last
    symbols = [v for v in asked if v not in forced and -v not in forced]
    touched = told.touched(symbols)
    claim = for_counter(told.residue.simplify(encoded.clauses))
    shown = (
        None if projected is None else shown_variables(store, projected).union(encoded.variables)
    )

    def weigh(constraints: Constraints) -> int:
        problem, numbers = problem_of(constraints, symbols, shown)
        names = [store.names[v] if v < len(store.names) else asked.get(v) for v in numbers]
        return weight_of(problem, literal_table(weights, names), control)

    return weights.ratio(weigh(joined([touched, claim])), weigh(touched))


def probabilities(
    store: Store,
    symbols: Iterable[str],
    priors: Priors | None,
    control: Control,
    over: Iterable[str] | None = None,
) -> BySymbol[Chance]:
    """The probability of each of `symbols`, from one count of each component that they touch."""
    names = symbol_names(symbols)
    refuse_misread(names, store.numbers)
    counted = _counted(store, over, names)
    weights = Weights(priors, store.numbers, counted)
    _warn_of_unknown(names, store, weights)
    store = store.as_quotas()
    weights.warn_of_strays(store, counted or names)
    return _chances(store, names, weights, projection(store, counted), control)


def _chances(
    store: Store, names: list[str], weights: Weights, over: Over, control: Control
) -> BySymbol[Chance]:
    told = evidence(store, weights, control, NO_CHANCE)
    forced = told.residue.forced
    shares = shares_of(store, told, open_variables(store, names), weights, over, control)
    found = {}
    for name in names:
        variable = store.numbers.get(name, 0)
        if variable in shares:
            part, whole = shares[variable]
        elif variable in forced or -variable in forced:
            part, whole = int(variable in forced), 1
        else:
            part, rest = weights.odds(name)
            whole = part + rest
        found[name] = weights.ratio(part, whole)
    return BySymbol(found)


def _warn_of_unknown(asked: Iterable[str], store: Store, weights: Weights) -> None:
    """A symbol that is in no sentence and has no prior gets 1/2, and is probably misspelt."""
    plain = (name for name in asked if name not in weights.priors)
    if unknown := [name for name in plain if not store.live[store.numbers.get(name, 0)]]:
        for warning in unseen_symbols(unknown, list(store.symbols())):
            warn(warning)


def _counted(store: Store, over: Iterable[str] | None, asked: Sequence[str]) -> set[str] | None:
    """The symbols `over`, which must include those that are `asked` about."""
    if over is None:
        return None
    names = symbol_names(over)
    if not isinstance(names, Vetted):
        check_names([n for n in names if n not in store.numbers and n not in asked], store.numbers)
    counted = set(names)
    for name in asked:
        if name not in counted:
            raise TollensError(
                f"{name} has no probability, since it is not among the symbols counted over"
            )
    return counted
