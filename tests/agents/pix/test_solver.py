import re

import pytest

from tests.agents.pix.boards import brute_force, small_board
from tollens import csp
from tollens.agents.pix import Clash, generate, solve
from tollens.agents.pix.knowledge import Region
from tollens.errors import TollensError, UndecidedError
from tollens.worlds.pix import Board, read_board, read_picture


def test_best_agrees_with_brute_force():
    kinds = []
    for seed in range(400):
        board = small_board(seed)
        expected, result = brute_force(board), solve(board)
        kinds.append(min(len(expected), 2))
        if expected:
            assert result.solution.marks() in expected
            assert result.unique is (len(expected) == 1)
            if not result.unique:
                assert result.alternative.marks() in expected
                assert result.alternative != result.solution
        else:
            assert (result.status, result.solution, result.unique) == ("unsolvable", None, None)
            clues = set(result.clash.clues)
            assert not brute_force(board, clues)
            assert all(brute_force(board, clues - {clue}) for clue in clues)
    assert all(kinds.count(kind) > 30 for kind in (0, 1, 2))


@pytest.mark.parametrize("search", csp.SEARCHES)
def test_the_counted_searches_agree_with_brute_force(search):
    for seed in range(100):
        board = small_board(seed)
        expected, result = brute_force(board), solve(board, search)
        assert result.status == ("solved" if expected else "unsolvable")
        assert not expected or result.solution.marks() in expected
        assert result.unique is None


def test_a_mistyped_clue_is_in_the_clash_of_a_large_board():
    clues = generate(25, 25, seed=1).clues()
    clashes = 0
    for cell in list(clues)[::12]:
        result = solve(Board.from_clues(25, 25, clues | {cell: abs(clues[cell] - 2)}))
        if not result:
            clashes += 1
            assert cell in result.clash.clues
    assert clashes > 5


def test_a_clue_too_large_for_its_corner_clashes_alone():
    assert solve(Board(["5..", "..1"])).clash == Clash(((1, 1),))


@pytest.mark.parametrize("search", [*csp.SEARCHES, "best"])
def test_a_timeout_gives_unknown(search):
    result = solve(Board(["2.", ".."]), search, timeout=0)
    assert (result.status, result.solution, result.unique) == ("unknown", None, None)


def test_a_timeout_on_uniqueness_keeps_the_solution_and_claims_nothing(monkeypatch):
    first_solution = Region.solution

    def runs_out(region, other_than=None):
        if other_than:
            raise UndecidedError("time is up")
        return first_solution(region)

    monkeypatch.setattr(Region, "solution", runs_out)
    result = solve(Board(["2.", ".."]))
    assert (result.status, result.unique) == ("solved", None)


def test_an_unknown_search_is_refused():
    with pytest.raises(TollensError, match="mac-mrv, best"):
        solve(Board(["1"]), "quick")


def test_the_course_boards(shared_data):
    not_unique = set()
    for path in (shared_data / "fillapix" / "puzzles").glob("*.solution.txt"):
        name = path.name.split(".")[0]
        result = solve(read_board(path.with_name(f"{name}.txt")))
        if result.unique is False:
            not_unique.add(name)
        else:
            assert (result.solution, result.unique) == (read_picture(path), True)
    assert not_unique == {"e1", "e7", "e8"}


def test_the_wild_boards(shared_data):
    wild = shared_data / "fillapix" / "wild"
    paths = [path for path in wild.iterdir() if path.is_file() and path.suffix != ".tsv"]
    assert len(paths) == 10
    for path in paths:
        given = read_picture(wild / "normalized" / f"{re.sub('[ -]', '_', path.stem)}.solution.txt")
        result = solve(read_board(path))
        assert (result.solution, result.unique) == (given, True)
