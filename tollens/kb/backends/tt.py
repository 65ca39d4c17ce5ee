"""TT-entails, tuned: look at every row of the truth table, many rows at a time.

A *column* is one integer with a bit for each row, so `|` and `&` evaluate a clause on a whole
*block* of rows at once. The first BLOCK_SYMBOLS symbols vary within a block; the others are the
same throughout one, and the blocks enumerate them.

A symbol that unit clauses fix gets no column: the rows where it has the other value are no models.
In a table that would be too large, a symbol that others define, as they do a helper, adds no rows:
its column is worked out from theirs.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, reduce
from operator import or_
from typing import TYPE_CHECKING

from tollens.errors import LimitError
from tollens.grammar.clauses.linear import only_clauses
from tollens.grammar.semantics import truth_columns
from tollens.kb.backends.protocol import (
    PROPAGATION,
    Clause,
    Control,
    Result,
    Scope,
    Shows,
    model_of,
    remark,
    require_whole_number,
    tidy,
)
from tollens.kb.backends.residue import Residue
from tollens.kb.backends.steps import Assigned, Noted, Rule
from tollens.kb.backends.with_textbook import WithTextbook
from tollens.scalars import make_plain

if TYPE_CHECKING:
    from tollens.kb.backends.definitions import Definition
    from tollens.kb.backends.textbook import Algorithm

BLOCK_SYMBOLS = 16
BLOCK_BITS = 2**29  # For all the columns of a block together.
CLAUSES_BETWEEN_CHECKS = 2000


@cache
def columns(symbols: int) -> tuple[int, ...]:
    """The column of each of so many symbols."""
    return tuple(truth_columns(range(symbols))[0].values())


@dataclass(frozen=True)
class TruthTable(WithTextbook):
    """Refuses a table of more than `max_symbols` columns: each one doubles the work.

    With `textbook` it is the book's recursion, a row at a time, which has a limit of its own.
    """

    max_symbols: int = 26
    textbook: bool = False

    name = "tt"
    scope = Scope.TOUCHED

    @property
    def shows(self) -> Shows:
        return Shows.TABLE if self.textbook else Shows.NOTHING

    def __post_init__(self) -> None:
        make_plain(self)
        require_whole_number("max_symbols", self.max_symbols, least=0)
        super().__post_init__()

    def _load_book(self) -> Algorithm:
        from tollens.kb.backends.textbook.tt import TextbookTable

        return TextbookTable()

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        if self.textbook:
            return self._book.solve(clauses, query, control)
        residue = Residue()
        residue.push([*tidy(query), *tidy(clauses)])
        for literal in residue.forced if control.detailed else ():
            remark(control, Assigned(literal, Rule.UNIT_CLAUSE, 0))
        if residue.conflict:
            note = "unit propagation found the contradiction, so tt made no table"
            return Result(False, None, {"symbols": 0, "rows": 1}, None, (), PROPAGATION, [note])
        remaining = only_clauses(residue.open_clauses())
        symbols = sorted({abs(literal) for clause in remaining for literal in clause})
        if len(symbols) <= self.max_symbols:
            return check_all(remaining, symbols, [], list(residue.forced), control)
        from tollens.kb.backends.definitions import Definitions

        split = Definitions(remaining, self.max_symbols, control)
        if len(split.free) <= self.max_symbols:
            return check_all(remaining, split.free, split.defined, list(residue.forced), control)
        if control.expired():
            return control.timed_out({"symbols": len(symbols), "rows": 0})
        raise LimitError(
            f"this query touches {len(symbols):,} symbols, counting any helpers, and its truth "
            f"table has over 2^{self.max_symbols} rows; tt stops at {self.max_symbols} symbols. "
            "Use the cdcl or dpll backend"
        )


def check_all(
    clauses: list[Clause],
    symbols: list[int],
    defined: list[Definition],
    fixed: list[int],
    control: Control,
) -> Result:
    """The first row in which all the clauses are true."""
    derived = f", and {len(defined):,} that they define" if defined else ""
    remark(control, Noted(f"the table has the {len(symbols):,} symbols left open{derived}"))
    within = min(BLOCK_SYMBOLS, (BLOCK_BITS // (len(defined) + 1)).bit_length())
    inner, outer = symbols[:within], symbols[within:]
    every_row = ~(-1 << (1 << len(inner)))
    column: dict[int, int] = {}
    for symbol, rows in zip(inner, columns(len(inner)), strict=True):
        column[symbol], column[-symbol] = rows, rows ^ every_row
    for block in range(1 << len(outer)):
        statistics = {"symbols": len(symbols), "rows": (block + 1) << len(inner)}
        for bit, symbol in enumerate(outer):
            column[symbol] = every_row if block >> bit & 1 else 0
            column[-symbol] = 0 if block >> bit & 1 else every_row
        for symbol, reasons in defined:
            false_rows = every_row
            for reason in reasons:
                false_rows &= reduce(or_, map(column.__getitem__, reason))
            column[symbol], column[-symbol] = false_rows ^ every_row, false_rows
        models = every_row
        for number, clause in enumerate(clauses, 1):
            true_rows = 0
            for literal in clause:
                true_rows |= column[literal]
            models &= true_rows
            if not models:
                break
            if number % CLAUSES_BETWEEN_CHECKS == 0 and control.expired(statistics):
                return control.timed_out(statistics)
        if models:
            row = models & -models
            true = [literal for literal, rows in column.items() if rows & row]
            return Result(True, model_of(fixed + true), statistics)
        if block + 1 < 1 << len(outer) and control.expired(statistics):
            return control.timed_out(statistics)
    return Result(False, None, statistics)
