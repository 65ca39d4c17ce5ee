# cython: infer_types=True
"""DPLL as the textbook gives it. `Recursion.dpll` is its pseudocode, line for line.

Where the book leaves a choice open, the first wins: the first pure symbol, the first unit clause,
the first unassigned symbol, and true before false. A course may fix another order of symbols, for
all three choices, and another first value. Literals are codes (see `buffers`), so `literal ^ 1`
is a negation.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tollens.compiled import stopwatch
from tollens.errors import TollensError
from tollens.kb.backends.buffers import SLICE, encode, literal_of
from tollens.kb.backends.indexed_clauses import IndexedClauses
from tollens.kb.backends.problem import Problem
from tollens.kb.backends.protocol import Clause, Control, Result, Statistics
from tollens.kb.backends.steps import Assigned, Conflict, Rule
from tollens.kb.backends.textbook import Algorithm, with_symbols_listed
from tollens.kb.backends.textbook.limits import DEEPEST, Stopped, room_to_recurse, too_large
from tollens.kb.backends.textbook.literal_lists import listed_literals, numbers_in
from tollens.kb.backends.textbook.partial_model import PartialModel

# A call may look at every symbol and clause. This many looks take a few seconds.
MOST_WORK = 1_000 * SLICE
CALLS_ALWAYS_ALLOWED = 100_000  # On a small sentence, however slow the interpreter is.
SMALL = 1_000

NONE = -1

PURE, UNIT, FIRST, SECOND = 0, 1, 2, 3  # Why a symbol gets its value. The last two are branches.
RULES = (Rule.PURE_SYMBOL, Rule.UNIT_CLAUSE, Rule.DECISION, Rule.OTHER_BRANCH)


@dataclass(frozen=True)
class TextbookDPLL(Algorithm):
    """`order` is as for `DPLL` until it is fitted to a problem, and then it lists variables."""

    order: str | tuple[int, ...] = ()
    false_first: bool = False

    def fitted_to(self, problem: Problem) -> Algorithm:
        if not self.order or not isinstance(self.order, str):
            return self
        numbers = numbers_in(problem)
        if self.order == "alphabetical":
            return replace(self, order=tuple([numbers[x] for x in sorted(numbers, key=_by_letter)]))
        listed = listed_literals(self.order, numbers, "order", numbered=problem.sentences is None)
        if min(listed, default=0) < 0:
            raise TollensError("the order lists symbols, without values")
        return replace(self, order=listed)

    def prepare(self, problem: Problem) -> Problem:
        return with_symbols_listed(problem, self._variables())

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        return dpll_satisfiable([*clauses, *query], control, self._variables(), self.false_first)

    def _variables(self) -> tuple[int, ...]:
        if isinstance(self.order, str):
            raise TollensError("without a knowledge base, order takes integers, not names")
        return self.order


def _by_letter(name: str) -> list[object]:
    """`P2` comes before `P10`."""
    pieces = re.split("([0-9]+)", name.casefold())
    return [(len(piece), piece) if at % 2 else piece for at, piece in enumerate(pieces)]


def dpll_satisfiable(
    clauses: Sequence[Clause],
    control: Control,
    order: Sequence[int] = (),
    false_first: bool = False,
) -> Result:
    formula = IndexedClauses(encode(clauses), keep_tautologies=True)
    recursion = Recursion(formula, control, order, false_first)
    try:
        with room_to_recurse():
            found = recursion.run()
    except Stopped as stop:
        return Result(None, None, recursion.statistics(), stop.reason)
    return Result(found, recursion.model.values() if found else None, recursion.statistics())


class Recursion:
    """One search. All its calls share one model, which each leaves as it found it if it fails."""

    def __init__(
        self, formula: IndexedClauses, control: Control, order: Sequence[int], false_first: bool
    ) -> None:
        self.model = PartialModel(formula, order)
        self.false_first = false_first
        self.formula = formula
        self.control = control
        self.tracing = control.listener is not None
        self.calls = self.decisions = self.assigned = self.depth = 0
        self.deepest = DEEPEST
        size = 1 + formula.variables + formula.size
        self.most_calls = max(MOST_WORK // size, CALLS_ALWAYS_ALLOWED * (size <= SMALL))
        self.calls_a_slice = self.next_look = 1 + SLICE // size

    def run(self) -> bool:
        return bool(self.dpll())

    def dpll(self) -> int:
        self.count_call()
        model = self.model
        if model.every_clause_is_true():
            return True
        if model.some_clause_is_false():
            return self.fail()
        literal = model.find_pure_symbol()
        if literal != NONE:
            return self.dpll_with(literal, PURE, NONE)
        clause = model.find_unit_clause()
        if clause != NONE:
            return self.dpll_with(model.last_literal(clause), UNIT, clause)
        literal = model.first_unassigned_symbol() ^ self.false_first
        self.decisions += 1
        return self.dpll_with(literal, FIRST, NONE) or self.dpll_with(literal ^ 1, SECOND, NONE)

    def dpll_with(self, literal: int, rule: int, clause: int) -> int:
        """DPLL(clauses, symbols - P, model ∪ {P = value})."""
        self.depth += rule >= FIRST
        if self.tracing:
            self.report(literal, rule, clause)
        self.model.assign(literal)
        self.assigned += 1
        if self.dpll():
            return True
        self.assigned -= 1
        self.model.unassign(literal)
        self.depth -= rule >= FIRST
        return False

    def count_call(self) -> int:
        if self.calls == self.most_calls:
            raise too_large("dpll", f"{self.calls:,} calls")
        if self.assigned > self.deepest:
            raise too_large("dpll", f"recursing {DEEPEST:,} calls deep")
        self.calls += 1
        if self.calls == self.next_look:
            self.next_look += self.calls_a_slice
            if self.control.expired(self.statistics()):
                raise Stopped(self.control.reason)
        return 0

    def fail(self) -> int:
        if self.tracing:
            assert self.control.listener is not None
            false = self.formula.clause(self.model.first_false_clause())
            self.control.listener(Conflict(false, self.depth))
        return False

    def report(self, literal: int, rule: int, clause: int) -> int:
        assert self.control.listener is not None
        unit = () if clause == NONE else self.formula.clause(clause)
        self.control.listener(Assigned(literal_of(literal), RULES[rule], self.depth, unit))
        return 0

    def statistics(self) -> Statistics:
        return {"calls": self.calls, "decisions": self.decisions}


stopwatch.watch(Recursion, "run")
