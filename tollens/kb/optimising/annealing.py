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
from tollens.kb.optimising.twins import without_twins
from tollens.kb.sat.oracle import holds

STEP_BITS = 36  # Costs are scaled to this size, so that millions of them add up within 64 bits.


class Annealer:
    """Some step of the `tallies` must be other than 0."""

    def __init__(
        self, constraints: Sequence[Constraint], tallies: Sequence[Tally], variables: int
    ) -> None:
        linears = [each for each in constraints if isinstance(each, Linear)]
        clauses = [each for each in constraints if not isinstance(each, Linear)]
        left, self._standing_for = without_twins(clauses, variables)
        new = self._standing_for.__getitem__
        # A literal that excuses a constraint is one that weighs enough alone.
        weights = [each.weights + (each.need,) * len(each.unless) for each in linears]
        self._fits = all(sum(own) <= MAX_TOTAL for own in weights)
        weights += [(1,) * len(clause) for clause in left]
        codes = encode([*[tuple(map(new, literals_in(each))) for each in linears], *left])
        self._rules = Rows(codes, array("q", chain.from_iterable(weights)), variables)
        self._needs = array("q", [each.need for each in linears] + [1] * len(left))

        largest = max([abs(step) for tally in tallies for step in tally.steps])
        unit = largest.bit_length()
        scaled = [[(step << STEP_BITS) >> unit for step in tally.steps] for tally in tallies]
        codes = encode([tuple(map(new, tally.literals)) for tally in tallies])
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
        found = chains.cheapest()
        return bytes([0, *[holds(x, found) for x in self._standing_for[1 : len(model)]]])
