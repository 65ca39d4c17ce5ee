"""TT-Entails as the textbook gives it: the recursion over symbols, true before false.

A *model* is the set of the literals that are true so far. A sentence comes as the function that
says whether it is true in a whole model, which the book calls PL-True?.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from tollens.kb.backends.problem import Problem, Sentences
from tollens.kb.backends.protocol import Clause, Control, Result, Statistics, model_of
from tollens.kb.backends.steps import Assigned, Checked, Rule
from tollens.kb.backends.textbook import Algorithm, with_symbols_listed
from tollens.kb.backends.textbook.limits import DEEPEST, Stopped, room_to_recurse, too_large

IsTrue: TypeAlias = Callable[[set[int]], bool]

MOST_ROWS = 2**18
MOST_WORK = 2**26  # Rows times the work of one, in clauses looked at.
SENTENCE_WORK = 16  # Evaluating a sentence, against looking at each of its clauses.


@dataclass(frozen=True)
class TextbookTable(Algorithm):
    """Its columns are the symbols of `sentences` or, without those, the clauses' variables."""

    sentences: Sentences | None = None

    def fitted_to(self, problem: Problem) -> Algorithm:
        return TextbookTable(problem.sentences)

    def prepare(self, problem: Problem) -> Problem:
        return with_symbols_listed(problem)

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        variables = {abs(literal) for clause in (*clauses, *query) for literal in clause}
        sentences, work = self.sentences, len(clauses) + len(query)
        symbols = sorted(variables) if sentences is None else range(1, len(sentences.symbols) + 1)
        if sentences is not None and not variables.issubset(symbols):
            # A truth table has no column for a helper, so the sentences themselves are evaluated.
            kb = partial(sentences.hold, sentences.told)
            asked = partial(sentences.hold, [sentences.asked])
            return tt_entails(kb, asked, symbols, SENTENCE_WORK * work, control)
        return tt_entails(
            lambda model: not any(map(model.isdisjoint, clauses)),
            lambda model: any(map(model.isdisjoint, query)),
            symbols,
            work,
            control,
        )


def tt_entails(
    kb: IsTrue, query: IsTrue, symbols: Sequence[int], work: int, control: Control
) -> Result:
    """Unsatisfiable if `kb` entails `query`, and else the first counter-model."""
    table = Table(kb, query, symbols, min(MOST_ROWS, MOST_WORK // (work + 1)), control)
    model: set[int] = set()
    try:
        with room_to_recurse():
            entailed = table.check_all(model)
    except Stopped as stop:
        return Result(None, None, table.statistics(), stop.reason)
    return Result(not entailed, None if entailed else model_of(model), table.statistics())


class Table:
    """One search. Its calls share one model, which is left at the first counter-model."""

    def __init__(
        self, kb: IsTrue, query: IsTrue, symbols: Sequence[int], most_rows: int, control: Control
    ) -> None:
        self.kb, self.query, self.symbols = kb, query, symbols
        self.most_rows = most_rows
        self.control = control
        self.calls = self.rows = 0

    def check_all(self, model: set[int]) -> bool:
        """TT-Check-All: whether the query holds in every model of the KB that extends `model`."""
        self.calls += 1
        if len(model) == len(self.symbols):
            self.count_row()
            if self.kb(model):
                return self.report(True, self.query(model))
            return self.report(False, None)  # Where the KB is false, the answer is always true.
        p = self.symbols[len(model)]
        return self.check_all_with(p, model) and self.check_all_with(-p, model)

    def check_all_with(self, literal: int, model: set[int]) -> bool:
        """TT-Check-All(KB, α, rest, model ∪ {P = value})."""
        model.add(literal)
        if len(model) > DEEPEST:
            raise too_large("tt", f"recursing {DEEPEST:,} calls deep")
        if self.control.listener is not None:
            rule = Rule.DECISION if literal > 0 else Rule.OTHER_BRANCH
            self.control.listener(Assigned(literal, rule, len(model)))
        if not self.check_all(model):
            return False
        model.remove(literal)
        return True

    def count_row(self) -> None:
        if self.rows == self.most_rows:
            raise too_large("tt", f"{self.rows:,} of its 2^{len(self.symbols)} rows")
        self.rows += 1
        if self.rows % 64 == 0 and self.control.expired(self.statistics()):
            raise Stopped(self.control.reason)

    def report(self, kb: bool, query: bool | None) -> bool:
        """Whether this row is no counter-model."""
        if self.control.listener is not None:
            self.control.listener(Checked(kb, query, len(self.symbols)))
        return query is not False

    def statistics(self) -> Statistics:
        return {"symbols": len(self.symbols), "rows": self.rows, "calls": self.calls}
