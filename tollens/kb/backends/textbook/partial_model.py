# cython: infer_types=True
"""A partial model, with the questions that the textbook's DPLL asks of one.

A clause is *open* until one of its literals is true. So that no question has to evaluate the
clauses, the model counts the true and the not yet false literals of each clause, and the open
clauses that hold each literal. Literals are codes (see `buffers`).
"""

from __future__ import annotations

from collections.abc import Sequence

from tollens.kb.backends.buffers import zeros
from tollens.kb.backends.indexed_clauses import IndexedClauses

NONE = -1


class PartialModel:
    """Symbols go in `order`, and those that it leaves out follow by number."""

    def __init__(self, formula: IndexedClauses, order: Sequence[int]) -> None:
        self.formula = formula
        self.has_order = len(order) > 0
        self.symbols, self.ranks = zeros(formula.variables + 1), zeros(formula.variables + 1)
        rank = 0
        for symbol in [*order, *range(1, formula.variables + 1)]:
            if 0 < symbol <= formula.variables and not self.ranks[symbol]:
                rank += 1
                self.symbols[rank], self.ranks[symbol] = symbol, rank
        self.is_true = zeros(2 * formula.variables + 2)
        self.in_open = zeros(2 * formula.variables + 2)  # By literal.
        self.true_in = zeros(formula.size)
        self.left_in = zeros(formula.size)
        self.open_clauses = self.false_clauses = 0
        for clause in range(formula.size):
            self.left_in[clause] = self.formula.starts[clause + 1] - self.formula.starts[clause]
            self.false_clauses += self.left_in[clause] == 0
            self.count_as_open(clause, 1)

    def values(self) -> bytes:
        """As a whole model, in which the unassigned symbols are false."""
        return bytes([self.is_true[2 * v] for v in range(self.formula.variables + 1)])

    def every_clause_is_true(self) -> bool:
        return self.open_clauses == 0

    def some_clause_is_false(self) -> bool:
        return self.false_clauses > 0

    def find_pure_symbol(self) -> int:
        """The literal of the first unassigned symbol that has one sign in the open clauses."""
        for rank in range(1, self.formula.variables + 1):
            symbol = self.symbols[rank]
            positive, negative = self.in_open[2 * symbol] > 0, self.in_open[2 * symbol + 1] > 0
            if positive != negative and self.is_unassigned(symbol):
                return 2 * symbol + negative
        return NONE

    def find_unit_clause(self) -> int:
        """The first open clause in which all literals but one are false.

        Where the symbols were given an order, it is the first for the earliest symbol.
        """
        found, earliest = NONE, 0
        for clause in range(self.formula.size):
            if self.left_in[clause] + 2 * self.true_in[clause] == 1:
                if not self.has_order:
                    return clause
                rank = self.ranks[self.last_literal(clause) >> 1]
                if found == NONE or rank < earliest:
                    found, earliest = clause, rank
        return found

    def last_literal(self, clause: int) -> int:
        """The literal of a unit clause that is not false."""
        position = self.formula.starts[clause]
        while not self.is_unassigned(self.formula.literals[position] >> 1):
            position += 1
        return self.formula.literals[position]

    def first_unassigned_symbol(self) -> int:
        """Its positive literal. A number that no clause holds is no symbol."""
        for rank in range(1, self.formula.variables + 1):
            symbol = self.symbols[rank]
            occurs = self.formula.firsts[2 * symbol + 2] > self.formula.firsts[2 * symbol]
            if occurs and self.is_unassigned(symbol):
                return 2 * symbol
        return NONE

    def first_false_clause(self) -> int:
        for clause in range(self.formula.size):
            if self.left_in[clause] == 0:
                return clause
        return NONE

    def is_unassigned(self, symbol: int) -> bool:
        return not (self.is_true[2 * symbol] or self.is_true[2 * symbol + 1])

    def assign(self, literal: int) -> int:
        return self.change(literal, 1)

    def unassign(self, literal: int) -> int:
        return self.change(literal, -1)

    def change(self, literal: int, by: int) -> int:
        """Make `literal` true if `by` is 1, or take that back if it is -1."""
        self.is_true[literal] += by
        for position in range(self.formula.firsts[literal], self.formula.firsts[literal + 1]):
            clause = self.formula.occurrences[position]
            self.true_in[clause] += by
            if self.true_in[clause] == (by > 0):  # It has its first true literal, or lost its last.
                self.count_as_open(clause, -by)
        negation = literal ^ 1
        for position in range(self.formula.firsts[negation], self.formula.firsts[negation + 1]):
            clause = self.formula.occurrences[position]
            self.left_in[clause] -= by
            self.false_clauses += by * (self.left_in[clause] == (by < 0))
        return 0

    def count_as_open(self, clause: int, by: int) -> int:
        self.open_clauses += by
        for position in range(self.formula.starts[clause], self.formula.starts[clause + 1]):
            self.in_open[self.formula.literals[position]] += by
        return 0
