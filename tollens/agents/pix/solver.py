"""Solving a board, by one of the four counted searches or by `best`.

`best` propagates the clues, and hands each region that is left to the knowledge base as counting
constraints. The solution is unique if every cell is under a clue and each region entails its part.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from tollens import csp
from tollens.agents.pix.clash import Clash, find_clash
from tollens.agents.pix.knowledge import Region
from tollens.agents.pix.position import Position
from tollens.csp import Status
from tollens.errors import TollensError, UndecidedError
from tollens.kb.backends.protocol import Control
from tollens.scalars import equal_to_its_truth
from tollens.worlds.pix.board import Board, Cell, Marks, Picture

WHITE, BLACK = 0, 1


@equal_to_its_truth
@dataclass(frozen=True, slots=True)
class Result:
    """How solving ended. Only `best` gives `unique`, `alternative` and `clash`, if time allows.

    `alternative` is a second solution, the evidence that `unique` is False.
    """

    status: Status
    solution: Picture | None
    tests: int
    unique: bool | None = None
    alternative: Picture | None = None
    clash: Clash | None = None

    def __bool__(self) -> bool:
        return self.status is Status.SOLVED


def as_problem(board: Board) -> csp.Problem:
    """A variable for each cell, 0 for white or 1 for black, and a sum for each clue."""
    return csp.Problem(
        dict.fromkeys(board.cells(), (WHITE, BLACK)),
        [csp.Sum(board.block(cell), clue) for cell, clue in board.clues().items()],
    )


def solve(board: Board, search: str | csp.Search = "best", timeout: float | None = None) -> Result:
    """Solve `board`. A solution is checked against every clue before it is returned.

    >>> result = solve(Board(["1.", ".."]))
    >>> result.status.value, result.unique
    ('solved', False)
    """
    names = (*csp.SEARCHES, "best")
    if not isinstance(search, csp.Search) and search not in names:
        raise TollensError(f"there is no search {search!r}; choose from {', '.join(names)}")
    control = Control(timeout)
    if search == "best":
        return best(board, control)
    outcome = csp.solve(as_problem(board), search, control.left)
    if outcome.solution is None:
        return Result(outcome.status, None, outcome.tests)
    marks = {cell: value == BLACK for cell, value in outcome.solution.items()}
    return Result(Status.SOLVED, _checked(board, marks), outcome.tests)


def best(board: Board, control: Control, given: Marks | None = None) -> Result:
    """Solve `board` with the player's marks, if any, as `given`."""
    position = Position(board, control, given)
    try:
        position.add_clues(board.clues().items())
        return _best(board, position)
    except UndecidedError:
        return Result(Status.UNKNOWN, None, position.tests)


def _best(board: Board, position: Position) -> Result:
    if unmet := position.propagate():
        return _unsolvable(position, list(unmet))
    marks = dict(position.marks)
    regions = []
    for clues in position.regions():
        region = Region(position, clues)
        part = region.solution()
        if part is None:
            return _unsolvable(position, clues)
        marks.update(part)
        regions.append((region, part))
    free = [cell for cell in board.cells() if cell not in marks]
    marks.update(dict.fromkeys(free, False))
    solution = _checked(board, marks)
    others = (region.solution(other_than=part) for region, part in regions)
    try:
        change = {free[0]: True} if free else next(filter(None, others), None)
    except UndecidedError:
        return Result(Status.SOLVED, solution, position.tests)
    alternative = _checked(board, marks | change) if change else None
    return Result(Status.SOLVED, solution, position.tests, alternative is None, alternative)


def _unsolvable(position: Position, unmet: list[Cell]) -> Result:
    clash = None
    with suppress(UndecidedError):
        clash = find_clash(position, unmet)
    return Result(Status.UNSOLVABLE, None, position.tests, clash=clash)


def _checked(board: Board, marks: Marks) -> Picture:
    picture = Picture.from_marks(board.height, board.width, marks)
    if not board.solved_by(picture):
        raise AssertionError("the solver's picture does not meet the clues")
    return picture
