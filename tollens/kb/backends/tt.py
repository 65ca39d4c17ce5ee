"""TT-entails: look at every row of the truth table, many rows at a time.

A *column* is one integer with a bit for each row, so `|` and `&` evaluate a clause on a whole
*block* of rows at once. The first BLOCK_SYMBOLS symbols vary within a block; the others are the
same throughout one, and the blocks enumerate them.

A symbol that unit clauses fix gets no column: the rows where it has the other value are no models.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from tollens.errors import LimitError
from tollens.kb.backends.protocol import (
    Clause,
    Control,
    Result,
    Scope,
    model_of,
    require_whole_number,
    tidy,
)
from tollens.kb.residue import Residue

BLOCK_SYMBOLS = 16
CLAUSES_BETWEEN_CHECKS = 2000


@cache
def columns(symbols: int) -> tuple[int, ...]:
    """The column of each of so many symbols.

    >>> [f"{column:04b}" for column in columns(2)]
    ['1010', '1100']
    """
    if symbols == 0:
        return ()
    half = 1 << (symbols - 1)
    return (*[column << half | column for column in columns(symbols - 1)], ~(-1 << half) << half)


@dataclass(frozen=True)
class TruthTable:
    """Refuses a table of more than `max_symbols` columns: each one doubles the work."""

    max_symbols: int = 26

    name = "tt"
    scope = Scope.TOUCHED

    def __post_init__(self) -> None:
        require_whole_number("max_symbols", self.max_symbols, least=0)

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        residue = Residue()
        residue.push([*tidy(query), *tidy(clauses)])
        if residue.conflict:
            return Result(False, None, {"symbols": 0, "rows": 1})
        remaining = residue.open_clauses()
        symbols = sorted({abs(literal) for clause in remaining for literal in clause})
        if len(symbols) > self.max_symbols:
            raise LimitError(
                f"this query touches {len(symbols):,} symbols, so its truth table has "
                f"2^{len(symbols)} rows; tt stops at {self.max_symbols} symbols. "
                "Use the cdcl or dpll backend"
            )
        return check_all(remaining, symbols, list(residue.forced), control)


def check_all(
    clauses: list[Clause], symbols: list[int], fixed: list[int], control: Control
) -> Result:
    """The first row in which all the clauses are true."""
    inner, outer = symbols[:BLOCK_SYMBOLS], symbols[BLOCK_SYMBOLS:]
    every_row = ~(-1 << (1 << len(inner)))
    column: dict[int, int] = {}
    for symbol, rows in zip(inner, columns(len(inner)), strict=True):
        column[symbol], column[-symbol] = rows, rows ^ every_row
    for block in range(1 << len(outer)):
        statistics = {"symbols": len(symbols), "rows": (block + 1) << len(inner)}
        for bit, symbol in enumerate(outer):
            column[symbol] = every_row if block >> bit & 1 else 0
            column[-symbol] = 0 if block >> bit & 1 else every_row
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
            return Result(
                True, model_of(fixed + [s for s in symbols if column[s] & row]), statistics
            )
        if block + 1 < 1 << len(outer) and control.expired(statistics):
            return control.timed_out(statistics)
    return Result(False, None, statistics)
