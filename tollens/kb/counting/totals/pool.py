"""The *pool* of a total: its literals that nothing else constrains.

Those with the same two weights form a *kind*. If a kind has m literals that weigh t when true and f
when false, then the ways to make j of them true weigh C(m, j) * t**j * f**(m - j). The kinds are
taken in turn, and all that one passes to the next is how many literals are true so far.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import comb
from random import Random
from typing import NamedTuple

from tollens.kb.backends.buffers import code_of
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.priors import Odds


class Pool(NamedTuple):
    """With a grade's number added, from `fewest` to `most` of `literals` are true.

    The circuit does not have these literals. For each grade it has one of its own variables in
    `stand_ins`, which stands for all the ways to complete a model of that grade.
    """

    literals: Sequence[int]
    fewest: int
    most: int
    stand_ins: dict[int, int]


class Kind(NamedTuple):
    """`ways[j]` weighs j true literals. `after[n]` weighs the later kinds, given n true so far."""

    literals: list[int]
    ways: dict[int, int]
    after: dict[int, int]

    def steps(self, so_far: int) -> Iterator[tuple[int, int]]:
        """Each number of true literals that may follow, with the weight of its completions."""
        if len(self.after) < len(self.ways):
            numbers = [then - so_far for then in self.after if then - so_far in self.ways]
        else:
            numbers = [more for more in self.ways if so_far + more in self.after]
        return ((more, self.ways[more] * self.after[so_far + more]) for more in numbers)


class WeighedPool:
    """A pool under the weights of its literals, which `leaves` has by their codes."""

    def __init__(self, pool: Pool, leaves: Sequence[int], meter: Meter) -> None:
        self.stand_ins = pool.stand_ins
        alike: dict[Odds, list[int]] = defaultdict(list)
        for literal in pool.literals:
            alike[leaves[code_of(literal)], leaves[code_of(-literal)]].append(literal)
        lowest, highest = min(pool.stand_ins, default=0), max(pool.stand_ins, default=0)
        highest += len(pool.literals)  # The most that can be true so far, going backwards.
        after = dict.fromkeys(range(max(pool.fewest, lowest), min(pool.most, highest) + 1), 1)
        self.kinds: list[Kind] = []
        for odds, literals in alike.items():
            size, first, last = len(literals), min(after, default=0), max(after, default=-1)
            highest -= size
            numbers = range(max(first - highest, 0), min(last - lowest, size) + 1)
            kind = Kind(literals, _ways(size, odds, numbers, meter), after)
            self.kinds.insert(0, kind)
            after = {}
            for so_far in range(max(first - size, lowest), min(last, highest) + 1):
                after[so_far] = sum([weight for _, weight in kind.steps(so_far)])
                _charge(meter, len(kind.ways), after[so_far])
        self.weights = {variable: after.get(grade, 0) for grade, variable in pool.stand_ins.items()}

    def marginals(self, true: Sequence[int], total: int, meter: Meter) -> dict[int, int]:
        """By variable, the part of `total` in which it is true. `true` has that for stand-ins."""
        before = {
            grade: true[variable] // self.weights[variable]
            for grade, variable in self.stand_ins.items()
            if true[variable]
        }
        found: dict[int, int] = {}
        for kind in self.kinds:
            reached: dict[int, int] = defaultdict(int)
            together = 0  # The sum of the marginals of its literals, which are all equal.
            for so_far, weight in before.items():
                for more, completions in kind.steps(so_far):
                    together += weight * completions * more
                    reached[so_far + more] += weight * kind.ways[more]
                _charge(meter, len(kind.ways), weight)
            each, before = together // len(kind.literals), reached
            found |= {abs(x): each if x > 0 else total - each for x in kind.literals}
        return found

    def draw(self, grade: int, random: Random, meter: Meter) -> list[int]:
        """The variables that are true in a random completion of a model of that grade."""
        so_far, weight = grade, self.weights[self.stand_ins[grade]]
        true: list[int] = []
        for kind in self.kinds:
            left = random.randrange(weight)
            for more, completions in kind.steps(so_far):  # noqa: B007
                if (left := left - completions) < 0:
                    break
            chosen = set(random.sample(kind.literals, more))
            true += [abs(x) for x in kind.literals if (x in chosen) == (x > 0)]
            so_far += more
            weight = kind.after[so_far]
            _charge(meter, len(kind.literals), weight)
        return true


def _ways(size: int, odds: Odds, numbers: range, meter: Meter) -> dict[int, int]:
    """For each of `numbers`, the weight of the ways to make so many of `size` literals true.

    >>> from tollens.kb.backends.protocol import Control
    >>> _ways(4, (1, 2), range(1, 4), Meter(Control()))
    {1: 32, 2: 24, 3: 8}
    """
    true, false = odds
    if false == 0:
        return {size: true**size}
    ways: dict[int, int] = {}
    for number in numbers:
        if ways:
            ways[number] = ways[number - 1] * (size - number + 1) * true // (number * false)
        else:
            ways[number] = comb(size, number) * true**number * false ** (size - number)
        _charge(meter, 1, ways[number])
    return ways


def _charge(meter: Meter, operations: int, number: int) -> None:
    meter.spend(operations * (50 + number.bit_length() // 16))
