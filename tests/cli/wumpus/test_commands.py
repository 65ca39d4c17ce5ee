import gzip
import json

import pytest

from tests.support import ROOT, run_capped, tollens
from tollens.worlds.wumpus import BOOK_CAVE, World, read_cave, read_caves

ENTRANTS = ROOT / "tests/agents/games/tournaments/entrants.py"


def wumpus(*arguments, stdin=None):
    return tollens("wumpus", *arguments, stdin=stdin)


def test_show_and_convert(tmp_path):
    shown = wumpus(
        "show", "-", "--json", "-o", tmp_path / "cave", stdin="size 3\npit 3 2\ngold 1 2"
    )
    assert shown.json == {
        "width": 3,
        "height": 3,
        "start": [1, 1],
        "facing": "east",
        "wumpuses": [],
        "gold": [[1, 2]],
        "pits": [[3, 2]],
    }
    assert read_cave(tmp_path / "cave").pits == {(3, 2)}
    assert wumpus("show").stdout.splitlines()[2].split() == ["3", "W", "G", "P", "."]


def test_run_reports_actions_that_give_its_score():
    result, world = wumpus("run", "--json").json, World(BOOK_CAVE)
    for action in result["actions"]:
        world.step(action)
    assert (result["score"], result["outcome"]) == (world.score, "gold")
    piped = wumpus("run").stdout
    assert piped.isascii()
    assert "\x1b" not in piped
    assert piped.endswith(f"gold. Score {world.score} after {world.steps} actions.\n")
    assert "presumed safe" in wumpus("run", "--backend", "walksat").stdout


def test_a_recording_replays_as_it_ran(tmp_path):
    file, page = tmp_path / "game.json", tmp_path / "game.html"
    ran = wumpus("run", "--seed", 5, "--rules", "wsu", "--record", file, "--record", page)
    assert wumpus("replay", file).stdout == ran.stdout
    assert wumpus("replay", file, "-o", tmp_path / "again.html").status == 0
    assert (tmp_path / "again.html").read_bytes() == page.read_bytes()


def test_generate_writes_the_caves_that_bench_plays(tmp_path):
    kind = ("--size", "5x3", "--generator", "solvable", "--seed", 2)
    assert wumpus("generate", *kind, "--count", 12, "-o", tmp_path / "caves").status == 0
    assert len(read_caves(tmp_path / "caves")) == 12
    drawn = wumpus("bench", *kind, "--games", 12, "--json").json
    assert wumpus("bench", "--caves", tmp_path / "caves", "--json").json == drawn
    assert set(drawn["agents"][0]) >= {"name", "games", "mean", "stderr", "gold_rate", "death_rate"}


def test_bench_says_who_failed_and_run_can_repeat_the_game(tmp_path):
    agents = ("--agent", f"{ENTRANTS}:Raiser", "--agent", f"{ENTRANTS}:Stayer")
    report = wumpus("bench", *agents, "--games", 20, "--csv", tmp_path / "games.csv")
    assert (report.status, report.stderr) == (0, "")
    assert "Stayer never left in" in report.stdout
    seed = report.stdout.split("first in seed ")[1].split(")")[0]
    again = wumpus("run", *agents[:2], "--seed", seed, "--json")
    assert (again.status, again.stdout) == (2, "")
    assert "ZeroDivisionError at entrants.py" in again.stderr
    assert len((tmp_path / "games.csv").read_text().splitlines()) == 41


def test_a_game_whose_agent_fails_is_recorded_as_far_as_it_went(tmp_path):
    agent, file = tmp_path / "agent.py", tmp_path / "game.json"
    agent.write_text("class A:\n plan = ['left', 'right']\n def act(s, p): return s.plan.pop(0)")
    assert wumpus("run", "--agent", agent, "--record", file).status == 2
    saved = wumpus("replay", file, "--json").json
    assert (saved["actions"], saved["outcome"]) == (["left", "right"], None)


def test_why(tmp_path):
    answer = wumpus("why", "2,2", "--json", "-o", tmp_path / "why.json").json
    assert answer["belief"] == "safe"
    assert all(square in " ".join(answer["reasons"]) for square in ("(1,2)", "(2,1)"))
    assert json.loads((tmp_path / "why.json").read_text())["steps"][-1]["clause"] == []
    assert wumpus("why", "2,2", "--step", 1, "--json").json["belief"] == "undetermined"
    assert wumpus("why", "book", "3,1", "--json").json["belief"] == "pit"


def test_playing_by_lines(tmp_path):
    typed = "hint\nf\nmap\nwhy 1,2\njump\nwhy 9,9\nLEFT\n" + "\n".join("ffgllffrfc")
    game = wumpus("play", "--record", tmp_path / "game", stdin=typed)
    assert all(part in game.stdout for part in ("Hint: ", "56%", "(1,2) is safe", "Score 988"))
    assert game.stderr.count("error: ") == 2
    assert wumpus("replay", tmp_path / "game", "--json").json["score"] == 988
    assert wumpus("play", "--json", stdin="f\n").json["outcome"] is None


def test_with_hide_the_map_has_only_the_percepts():
    game = wumpus("play", "--hide", stdin="f\nmap\n")
    assert "  2  ?  ?  ?  ?\n  1  +  AB ?  ?\n" in game.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run nowhere.txt", "nowhere.txt"),
        ("run --agent oracle", "choose from hybrid"),
        ("run --rules chess", "choose from book"),
        ("run --backend magic", "magic"),
        ("run --size big", "such as 6x4"),
        ("run --size 1x1", "besides the start"),
        ("run --pits 1.5", "from 0 to 1"),
        ("run --speed nan", "--speed"),
        ("run book --size 5x5", "random caves"),
        ("run --record no/such/folder/game", "folder does not exist"),
        ("run --backend forward", "not Horn"),
        ("bench --games 2 --csv -", "give a file's name"),
        ("replay game.json -o game.gif", "must end in .html"),
        ("why 9,9", "outside"),
        ("why here", "such as 2,3"),
        ("why 2,2 --step 999", "ends at step"),
        ("bench --games 0", "from 1 to"),
        ("generate --count 999999999", "at most"),
    ],
)
def test_bad_input(arguments, message):
    run = wumpus(*arguments.split())
    assert (run.status, run.stdout) == (2, "")
    assert message in run.stderr


def test_refusals_past_the_limits_are_cheap(tmp_path):
    (tmp_path / "huge").write_text("2000000000 2000000000\n1 1\n1 1\n0")
    (tmp_path / "long").write_bytes(gzip.compress(b"size 4\n" + b"pit 2 2\n" * 2_000_000, 1))
    for arguments in ([tmp_path / "huge"], [tmp_path / "long"], ["--size", "99999x99999"]):
        run = run_capped("wumpus", "run", *arguments, megabytes=400, seconds=5)
        assert run.status == 2
        assert "limit" in run.stderr or "at most" in run.stderr
