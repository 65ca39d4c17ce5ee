import sys

import pytest

from tollens.agents import Cautious, load_agent, no_guess_cave, play, tournament
from tollens.errors import TollensError
from tollens.worlds.wumpus import BOOK_CAVE

COURSE_AGENT = """
from Agent import Agent
from route import STEPS

class MyAI(Agent):
    def __init__(self):
        self.steps = STEPS.split()

    def getAction(self, stench, breeze, glitter, bump, scream):
        if glitter and stench and breeze and not bump and not scream:
            return Agent.Action.GRAB
        return Agent.Action[self.steps.pop(0)]
"""
ROUTE = (
    "FORWARD TURN_LEFT FORWARD FORWARD SHOOT TURN_LEFT TURN_LEFT "
    "FORWARD FORWARD TURN_RIGHT FORWARD CLIMB"
)
OWN_BASE = """
import enum
class Agent:
    Action = enum.Enum("Action", "CLIMB GRAB SHOOT FORWARD TURN_RIGHT TURN_LEFT")
"""


@pytest.fixture(autouse=True)
def forget_loaded_files(monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    for name in ("Agent", "route"):
        sys.modules.pop(name, None)
    yield
    for name in ("Agent", "route"):
        sys.modules.pop(name, None)


def course_folder(folder, route):
    folder.mkdir(exist_ok=True)
    (folder / "MyAI.py").write_text(COURSE_AGENT)
    (folder / "route.py").write_text(f"STEPS = {route!r}")
    return str(folder / "MyAI.py")


@pytest.mark.parametrize("with_own_base", [False, True])
def test_a_uc_irvine_agent_runs_unchanged(tmp_path, with_own_base):
    file = course_folder(tmp_path, ROUTE)
    if with_own_base:
        (tmp_path / "Agent.py").write_text(OWN_BASE)
    for name in (file, f"{file}:MyAI"):
        result = play(load_agent(name), rules="uci")
        assert (result.outcome, result.score) == ("gold", 977)


def test_two_students_helpers_of_the_same_name_stay_apart(tmp_path):
    agents = [course_folder(tmp_path / "a", ROUTE), course_folder(tmp_path / "b", "CLIMB")]
    assert [each.mean for each in tournament(agents, [BOOK_CAVE]).standings()] == [977, -1]


@pytest.mark.parametrize(
    ("code", "name", "message"),
    [
        ("x = (", ":A", "line 1"),
        ("\nimport nowhere", ":A", "ModuleNotFoundError at agent.py, line 2"),
        ("raise SystemExit", ":A", "SystemExit"),
        ("class A: pass", ":A", "no act"),
        ("class B:\n def act(self, percept): pass", ":A", "no class 'A'; its agents are B"),
        ("class A:\n act = 1\nclass B(A): pass", "", "name the class"),
    ],
)
def test_a_file_that_cannot_be_loaded(tmp_path, code, name, message):
    (tmp_path / "agent.py").write_text(code)
    with pytest.raises(TollensError, match=message):
        load_agent(f"{tmp_path}/agent.py{name}")


@pytest.mark.parametrize("rules", ["book", "uci"])
def test_the_cautious_agent_wins_every_no_guess_cave(rules):
    caves = {no_guess_cave((5, 4), 0.2, seed, rules) for seed in range(25)}
    assert len(caves) == 25
    assert {play(Cautious, cave, rules).outcome for cave in caves} == {"gold"}


def test_a_fault_is_placed_in_the_authors_code_and_not_in_a_library(tmp_path):
    (tmp_path / "agent.py").write_text("import random\nrandom.choice([])")
    with pytest.raises(TollensError, match=r"IndexError at agent\.py, line 2"):
        load_agent(f"{tmp_path}/agent.py")


def test_a_backend_that_cannot_play_stops_a_tournament():
    with pytest.raises(TollensError, match="not Horn"):
        tournament(["hybrid"], [BOOK_CAVE], backend="forward")
