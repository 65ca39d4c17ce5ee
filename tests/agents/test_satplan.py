from random import Random

import networkx
import pytest

from tollens import TollensError, TollensWarning, UndecidedError
from tollens.agents import satplan

CORRIDOR = {"A": {"Left": "A", "Right": "B"}, "B": {"Left": "A", "Right": "C"}, "C": {"Left": "B"}}


def test_a_table():
    assert satplan("A", CORRIDOR, "C", 2) == ["Right", "Right"]
    assert satplan("A", CORRIDOR, "C", 1) is None
    assert satplan("A", CORRIDOR, "A", 0) == []
    assert satplan("C", CORRIDOR, {"A", "B"}, 9) == ["Left"]
    assert satplan((0, 0), {(0, 0): {1: (0, 1)}}, (0, 1), 1) == [1]
    assert satplan("B", {"A": {"Go": "B"}}, "A", 10**9) is None


@pytest.mark.parametrize("backend", ["cdcl", "dpll"])
@pytest.mark.parametrize("seed", range(20))
def test_a_plan_works_and_is_as_short_as_breadth_first_search_finds(seed, backend):
    random = Random(seed)
    table = {
        state: {
            move: random.randrange(8) for move in random.sample(range(12), random.randint(1, 2))
        }
        for state in range(8)
    }
    graph = networkx.DiGraph([(state, end) for state in table for end in table[state].values()])
    distances = networkx.shortest_path_length(graph, 0)
    plan, state = satplan(0, table, 7, 20, backend=backend), 0
    assert (plan if plan is None else len(plan)) == distances.get(7)
    for move in plan or ():
        state = table[state][move]
    assert plan is None or state == 7


def corridor(t):
    """The textbook's axioms for an agent that faces east in two squares."""
    return [
        f"L1,1,{t + 1} <=> L1,1,{t} & ~Forward{t}",
        f"L2,1,{t + 1} <=> L2,1,{t} | L1,1,{t} & Forward{t}",
        f"HaveArrow{t + 1} <=> HaveArrow{t} & ~Shoot{t}",
    ]


def plan_for(initial, goal, horizon=4, **options):
    options = {"actions": ["Shoot", "Forward"]} | options
    return satplan(initial, corridor, lambda t: goal.format(t=t), horizon, **options)


START = ["L1,1,0", "~L2,1,0", "HaveArrow0"]


def test_the_books_plan_to_the_next_square():
    assert plan_for(START, "L2,1,{t}") == ["Forward"]


def test_the_books_spurious_plan_when_the_agent_may_be_in_two_places_is_warned_of():
    with pytest.warns(TollensWarning, match="nothing settles L2,1,0"):
        assert plan_for(["L1,1,0", "HaveArrow0"], "L2,1,{t}") == []
    with pytest.warns(TollensWarning, match="nothing settles Misspelt0"):
        plan_for(START, "Misspelt{t}")


def test_action_exclusion_forbids_moving_and_shooting_at_once():
    assert plan_for(START, "L2,1,{t} & ~HaveArrow{t}", horizon=1) is None
    assert sorted(plan_for(START, "L2,1,{t} & ~HaveArrow{t}")) == ["Forward", "Shoot"]


def test_no_plan_is_never_said_for_want_of_a_proof():
    with pytest.raises(UndecidedError):
        plan_for(START, "L2,1,{t}", timeout=0)
    with pytest.raises(UndecidedError):
        plan_for(["(A | B) & (A | ~B) & (~A | B)"], "~A | ~B", backend="walksat")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: satplan("A", CORRIDOR, "D", 3), "'D' is not a state"),
        (lambda: satplan("Z", CORRIDOR, "A", 3), "'Z' is not a state"),
        (lambda: satplan("A", {"A": ["B"]}, "A", 3), "row of 'A'"),
        (lambda: satplan("A", CORRIDOR, "C", -1), "horizon"),
        (lambda: plan_for(START, "L2,1,{t}", actions=[]), "name the actions"),
        (lambda: plan_for("A & ~A", "A"), "contradicts itself"),
    ],
)
def test_bad_problems(call, message):
    with pytest.raises(TollensError, match=message):
        call()
