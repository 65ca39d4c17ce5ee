"""One sentence, taken by itself: which literals it forces, given some that are known.

A *literal* is a symbol's name and a truth value. A *clue* is a told sentence, or one operand of a
told conjunction. A small clue is consulted by its truth table, and a large one by a solver.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

from tollens.grammar import Sentence
from tollens.grammar.clauses.cnf import to_constraints
from tollens.grammar.semantics import column, truth_columns
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import Control, decided_model

Literal: TypeAlias = tuple[str, bool]
Consequence: TypeAlias = tuple[Literal | None, Sequence[Literal]]
"""A literal, or None for a contradiction, and known literals that force it, with none to spare."""
Test: TypeAlias = Callable[[Sequence[Literal]], bool]

MAX_TABLE_SYMBOLS = 12


def opposite(literal: Literal) -> Literal:
    return literal[0], not literal[1]


class Clue:
    """`told` is the position of the sentence that it comes from. The negated query has none."""

    def __init__(self, sentence: Sentence, told: int | None, control: Control) -> None:
        self.told = told
        self.symbols = sentence.symbols()
        is_small = len(self.symbols) <= MAX_TABLE_SYMBOLS
        self._allows = _by_table(sentence) if is_small else _by_solver(sentence, control)
        self._answers: dict[tuple[Literal, ...], list[Consequence]] = {}

    def consequences(self, known: tuple[Literal, ...]) -> list[Consequence]:
        """What follows from the clue and `known`. Its first literals are the first to be spared."""
        if known not in self._answers:
            self._answers[known] = self._work_out(known)
        return self._answers[known]

    def _work_out(self, known: Sequence[Literal]) -> list[Consequence]:
        if not self._allows(known):
            return [(None, self._needed(known, []))]
        settled = {name for name, _ in known}
        unknown = [(n, value) for n in self.symbols if n not in settled for value in (True, False)]
        return [
            (opposite(literal), self._needed(known, [literal]))
            for literal in unknown
            if not self._allows([*known, literal])
        ]

    def _needed(self, known: Sequence[Literal], denied: list[Literal]) -> list[Literal]:
        kept: list[Literal] = []
        for place, literal in enumerate(known):
            if self._allows([*denied, *kept, *known[place + 1 :]]):
                kept.append(literal)
        return kept


def _by_table(sentence: Sentence) -> Test:
    columns, every = truth_columns(sentence.symbols())
    models = column(sentence, columns, every)

    def allows(literals: Sequence[Literal]) -> bool:
        rows = models
        for name, value in literals:
            rows &= columns[name] if value else ~columns[name]
        return rows != 0

    return allows


def _by_solver(sentence: Sentence, control: Control) -> Test:
    cnf, session = to_constraints(sentence), CDCL().open()
    session.add(list(cnf.clauses))
    numbers = {name: number for number, name in enumerate(cnf.symbols, 1)}

    def allows(literals: Sequence[Literal]) -> bool:
        units = [(numbers[name] if value else -numbers[name],) for name, value in literals]
        return decided_model(session.solve(units, control), 0) is not None

    return allows
