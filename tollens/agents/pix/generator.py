"""Making boards that have one solution.

A picture starts with a clue on every cell. A *pass* reveals the clues in random order, propagates
after each, and keeps only those that forced a cell or still have open cells. A clue that is dropped
follows from those that are kept, so no pass changes the set of solutions.
"""

from __future__ import annotations

from random import Random

from tollens.agents.pix.position import Position
from tollens.agents.pix.solver import best
from tollens.errors import TollensError, UndecidedError
from tollens.kb.backends.protocol import Control
from tollens.scalars import plain
from tollens.worlds.pix.board import Board, Cell, Picture, require_size

PASSES = 6


def generate(
    height: int, width: int, seed: int = 0, *, basic: bool = False, timeout: float | None = None
) -> Board:
    """A board of a random picture. If `basic`, looking at one clue at a time solves it."""
    require_size(height, width)
    random, control = Random(plain(seed)), Control(timeout)
    picture = _blobs(height, width, random)
    while stuck := _stuck_cells(picture, basic, control):
        # Some stuck cell is black, or every need would be 0; so this ends, at worst all white.
        marks = picture.marks()
        blacks = [cell for cell in stuck if marks[cell]]
        marks.update(dict.fromkeys(random.sample(blacks, 1 + len(blacks) // 4), False))
        picture = Picture.from_marks(height, width, marks)
    return _thinned(picture, basic, random, control)


def generate_from(
    picture: Picture, seed: int = 0, *, basic: bool = False, timeout: float | None = None
) -> Board:
    """A board whose one solution is `picture`. The seed picks which clues are shown."""
    if any("?" in row for row in picture.rows):
        raise TollensError("the picture has undecided cells: make each one black or white")
    control = Control(timeout)
    advice = "a white margin two cells wide mends this"
    if basic and (stuck := _stuck_cells(picture, basic, control)):
        row, column = stuck[0]
        raise TollensError(f"no single clue can decide row {row}, column {column}; {advice}")
    board = _thinned(picture, basic, Random(plain(seed)), control)
    result = best(board, control)
    if result.unique is None:
        raise UndecidedError(control.reason)
    if result.solution and result.alternative:
        (row, column), _ = min(result.solution.marks().items() - result.alternative.marks().items())
        raise TollensError(
            "even with a clue on every cell, another picture fits as well "
            f"(they first differ at row {row}, column {column}); {advice}"
        )
    return board


def _blobs(height: int, width: int, random: Random) -> Picture:
    """Noise, smoothed by giving each cell the colour of most of its block."""
    picture = Picture("".join(random.choices("#.", k=width)) for _ in range(height))
    marks = {}
    for cell in picture.cells():
        lead = 2 * picture.blacks_around(cell) - len(list(picture.block(cell)))
        marks[cell] = lead > 0 if lead else random.random() < 0.5
    return Picture.from_marks(height, width, marks)


def _all_clues(picture: Picture) -> list[tuple[Cell, int]]:
    return [(cell, picture.blacks_around(cell)) for cell in picture.cells()]


def _stuck_cells(picture: Picture, basic: bool, control: Control) -> list[Cell]:
    """The cells that propagation leaves open even with a clue on every cell."""
    position = Position(picture, control)
    position.add_clues(_all_clues(picture))
    position.propagate(pairs=not basic)
    return [cell for cell in picture.cells() if cell not in position.marks]


def _thinned(picture: Picture, basic: bool, random: Random, control: Control) -> Board:
    clues = _all_clues(picture)
    for _ in range(PASSES):
        random.shuffle(clues)
        position = Position(picture, control)
        for clue in clues:
            position.add_clues([clue])
            position.propagate(pairs=not basic)
        used = set[Cell]().union(*position.reasons.values())
        clues = [(cell, count) for cell, count in clues if cell in used or position.open[cell]]
    return Board.from_clues(picture.height, picture.width, dict(clues))
