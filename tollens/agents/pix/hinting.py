"""Hints: the next forced cell and the clues that force it, the easiest kind first."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from tollens.agents.pix.clash import Clash
from tollens.agents.pix.knowledge import Region
from tollens.agents.pix.position import Position
from tollens.agents.pix.solver import best
from tollens.errors import TollensError, UndecidedError
from tollens.kb.backends.protocol import Control
from tollens.worlds.pix.board import Board, Cell, Picture

FIRST_GROUP = 8
CANDIDATES = 4  # How many of a group's forced cells compete for the shortest explanation.


@dataclass(frozen=True, slots=True)
class Hint:
    """With the cells marked so far, `clues` force the colour of `cell`. No fewer of them do."""

    cell: Cell
    black: bool
    clues: tuple[Cell, ...]


class WrongPosition(TollensError):
    """No solution has the marks so far, so there is nothing to hint at. `clash` says why."""

    def __init__(self, clash: Clash) -> None:
        cause = "the marks so far cannot all be right" if clash.marks else "its clues clash"
        super().__init__(f"the board has no solution: {cause}")
        self.clash = clash

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.clash,)


def hints(
    board: Board, progress: Picture | None = None, timeout: float | None = None
) -> Iterator[Hint]:
    """One hint after another, each taking the earlier ones as marked, until no cell is forced.

    >>> next(hints(Board(["4..", "..."])))
    Hint(cell=(1, 1), black=True, clues=((1, 1),))
    """
    if progress and (progress.height, progress.width) != (board.height, board.width):
        raise TollensError(
            f"the progress has {progress.height} rows and {progress.width} columns, "
            f"but the board has {board.height} and {board.width}"
        )
    control = Control(timeout)
    marks = progress.marks() if progress else {}
    result = best(board, control, marks)
    if result.clash:
        raise WrongPosition(result.clash)
    if not result:
        raise UndecidedError(control.reason)
    position = Position(board, control, marks)
    position.add_clues(board.clues().items())
    return _follow(position)


def _follow(position: Position) -> Iterator[Hint]:
    forced: set[Cell] | None = None  # Marking a forced cell never changes which others are.
    while True:
        hint = _by_rule(position)
        if hint is None:
            if forced is None:
                regions = (Region(position, clues) for clues in position.regions())
                forced = {cell for region in regions for cell in region.forced()}
            if forced <= position.marks.keys():
                return
            hint = next(_by_knowledge(position, forced))
        position.mark(hint.cell, hint.black, hint.clues)
        yield hint


def _by_rule(position: Position) -> Hint | None:
    deduction = position.deduce()
    if deduction is None or deduction.marks is None:
        return None
    return Hint(*min(deduction.marks.items()), deduction.clues)


def _by_knowledge(position: Position, forced: set[Cell]) -> Iterator[Hint]:
    """Hints from ever larger groups of nearby clues, so that the first one is short."""
    centres = [clue for clue, cells in position.open.items() if not cells.isdisjoint(forced)]
    centres.sort(key=lambda clue: len(position.open[clue]))
    size = FIRST_GROUP
    while True:
        covered: set[Cell] = set()
        for centre in centres:
            if centre not in covered:
                clues = list(islice(position.linked_to(centre), size))
                covered.update(clues[: size // 4])
                region = Region(position, clues)
                marks = islice(region.forced().items(), CANDIDATES)
                found = [Hint(*mark, region.clues_forcing(*mark)) for mark in marks]
                yield from sorted(found, key=lambda hint: len(hint.clues))
        size *= 2
