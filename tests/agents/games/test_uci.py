import json
import pickle
from pathlib import Path

import pytest

from tollens.agents import play, read_replay, record, tournament, write_replay
from tollens.agents.games.guide import follow
from tollens.agents.games.uci import Agent
from tollens.worlds.wumpus import BOOK_CAVE, Action, parse_cave

FORWARD, GRAB, CLIMB = Agent.Action.FORWARD, Agent.Action.GRAB, Agent.Action.CLIMB
RIGHT = Agent.Action.TURN_RIGHT


class Scripted:
    def __init__(self, choices):
        self.choices = iter(choices)
        self.bumps = []

    def getAction(self, stench, breeze, glitter, bump, scream):
        self.bumps.append(bump)
        return next(self.choices, None)


def scripted(*choices):
    return lambda: Scripted(choices)


@pytest.mark.parametrize("nothing", [None, "FORWARD", 3])
def test_a_turn_without_an_action_costs_one_point(nothing):
    result = play(scripted(nothing, nothing, CLIMB), rules="uci")
    assert (result.score, result.outcome) == (-3, "left")
    assert result.actions == ("wait", "wait", "climb")
    assert pickle.loads(pickle.dumps(result)) == result


def test_it_neither_grabs_nor_climbs():
    cave = parse_cave("AG W")
    assert play(scripted(None, CLIMB), cave, "uci").score == -2
    assert play(scripted(None, GRAB, None, CLIMB), cave, "uci").score == 996


def test_it_clears_the_bump():
    agent = Scripted([RIGHT, FORWARD, None, CLIMB])
    play(lambda: agent, rules="uci")
    assert agent.bumps == [False, False, True, False]


def test_an_agent_that_never_acts_is_stopped_and_has_not_failed():
    (game,) = tournament({"idle": scripted()}, [BOOK_CAVE], rules="uci").records["idle"]
    assert (game.score, game.outcome, game.failure) == (-1001, "limit", "")


def test_it_is_recorded_as_version_2_and_can_be_followed(tmp_path):
    replay = record(scripted(None, FORWARD, RIGHT, RIGHT, FORWARD, CLIMB), rules="uci")
    assert [move.reason[:23] for move in replay.moves[:2]] == ["getAction returned None", ""]
    write_replay(tmp_path / "game.json", replay)
    assert json.loads((tmp_path / "game.json").read_text())["version"] == 2
    assert read_replay(tmp_path / "game.json") == replay
    assert read_replay(Path(__file__).with_name("version2.replay.json")) == replay
    knowledge = follow(replay.cave, replay.rules, [m.action for m in replay.moves[:2]], "cdcl")
    assert (knowledge.track.position, knowledge.track.score) == ((2, 1), -2)


def test_there_are_still_six_actions_to_choose_from():
    assert len(list(Action)) == 6
