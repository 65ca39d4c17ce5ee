from collections import Counter

import pytest

from tollens.errors import LimitError, TollensError
from tollens.worlds.wumpus import (
    BOOK_CAVE,
    Action,
    Cave,
    Percept,
    Rules,
    World,
    random_cave,
    solvable_cave,
)
from tollens.worlds.wumpus.generators import reachable

BY_INITIAL = {action[0]: action for action in Action}
TO_THE_GOLD_AND_BACK = "flffgllffrfc"


def after(letters, cave=BOOK_CAVE, rules="book"):
    world = World(cave, rules)
    for letter in letters:
        world.step(BY_INITIAL[letter])
    return world


@pytest.mark.parametrize(
    ("letters", "outcome", "scores"),
    [
        ("c", "left", (-1, -1, -1, 10)),
        (TO_THE_GOLD_AND_BACK, "gold", (988, 988, 988, 50)),
        ("ff", "died", (-1002, -1002, -1002, -10020)),
        ("lff", "died", (-1003, -1003, -1003, -10020)),
        ("s", None, (-11, -11, -10, -100)),
        ("ss", None, (-12, -12, -11, -200)),
        ("rf", None, (-2, -2, -2, -10)),
        ("gfc", None, (-3, -3, -3, -10)),
        ("flffgg", None, (-6, -6, -6, 70)),
    ],
)
def test_scores_under_each_rules(letters, outcome, scores):
    for rules, score in zip(("book", "uci", "wsu", "hcmus"), scores, strict=True):
        world = after(letters, rules=rules)
        assert (world.score, world.outcome) == (score, outcome), rules


@pytest.mark.parametrize(
    ("letters", "senses"),
    [
        ("", []),
        ("f", ["breeze"]),
        ("lf", ["stench"]),
        ("flf", []),
        ("flff", ["stench", "breeze", "glitter"]),
        ("flffg", ["stench", "breeze"]),
        ("rf", ["bump"]),
        ("rfl", []),
        ("ls", ["scream"]),
        ("lsl", []),
        ("sls", []),
        ("lsff", ["stench"]),
    ],
)
def test_percepts_in_the_books_cave(letters, senses):
    assert after(letters).percept.names() == senses


def test_an_arrow_kills_only_the_nearest_wumpus_and_hcmus_clears_its_stench():
    cave = Cave(5, 1, wumpuses={(2, 1), (4, 1)})
    assert after("s", cave).wumpuses == {(4, 1)}
    assert after("s", cave).percept == Percept(stench=True, scream=True)
    assert after("s", cave, "hcmus").percept == Percept(scream=True)
    assert after("ss", cave, "hcmus").wumpuses == set()


def test_each_piece_of_gold_pays_and_the_exit_is_the_start():
    cave = Cave(3, 1, gold={(2, 1), (3, 1)}, start=(2, 1))
    assert after("gfgllfc", cave).score == 1993
    assert after("llfc", cave).outcome is None


@pytest.mark.parametrize(
    ("rules", "steps"), [("book", 2600), ("uci", 1001), ("wsu", 1000), ("hcmus", 2600)]
)
def test_every_game_ends(rules, steps):
    world = World(rules=rules)
    while world.outcome is None:
        world.step(Action.LEFT)
    assert (world.outcome, world.steps) == ("limit", steps)
    with pytest.raises(TollensError, match="over"):
        world.step(Action.CLIMB)


def test_climbing_out_on_the_last_allowed_action_counts():
    assert after("l" * 999 + "c", rules="wsu").outcome == "left"


def test_what_is_no_action_changes_nothing():
    world = World()
    with pytest.raises(TollensError, match="None is not an action"):
        world.step(None)
    assert (world.score, world.steps) == (0, 0)


def test_the_briefing_hides_the_size_and_promises_only_what_is_true():
    assert World(Cave(5, 6)).briefing.size == (5, 6)
    uci = World(Cave(5, 6), "uci").briefing
    assert (uci.size, uci.rules.min_side, uci.rules.max_side) == (None, 4, 7)
    assert uci == World(Cave(7, 4), "uci").briefing
    outsized = World(Cave(3, 9), "uci").briefing.rules
    assert outsized.min_side <= 3 < 9 <= outsized.max_side
    assert World(Cave(5, 5), "wsu").briefing.rules.square_cave
    assert not World(Cave(5, 6), "wsu").briefing.rules.square_cave


def test_impossible_caves_are_refused():
    with pytest.raises(TollensError, match="outside"):
        Cave(2, 2, pits={(3, 1)})
    with pytest.raises(TollensError, match="holds a wumpus"):
        Cave(2, 2, wumpuses={(1, 1)})
    with pytest.raises(LimitError):
        random_cave((2 * 10**9, 4))
    with pytest.raises(TollensError, match="probability"):
        random_cave(pits=float("nan"))


def test_the_books_generator_has_the_books_distribution():
    caves = [random_cave(seed=seed) for seed in range(6000)]
    others = set(BOOK_CAVE.squares()) - {(1, 1)}
    for part, chance in (("pits", 0.2), ("wumpuses", 1 / 15), ("gold", 1 / 15)):
        counts = Counter(square for cave in caves for square in getattr(cave, part))
        assert set(counts) == others
        assert all(count / 6000 == pytest.approx(chance, abs=0.02) for count in counts.values())
    shared = sum(cave.gold == cave.wumpuses for cave in caves)
    in_a_pit = sum(cave.gold <= cave.pits for cave in caves)
    assert (shared / 6000, in_a_pit / 6000) == pytest.approx((1 / 15, 0.2), abs=0.02)


def test_solvable_caves_have_a_safe_walk_to_the_gold():
    assert reachable(Cave(3, 2, pits={(2, 1)}, wumpuses={(2, 2)})) == {(1, 1), (1, 2)}
    for seed in range(100):
        cave = solvable_cave((5, 3), 0.35, seed)
        assert cave.gold <= reachable(cave)
    with pytest.raises(TollensError, match="of that kind"):
        solvable_cave((2, 1))


def test_a_cave_takes_the_values_that_show_prints_as_json():
    cave = Cave(2, 2, gold=[[2, 2]], start=[2, 1], facing="north")
    assert after("fg", cave).carried == 1


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Cave(3, 3, pits={(1.5, 2)}), "not a square"),
        (lambda: Cave(3, 3, gold=(2, 2)), "2 is not a square"),
        (lambda: Cave(3, 3, facing="up"), "one of east"),
        (lambda: Rules(death_cost=-1000), "death_cost must be a whole number, 0 or more"),
        (lambda: Rules(move_cost=0.5), "move_cost must be a whole number"),
        (lambda: Rules(arrows=-1), "arrows must be"),
        (lambda: Rules(max_actions=0), "1 or more"),
        (lambda: World("my.cave"), "read_cave"),
    ],
)
def test_values_that_would_make_another_game_are_refused(make, message):
    with pytest.raises(TollensError, match=message):
        make()
