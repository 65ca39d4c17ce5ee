"""The smallest set of primes that covers some models: fewest terms, then fewest literals.

Each model is a *row*: the set of primes that hold in it, as the bits of an integer. A choice must
meet every row. The rules of Quine and McCluskey shrink the problem, and a solver does the rest.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from tollens.kb.backends.components import independent_parts
from tollens.kb.backends.protocol import Control, check_time
from tollens.kb.optimising.maxsat import Optimiser
from tollens.kb.optimising.simplifying.terms import Function, Term, members
from tollens.kb.sat.oracle import Oracle


def smallest_cover(function: Function, primes: Sequence[Term], control: Control) -> list[Term]:
    """Cover a few of the models as well as can be, and add those left out, until none are."""
    sizes = [prime.bit_count() for prime in primes]
    holders: dict[int, int] = defaultdict(int)  # By literal: the primes that have it.
    for index, prime in enumerate(primes):
        for literal in members(prime):
            holders[literal] |= 1 << index
    rows: set[int] = set()
    chosen: list[Term] = []
    while models := function.uncovered(chosen):
        while models:  # Complete the cover in any way, to meet more of the models that matter.
            stopgaps = 0
            for model in models:
                row = (1 << len(primes)) - 1
                for literal in members(model):
                    row &= ~holders[literal ^ 1]
                rows.add(row)
                stopgaps |= row & -row
            chosen += [primes[index] for index in members(stopgaps)]
            check_time(control)
            models = function.uncovered(chosen)
        chosen = [primes[index] for index in _choice(rows, sizes, control)]
    return chosen


def _choice(rows: Iterable[int], sizes: Sequence[int], control: Control) -> Iterator[int]:
    core = [tuple([index + 1 for index in members(row)]) for row in _reduced(rows, sizes, control)]
    for part in independent_parts(core):
        if len(part) == 1:  # An essential prime: no other is left in its row.
            yield core[part[0]][0] - 1
        else:
            yield from _solved([core[index] for index in part], sizes, control)


def _reduced(rows: Iterable[int], sizes: Sequence[int], control: Control) -> list[int]:
    """Drop each row that holds another, and each prime that another serves as well, repeatedly."""
    while True:
        kept: list[int] = []
        meets: dict[int, int] = defaultdict(int)  # By prime: the kept rows that it is in.
        by_first: dict[int, list[int]] = defaultdict(list)
        for row in sorted(set(rows), key=int.bit_count):
            check_time(control)
            primes = list(members(row))
            if all(other & ~row for index in primes for other in by_first[index]):
                for index in primes:
                    meets[index] |= 1 << len(kept)
                kept.append(row)
                by_first[primes[0]].append(row)
        needless = 0
        for index, met in meets.items():
            rivals = ~(needless | 1 << index)
            for place in members(met):
                rivals &= kept[place]
            if any(sizes[rival] <= sizes[index] for rival in members(rivals)):
                needless |= 1 << index
        if not needless:
            return kept
        rows = [row & ~needless for row in kept]


def _solved(
    rows: Sequence[tuple[int, ...]], sizes: Sequence[int], control: Control
) -> Iterator[int]:
    """Variable `i + 1` says that prime `i` is chosen."""
    size = {variable: sizes[variable - 1] for row in rows for variable in row}
    oracle = Oracle(rows, len(sizes), control)
    terms = Optimiser(oracle, {-variable: 1 for variable in size})
    model = terms.minimum(last=True)
    least = min(size.values())
    if extra := {-variable: each - least for variable, each in size.items() if each > least}:
        terms.keep_to_minimum()
        model = Optimiser(oracle, extra).minimum(last=True)
    assert model is not None  # Choosing every prime meets every row.
    return (variable - 1 for variable in size if model[variable])
