"""The cheapest model of a store's sentences, where each of some other sentences has a price.

A priced literal is its own wish (see `maxsat`). Any other priced sentence gets a new variable,
which implies that the price is not paid. Unit propagation then removes what is settled, and each
independent part of the rest is optimised alone.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, count

from tollens.errors import TollensError, UndecidedError
from tollens.grammar import Sentence, to_cnf
from tollens.kb.backends.components import independent_parts
from tollens.kb.backends.protocol import Clause, Control, decided_model
from tollens.kb.optimising.maxsat import Optimiser
from tollens.kb.sat.oracle import Oracle, holds
from tollens.kb.store import Store, renumber
from tollens.kb.symbols.by_symbol import BySymbol

CLAUSES_A_SOLVER = 50  # Small parts share a solver until it has this many clauses.


def cheapest(
    store: Store, prices: Mapping[Sentence, int], control: Control, scale: int | None = None
) -> tuple[dict[str, bool], bool]:
    """The cheapest model found in time, and whether it is known to be a cheapest of all.

    With a `scale`, by which the prices were multiplied, progress reports include the cost.
    """
    residue = store.residue()
    some_model = None if residue.conflict else decided_model(store.consistency(control))
    if some_model is None:
        raise TollensError(
            "the knowledge base is inconsistent, so it has no model to choose; "
            "'explain' names the sentences that clash"
        )
    problem = Problem(store, prices)
    search = Search(problem, some_model, control, scale)
    optimal = False
    with suppress(UndecidedError):
        search.run(residue.open_clauses() + residue.simplify(problem.clauses), residue.forced)
        optimal = True
    return BySymbol({name: bool(search.model[v]) for name, v in problem.symbols.items()}), optimal


class Problem:
    """Prices as more clauses, and `if_true`: what each variable adds to `base` when true."""

    def __init__(self, store: Store, prices: Mapping[Sentence, int]) -> None:
        self.symbols = {name: store.numbers[name] for name in store.symbols()}
        self.told = len(store.names)  # The variables from here on are new.
        self.clauses: list[Clause] = []
        self.if_true: Counter[int] = Counter()
        self.base = 0
        self._fresh = count(self.told)
        for sentence, price in prices.items():
            self.base += min(price, 0)
            wish = self._wish(sentence, negated=price > 0)
            self.base += abs(price) * (wish > 0)
            self.if_true[abs(wish)] += abs(price) if wish < 0 else -abs(price)
        self.variables = next(self._fresh) - 1

    def _wish(self, sentence: Sentence, *, negated: bool) -> int:
        """A literal that implies `sentence`, or its negation."""
        cnf = to_cnf(sentence, negated=negated)
        for name in cnf.symbols:
            if name not in self.symbols:
                self.symbols[name] = next(self._fresh)
        variables = [self.symbols[name] for name in cnf.symbols]
        clauses = renumber(cnf.clauses, variables + [next(self._fresh) for _ in range(cnf.helpers)])
        if len(clauses) == 1 and len(clauses[0]) == 1:
            return clauses[0][0]
        wish = next(self._fresh)
        self.clauses += [(*clause, -wish) for clause in clauses]
        return wish


class Search:
    """`model` is a model throughout. It starts with every new variable false, and gets cheaper."""

    def __init__(
        self, problem: Problem, some_model: bytes, control: Control, scale: int | None
    ) -> None:
        self.model = bytearray(some_model[: problem.told].ljust(problem.variables + 1, b"\0"))
        self._if_true = problem.if_true
        self._control = control
        self._scale = scale
        self._cost = problem.base + sum(w for v, w in self._if_true.items() if self.model[v])

    def run(self, clauses: Sequence[Clause], forced: Mapping[int, None]) -> None:
        bound = set(map(abs, chain(forced, *clauses)))
        free = self._if_true.keys() - bound
        self._adopt({variable: self._if_true[variable] < 0 for variable in free})
        for part in self._priced_parts(clauses):
            self._optimise(part)

    def _priced_parts(self, clauses: Sequence[Clause]) -> Iterator[list[Clause]]:
        """The smallest first, so that a hard part does not take the easy ones' time."""
        priced = {variable for variable, price in self._if_true.items() if price}
        batch: list[Clause] = []
        for indices in sorted(independent_parts(clauses), key=len):
            part = [clauses[index] for index in indices]
            if not priced.isdisjoint(map(abs, chain.from_iterable(part))):
                batch += part
            if len(batch) >= CLAUSES_A_SOLVER:
                yield batch
                batch = []
        if batch:
            yield batch

    def _optimise(self, part: Sequence[Clause]) -> None:
        """Solvers try false first, so each variable is numbered to be true when it is dear."""
        variables = dict.fromkeys(map(abs, chain.from_iterable(part)))
        dear = [-v if self._if_true[v] < 0 else v for v in variables]
        local = {sign * x: sign * n for n, x in enumerate(dear, 1) for sign in (1, -1)}.__getitem__
        clauses = [tuple(map(local, clause)) for clause in part]
        wishes = {-n: abs(self._if_true[v]) for n, v in enumerate(variables, 1) if self._if_true[v]}
        current = bytes([0, *[holds(literal, self.model) for literal in dear]])
        oracle = Oracle(clauses, len(dear), self._control)
        optimiser = Optimiser(oracle, wishes)
        optimiser.merge_rivals(clauses)
        before = optimiser.cost(current)

        def report() -> None:
            gap = min(before, optimiser.upper) - optimiser.lower
            if self._scale:
                cost = self._cost - max(before - optimiser.upper, 0)
                oracle.figures = {"cost": cost // self._scale, "gap": -(-gap // self._scale)}

        try:
            optimiser.minimum(last=True, report=report)
        finally:
            if (best := optimiser.best) is not None and optimiser.upper < before:
                self._adopt({abs(x): best[n] == (x > 0) for n, x in enumerate(dear, 1)})

    def _adopt(self, values: Mapping[int, bool]) -> None:
        for variable, value in values.items():
            self._cost += self._if_true[variable] * (value - self.model[variable])
            self.model[variable] = value
