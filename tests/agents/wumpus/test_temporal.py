from functools import partial

import pytest

from benchmarks.temporal import false_deductions
from tests.agents.wumpus.caves import RULES, odd_cave, play_checked
from tollens import Symbol, TollensError
from tollens.agents import Temporal, load_agent, play
from tollens.agents.wumpus import Knowledge
from tollens.agents.wumpus.routes import route_to
from tollens.agents.wumpus.temporal import axioms
from tollens.agents.wumpus.temporal.knowledge import TemporalKnowledge
from tollens.agents.wumpus.temporal.routes import route_by_satplan
from tollens.worlds.wumpus import (
    BOOK_CAVE,
    Action,
    Cave,
    Direction,
    Percept,
    Rules,
    World,
    parse_cave,
    random_cave,
)

BOOKS_WALK = "forward right right forward right forward"


def after(actions, cave=BOOK_CAVE, kind=TemporalKnowledge):
    world = World(cave)
    knowledge = kind(world.briefing)
    knowledge.perceive(world.percept)
    for action in map(Action, actions.split()):
        knowledge.record(action)
        knowledge.perceive(world.step(action))
    return knowledge


def test_the_books_six_steps():
    kb = after(BOOKS_WALK).kb
    for query in ("L1,2,6", "W1,3", "P3,1", "OK2,2,6", "FacingNorth6", "HaveArrow6", "~L2,1,6"):
        assert kb.ask(query), query
        assert query not in kb
    assert kb.truth("P4,4") == "undetermined"
    assert "B2,1" not in kb
    assert kb.prove("L2,1,1").check()


def test_a_shot_spends_the_arrow_and_a_scream_makes_the_lair_ok():
    kb = after(f"{BOOKS_WALK} shoot").kb
    assert kb.ask("HaveArrow6 & ~HaveArrow7 & WumpusAlive6 & ~WumpusAlive7 & ~OK1,3,6 & OK1,3,7")


def test_a_bump_leaves_it_where_it_was():
    assert after("right forward").kb.ask("L1,1,2 & FacingSouth2")


def test_it_believes_the_axioms_and_keeps_no_count_of_its_own(monkeypatch):
    swapped = {Action.LEFT: "TurnRight", Action.RIGHT: "TurnLeft"}
    monkeypatch.setattr(axioms, "ACTION_NAMES", axioms.ACTION_NAMES | swapped)
    monkeypatch.setattr(axioms, "action_sentence", axioms.action_sentence.__wrapped__)
    assert after("left").track.facing is Direction.SOUTH


def test_risks_and_why_are_as_without_time():
    timed, plain = after("forward"), after("forward", kind=Knowledge)
    assert timed.risks() == pytest.approx(plain.risks())
    assert timed.beliefs() == plain.beliefs()
    assert timed.why((1, 2)).proof().check()


def test_it_deduces_nothing_false_in_book_caves():
    """`python -m benchmarks temporal` does this for 1,000."""
    for seed in range(12):
        assert false_deductions(random_cave(seed=seed))[1] == []


def test_that_check_catches_a_false_axiom(monkeypatch):
    monkeypatch.setattr(axioms, "arrow_axiom", lambda time, last: Symbol(f"HaveArrow{time + 1}"))
    assert false_deductions(parse_cave(". G\nA W"))[1]


@pytest.mark.parametrize("rules", [*RULES, Rules(arrows=2), Rules(arrows=0)], ids=range(6))
def test_it_is_sound_in_odd_caves(rules):
    for seed in range(5):
        cave = odd_cave(seed, sides=(1, 5))
        assert false_deductions(cave, rules)[1] == []
    play_checked(Temporal, odd_cave(7, sides=(2, 4)), rules)


def test_the_window_follows_it_through_a_long_cave():
    cave = Cave(12, 1, gold={(12, 1)})
    assert false_deductions(cave)[1] == []
    assert play(Temporal, cave).outcome == "gold"


@pytest.mark.parametrize("backend", ["cdcl", "dpll", "tt", "resolution", "walksat"])
def test_every_backend_wins_the_books_cave(backend):
    assert play(partial(Temporal, backend=backend)).outcome == "gold"


def test_it_gambles_as_the_book_does_where_hybrid_goes_home():
    cave = parse_cave(". G\nA P")
    assert play(load_agent("hybrid"), cave).outcome == "left"
    assert play(load_agent("temporal"), cave).outcome == "died"


def test_satplan_routes_are_shortest_and_keep_to_safe_squares():
    assert play(load_agent("temporal:routes=satplan")).score == play(Temporal).score
    track = after("").track
    maze = {(1, 1), (1, 2), (1, 3), (2, 3), (3, 3), (3, 2), (3, 1)}
    for goal in maze:
        route = route_by_satplan(track, maze, {(goal, way) for way in Direction})
        assert route == route_to(track, maze, goal)[0]


def test_misuse_is_named():
    with pytest.raises(TollensError, match="'search' or 'satplan'"):
        Temporal(World().briefing, routes="astar")
    with pytest.raises(TollensError, match="choose from"):
        load_agent("temporal:routes=astar")
    with pytest.raises(TollensError, match="call record first"):
        after("").perceive(Percept())
    knowledge = after("right")
    knowledge.record(Action.FORWARD)
    with pytest.raises(TollensError, match="fit no place"):
        knowledge.perceive(Percept())  # There must be a bump.


def test_walksat_cannot_prove_a_square_safe():
    knowledge = after("", kind=partial(TemporalKnowledge, backend="walksat"))
    assert knowledge.belief((1, 2)) == "presumed safe"
