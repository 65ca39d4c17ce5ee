"""Clues as sentences for the knowledge base. The symbol `B2,3` says that cell (2, 3) is black."""

from __future__ import annotations

from collections.abc import Iterable

from tollens.agents.pix.position import Position
from tollens.errors import UndecidedError
from tollens.grammar import FALSE, And, Exactly, Not, Sentence, Symbol
from tollens.kb import KnowledgeBase
from tollens.kb.backends.protocol import Control
from tollens.worlds.pix.board import Cell, Marks


def symbol(cell: Cell) -> Symbol:
    return Symbol(f"B{cell[0]},{cell[1]}")


def literal(cell: Cell, black: bool) -> Sentence:
    return symbol(cell) if black else Not(symbol(cell))


def exactly(count: int, cells: Iterable[Cell]) -> Sentence:
    return Exactly(count, *map(symbol, sorted(cells)))


def counter_model(kb: KnowledgeBase, query: Sentence, control: Control) -> dict[str, bool] | None:
    """A model of `kb` in which `query` is false, or None if `kb` entails it."""
    answer = kb.ask(query, timeout=control.left)
    if answer.verdict == "unknown":
        raise UndecidedError(control.reason)
    return answer.counter_model


class Region:
    """What a group of unfinished clues still asks of its open cells, as a knowledge base."""

    def __init__(self, position: Position, clues: list[Cell]) -> None:
        self.cells = sorted(set[Cell]().union(*(position.open[clue] for clue in clues)))
        self._control = position.control
        self._clue_of = {exactly(position.need[c], position.open[c]): c for c in clues}
        self._kb = KnowledgeBase()
        for sentence in self._clue_of:
            position.mind_deadline()
            self._kb.tell(sentence)

    def solution(self, other_than: Marks | None = None) -> dict[Cell, bool] | None:
        """Marks for all its cells that meet its clues and differ somewhere from `other_than`."""
        same = And(*(literal(*mark) for mark in other_than.items())) if other_than else FALSE
        model = counter_model(self._kb, same, self._control)
        return None if model is None else {cell: model[symbol(cell).name] for cell in self.cells}

    def forced(self) -> dict[Cell, bool]:
        """The marks that all its solutions share."""
        values = self._kb.forced(timeout=self._control.left)
        names = {cell: symbol(cell).name for cell in self.cells}
        return {cell: values[name] for cell, name in names.items() if name in values}

    def clues_forcing(self, cell: Cell, black: bool) -> tuple[Cell, ...]:
        """A minimal set of clues that force this mark."""
        sentences = self._kb.explain(literal(cell, black), timeout=self._control.left)
        return tuple(sorted(self._clue_of[sentence] for sentence in sentences))
