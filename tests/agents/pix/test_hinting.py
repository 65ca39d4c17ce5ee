from random import Random

import pytest

from tests.agents.pix.boards import brute_force, small_board
from tollens.agents.pix import WrongPosition, hints
from tollens.errors import TollensError, UndecidedError
from tollens.worlds.pix import Board, Picture


def test_hints_are_forced_minimal_and_miss_nothing():
    sizes = set()
    for seed in range(200):
        board = small_board(seed)
        if not (solutions := brute_force(board)):
            continue
        marks = {}
        for hint in hints(board):
            opposite = marks | {hint.cell: not hint.black}
            clues = set(hint.clues)
            assert hint.cell not in marks
            assert not brute_force(board, clues, opposite)
            assert all(brute_force(board, clues - {clue}, opposite) for clue in clues)
            marks[hint.cell] = hint.black
            sizes.add(len(clues))
        assert marks.items() == set.intersection(*(set(each.items()) for each in solutions))
    assert sizes >= {1, 2, 3}


def test_wrong_marks_get_a_minimal_clash_and_no_hint():
    blamed = 0
    for seed in range(150):
        board, random = small_board(seed), Random(seed)
        marks = {cell: random.random() < 0.5 for cell in random.sample(list(board.cells()), 3)}
        progress = Picture.from_marks(board.height, board.width, marks)
        if brute_force(board, marks=marks):
            assert all(hint.cell not in marks for hint in hints(board, progress))
            continue
        with pytest.raises(WrongPosition) as caught:
            hints(board, progress)
        clues = set(caught.value.clash.clues)
        wrong = {cell: marks[cell] for cell in caught.value.clash.marks}
        assert not brute_force(board, clues, wrong)
        assert all(brute_force(board, clues - {clue}, wrong) for clue in clues)
        assert all(
            brute_force(board, clues, dict(wrong.items() - {each})) for each in wrong.items()
        )
        blamed += bool(wrong)
    assert blamed > 20


def test_progress_must_fit_the_board():
    with pytest.raises(TollensError, match="1 rows and 2 columns"):
        hints(Board(["4.", ".."]), Picture(["??"]))


def test_a_timeout_is_not_the_end_of_the_hints():
    with pytest.raises(UndecidedError):
        hints(Board(["4.", ".."]), timeout=0)
