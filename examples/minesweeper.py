"""A Minesweeper agent. It opens the squares that must be safe, or else the least risky one.

Run it as `python examples/minesweeper.py [SEED]`.
"""

import sys
from collections.abc import Callable
from itertools import product
from random import Random

from tollens import Exactly, KnowledgeBase, Symbol

Square = tuple[int, int]

ROWS, COLUMNS, MINES = 9, 9, 10
MINE = {(r, c): Symbol(f"Mine[{r},{c}]") for r, c in product(range(ROWS), range(COLUMNS))}
START = (0, 0)  # It never holds a mine.


def neighbours(square: Square) -> list[Square]:
    row, column = square
    block = product(range(row - 1, row + 2), range(column - 1, column + 2))
    return [other for other in block if other in MINE and other != square]


def play(reveal: Callable[[Square], int | None]) -> tuple[dict[Square, int | None], list[Square]]:
    """The squares opened, and those that were guesses. `reveal` gives a clue, or None at a mine."""
    kb = KnowledgeBase(Exactly(MINES, MINE.values()))
    opened: dict[Square, int | None] = {}
    guesses: list[Square] = []
    moves = [START]
    while True:
        for square in moves:
            clue = opened[square] = reveal(square)
            if clue is None:
                return opened, guesses
            kb.tell(~MINE[square], Exactly(clue, [MINE[other] for other in neighbours(square)]))
        closed = [square for square in MINE if square not in opened]
        if len(closed) == MINES:
            return opened, guesses
        known = kb.forced()
        moves = [square for square in closed if known.get(MINE[square]) is False]
        if not moves:
            risk = kb.probabilities(MINE[square] for square in closed)
            moves = [min(closed, key=lambda square: risk[MINE[square]])]
            guesses += moves


def field(seed: int) -> Callable[[Square], int | None]:
    """A random minefield, which the agent can see only by opening squares."""
    mines = set(Random(seed).sample([square for square in MINE if square != START], MINES))
    return lambda square: None if square in mines else len(mines.intersection(neighbours(square)))


if __name__ == "__main__":
    clues, guessed = play(field(int(sys.argv[1]) if sys.argv[1:] else 0))
    marks = {square: "*" if clue is None else str(clue or ".") for square, clue in clues.items()}
    for r in range(ROWS):
        print(*(marks.get((r, c), "#") for c in range(COLUMNS)))
    print("Lost." if None in clues.values() else "Won.", "Guesses:", len(guessed))
