from dataclasses import replace

import pytest

from tests.agents.wumpus.caves import RULES, check_beliefs, follow, hidden_model, odd_cave, wander
from tollens import TollensError
from tollens.agents.protocol import Belief
from tollens.agents.wumpus import Knowledge
from tollens.kb.backends import TruthTable, WalkSAT
from tollens.worlds.wumpus import BOOK_CAVE, Action, Briefing, Cave, Percept, World, get_rules

BOOK_WALK = "forward left left forward right forward"


@pytest.mark.parametrize("backend", ["cdcl", "dpll", "tt", "resolution"])
def test_the_books_walk_finds_the_pit_and_the_wumpus(backend):
    beliefs = follow(BOOK_CAVE, BOOK_WALK, backend=backend).beliefs()
    assert (beliefs[3, 1], beliefs[1, 3], beliefs[2, 2]) == ("pit", "wumpus", "safe")


def test_a_refused_ask_proves_nothing():
    beliefs = follow(Cave(4, 4, wumpuses={(1, 2)}), "", backend=TruthTable(max_symbols=0)).beliefs()
    assert beliefs[1, 2] is beliefs[2, 1] is Belief.UNDETERMINED


def test_walksat_only_presumes():
    beliefs = follow(BOOK_CAVE, BOOK_WALK, backend="walksat").beliefs()
    assert beliefs[2, 2] is Belief.PRESUMED_SAFE
    assert beliefs[3, 1] is beliefs[1, 3] is Belief.UNDETERMINED


def test_a_wrong_presumption_is_not_explained_as_proof():
    cave = Cave(4, 4, pits={(2, 1)}, wumpuses={(1, 2)}, gold={(4, 4)})
    feeble = (WalkSAT(max_flips=1, restarts=1, seed=seed) for seed in range(40))
    knowledge = next(k for b in feeble if (k := follow(cave, "", backend=b)).safe)
    explanation = knowledge.why(min(knowledge.safe))
    assert explanation.claim is None
    assert "wrongly" in explanation.conclusion


@pytest.mark.parametrize("rules", RULES)
def test_all_that_is_told_or_deduced_is_true_of_the_hidden_cave(rules):
    rules = replace(get_rules(rules), arrows=None)
    for seed in range(40):
        world = World(odd_cave(seed, square=rules.square_cave), rules)
        history = [world.wumpuses]
        for knowledge, _ in wander(world, seed, 40):
            if world.wumpuses != history[-1]:
                history.append(world.wumpuses)
            check_beliefs(knowledge, world)
            assert (knowledge.track.position, knowledge.track.carried) == (
                world.position,
                world.carried,
            )
        truth, kb = hidden_model(world, history), knowledge.kb
        facts = [n if truth(n) else f"~{n}" for n in kb.symbols if truth(n) is not None]
        with kb.assuming(*facts):
            assert not kb.ask("False"), world.cave


def test_one_wumpus_cannot_explain_two_stenches_from_afar():
    cave = Cave(4, 4, wumpuses={(2, 2)}, gold={(4, 4)})
    beliefs = follow(cave, BOOK_WALK).beliefs()
    assert (beliefs[2, 2], beliefs[3, 1], beliefs[1, 3]) == ("wumpus", "safe", "safe")
    two = follow(replace(cave, wumpuses={(2, 2), (4, 3)}), BOOK_WALK).beliefs()
    assert two[2, 2] == two[3, 1] == two[1, 3] == "undetermined"


def test_a_miss_clears_the_line_and_places_the_wumpus():
    beliefs = follow(Cave(4, 4, wumpuses={(1, 2)}), "shoot").beliefs()
    assert (beliefs[2, 1], beliefs[1, 2]) == ("safe", "wumpus")


def test_a_shot_without_an_arrow_shows_nothing():
    cave = Cave(4, 4, wumpuses={(1, 2)})
    assert follow(cave, "right shoot left left shoot").belief((1, 2)) == "undetermined"


@pytest.mark.parametrize(("rules", "expected"), [("book", "undetermined"), ("hcmus", "safe")])
def test_a_kill_clears_the_other_neighbour_only_if_the_stench_goes(rules, expected):
    knowledge = follow(Cave(4, 4, wumpuses={(2, 1), (4, 4)}), "shoot", rules)
    assert (knowledge.belief((2, 1)), knowledge.belief((1, 2))) == ("safe", expected)


def test_a_bump_puts_the_pit_inside_the_wall():
    cave = Cave(4, 4, pits={(4, 2)}, wumpuses={(1, 4)})
    assert follow(cave, "forward " * 3, "uci").belief((4, 2)) == "undetermined"
    knowledge = follow(cave, "forward " * 4, "uci")
    assert knowledge.belief((4, 2)) == "pit"
    assert (5, 1) not in knowledge.beliefs()
    assert "A bump showed that (5,1) is beyond the wall." in knowledge.why((4, 2)).reasons


def test_an_action_needs_a_percept_before_it():
    knowledge = Knowledge(Briefing())
    with pytest.raises(TollensError, match="perceive first"):
        knowledge.record(Action.LEFT)
    knowledge.perceive(Percept())
    knowledge.record(Action.LEFT)
    with pytest.raises(TollensError, match="perceive first"):
        knowledge.record(Action.LEFT)


def test_why_gives_the_few_percepts_and_rules():
    explanation = follow(BOOK_CAVE, BOOK_WALK).why((2, 2))
    assert explanation.conclusion == "(2,2) is safe."
    assert set(explanation.reasons) == {
        "There is no stench at (2,1).",
        "(2,1) stinks just when a wumpus is at (2,1), (3,1), (2,2) or (1,1).",
        "There is no breeze at (1,2).",
        "(1,2) is breezy just when a pit is at (2,2), (1,3) or (1,1).",
    }


def test_why_says_what_is_in_doubt_and_proves_nothing():
    knowledge = follow(BOOK_CAVE, "forward")
    explanation = knowledge.why((2, 2))
    assert explanation.conclusion == "(2,2) is undetermined, with a risk of 55.6%."
    assert "there is a breeze at (2,1)" in explanation.reasons[0]
    with pytest.raises(TollensError, match="nothing to prove"):
        explanation.proof()
    assert knowledge.why((4, 4)).reasons == ("The agent has not stood beside it.",)
    with pytest.raises(TollensError, match="outside the cave"):
        knowledge.why((5, 1))


@pytest.mark.parametrize("rules", RULES)
def test_every_belief_has_words_and_a_proof_that_checks(rules):
    for seed in range(6):
        *_, (knowledge, _) = wander(World(odd_cave(seed, sides=(3, 5)), rules), seed, 30)
        for square, belief in knowledge.beliefs().items():
            explanation = knowledge.why(square)
            assert explanation.reasons
            assert (explanation.claim is None) == (belief is Belief.UNDETERMINED)
            if explanation.claim is not None:
                assert explanation.proof().check()


def test_why_gives_the_proof_that_an_incomplete_backend_missed():
    explanation = follow(BOOK_CAVE, BOOK_WALK, backend="walksat").why((3, 1))
    assert explanation.belief is Belief.UNDETERMINED
    assert explanation.conclusion.endswith("a complete search proves that it holds a pit.")
    assert explanation.proof().check()


def test_why_accounts_for_a_certain_death_that_only_counting_shows():
    cave = Cave(2, 2, wumpuses={(1, 2), (2, 1), (2, 2)})
    explanation = follow(cave, "").why((1, 2))
    assert explanation.conclusion == "(1,2) is undetermined, with a risk of 100.0%."
    assert "the number of wumpuses" in explanation.reasons[-1]
