import pytest

from tollens.errors import TollensError
from tollens.worlds.pix import Board, Picture


def test_a_block_is_clipped_to_the_board():
    board = Board(["...."] * 3)
    assert list(board.block((1, 4))) == [(1, 3), (1, 4), (2, 3), (2, 4)]
    assert [len(list(board.block((2, column)))) for column in (1, 2, 3, 4)] == [6, 9, 9, 6]


@pytest.mark.parametrize(
    ("rows", "solves"),
    [
        (["#..", "#.."], True),
        (["#..", "..."], False),
        (["#.?", "#.."], False),
        (["#.", "#."], False),
    ],
)
def test_a_solution_must_be_whole_and_meet_every_clue(rows, solves):
    assert Board(["2..", "..0"]).solved_by(Picture(rows)) is solves


@pytest.mark.parametrize("rows", [[], [""], ["1.", "."], ["1x."], "1.", [[1]]])
def test_bad_rows_are_refused(rows):
    with pytest.raises(TollensError):
        Board(rows)
