"""The number of models of a store's sentences, and their weight."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction

from tollens.kb.backends.protocol import Control, decided_model
from tollens.kb.backends.renumbering import compact
from tollens.kb.counting.counter import Counter, product
from tollens.kb.counting.priors import EVEN, LiteralWeights, Odds, whole_weights
from tollens.kb.counting.projection import determined_helpers, project
from tollens.kb.counting.quotas import Told
from tollens.kb.enumeration import symbol_names
from tollens.kb.store import Store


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


def _weigh(store: Store, over: list[str] | None, odds: Mapping[str, Odds], control: Control) -> int:
    names = store.symbols() if over is None else over
    residue = store.residue()
    if residue.conflict or decided_model(store.consistency(control)) is None:
        return 0
    told = {store.numbers[name] for name in names if name in store.numbers}
    shown = {v for v in told if v not in residue.forced and -v not in residue.forced}
    constraints = Told(store).touched(shown)
    hidden: set[int] = set()
    if over is not None:
        constraints, hidden = project(
            constraints, shown | determined_helpers(store, shown), control
        )
    part = compact(constraints.clauses)
    table = [1] * (2 * len(part.numbers) + 2)
    factors = []
    for name in names:
        variable, (true, false) = store.numbers.get(name, 0), odds.get(name, EVEN)
        if number := part.numbers.get(variable):
            table[2 * number : 2 * number + 2] = true, false
        else:
            forced = residue.forced
            factors.append(true * (-variable not in forced) + false * (variable not in forced))
    hidden = {number for variable, number in part.numbers.items() if variable in hidden}
    counter = Counter(len(part.numbers), part.clauses, control, table, hidden, constraints.needs)
    return counter.weigh() * product(factors)
