import json
import os
import subprocess
import sys
from dataclasses import replace
from itertools import product
from statistics import fmean

import pytest

from tests.agents.wumpus.caves import RULES, follow, odd_cave, wander
from tests.support import ROOT
from tollens.agents.games.game import play
from tollens.agents.wumpus import Hybrid, Knowledge, Planner, hint
from tollens.agents.wumpus.planning.lookahead import prepare
from tollens.agents.wumpus.routes import Routes, ahead
from tollens.worlds.wumpus import (
    BOOK_CAVE,
    Action,
    Cave,
    Direction,
    Percept,
    Rules,
    World,
    random_cave,
)

MODULE = "tests.agents.wumpus.planning.test_planner"
BOTH_NEIGHBOURS = "forward left left forward right forward"
TWO_BREEZES = Cave(4, 4, wumpuses={(4, 4)}, gold={(1, 3)}, pits={(2, 2)})


@pytest.mark.engines
@pytest.mark.parametrize(
    ("cave", "walk", "rules"),
    [
        (TWO_BREEZES, BOTH_NEIGHBOURS, "book"),
        (replace(TWO_BREEZES, wumpuses={(3, 1)}), "forward", "book"),
        (Cave(4, 4, wumpuses={(4, 2)}, gold={(1, 4)}, pits={(4, 2)}), "forward " * 3, "uci"),
    ],
)
def test_scenarios_are_deadly_as_often_as_the_exact_risks_say(cave, walk, rules):
    knowledge = follow(cave, walk, rules)
    rehearsal, stride = prepare(knowledge, seed=1)
    scenario, draws = rehearsal.scenario, 3000
    deaths = dict.fromkeys(knowledge.frontier, 0)
    for _ in range(draws):
        scenario.draw()
        for x, y in deaths:
            cell, inside = y * stride + x, x <= scenario.width and y <= scenario.height
            deaths[x, y] += inside and scenario.pits.present[cell] | scenario.wumpuses.present[cell]
    shares = {square: count / draws for square, count in deaths.items()}
    assert shares == pytest.approx(knowledge.risks(), abs=0.04)


@pytest.mark.engines
@pytest.mark.parametrize("gold", [1, 2, 3])
@pytest.mark.parametrize("rules", [Rules(), Rules(gold_reward=0, grab_reward=100, move_cost=3)])
def test_a_rehearsal_earns_the_mean_over_all_places_for_the_gold(gold, rules):
    """In an empty corridor the habit and the hybrid agent walk alike."""
    rules = replace(rules, pit_probability=0)
    masks = [mask for mask in range(16) if mask.bit_count() == gold]
    caves = [Cave(5, 1, gold=[(x + 2, 1) for x in range(4) if mask >> x & 1]) for mask in masks]
    rehearsal, stride = prepare(follow(caves[0], "", rules), seed=0)
    [[earned]] = rehearsal.scores([(4 * (stride + 1), False)], 1)
    assert earned == pytest.approx(fmean(play(Hybrid, cave, rules).score for cave in caves))


@pytest.mark.engines
def test_a_rehearsal_leaves_no_trace():
    knowledge = follow(Cave(4, 4, wumpuses={(2, 1)}, gold={(4, 4)}), "")
    (alone, stride), (together, _) = prepare(knowledge, seed=0), prepare(knowledge, seed=0)
    east, north = [(4 * (stride + 1) + heading, True) for heading in (0, 1)]
    assert together.scores([east, north], 50)[1] == alone.scores([north], 50)[0]
    assert sum(together.scenario.wumpuses.present) == 1


def rehearsals_in_odd_caves():
    """Scores for a step and a shot from where a wanderer stands, under each set of rules."""
    found = []
    for seed, rules in product(range(12), RULES):
        world = World(odd_cave(seed, sides=(2, 7), gold=(1, 3), square=rules == "wsu"), rules)
        *_, (knowledge, _) = wander(world, seed, 10)
        track = knowledge.track
        if len(track.gold_seen) < track.briefing.gold and not track.gold_lying:
            rehearsal, stride = prepare(knowledge, seed)
            poses = [p for p, _ in Routes(track, knowledge.journal.visited)]
            (x, y), facing = next(p for p in poses if ahead(p) in knowledge.frontier)
            pose = 4 * (y * stride + x) + list(Direction).index(facing)
            found.append(rehearsal.scores([(pose, False), (pose, track.arrows != 0)], 5))
    return found


@pytest.mark.engines
def test_no_rehearsal_earns_more_than_all_the_gold_or_loses_more_than_a_life():
    scores = [score for pair in rehearsals_in_odd_caves() for some in pair for score in some]
    assert len(scores) > 200
    assert all(-12_000 < score < 3000 for score in scores)


def test_rehearsals_are_the_same_compiled_and_interpreted():
    code = f"from {MODULE} import rehearsals_in_odd_caves as run; print(run())"
    environment = os.environ | {"TOLLENS_INTERPRETED": "1"}
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment, cwd=ROOT)
    assert json.loads(printed) == rehearsals_in_odd_caves()


def test_it_declines_a_gamble_that_hybrid_takes_unless_the_prize_is_higher():
    assert play(Planner, TWO_BREEZES).outcome == "left"
    _, reason = hint(follow(TWO_BREEZES, BOTH_NEIGHBOURS, Rules(gold_reward=5000)))
    assert reason.startswith("Risk 31% on ")


def test_it_gambles_when_few_squares_are_left_for_the_gold():
    cave = Cave(3, 3, gold={(3, 3)}, pits={(3, 2), (1, 3)})
    assert play(Planner, cave, Rules(gold_reward=1000)).outcome == "gold"
    assert play(Planner, cave, Rules(gold_reward=200)).outcome == "left"


def test_it_shoots_only_when_the_shot_is_worth_its_price():
    cave = Cave(4, 4, wumpuses={(1, 2)}, gold={(3, 1)})
    assert play(Planner, cave).actions[0] == "shoot"
    assert play(Planner, cave, Rules(shot_cost=900)).actions == ("climb",)


def test_it_leaves_when_walking_costs_more_than_gold_brings():
    assert play(Planner, random_cave((10, 10), 0, seed=1), "hcmus").actions == ("climb",)


def test_it_searches_a_cave_larger_than_its_horizon():
    cave = Cave(9, 9, gold={(3, 1)})
    assert play(Planner, cave, Rules(pit_probability=0)).outcome == "gold"


@pytest.mark.parametrize("rules", RULES)
def test_following_hints_plays_the_planners_game(rules):
    for seed in range(4):
        world = World(odd_cave(seed, sides=(3, 4), gold=(1, 2), square=True), rules)
        knowledge, actions = Knowledge(world.briefing), []
        while world.outcome is None:
            knowledge.perceive(world.percept)
            action, _ = hint(knowledge)
            actions.append(action)
            knowledge.record(action)
            world.step(action)
        assert actions == list(play(Planner, world.cave, rules).actions)


def test_a_hint_is_dropped_when_the_player_goes_another_way():
    knowledge = follow(BOOK_CAVE, "forward")
    turn, _ = hint(knowledge)
    knowledge.record(Action.GRAB)
    knowledge.perceive(Percept(breeze=True))
    knowledge.record(turn)
    knowledge.perceive(Percept(breeze=True))
    assert hint(knowledge)[0] is turn


def test_a_hint_goes_back_for_gold_left_lying():
    knowledge = follow(replace(BOOK_CAVE, gold={(2, 1)}), "forward left left forward")
    assert hint(knowledge)[1] == "Go back for the gold that glittered."
