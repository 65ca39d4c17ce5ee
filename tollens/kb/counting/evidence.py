"""The check that probabilities and samples start with: some model must have a chance above 0."""

from __future__ import annotations

from tollens.errors import TollensError
from tollens.kb.backends.protocol import Clause, Control, decided_model
from tollens.kb.counting.priors import Weights
from tollens.kb.counting.quotas import Told
from tollens.kb.store import Store


def evidence(store: Store, weights: Weights, control: Control, otherwise: str) -> Told:
    """What the store was told, once that is known to have some weight."""
    told = Told(store)
    if told.residue.conflict or decided_model(store.consistency(control)) is None:
        raise TollensError(
            f"the knowledge base is inconsistent, so {otherwise}; "
            "'explain' names the sentences that clash"
        )
    certain: list[Clause] = [
        (store.numbers[name] if value else -store.numbers[name],)
        for name, value in weights.certainties().items()
        if name in store.numbers
    ]
    if certain and decided_model(store.solve(certain, control)) is None:
        raise TollensError(
            f"the priors of 0 and 1 rule out every model of the knowledge base, so {otherwise}"
        )
    return told
