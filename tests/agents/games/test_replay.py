import json
from pathlib import Path

import pytest

from tollens.agents import Hybrid, Thought, read_replay, record, write_replay
from tollens.agents.games.replay import Reel
from tollens.errors import TollensError
from tollens.worlds.wumpus import BOOK_CAVE, World, random_cave

VERSION_1 = Path(__file__).with_name("version1.replay.json")


@pytest.mark.parametrize("rules", ["book", "uci", "hcmus"])
def test_a_saved_game_shows_what_the_agent_thought_in_any_order(rules, tmp_path):
    cave = random_cave((5, 5), 0.1, seed=4)
    write_replay(tmp_path / "game", record(Hybrid, cave, rules))
    replay = read_replay(tmp_path / "game")
    world = World(cave, rules)
    agent, lived = Hybrid(world.briefing), []
    while world.outcome is None:
        action = agent.act(world.percept)
        lived.append((world.position, action, agent.thought()))
        world.step(action)
    reel = Reel(replay.cave, replay.rules, replay.moves)
    for step, (position, action, thought) in reversed(list(enumerate(lived))):
        frame = reel.frame(step)
        assert (frame.position, frame.action) == (position, action)
        assert (frame.thought.reason, frame.thought.beliefs) == (thought.reason, thought.beliefs)
        assert frame.thought.risks == pytest.approx(thought.risks, abs=1e-6)
    assert reel.frame(10**9).score == world.score


def test_version_1_still_opens():
    replay = read_replay(VERSION_1)
    assert (replay.cave, replay.ending().outcome) == (BOOK_CAVE, "gold")


def damaged(value):
    """Copies of a JSON value, each with one part replaced or removed."""
    yield from (None, -(10**30), 1.5, "?", [[]], {})
    if isinstance(value, dict):
        for key, part in value.items():
            yield {other: each for other, each in value.items() if other != key}
            yield from ({**value, key: changed} for changed in damaged(part))
    elif isinstance(value, list):
        for index, part in enumerate(value[:3]):
            yield from ([*value[:index], each, *value[index + 1 :]] for each in damaged(part))


def test_any_damage_is_harmless_or_a_tollens_error(tmp_path):
    refused = 0
    for data in damaged(json.loads(VERSION_1.read_text())):
        (tmp_path / "game").write_text(json.dumps(data))
        try:
            replay = read_replay(tmp_path / "game")
        except TollensError:
            refused += 1
        else:
            assert Reel(replay.cave, replay.rules, replay.moves).frame(99).outcome == "gold"
    assert refused > 300


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 3', "version 1 or 2 of replay files, not 3"),
        ('"score": 9', '"score": 99', "not what it states"),
        ('"grab"', '"jump"', r"move \d+: 'jump'"),
        ("}]}", "}", "line 2.*not a replay file"),
        ("{", "[" * 100_000, "damaged"),
    ],
    ids=range(5),
)
def test_damage_is_named(tmp_path, old, new, message):
    (tmp_path / "game").write_text(VERSION_1.read_text().replace(old, new, 1))
    with pytest.raises(TollensError, match=message):
        read_replay(tmp_path / "game")


def climber(**attributes):
    return type("Climber", (), {"act": lambda self, percept: "climb"} | attributes)


@pytest.mark.parametrize(
    ("thought", "message"),
    [
        (Thought(risks={(2, 1): 35}), "35 is not a risk"),
        (Thought(risks={(2, 1): float("nan")}), "nan is not a risk"),
        (Thought(risks={(2, 1): "high"}), "'high' is not a risk"),
        (Thought(risks={"2,1": 0.5}), "not a square"),
        (Thought(beliefs={(2, 1): "ok"}), "choose from safe"),
        ("Hmm.", "not a Thought"),
    ],
)
def test_a_thought_that_could_not_be_read_back_is_refused(thought, message):
    with pytest.raises(TollensError, match=message):
        record(climber(thought=lambda self: thought))


def test_a_risk_past_one_by_rounding_is_one():
    thought = Thought(risks={(2, 1): 1 + 1e-12})
    assert record(climber(thought=lambda self: thought)).moves[0].risks == {(2, 1): 1}


@pytest.mark.parametrize("other", [{"reason": None}, {"reason": lambda self: 1}, {"thought": "x"}])
def test_the_optional_names_may_mean_something_else(other):
    assert record(climber(**other)).moves[0].reason == ""
