"""The example knowledge bases that are written as indexed rules."""

import random
from itertools import product

import pytest

from tests.support import ROOT, tollens
from tollens import KnowledgeBase

pytestmark = pytest.mark.filterwarnings("error")


def example(name):
    return KnowledgeBase.load(ROOT / "examples" / f"{name}.kb")


def only_model(kb):
    (model,) = kb.models()
    return {name for name in model if model[name]}


def test_queens():
    assert example("queens").count_models() == 92


def test_zebra():
    assert only_model(example("zebra")) >= {"Japanese5", "Zebra5", "Norwegian1", "Water1"}


def test_sudoku():
    cells = [tuple(map(int, name[1:].split(","))) for name in only_model(example("sudoku"))]
    groups = {(kind, at, d) for r, c, d in cells for kind, at in enumerate((r, c, box(r, c)))}
    assert (len(cells), len({cell[:2] for cell in cells}), len(groups)) == (81, 81, 3 * 81)


def box(row, column):
    return (row - 1) // 3, (column - 1) // 3


def test_bicycle():
    kb = example("bicycle")
    assert kb.ask("Motor => Steel & Lights")
    needed = {each.label for each in kb.support("Motor => ~Aluminium")}
    assert needed == {"Gears", "Needs [part=Motor, other=Lights]", "Torque", "Budget"}


def test_a_proof_cites_the_instance_with_its_line_and_bindings():
    arguments = ("~Q2,2", "--kb", ROOT / "examples" / "queens.kb", "--tell", "Q1,1")
    for command in ("prove", "explain"):
        printed = tollens(command, *arguments).stdout
        assert "Falling [d=0]" in printed
        assert "line 7" in printed


def test_the_textbooks_walk_through_the_wumpus_world():
    kb = example("wumpus-physics")
    kb.tell("~Stench^0 & ~Breeze^0 & Forward^0", "~Stench^1 & Breeze^1 & TurnRight^1")
    kb.tell("TurnRight^2 & Forward^3 & TurnRight^4 & Forward^5", "Stench^6 & ~Breeze^6")
    assert kb.ask("L[1,2]^6 & North^6 & W[1,3] & P[3,1] & OK[2,2]^6")
    assert not kb.ask("P[4,4]")


def test_the_wumpus_physics_follow_any_actions():
    kb, chance = example("wumpus-physics"), random.Random(0)
    actions = ["Forward"] * 3 + ["TurnLeft", "TurnRight", "Shoot"]
    for wumpus in [(3, 1), (1, 3), (2, 2)] * 15:
        plan = chance.choices(actions, k=6)
        (x, y), (i, j), arrow, alive = (1, 1), (1, 0), True, True
        for action in plan:
            if action == "Forward" and (x + i, y + j) in product(range(1, 5), repeat=2):
                x, y = x + i, y + j
            elif action == "Shoot":
                alive &= not (arrow and any(wumpus == (x + k * i, y + k * j) for k in (1, 2, 3)))
                arrow = False
            i, j = {"TurnLeft": (-j, i), "TurnRight": (j, -i)}.get(action, (i, j))
        with kb.assuming(f"W{wumpus}", [f"{action}^{t}" for t, action in enumerate(plan)]):
            assert kb.truth(
                f"L[{x},{y}]^6 & (HaveArrow^6 <=> {arrow}) & (WumpusAlive^6 <=> {alive})"
            )
