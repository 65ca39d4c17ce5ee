"""Counts by cubes. They are split on counted symbols only, so projections add up too."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import TypeAlias

from tollens.errors import UndecidedError
from tollens.executors import Workers
from tollens.grammar import Not, Sentence, Statement
from tollens.grammar.sentences import trusted_symbol
from tollens.kb.backends.protocol import Control
from tollens.kb.counting import LiteralWeights, count_models, weighted_count
from tollens.kb.cubes.cuts import splitting_symbols
from tollens.kb.cubes.stopping import Until
from tollens.kb.store import Store

CUBES_PER_WORKER = 2  # More would share the load better, but each repeats parts of the others.

Cube: TypeAlias = tuple[Sentence, ...]
Counts: TypeAlias = tuple[int, Fraction]


@dataclass(frozen=True)
class Counting:
    """The number of models `over` some symbols, and their weight, which is 0 with no weights."""

    sentences: Sequence[Sentence]
    over: Sequence[str]
    weights: LiteralWeights

    def store(self, cube: Cube = ()) -> Store:
        store = Store()
        store.add([Statement(sentence) for sentence in (*self.sentences, *cube)])
        return store

    def __call__(self, cube: Cube, is_unwanted: Callable[[], bool]) -> Counts:
        store, control = self.store(cube), Until(lambda _: is_unwanted())
        count = count_models(store, self.over, control)
        if not self.weights:
            return count, Fraction()
        return count, weighted_count(store, self.weights, self.over, control)

    def by_cubes(self, workers: Workers, control: Control) -> Counts:
        depth = (CUBES_PER_WORKER * len(workers) - 1).bit_length()
        names = splitting_symbols(self.store(), self.over, depth, control)
        cubes = list(product(*[(symbol, Not(symbol)) for symbol in map(trusted_symbol, names)]))
        found: list[Counts] = []

        def tick() -> None:
            if control.expired({"cubes": len(cubes), "counted": len(found)}):
                raise UndecidedError(control.reason)

        with closing(workers.deal(self, cubes, tick)) as dealt:
            for _, counts in dealt:
                found.append(counts)
        return sum(count for count, _ in found), sum((weight for _, weight in found), Fraction())
