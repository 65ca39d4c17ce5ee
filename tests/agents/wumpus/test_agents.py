import warnings
from dataclasses import replace

import pytest

from tests.agents.wumpus.caves import RULES, many_planner_games, odd_cave, play_checked
from tollens import TollensError
from tollens.agents.games.game import play
from tollens.agents.wumpus import Cautious, Hybrid, Planner
from tollens.errors import TollensWarning
from tollens.worlds.wumpus import BOOK_CAVE, Cave, Rules, World, random_cave, read_caves

AGENTS = [Cautious, Hybrid, pytest.param(Planner, marks=many_planner_games)]
COMPLETE = ["cdcl", "dpll", "tt", "resolution"]


@pytest.mark.parametrize("backend", [*COMPLETE, "walksat"])
@pytest.mark.parametrize("kind", AGENTS)
def test_the_gold_comes_out_of_the_books_cave(kind, backend):
    world, _ = play_checked(kind, BOOK_CAVE, backend=backend)
    assert world.outcome == "gold"


@pytest.mark.parametrize(("kind", "games"), [(Cautious, 60), (Hybrid, 60), (Planner, 8)])
def test_deductions_are_true_and_complete_backends_move_alike(kind, games):
    for seed in range(games):
        cave = random_cave(seed=seed)
        (world, actions), *others = (play_checked(kind, cave, backend=name) for name in COMPLETE)
        assert all(other == actions for _, other in others), seed
        assert world.outcome != "died" or kind is not Cautious


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize("kind", AGENTS)
def test_odd_caves_are_played_soundly_to_the_end(kind, rules):
    for seed in range(15):
        world, actions = play_checked(kind, odd_cave(seed, square=rules == "wsu"), rules)
        assert world.outcome in ("gold", "left") or (world.outcome == "died" and kind != Cautious)
        # Being asked what it thinks does not change what an agent does.
        assert list(play(kind, world.cave, rules).actions) == actions


@pytest.mark.parametrize("kind", AGENTS)
def test_every_public_cave_is_played_to_its_end(kind, shared_data):
    folders = [path for path in sorted((shared_data / "caves").iterdir()) if path.is_dir()]
    with warnings.catch_warnings(action="ignore", category=TollensWarning):
        caves = [(f.name, cave) for f in folders for cave in read_caves(f).values()]
    assert len(caves) >= 51
    for folder, cave in caves:
        result = play(kind, cave, next((r for r in RULES if folder.startswith(r)), "book"))
        assert result.outcome != "limit"
        assert result.outcome != "died" or kind is not Cautious


def test_a_truth_table_can_play_a_large_cave():
    for seed in range(3):
        cave = random_cave((12, 12), 0.08, seed)
        assert play_checked(Cautious, cave, backend="tt")[1] == list(play(Cautious, cave).actions)


def test_a_horn_backend_is_refused_by_name():
    with pytest.raises(TollensError, match="Horn"):
        play(lambda briefing: Hybrid(briefing, "forward"))


def test_hybrid_shoots_its_way_out_and_cautious_does_not():
    cave = Cave(4, 4, wumpuses={(2, 1)}, gold={(3, 1)})
    assert play(Hybrid, cave).actions[:4] == ("shoot", "forward", "forward", "grab")
    assert play(Cautious, cave).actions == ("climb",)


def test_hybrid_takes_the_least_risk_but_not_an_even_one():
    blocked = Cave(4, 4, wumpuses={(4, 4)}, gold={(1, 3)}, pits={(2, 2)})
    assert play(Hybrid, blocked).outcome == "gold"
    assert play(Cautious, blocked).outcome == "left"
    assert play(Hybrid, replace(blocked, pits={(2, 1)})).actions == ("climb",)


@pytest.mark.parametrize("limit", [{"max_actions": 60}, {"lowest_score": -70}])
@pytest.mark.parametrize("kind", AGENTS)
def test_an_agent_is_out_before_the_limit(kind, limit):
    cave = Cave(9, 9, gold={(2, 1), (2, 2), (5, 5), (9, 9), (1, 9)})
    result = play(kind, cave, Rules(pit_probability=0, **limit))
    assert result.outcome == "gold"
    assert len(result.actions) > 30


def test_walksat_moves_are_called_presumed():
    world = World()
    agent = Hybrid(world.briefing, "walksat")
    agent.act(world.percept)
    assert agent.thought().reason == "Explore (2,1), which is presumed safe."
