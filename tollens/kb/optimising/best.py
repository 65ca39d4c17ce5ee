"""The best model: the one of least cost, or the most probable."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Context
from functools import lru_cache
from math import inf
from typing import Any

from tollens.errors import TollensError, warn
from tollens.grammar import Not, Sentence, Statement
from tollens.grammar.sentences import trusted_symbol
from tollens.kb.backends.protocol import Control, decided_model
from tollens.kb.counting.priors import Priors, Weights
from tollens.kb.optimising.cheapest import cheapest
from tollens.kb.optimising.costs import Costs, Prices, Read
from tollens.kb.store import Store
from tollens.kb.symbols.by_symbol import BySymbol
from tollens.kb.symbols.unseen import unseen_symbols

LOG_DIGITS = 60


@dataclass(frozen=True, slots=True)
class Best:
    """A model and its cost. It is `optimal` unless time ran out before that was shown.

    No model costs less than `bound`, which is the cost itself if that is optimal. Both are the
    kind of number that the costs are: `int`, `float`, `Fraction` or `Decimal`.
    """

    model: BySymbol[bool]
    cost: Any
    optimal: bool
    bound: Any = None

    def __post_init__(self) -> None:
        if self.bound is None:
            object.__setattr__(self, "bound", self.cost if self.optimal else -inf)


class Likeliest(BySymbol[bool]):
    """A model. It is `optimal` unless time ran out before it was shown to be the most probable."""

    optimal = True


def best(store: Store, costs: Costs, control: Control, read: Read) -> Best:
    prices = Prices(costs, store.numbers, read)
    model, cost, bound = cheapest(store, prices.whole, control, prices.scale)
    _warn_of_unseen(list(model), store)
    return Best(model, prices.total(cost), cost == bound, prices.total(bound))


def most_probable(store: Store, priors: Priors | None, control: Control) -> Likeliest:
    """A product of chances is greatest where the sum of their negated logarithms is least."""
    weights = Weights(priors, store.numbers)
    _warn_of_unseen(list(weights.priors), store)
    prices: dict[Sentence, int] = {}
    certain = []
    for name in weights.priors:
        symbol, (true, false) = trusted_symbol(name), weights.odds(name)
        if true and false:
            prices[symbol] = _logarithm(false) - _logarithm(true)
        else:
            certain.append(Statement(symbol if true else Not(symbol)))
    consistent = decided_model(store.consistency(control)) is not None
    with store.assuming(certain):
        if consistent and decided_model(store.consistency(control)) is None:
            raise TollensError("the priors of 0 and 1 leave no model of the knowledge base")
        model, cost, bound = cheapest(store, prices, control)
    found = Likeliest(model)
    found.optimal = cost == bound
    if not found.optimal:
        text = "time ran out: this is the most probable model so far, and there may be a better one"
        warn(text)
    return found


@lru_cache(maxsize=4096)
def _logarithm(number: int) -> int:
    context = Context(prec=LOG_DIGITS + 10)
    return int(context.scaleb(context.ln(number), LOG_DIGITS))


def _warn_of_unseen(names: list[str], store: Store) -> None:
    for text in unseen_symbols(names, store.symbols()):
        warn(text)
