"""The number of models of a store's sentences, and their weight."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import prod

from tollens.kb.backends.protocol import Control, decided_model
from tollens.kb.counting.kept import circuit_for
from tollens.kb.counting.priors import EVEN, LiteralWeights, Odds, whole_weights
from tollens.kb.counting.projection import open_variables, projection
from tollens.kb.store import Store
from tollens.kb.symbols.given_names import Vetted, check_names, symbol_names


def count_models(store: Store, over: Iterable[str] | None, control: Control) -> int:
    """How many assignments to the symbols `over` (by default, all) extend to a model."""
    return _weigh(store, None if over is None else symbol_names(over), {}, control)


def weighted_count(
    store: Store, weights: LiteralWeights, over: Iterable[str] | None, control: Control
) -> Fraction:
    """The sum, over the assignments that `count_models` counts, of their literals' product."""
    odds, scales = whole_weights(weights)
    names = None if over is None else symbol_names(over)
    scale = product([scales.get(name, 1) for name in (store.symbols() if names is None else names)])
    return Fraction(_weigh(store, names, odds, control), scale)


def product(factors: list[int]) -> int:
    """The product, taken in balanced rounds so that a million factors are not quadratic."""
    while len(factors) > 64:
        factors = [prod(factors[at : at + 8]) for at in range(0, len(factors), 8)]
    return prod(factors)


def _weigh(store: Store, over: list[str] | None, odds: Mapping[str, Odds], control: Control) -> int:
    names = store.symbols() if over is None else over
    is_vetted = isinstance(over, Vetted)  # Then so were the weights, which go with those names.
    check_names(names if is_vetted else dict.fromkeys([*(over or ()), *odds]), store.numbers)
    store = store.as_quotas()
    residue = store.residue()
    if residue.conflict or decided_model(store.consistency(control)) is None:
        return 0
    kept, picks = circuit_for(store, open_variables(store, names), projection(store, over))
    factors = []
    for name in names:
        variable = store.numbers.get(name, 0)
        if variable not in kept.numbers:
            true, false = odds.get(name, EVEN)
            forced = residue.forced
            factors.append(true * (-variable not in forced) + false * (variable not in forced))
    table = kept.table(lambda name: odds.get(name or "", EVEN)) if odds else ()
    return kept.counter.weigh(control, table, picks) * product(factors)
