"""Whether clauses have a model: those of a DIMACS file as it stands, or those of sentences."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from tollens.grammar import And, Dimacs, Sentence, to_cnf
from tollens.grammar.clauses.packed import PackedClauses
from tollens.grammar.statements import in_dimacs_order
from tollens.kb import KnowledgeBase
from tollens.kb.asking.pipeline import literals_of, satisfy
from tollens.kb.backends import Backend, Control, Result


@dataclass(frozen=True)
class Problem:
    """Clauses, and the symbols behind their first variables if they came from sentences."""

    formula: Dimacs
    symbols: tuple[str, ...] | None = None

    @property
    def variables(self) -> int:
        """How many are the user's own, and not helpers."""
        return self.formula.variables - self.formula.helpers

    def name(self, variable: int) -> str | None:
        if variable > self.variables:
            return None
        return f"x{variable}" if self.symbols is None else self.symbols[variable - 1]

    def solve(
        self, backend: Backend, control: Control, trace: Callable[[str], object] | None = None
    ) -> Result:
        return satisfy(self.formula, backend, control, trace, None, self.name)

    def literals(self, model: bytes) -> Iterator[int]:
        """The true literal of each of the user's variables."""
        return literals_of(model, self.variables)

    def values(self, model: bytes) -> dict[str, bool]:
        """The value of each of the `symbols`."""
        return dict(zip(self.symbols or (), (x > 0 for x in self.literals(model)), strict=True))


def problem_of(kb: KnowledgeBase, *more: Sentence) -> Problem:
    """The clauses of `kb` and of `more`. Symbols from a DIMACS file keep that file's order."""
    cnf = to_cnf(And(*kb.sentences, *more))
    symbols = tuple(in_dimacs_order(cnf.symbols, kb.statements))
    places = {name: number for number, name in enumerate(symbols, 1)}
    new = {x * old: x * places[name] for old, name in enumerate(cnf.symbols, 1) for x in (1, -1)}
    literals = array("i", [new.get(x, x) for clause in cnf.clauses for x in (*clause, 0)])
    clauses = PackedClauses(literals, len(cnf.clauses))
    formula = Dimacs(len(cnf.symbols) + cnf.helpers, clauses, helpers=cnf.helpers)
    return Problem(formula, symbols)
