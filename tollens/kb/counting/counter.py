"""Exact weighted model counting, by components with caching.

Each literal has a whole-number *weight*. A model weighs the product of its literals' weights,
and a formula the sum of its models' weights; with every weight 1, that is its number of models.
Three facts do the work:

- A formula weighs what it weighs with a variable true, plus what it weighs with it false.
- Components share no variable, so their weights multiply.
- A component weighs the same wherever it turns up, so its weight is cached.

*Hidden* variables are projected away. They are branched on last, and a component that has no
others weighs 1 if it has a model and 0 if not.

Python's integers never round or overflow, so neither does anything here.
"""

from __future__ import annotations

from collections.abc import Generator, Iterable, Sequence, Set
from itertools import chain, islice, repeat
from math import prod
from typing import TypeAlias

from tollens.errors import LimitError, UndecidedError
from tollens.kb.backends.protocol import Clause, Control
from tollens.kb.counting.components import Component, Key, ResidualFormula, code
from tollens.kb.counting.order import ranks
from tollens.kb.counting.record import Branch, Node, literal_weights

# The cache, and the components on the search's stack, each stay within this many 8-byte words.
MEMORY_WORDS = 32_000_000
ENTRY_WORDS = 40
# Working out an order costs more than it saves on fewer variables than this.
ORDER_FROM = 24
WORK_BETWEEN_CHECKS = 20_000

# Yields the components whose weights it needs, is sent them, and returns its own.
Weighing: TypeAlias = Generator[Component, Node, Node]


def product(factors: list[int]) -> int:
    """The product, taken in balanced rounds so that a million factors are not quadratic."""
    while len(factors) > 64:
        factors = [prod(factors[at : at + 8]) for at in range(0, len(factors), 8)]
    return prod(factors)


class Counter:
    """Weighs clauses over 1..`variables`, none of which holds a variable twice.

    `weights[2 * v]` and `weights[2 * v + 1]` weigh "v is true" and "v is false". Those of a
    hidden variable must be 1. The first few clauses may be quotas: `clauses[i]` then holds where
    `needs[i]` of its literals do.

    >>> Counter(3, [(1, 2), (-2, 3)], Control()).weigh()
    4
    """

    def __init__(
        self,
        variables: int,
        clauses: Sequence[Clause],
        control: Control,
        weights: Sequence[int] | None = None,
        hidden: Set[int] = frozenset(),
        needs: Sequence[int] = (),
    ) -> None:
        if variables >= ORDER_FROM:
            rank = ranks(variables, clauses, hidden, control)
        else:
            rank = [variable not in hidden for variable in range(variables + 1)]
        self._variables = variables
        needed = zip(clauses, chain(needs, repeat(1)), strict=False)
        tight = [(clause, need) for clause, need in needed if len(clause) <= need]
        self._contradictory = any(len(clause) < need for clause, need in tight)
        self._units = [code(literal) for clause, _ in tight for literal in clause]
        self._formula = ResidualFormula(variables, clauses, rank, needs)
        self._control = control
        self._weights = weights or [1] * (2 * variables + 2)
        self._hidden = hidden
        self._cache: dict[Key, Node] = {}
        self._cached_words = 0
        self._record: list[Node] | None = None
        self._work = self._components = 0

    def weigh(self, assumptions: Iterable[int] = ()) -> int:
        """The weight of the models in which the signed literals `assumptions` are true."""
        return self._search([code(literal) for literal in assumptions]).weight

    def marginals(self, variables: Sequence[int]) -> tuple[int, list[int]]:
        """The weight of all models, and of those in which each of `variables` is true."""
        self._cache.clear()
        self._cached_words = 0
        self._record = []
        root = self._search([])
        record, self._record = self._record, None
        if record is None:  # it outgrew the memory allowed
            return root.weight, [self.weigh([variable]) for variable in variables]
        record.append(root)
        return root.weight, literal_weights(record, self._weights, variables, self._control)

    def _search(self, assumptions: list[int]) -> Node:
        """Run the weighings on a stack of our own, where Python's would overflow."""
        stack: list[tuple[Key, Weighing]] = [((), self._weigh_whole(assumptions))]
        stacked_words = 0
        node: Node | None = None
        try:
            while True:
                key, weighing = stack[-1]
                try:
                    key, variable = next(weighing) if node is None else weighing.send(node)
                except StopIteration as finished:
                    weighed: Node = finished.value
                    stack.pop()
                    if not stack:
                        return weighed
                    node = weighed
                    stacked_words -= len(key)
                    self._remember(key, node)
                else:
                    node = None
                    stack.append((key, self._weigh_component(key, variable)))
                    stacked_words += len(key)
                    self._check_budgets(len(key), stacked_words)
        finally:
            self._formula.undo(0)

    def _weigh_whole(self, assumptions: list[int]) -> Weighing:
        node = Node()
        true: list[int] = []
        for literal in self._units + assumptions:
            implied = self._formula.assume(literal)
            if implied is None:
                return node
            true += implied
        if not self._contradictory:
            yield from self._add_branch(node, true, self._formula.whole())
        return node

    def _weigh_component(self, key: Key, variable: int) -> Weighing:
        formula = self._formula
        node = Node()
        mark = formula.assigned
        for literal in (2 * variable, 2 * variable + 1):
            true = formula.assume(literal)
            if true is not None:
                yield from self._add_branch(node, true, key)
            formula.undo(mark)
            if node.weight and variable in self._hidden:
                break
        return node

    def _add_branch(
        self, node: Node, true: list[int], key: Key
    ) -> Generator[Component, Node, None]:
        """Add to `node` the weight of what is left of `key`, now that `true` hold."""
        weights = self._weights
        factors = [weights[literal] for literal in true]
        if 0 in factors:
            return
        free, components = self._formula.split(key)
        for variable in free:
            if variable not in self._hidden:
                factors.append(weights[2 * variable] + weights[2 * variable + 1])
        parts = []
        for component in components:
            part = self._cache.get(component[0])
            if part is None:
                if component[1] > self._variables:
                    part = self._weigh_clause(component[1])
                    self._remember(component[0], part)
                else:
                    part = yield component
            if not part.weight:
                return
            factors.append(part.weight)
            parts.append(part)
        weight = product(factors)
        node.weight += weight
        if self._record is not None and weight:
            node.branches += (Branch(weight, true, parts),)
            self._cached_words += ENTRY_WORDS + 4 * len(true) + len(parts)

    def _weigh_clause(self, clause: int) -> Node:
        """A lone clause holds under every assignment but one."""
        weights = self._weights
        literals = self._formula.unassigned(clause)
        shown = [literal for literal in literals if literal >> 1 not in self._hidden]
        every = product([weights[literal] + weights[literal ^ 1] for literal in shown])
        if len(shown) < len(literals):
            return Node(every)
        return Node(every - product([weights[literal ^ 1] for literal in shown]), literals, every)

    def _remember(self, key: Key, node: Node) -> None:
        self._cache[key] = node
        self._cached_words += _words(key, node)
        if self._record is not None:
            self._record.append(node)
        if self._cached_words > MEMORY_WORDS:
            self._forget_older_half()

    def _forget_older_half(self) -> None:
        for node in self._record or ():
            node.branches = ()
        self._record = None
        self._cache = dict(islice(self._cache.items(), len(self._cache) // 2 + 1, None))
        self._cached_words = sum(_words(key, node) for key, node in self._cache.items())

    def _check_budgets(self, size: int, stacked_words: int) -> None:
        self._components += 1
        self._work -= size + ENTRY_WORDS
        if self._work < 0:
            self._work = WORK_BETWEEN_CHECKS
            if self._control.expired({"components": self._components}):
                raise UndecidedError(self._control.reason)
            if stacked_words > MEMORY_WORDS:
                raise LimitError(
                    "these sentences are too large and too tightly knit to count within "
                    f"{8 * MEMORY_WORDS // 10**6} MB"
                )


def _words(key: Key, node: Node) -> int:
    return ENTRY_WORDS + len(key) + node.weight.bit_length() // 60
