"""Small random boards, and their solutions found by trying every picture."""

from functools import cache
from itertools import product
from random import Random

from tollens.worlds.pix import Board


@cache
def every_picture(height, width):
    """Each picture as its marks, with the clue that it puts on each cell."""
    cells = list(product(range(1, height + 1), range(1, width + 1)))
    near = {a: [b for b in cells if abs(a[0] - b[0]) < 2 and abs(a[1] - b[1]) < 2] for a in cells}
    pictures = (
        dict(zip(cells, row, strict=True)) for row in product((False, True), repeat=len(cells))
    )
    return [(marks, {a: sum(marks[b] for b in near[a]) for a in cells}) for marks in pictures]


def brute_force(board, clues=None, marks=None):
    """The pictures that meet `clues` (all, if None) and have these `marks`."""
    wanted = {cell: n for cell, n in board.clues().items() if clues is None or cell in clues}
    return [
        picture
        for picture, counts in every_picture(board.height, board.width)
        if wanted.items() <= counts.items() and (marks or {}).items() <= picture.items()
    ]


def small_board(seed):
    """Some clues of a random picture; one board in three has one of them changed."""
    random = Random(seed)
    height, width = random.choice([(1, 6), (2, 2), (2, 5), (3, 3), (3, 4), (4, 3), (3, 4)])
    _, counts = random.choice(every_picture(height, width))
    shown = random.sample(list(counts), random.randint(1, len(counts)))
    clues = {cell: counts[cell] for cell in shown}
    if seed % 3 == 0:
        clues[shown[0]] = abs(clues[shown[0]] + random.choice([-1, 1, -2])) % 10
    return Board.from_clues(height, width, clues)
