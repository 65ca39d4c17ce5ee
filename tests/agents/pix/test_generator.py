from itertools import islice
from random import Random

import pytest

from tests.agents.pix.boards import brute_force
from tollens import csp
from tollens.agents.pix import as_problem, generate, generate_from, hints, solve
from tollens.errors import LimitError, TollensError
from tollens.worlds.pix import Board, Picture


@pytest.mark.parametrize("basic", [False, True])
@pytest.mark.parametrize(("height", "width"), [(1, 1), (1, 5), (2, 2), (5, 5), (8, 5), (6, 7)])
def test_a_plain_search_finds_just_one_solution(height, width, basic):
    for seed in range(5):
        board = generate(height, width, seed, basic=basic)
        assert (board.height, board.width) == (height, width)
        assert len(list(islice(csp.solutions(as_problem(board)), 2))) == 1


def test_a_seed_gives_one_board_with_clues_on_under_half_its_cells():
    board = generate(20, 20, seed=3)
    assert board == generate(20, 20, seed=3) != generate(20, 20, seed=4)
    assert len(board.clues()) < 200
    assert 100 < str(solve(board).solution).count("#") < 300


def test_a_basic_board_takes_one_clue_at_a_time():
    assert [len(hint.clues) for hint in hints(generate(12, 12, 1, basic=True))] == [1] * 144
    assert max(len(hint.clues) for hint in hints(generate(12, 12, 1))) == 2


def test_a_picture_is_refused_only_if_no_board_could_hold_it():
    random, refused = Random(0), 0
    for seed in range(60):
        height, width = random.choice([(2, 5), (3, 4)])
        picture = Picture("".join(random.choices("#.", k=width)) for _ in range(height))
        clues = {cell: picture.blacks_around(cell) for cell in picture.cells()}
        if len(brute_force(Board.from_clues(height, width, clues))) == 1:
            assert brute_force(generate_from(picture, seed)) == [picture.marks()]
        else:
            refused += 1
            with pytest.raises(TollensError, match="white margin two cells wide"):
                generate_from(picture, seed)
            blank = ["." * (width + 4)] * 2
            framed = Picture([*blank, *(f"..{row}.." for row in picture.rows), *blank])
            assert solve(generate_from(framed, basic=True)).solution == framed
    assert 10 < refused < 50


def test_impossible_requests():
    with pytest.raises(TollensError, match="no single clue"):
        generate_from(Picture(["#.#", ".#.", "#.#"]), basic=True)
    with pytest.raises(TollensError, match="undecided"):
        generate_from(Picture(["#?"]))
    with pytest.raises(LimitError):
        generate(10**9, 10**9)
