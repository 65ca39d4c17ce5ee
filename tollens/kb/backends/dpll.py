# cython: infer_types=True
"""DPLL, tuned: depth-first search over partial models, with the textbook's three improvements.

*Early termination*: stop once every clause is true, and back up once any clause is false.
*Pure symbols*: a symbol with one sign in all the clauses not yet true takes that sign.
*Unit clauses*: a clause that is not yet true and has one literal left makes that literal true.

It departs from the book, whose own steps are in `textbook/dpll.py`, in the symbols that it picks.
The book's recursion is a loop here. The *trail* lists the literals of the model in the order
chosen, and `branches` holds the trail positions whose other value is still to be tried.

So that no step scans the clauses, `assign` and `unassign` keep three counts: for each clause its
true literals and its literals not yet false, and for each literal the *open* (not yet true)
clauses that hold it. A count that reaches its mark pushes a candidate pure literal or unit clause.
Both stacks are empty at each branch, so backing up to a branch simply empties them.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from tollens.compiled import stopwatch
from tollens.errors import TollensError
from tollens.kb.backends.buffers import SLICE, encode, literal_of, zeros
from tollens.kb.backends.indexed_clauses import IndexedClauses, report_tautologies
from tollens.kb.backends.protocol import Clause, Control, Result, Scope, Shows
from tollens.kb.backends.steps import Assigned, Conflict, Listener, Rule
from tollens.kb.backends.with_textbook import WithTextbook

if TYPE_CHECKING:
    from tollens.kb.backends.textbook import Algorithm

try:
    import cython
except ImportError:
    from tollens import compiled as cython

NONE = -1
SEARCHING, SATISFIABLE, UNSATISFIABLE = 0, 1, 2
DECISION, OTHER_BRANCH, PURE_SYMBOL, UNIT_CLAUSE = 0, 1, 2, 3
RULES = (Rule.DECISION, Rule.OTHER_BRANCH, Rule.PURE_SYMBOL, Rule.UNIT_CLAUSE)


@dataclass(frozen=True)
class DPLL(WithTextbook):
    """Branches on frequent symbols first or, with `textbook`, takes the book's very steps.

    The book's can follow a course: `order` is "alphabetical", or lists the symbols to take first,
    and `false_first` tries false before true.
    """

    textbook: bool = False
    order: str | tuple[int, ...] = field(default=(), repr=False)
    false_first: bool = field(default=False, repr=False)

    name = "dpll"
    scope = Scope.TOUCHED
    shows = Shows.TREE

    def __post_init__(self) -> None:
        WithTextbook.__post_init__(self)
        if not isinstance(self.order, str | tuple):
            raise TollensError(f'order must be text such as "B, A, C", not {self.order!r}')
        if (self.order or self.false_first) and not self.textbook:
            raise TollensError("order and false_first are for the textbook's dpll: set textbook")

    def _load_book(self) -> Algorithm:
        from tollens.kb.backends.textbook.dpll import TextbookDPLL

        return TextbookDPLL(self.order or (), bool(self.false_first))

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        if self.textbook:
            return self._book.solve(clauses, query, control)
        report_tautologies((clauses, query), control)
        tree = Tree(IndexedClauses(encode(clauses) + encode(query)), control.listener)
        while True:
            outcome = tree.advance(SLICE)
            statistics = {"calls": tree.calls, "decisions": tree.decisions}
            if outcome == SATISFIABLE:
                return Result(True, tree.model(), statistics)
            if outcome == UNSATISFIABLE:
                return Result(False, None, statistics)
            if control.expired(statistics):
                return control.timed_out(statistics)


class Tree:
    """One search."""

    def __init__(self, formula: IndexedClauses, listener: Listener | None) -> None:
        self.formula = formula
        self.listener = listener
        self.tracing = listener is not None
        self.calls = self.decisions = self.ticks = 0
        self.assigned = self.branch_count = self.pure_count = self.unit_count = 0
        self.open_clauses = formula.size
        self.false_clause = NONE
        variables = formula.variables
        self.is_true = zeros(2 * variables + 2)
        self.open_occurrences = zeros(2 * variables + 2)
        self.pure_literals = zeros(2 * variables + 2)
        self.true_literals = zeros(formula.size)
        self.literals_left = zeros(formula.size)
        self.unit_clauses = zeros(formula.size)
        self.trail = zeros(variables)
        self.depths = zeros(variables + 1)  # By trail position: the decisions above it.
        self.branches = zeros(variables)
        self.symbols = zeros(variables)
        self.first_places = zeros(variables)  # By branch: where `symbols` was read up to.
        self.first_place = 0
        self.count_at_root()
        self.order_symbols()

    def model(self) -> bytes:
        return bytes([self.is_true[2 * v] for v in range(self.formula.variables + 1)])

    def advance(self, work: int) -> int:
        """Search on for about `work` clause visits."""
        last_tick = self.ticks + work
        outcome = SEARCHING
        with cython.nogil:
            while outcome == SEARCHING and self.ticks < last_tick:
                outcome = self.call()
        return outcome

    def call(self) -> int:
        """What one call of the book's DPLL function does."""
        self.calls += 1
        if self.open_clauses == 0:  # Early termination: every clause is true,
            return SATISFIABLE
        if self.false_clause != NONE:  # or some clause is false.
            return self.backtrack()
        literal = self.find_pure_symbol()
        if literal != NONE:
            return self.assign(literal, PURE_SYMBOL, NONE)
        clause = self.find_unit_clause()
        if clause != NONE:
            return self.assign(self.last_literal(clause), UNIT_CLAUSE, clause)
        return self.branch()

    def find_pure_symbol(self) -> int:
        while self.pure_count:
            self.pure_count -= 1
            literal = self.pure_literals[self.pure_count]
            if self.is_undecided(literal) and self.open_occurrences[literal]:
                return literal
        return NONE

    def find_unit_clause(self) -> int:
        while self.unit_count:
            self.unit_count -= 1
            clause = self.unit_clauses[self.unit_count]
            if self.true_literals[clause] == 0:
                return clause
        return NONE

    def branch(self) -> int:
        """Try true for the first unassigned symbol that an open clause holds."""
        literal = 2 * self.symbols[self.first_place]
        while not (self.is_undecided(literal) and self.open_occurrences[literal]):
            self.first_place += 1
            literal = 2 * self.symbols[self.first_place]
        self.branches[self.branch_count] = self.assigned
        self.first_places[self.branch_count] = self.first_place
        self.branch_count += 1
        self.decisions += 1
        return self.assign(literal, DECISION, NONE)

    def backtrack(self) -> int:
        """Undo the model back to the last open branch, and try false there."""
        if self.tracing:
            self.report_conflict()
        if self.branch_count == 0:
            return UNSATISFIABLE
        self.branch_count -= 1
        while self.assigned > self.branches[self.branch_count]:
            self.unassign()
        self.first_place = self.first_places[self.branch_count]
        self.false_clause = NONE
        self.pure_count = self.unit_count = 0
        return self.assign(self.trail[self.assigned] ^ 1, OTHER_BRANCH, NONE)

    def assign(self, literal: int, rule: int, reason: int) -> int:
        if self.tracing:
            self.report_assignment(literal, rule, reason)
        self.is_true[literal] = 1
        self.trail[self.assigned] = literal
        self.assigned += 1
        self.ticks += self.formula.firsts[(literal | 1) + 1] - self.formula.firsts[literal & ~1]
        for position in range(self.formula.firsts[literal], self.formula.firsts[literal + 1]):
            clause = self.formula.occurrences[position]
            self.true_literals[clause] += 1
            if self.true_literals[clause] == 1:
                self.close(clause)
        falsified = literal ^ 1
        for position in range(self.formula.firsts[falsified], self.formula.firsts[falsified + 1]):
            clause = self.formula.occurrences[position]
            self.literals_left[clause] -= 1
            self.note_if_short(clause)
        return SEARCHING

    def unassign(self) -> int:
        self.assigned -= 1
        literal = self.trail[self.assigned]
        self.is_true[literal] = 0
        for position in range(self.formula.firsts[literal], self.formula.firsts[literal + 1]):
            clause = self.formula.occurrences[position]
            self.true_literals[clause] -= 1
            if self.true_literals[clause] == 0:
                self.reopen(clause)
        falsified = literal ^ 1
        for position in range(self.formula.firsts[falsified], self.formula.firsts[falsified + 1]):
            self.literals_left[self.formula.occurrences[position]] += 1
        return 0

    def close(self, clause: int) -> int:
        self.open_clauses -= 1
        for position in range(self.formula.starts[clause], self.formula.starts[clause + 1]):
            literal = self.formula.literals[position]
            self.open_occurrences[literal] -= 1
            self.note_if_gone(literal)
        return 0

    def reopen(self, clause: int) -> int:
        self.open_clauses += 1
        for position in range(self.formula.starts[clause], self.formula.starts[clause + 1]):
            self.open_occurrences[self.formula.literals[position]] += 1
        return 0

    def note_if_gone(self, literal: int) -> int:
        if self.open_occurrences[literal] == 0:
            self.pure_literals[self.pure_count] = literal ^ 1
            self.pure_count += 1
        return 0

    def note_if_short(self, clause: int) -> int:
        if self.literals_left[clause] + 2 * self.true_literals[clause] == 1:
            self.unit_clauses[self.unit_count] = clause
            self.unit_count += 1
        elif self.literals_left[clause] == 0:
            self.false_clause = clause
        return 0

    def is_undecided(self, literal: int) -> bool:
        return not (self.is_true[literal] or self.is_true[literal ^ 1])

    def last_literal(self, clause: int) -> int:
        position = self.formula.starts[clause]
        while self.is_true[self.formula.literals[position] ^ 1]:
            position += 1
        return self.formula.literals[position]

    def count_at_root(self) -> int:
        """Backwards, so that the stacks give the first clause and the first symbol first."""
        for clause in range(self.formula.size - 1, -1, -1):
            size = self.formula.starts[clause + 1] - self.formula.starts[clause]
            self.literals_left[clause] = size
            self.note_if_short(clause)
        for literal in range(2 * self.formula.variables + 1, 1, -1):
            count = self.formula.firsts[literal + 1] - self.formula.firsts[literal]
            self.open_occurrences[literal] = count
            self.note_if_gone(literal)
        return 0

    def order_symbols(self) -> None:
        counts = list(self.open_occurrences)
        weights = [-plus * minus for plus, minus in zip(counts[::2], counts[1::2], strict=True)]
        for place, variable in enumerate(sorted(range(1, len(weights)), key=weights.__getitem__)):
            self.symbols[place] = variable

    def report_assignment(self, literal: int, rule: int, reason: int) -> int:
        assert self.listener is not None
        depth = self.depths[self.assigned] + (rule in (DECISION, OTHER_BRANCH))
        self.depths[self.assigned + 1] = depth
        clause = () if reason == NONE else self.formula.clause(reason)
        self.listener(Assigned(literal_of(literal), RULES[rule], depth, clause))
        return 0

    def report_conflict(self) -> int:
        assert self.listener is not None
        self.listener(Conflict(self.formula.clause(self.false_clause), self.depths[self.assigned]))
        return 0


stopwatch.watch(Tree, "advance")
