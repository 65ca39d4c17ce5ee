"""Models of a store's sentences drawn at random, each with exactly its probability."""

from __future__ import annotations

from collections.abc import Iterable
from random import Random
from sys import getsizeof

from tollens.errors import LimitError, TollensError, UndecidedError
from tollens.kb.backends.protocol import Control
from tollens.kb.counting.evidence import evidence
from tollens.kb.counting.kept import Kept, keep, ready_circuits
from tollens.kb.counting.priors import Priors, Weights
from tollens.kb.counting.projection import Over, open_variables, projection
from tollens.kb.counting.quotas import Told
from tollens.kb.store import Store
from tollens.kb.symbols.by_symbol import BySymbol
from tollens.kb.symbols.given_names import check_names, symbol_names
from tollens.scalars import plain

MEMORY = 8 * 10**9  # Bytes, for the list of samples.


def sample(
    store: Store,
    count: int,
    seed: int,
    priors: Priors | None,
    over: Iterable[str] | None,
    control: Control,
) -> list[BySymbol[bool]]:
    """`count` independent draws from the assignments to `over` that extend to a model."""
    count, seed = plain(count), plain(seed)
    for what, number in (("number of samples", count), ("seed", seed)):
        if not isinstance(number, int) or isinstance(number, bool) or number < 0:
            raise TollensError(f"the {what} must be a whole number, zero or more, not {number!r}")
    names = store.symbols() if over is None else symbol_names(over)
    check_names(names, store.numbers)
    most = MEMORY // (getsizeof(BySymbol(dict.fromkeys(names))) + 8)
    if count > most:
        raise LimitError(
            f"so many samples would not fit in {MEMORY // 10**9} GB; "
            f"draw at most {most:,} at a time, with a new seed each time"
        )
    weights = Weights(priors, store.numbers, None if over is None else set(names))
    weights.warn_of_strays(store, () if over is None else names)
    store = store.as_quotas()
    told = evidence(store, weights, control, "there is no model to draw")
    if count == 0:
        return []
    kept = _circuit(
        store,
        told,
        open_variables(store, names),
        projection(store, None if over is None else names),
    )
    template = {name: store.numbers.get(name) in told.residue.forced for name in names}
    untold = [(n, weights.odds(n)) for n in names if not store.live[store.numbers.get(n, 0)]]
    random = Random(seed)
    table = kept.table(weights.odds) if weights.priors else ()
    models: list[BySymbol[bool]] = []
    for drawn in kept.counter.samples(control, kept.names, random, table):
        model = BySymbol(template)
        model.update(drawn)
        model.update({name: random.randrange(yes + no) < yes for name, (yes, no) in untold})
        models.append(model)
        if len(models) == count:
            break
        if control.expired():
            raise UndecidedError(control.reason)
    return models


def _circuit(store: Store, told: Told, variables: list[int], over: Over) -> Kept:
    """A kept circuit only if a new one would be the same, so that a seed always gives the same."""
    for kept, _ in ready_circuits(store, over):
        if kept.entries == len(store.entries) and kept.asked == variables:
            return kept
    return keep(store, told.touched(variables), variables, over)
