"""A compiled problem under one set of weights: its circuit's values, and its pools'."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from random import Random
from typing import Any, NamedTuple

from tollens.kb.backends.buffers import code_of
from tollens.kb.counting.circuit.sampler import Sampler
from tollens.kb.counting.circuit.values import Values
from tollens.kb.counting.compiling import Compiled
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.totals.pool import WeighedPool


class Evaluation(NamedTuple):
    compiled: Compiled
    values: Values
    pools: list[WeighedPool]

    @property
    def weight(self) -> int:
        return self.values.values[self.compiled.circuit.root]

    def without(self, codes: Collection[int], meter: Meter) -> Evaluation:
        """Another, in which the literals with these codes weigh nothing."""
        values = self.values.copy()
        for code in codes:
            values.set_leaf(code, 0)
        return _updated(self.compiled, values, meter)

    def marginals(self, meter: Meter) -> list[int]:
        """By variable: the weight of the models in which it is true. No weight may be negative."""
        true = self.values.marginals(meter)
        for pool in self.pools:
            for variable, weight in pool.marginals(true, self.weight, meter).items():
                true[variable] = weight
        return true

    def samples(
        self, names: list[str | None], random: Random, meter: Meter
    ) -> Iterator[dict[str, bool]]:
        """Models without end, as the `names` of their true variables."""
        sampler = Sampler(self.values, random)
        labels = [*names, *range(len(names), self.compiled.circuit.variables + 1)]
        while True:
            true: dict[Any, bool] = {}  # At first it has stand-ins too, by their numbers.
            sampler.draw(true, labels, meter)
            for pool in self.pools:
                grade = next(grade for grade, v in pool.stand_ins.items() if true.pop(v, False))
                drawn = map(names.__getitem__, pool.draw(grade, random, meter))
                true |= dict.fromkeys(filter(None, drawn), True)
            yield true


def evaluate(compiled: Compiled, leaves: Sequence[int], meter: Meter) -> Evaluation:
    values = Values(compiled.circuit)
    values.set_leaves(leaves)
    return _updated(compiled, values, meter)


def _updated(compiled: Compiled, values: Values, meter: Meter) -> Evaluation:
    pools = [WeighedPool(pool, values.values, meter) for pool in compiled.pools]
    for pool in pools:
        for stand_in, weight in pool.weights.items():
            values.set_leaf(code_of(stand_in), weight)
    values.update(meter)
    return Evaluation(compiled, values, pools)
