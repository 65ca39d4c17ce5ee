"""Simulated annealing: cheaper models by local search, which proves nothing about them.

The moves are `chains`. One that raises the cost is kept by chance, and less often as the
*temperature* falls. That starts near the size of a typical cost, and ends below the small ones.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from itertools import chain

from tollens.grammar.clauses.linear import MAX_TOTAL, Constraint, Linear, literals_in
from tollens.kb.backends.buffers import SLICE, encode
from tollens.kb.optimising.chains import Chains, Rows
from tollens.kb.optimising.tally import Tally

STEP_BITS = 36  # Costs are scaled to this size, so that millions of them add up within 64 bits.


class Annealer:
    """Some step of the `tallies` must be other than 0."""

    def __init__(
        self, constraints: Sequence[Constraint], tallies: Sequence[Tally], variables: int
    ) -> None:
        weights, self._needs, self._fits = array("q"), array("q"), True
        for constraint in constraints:
            if isinstance(constraint, Linear):
                own = constraint.weights + (constraint.need,) * len(constraint.unless)
                self._fits &= sum(own) <= MAX_TOTAL
                weights.extend(own)
                self._needs.append(constraint.need)
            else:
                weights.extend([1] * len(constraint))
                self._needs.append(1)
        self._rules = Rows(encode(list(map(literals_in, constraints))), weights, variables)

        largest = max([abs(step) for tally in tallies for step in tally.steps])
        unit = largest.bit_length()
        scaled = [[(step << STEP_BITS) >> unit for step in tally.steps] for tally in tallies]
        codes = encode([tally.literals for tally in tallies])
        self._tallies = Rows(codes, array("q", chain.from_iterable(scaled)), variables)

        stakes: dict[int, int] = {}  # By variable: the largest step that its flip can make.
        for tally, steps in zip(tallies, scaled, strict=True):
            stake = max(map(abs, steps))
            for variable in map(abs, tally.literals):
                stakes[variable] = max(stake, stakes.get(variable, 0))
        self._typical = sum(stakes.values()) // len(stakes)
        sizes = sorted([abs(step) for steps in scaled for step in steps if step])
        self._hottest = self._typical / 4
        self._coldest = min(sizes[len(sizes) // 10] / 3, self._typical / 20)
        self._runs = 0

    def run(self, model: bytes, heat: float, elapsed: Callable[[], float]) -> bytes:
        """The cheapest model met on the way from `model`, by the scaled costs.

        `heat` places the first temperature, from 0 for the coldest to 1 for the hottest. `elapsed`
        says what part of the time for this run has gone.
        """
        if not self._fits:
            return model
        self._runs += 1
        chains = Chains(self._rules, self._needs, self._tallies, model, self._typical, self._runs)
        while (gone := elapsed()) < 1:
            warmth = (self._hottest / self._coldest) ** (heat * (1 - gone))
            chains.advance(self._coldest * warmth, SLICE // 8)
        return chains.cheapest()
