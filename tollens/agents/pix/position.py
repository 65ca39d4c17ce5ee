"""Propagation of clues, by the two rules that people use.

A cell is *open* until it is marked. A clue's *need* is how many of its open cells must be black.

- One clue: if its need is none or all of its open cells, they are all white or all black.
- Two clues: if one needs more than the other by as many open cells as it has to itself, those are
  black, and the cells that the other has to itself are white.

Past either bound, the clues cannot be met. Invariant: a clue to which a rule may apply is in that
rule's queue. Marking a cell puts the clues over it back in both.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tollens.errors import UndecidedError
from tollens.kb.backends.components import components, reachable
from tollens.kb.backends.protocol import Control
from tollens.worlds.pix.board import Cell, Grid, Marks


class Deduction(NamedTuple):
    """`clues` force these marks. If `marks` is None, they cannot be met."""

    clues: tuple[Cell, ...]
    marks: dict[Cell, bool] | None


class _Queue:
    """First in, first out, with no clue in it twice."""

    def __init__(self) -> None:
        self._order: deque[Cell] = deque()
        self._members: set[Cell] = set()

    def add(self, clues: Iterable[Cell]) -> None:
        for clue in clues:
            if clue not in self._members:
                self._members.add(clue)
                self._order.append(clue)

    def drain(self) -> Iterator[Cell]:
        while self._order:
            clue = self._order.popleft()
            self._members.remove(clue)
            yield clue


class Position:
    """Clues and marks on a grid. A clue goes by the cell that it stands on.

    `reasons` has the clues behind each deduced mark. `tests` counts the clues and pairs looked at.
    """

    def __init__(self, grid: Grid, control: Control, marks: Marks | None = None) -> None:
        self.grid = grid
        self.control = control
        self.clues: dict[Cell, int] = {}
        self.marks = dict(marks or {})
        self.reasons: dict[Cell, tuple[Cell, ...]] = {}
        self.open: dict[Cell, set[Cell]] = {}
        self.need: dict[Cell, int] = {}
        self.tests = 0
        self._clues_over: defaultdict[Cell, list[Cell]] = defaultdict(list)
        self._singles = _Queue()
        self._pairs = _Queue()

    def add_clues(self, clues: Iterable[tuple[Cell, int]]) -> None:
        for clue, count in clues:
            self.mind_deadline()
            cells = self.open[clue] = set()
            self.clues[clue] = count
            for cell in self.grid.block(clue):
                if cell in self.marks:
                    count -= self.marks[cell]
                else:
                    cells.add(cell)
                    self._clues_over[cell].append(clue)
            self.need[clue] = count
            self._singles.add((clue,))
            self._pairs.add((clue,))

    def mark(self, cell: Cell, black: bool, reason: tuple[Cell, ...]) -> None:
        self.marks[cell] = black
        self.reasons[cell] = reason
        clues = self._clues_over.pop(cell, ())
        for clue in clues:
            self.open[clue].remove(cell)
            self.need[clue] -= black
        self._singles.add(clues)
        self._pairs.add(clues)

    def propagate(self, pairs: bool = True) -> tuple[Cell, ...] | None:
        """Mark all that the rules force; the clues that then cannot be met, if there are any."""
        while deduction := self.deduce(pairs):
            if deduction.marks is None:
                return deduction.clues
            for cell, black in deduction.marks.items():
                self.mark(cell, black, deduction.clues)
        return None

    def deduce(self, pairs: bool = True) -> Deduction | None:
        """The next deduction, from one clue if possible. The caller marks at least one cell."""
        self.mind_deadline()
        for clue in self._singles.drain():
            if deduction := self._one_clue(clue):
                return deduction
        for clue in self._pairs.drain() if pairs else ():
            self.mind_deadline()
            for other in sorted(self._overlapping(clue)):
                if deduction := self._two_clues(clue, other):
                    self._pairs.add((clue,))  # Its other pairs are still to be looked at.
                    return deduction
        return None

    def _one_clue(self, clue: Cell) -> Deduction | None:
        self.tests += 1
        cells, need = self.open[clue], self.need[clue]
        if not 0 <= need <= len(cells):
            return Deduction((clue,), None)
        if cells and need in (0, len(cells)):
            return Deduction((clue,), dict.fromkeys(sorted(cells), need > 0))
        return None

    def _two_clues(self, one: Cell, other: Cell) -> Deduction | None:
        self.tests += 1
        more, less = (one, other) if self.need[one] >= self.need[other] else (other, one)
        excess = self.need[more] - self.need[less]
        own, others = self.open[more] - self.open[less], self.open[less] - self.open[more]
        if excess == 0 and not others:
            own, others = others, own
        clues = (min(one, other), max(one, other))
        if excess > len(own):
            return Deduction(clues, None)
        if excess == len(own) and (own or others):
            return Deduction(clues, {cell: cell in own for cell in sorted(own | others)})
        return None

    def _overlapping(self, clue: Cell) -> set[Cell]:
        return {other for cell in self.open[clue] for other in self._clues_over[cell]} - {clue}

    def linked_to(self, start: Cell) -> Iterator[Cell]:
        """`start` and the clues that a chain of shared open cells joins to it, nearest first."""
        return reachable([start], self._neighbours)

    def regions(self) -> Iterator[list[Cell]]:
        """The unfinished clues, in groups that share no open cell with each other."""
        return components((clue for clue, cells in self.open.items() if cells), self._neighbours)

    def _neighbours(self, clue: Cell) -> list[Cell]:
        return sorted(self._overlapping(clue))

    def mind_deadline(self) -> None:
        if self.control.expired():
            raise UndecidedError(self.control.reason)
