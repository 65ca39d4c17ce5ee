"""A cost that depends on how many of some literals are true.

All the priced counting constraints over the same operands add up to one *tally*. Its *steps* say
what the first true literal adds to the cost, what the second adds, and so on. A step up is paid for
too many true literals. A step down is taken as given, and paid back for too few.
"""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from tollens.grammar.clauses.linear import at_most
from tollens.kb.optimising.totalizer import Totalizer
from tollens.kb.sat.oracle import Oracle

MOST_COUNTER_CLAUSES = 20_000  # Beyond about this many, the solver does the counting itself.

Ladder: TypeAlias = Iterator[tuple[int, int]]
"""Wishes with their weights, made on demand. While one holds, all the later ones can."""


@dataclass(frozen=True, slots=True)
class Tally:
    """There is a step for each literal. Literals may repeat."""

    literals: list[int]
    steps: list[int]

    def floor(self) -> int:
        """The sum of the steps down, which no cost is below."""
        return sum([step for step in self.steps if step < 0])

    def excess(self, model: bytes | bytearray) -> int:
        """What `model` costs above the floor."""
        count = sum([model[abs(literal)] == (literal > 0) for literal in self.literals])
        return sum(self.steps[:count]) - self.floor()

    def given(self, forced: Container[int]) -> tuple[Tally, int]:
        """The tally of the literals that `forced` leaves open, and the excess that is then sure."""
        true = sum([literal in forced for literal in self.literals])
        left = [x for x in self.literals if x not in forced and -x not in forced]
        rest = Tally(left, self.steps[true : true + len(left)])
        return rest, sum(self.steps[:true]) + rest.floor() - self.floor()

    def ladders(self, oracle: Oracle) -> list[Ladder]:
        """The wishes for few enough true literals, and those for few enough false ones."""
        counter = Totalizer(self.literals, oracle)

        def ladder(sign: int) -> Ladder:
            for count, step in enumerate(self.steps[::sign], 1):
                if sign * step <= 0:
                    continue
                if counter.size * min(count, counter.size - count) <= MOST_COUNTER_CLAUSES:
                    wish = -counter.at_least(count, sign)
                else:
                    wish = oracle.new_variable()
                    oracle.add(at_most(count - 1, [(1, sign * x) for x in self.literals], [-wish]))
                yield wish, sign * step

        return [ladder(1), ladder(-1)]
