"""The cheapest model of a store's sentences, where each of some other sentences has a price.

The prices become a `problem` for the solver. Unit propagation then removes what is settled, and
each independent `part` of the rest is optimised alone. With no timeout, only the optimum is of any
use, so cores have all the time. With one, the parts share the time by size, and what cores do not
solve soon is also annealed.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from time import monotonic
from typing import NamedTuple

from tollens.errors import TollensError, UndecidedError
from tollens.grammar import Sentence
from tollens.grammar.clauses.linear import Constraint, literals_in
from tollens.kb.backends.components import independent_parts
from tollens.kb.backends.protocol import Control, check_time, decided_model
from tollens.kb.optimising.part import FIRST_TURN, Part, Turn
from tollens.kb.optimising.problem import Problem
from tollens.kb.optimising.tally import Tally
from tollens.kb.store import Store
from tollens.kb.symbols.by_symbol import BySymbol

CLAUSES_A_SOLVER = 50  # Small parts share a solver until it has this many clauses.
WINDING_UP = 0.02  # The part of the timeout that is kept for making the result.


class Found(NamedTuple):
    """A model and its cost. No model costs less than `bound`."""

    model: BySymbol[bool]
    cost: int
    bound: int


def cheapest(
    store: Store, prices: Mapping[Sentence, int], control: Control, scale: int | None = None
) -> Found:
    """The cheapest model found in time.

    With a `scale`, by which the prices were multiplied, progress reports include the cost.
    """
    some_model = decided_model(store.consistency(control))
    if some_model is None:
        raise TollensError(
            "the knowledge base is inconsistent, so it has no model to choose; "
            "'explain' names the sentences that clash"
        )
    problem = Problem(store, prices, some_model)
    search = Search(problem, control, scale)
    with suppress(UndecidedError):
        search.run(store)
    model = BySymbol(problem.named_model())
    return Found(model, problem.cost(model), search.bound)


class Search:
    """It makes the problem's model cheaper, and raises `bound`."""

    def __init__(self, problem: Problem, control: Control, scale: int | None) -> None:
        self.bound = self._cost = problem.floor  # These two leave out the open parts' gains.
        self._problem = problem
        self._control = control
        self._scale = scale
        self._open: dict[Part, int] = {}  # With their sizes.
        self._deadline = control.deadline
        if control.deadline is not None and control.timeout is not None:
            self._deadline = control.deadline - WINDING_UP * min(control.timeout, 60)

    def run(self, store: Store) -> None:
        problem = self._problem
        self._cost = problem.encode(self._control)
        residue = store.residue()
        constraints = residue.open_clauses() + residue.simplify(problem.constraints)
        tallies = self._settle(constraints, residue.forced)
        check_time(self._control)
        batches = list(self._batches(constraints, tallies))
        try:
            self._optimise(batches)
        finally:
            for part in list(self._open):
                self._close(part)

    def _settle(self, constraints: Sequence[Constraint], forced: Mapping[int, None]) -> list[Tally]:
        """Pay what `forced` decides, and set each priced variable that stands alone.

        The result is what is left of the tallies.
        """
        if_true, model, tallies = self._problem.if_true, self._problem.model, []
        for tally in self._problem.tallies:
            rest, sure = tally.given(forced)
            self.bound += sure
            if any(rest.steps):
                tallies.append(rest)
        scopes = chain(map(literals_in, constraints), [tally.literals for tally in tallies])
        for variable in if_true.keys() - set(map(abs, chain.from_iterable(scopes))):
            price = if_true[variable]
            if model[variable] != (price < 0):
                if variable in forced or -variable in forced:
                    self.bound += abs(price)
                else:
                    model[variable] ^= 1
                    self._cost -= abs(price)
        return tallies

    def _batches(
        self, constraints: Sequence[Constraint], tallies: Sequence[Tally]
    ) -> Iterator[tuple[list[Constraint], list[Tally]]]:
        """The parts that have a price, the smallest first."""
        priced = {variable for variable, price in self._problem.if_true.items() if price}
        scopes = [*map(literals_in, constraints), *[tally.literals for tally in tallies]]
        first_tally = len(constraints)
        batch: list[int] = []
        parts = sorted(independent_parts(scopes), key=len)
        for part in parts:
            variables = map(abs, chain.from_iterable(map(scopes.__getitem__, part)))
            if part[-1] >= first_tally or not priced.isdisjoint(variables):
                batch += part
            if batch and (len(batch) >= CLAUSES_A_SOLVER or part is parts[-1]):
                own = [constraints[index] for index in batch if index < first_tally]
                yield own, [tallies[index - first_tally] for index in batch if index >= first_tally]
                batch = []

    def _optimise(self, batches: Sequence[tuple[list[Constraint], list[Tally]]]) -> None:
        sizes = [
            len(own) + sum([len(each.literals) for each in tallies]) for own, tallies in batches
        ]
        problem, waiting, allowed = self._problem, sum(sizes), self._left()
        for (constraints, tallies), size in zip(batches, sizes, strict=True):
            if self._is_over():
                return
            turn = Turn(self._control.timeout, self._is_over)
            part = Part(constraints, tallies, problem.if_true, problem.model, turn)
            self._open[part] = size
            part.prove(None if allowed is None else FIRST_TURN * allowed * size / waiting)
            if part.is_solved:
                waiting -= self._close(part)
        while self._open and allowed and self._deadline is not None:
            for part, size in list(self._open.items()):
                if self._is_over():
                    return
                part.take_turns(allowed * size / waiting, self._deadline)
                if part.is_solved:
                    waiting -= self._close(part)

    def _close(self, part: Part) -> int:
        """Take over its model and its bound; its size."""
        if gain := part.first_cost - part.optimiser.upper:
            self._cost -= gain
            for variable, value in part.values().items():
                self._problem.model[variable] = value
        self.bound += part.optimiser.lower
        return self._open.pop(part)

    def _left(self) -> float | None:
        return None if self._deadline is None else max(self._deadline - monotonic(), 0)

    def _is_over(self) -> bool:
        """It also reports progress, in whole units of cost."""
        figures = {}
        if self._scale and self._control.progress is not None:
            cost = self._cost - sum([p.first_cost - p.optimiser.upper for p in self._open])
            bound = self.bound + sum([part.optimiser.lower for part in self._open])
            cost, bound = -(-cost // self._scale), bound // self._scale
            figures = {"cost": cost, "bound": bound, "gap": cost - bound}
        return self._control.expired(figures) or self._left() == 0
