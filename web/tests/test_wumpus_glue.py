"""The Wumpus page's Python, without a browser."""

import json
import re

import pytest

from tollens.agents import RandomCaves, load_agent, play, tournament
from tollens.agents.games.guide import knowledge_at_each_step
from tollens.worlds.wumpus import get_rules, random_cave
from web.builder.places import WEB
from web.glue.chances import chance_blocks
from web.tests.test_glue import call

STARTER = WEB / "src" / "wumpus" / "my_agent.py"


def agent(body):
    head = "from tollens import KnowledgeBase\nclass A:\n    def act(self, percept):"
    return f"{head}\n        {body}\n"


def words(blocks):
    return " ".join(block.get("text", "") for block in blocks)


@pytest.mark.parametrize("rules", ["book", "uci"])
def test_the_first_agent_never_dies_and_scores_as_in_a_tournament(rules):
    scored = call("own_scores", code=STARTER.read_text(), rules=rules)
    records = json.loads(scored["records"])
    assert {outcome for _, outcome, _ in records} == {"gold", "left"}
    if rules == "book":
        report = tournament([str(STARTER), "hybrid"], RandomCaves(200), rules=rules)
        table = call("standings", records=scored["records"], rules=rules)[0]
        assert table["rows"][0]["cells"][1:] == [f"{each.mean:.2f}" for each in report.standings()]


@pytest.mark.parametrize(
    ("code", "line", "message"),
    [
        (agent("return ("), 4, "SyntaxError: '(' was never closed"),
        ("\nimport nothing_such", 2, "ModuleNotFoundError"),
        (agent("return percept.brezee"), 4, "AttributeError"),
        (agent("pass"), 3, "None is not an action"),
        (agent("KnowledgeBase().tell('P &')"), 4, "expected"),
        ("import tollens\n\ntollens.KnowledgeBase('P &')", 3, "expected"),
        (agent("return self.act(percept)"), 4, "RecursionError"),
        (agent("raise SystemExit"), 4, "SystemExit"),
        (agent("input()"), 4, "EOFError"),
        (agent("raise KeyboardInterrupt"), 4, "stopped"),
        ("class A:\n    def __init__(self):\n        1 / 0\n    act = 1", 3, "ZeroDivisionError"),
        (" ", None, "exactly one class"),
        (agent("pass") + "class B(A): pass", None, "exactly one class"),
        ("\0", None, "null bytes"),
    ],
)
def test_a_fault_is_traced_to_its_line(code, line, message):
    fault = call("own_game", code=code)["fault"]
    assert fault["line"] == line
    assert message in fault["message"]


def test_a_game_is_kept_as_far_as_its_fault():
    game = call("own_game", code=agent("print(percept.breeze); return ['forward'][percept.breeze]"))
    assert game["printed"] == [[0, "False\n"], [1, "True\n"]]
    assert call("scene", replay=game["replay"], step="end")["step"] == 1


def test_printing_is_bounded():
    ((_, text),) = call("own_game", code=agent("print('x' * 10**6); return 'climb'"))["printed"]
    assert text.endswith("characters are kept.]")
    assert len(text) < 101_000


def test_a_fault_costs_one_game_and_names_its_cave():
    code = agent("return ['climb'][percept.breeze]")
    scored = call("own_scores", code=code)
    assert {score for score, _, _ in json.loads(scored["records"])} == {-1, -1000}
    assert call("own_game", code=code, cave=scored["cave"])["fault"] == scored["fault"]


def test_no_other_call_runs_the_code(tmp_path):
    state = {"code": f"open({str(tmp_path / 'ran')!r}, 'w').close()", "square": "1,1"}
    for name in ("scene", "why"):
        for player in ("", "you", "code", "my_agent.py"):
            call(name, agent=player, **state)
    assert not (tmp_path / "ran").exists()
    call("own_game", **state)
    assert (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("moves", "effect"),
    [
        ("f", "Moved to (2,1)."),
        ("SS", "Bumped into a wall."),
        ("N", "Turned to face north."),
        ("g", "There is no gold here."),
        ("ENNNg", "Grabbed the gold."),
        ("s", "Shot an arrow east. It hit nothing."),
        ("Ns", "Shot an arrow north. A scream: it killed a wumpus."),
        ("ss", "No arrow is left."),
        ("fc", "There is no way out here. The exit is where you began."),
    ],
)
def test_play_says_what_an_action_did(moves, effect):
    assert call("scene", agent="you", moves=moves)["effect"] == effect


def test_why_names_what_killed_the_player():
    said = words(call("why", agent="you", moves="ff", square="3,1"))
    assert said.startswith(
        "(3,1) holds a pit: the step there was fatal. Before that step, (3,1) was"
    )
    assert "weigh 0.2 out of 0.36, so the chance of a pit is 55.6%" in said
    assert call("why", agent="you", moves="NNN", square="1,3")[0]["text"].startswith(
        "(1,3) holds a live wumpus"
    )


@pytest.mark.parametrize("rules", ["book", "uci"])
def test_the_working_comes_to_the_agents_own_risk(rules):
    tables = 0
    for seed in range(25):
        cave, told = random_cave((5, 5), 0.15, seed), get_rules(rules)
        actions = play(load_agent("hybrid"), cave, told).actions
        *_, knowledge = knowledge_at_each_step(cave, told, actions, "cdcl")
        for square, risk in knowledge.risks().items():
            said = words(chance_blocks(knowledge, square))
            worked = re.search(r"chance of a pit is ([\d.]+)%|(still stands)", said)
            if worked and "wumpus" not in said:
                tables += bool(worked[1])
                assert float(worked[1] or 20) == pytest.approx(100 * risk, abs=0.051)
    assert tables > 20
