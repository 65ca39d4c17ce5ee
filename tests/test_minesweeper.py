from runpy import run_path

from tests.support import ROOT


def test_the_agent_meets_a_mine_only_by_guessing():
    game = run_path(str(ROOT / "examples" / "minesweeper.py"))
    wins = 0
    for seed in range(4):
        opened, guesses = game["play"](game["field"](seed))
        if mines := [square for square, clue in opened.items() if clue is None]:
            assert mines == guesses[-1:]
        else:
            assert len(opened) == 81 - 10
            wins += 1
    assert wins >= 2
