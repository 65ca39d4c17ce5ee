"""What every backend owes its caller."""

import gc
import signal
import threading
from itertools import count

import pytest
from hypothesis import given, settings

from tests.kb.backends.oracle import clause_lists, has_model, holds, pigeons, replay
from tollens import KnowledgeBase, TollensError
from tollens.kb.backends import CDCL, Backend, Control, WalkSAT, backend_names, get_backend
from tollens.kb.backends.protocol import UnsuitableClause
from tollens.worlds.random_cnf import random_cnf

pytestmark = pytest.mark.engines

COMPLETE = [
    "cdcl",
    "cdcl:restart_interval=1,reduce_interval=1",
    "dpll",
    "resolution",
    "tt",
    "pysat",
    "dpll:textbook=true",
]
HORN = ["forward", "backward"]
STOPPABLE = [
    *("cdcl", "dpll", "pysat", "tt:max_symbols=500"),
    *("resolution:max_clauses=1000000000", "walksat:max_flips=1000000000000"),
]


def assert_right(result, clauses, satisfiable):
    assert result.satisfiable is satisfiable
    assert holds(clauses, result.model) if satisfiable else result.model is None


def test_the_suite_covers_every_backend():
    assert {*COMPLETE, *HORN, "walksat"} >= set(backend_names())
    assert all(isinstance(get_backend(name), Backend) for name in backend_names())


@settings(max_examples=300)
@given(clause_lists(), clause_lists(variables=7, most=3))
def test_every_backend_agrees_with_the_truth_table(clauses, query):
    satisfiable = has_model(clauses + query)
    for name in COMPLETE:
        assert_right(
            get_backend(name).solve(clauses, query, Control()), clauses + query, satisfiable
        )
    found = WalkSAT(max_flips=300, restarts=3).solve(clauses, query, Control())
    assert_right(found, clauses + query, satisfiable or None)


@pytest.mark.parametrize("name", HORN)
@settings(max_examples=150)
@given(clause_lists(), clause_lists(most=3))
def test_chaining_decides_horn_clauses_and_refuses_others(name, clauses, query):
    def horn(group):
        return [c for c in group if len({literal for literal in c if literal > 0}) <= 1]

    both = horn(clauses + query)
    assert_right(
        get_backend(name).solve(horn(clauses), horn(query), Control()), both, has_model(both)
    )
    if both != clauses + query:
        with pytest.raises(UnsuitableClause):
            get_backend(name).solve(clauses, query, Control())


@pytest.mark.parametrize("name", [name for name in COMPLETE if name != "resolution"])
def test_complete_backends_agree_near_the_threshold(name):
    """Past one block of the truth table, and with real backtracking."""
    verdicts = set()
    for seed in range(25):
        clauses = random_cnf(19, 86, seed=seed)
        expected = get_backend("pysat").solve(clauses, [], Control()).satisfiable
        assert_right(get_backend(name).solve(clauses, [], Control()), clauses, expected)
        verdicts.add(expected)
    assert verdicts == {True, False}


@pytest.mark.parametrize("backend", [CDCL(), CDCL(2, 2), get_backend("resolution")], ids=repr)
@settings(max_examples=100)
@given(clause_lists(most=40), clause_lists(most=3))
def test_reported_steps_are_a_refutation(backend, clauses, query):
    steps = []
    result = backend.solve(clauses, query, Control(listener=steps.append))
    assert (frozenset() in replay(clauses + query, steps)) == (result.satisfiable is False)


@pytest.mark.parametrize("name", STOPPABLE)
def test_a_timeout_gives_unknown(name):
    result = get_backend(name).solve(pigeons(13), [], Control(0.05))
    assert (result.satisfiable, result.model) == (None, None)
    assert "timeout" in result.reason


@pytest.mark.parametrize("name", HORN)
def test_chaining_honours_a_timeout(name):
    chain = [(-v, v + 1) for v in range(1, 10_000)]
    assert get_backend(name).solve(chain, [], Control(0)).satisfiable is None


@pytest.mark.parametrize("name", STOPPABLE)
def test_ctrl_c_stops_a_search_and_the_kb_lives_on(name):
    gc.callbacks.clear()  # Hypothesis has one, and Ctrl-C is lost if it lands there.
    words = [" | ".join("~" * (x < 0) + f"X{abs(x)}" for x in clause) for clause in pigeons(13)]
    kb = KnowledgeBase("A", "A => B", backend=name)
    calls = count()

    def interrupt_soon(_):
        if next(calls) == 0:
            threading.Timer(0.02, signal.raise_signal, [signal.SIGINT]).start()

    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job ignores it.
    with pytest.raises(KeyboardInterrupt):
        kb.ask("~((" + ") & (".join(words) + "))", timeout=30, progress=interrupt_soon)
    assert kb.ask("~B").counter_model == {"A": True, "B": True}
    assert kb.ask("B", backend="cdcl")


@pytest.mark.parametrize("name", ["cdcl", "dpll", "walksat", "pysat"])
@pytest.mark.parametrize("literal", [0, 2**31, -(2**31), 10**30, 1.5, "1", None])
def test_a_bad_literal_is_refused_at_the_door(name, literal):
    for clauses, query in ([(1, literal)], []), ([], [(literal,)]):
        with pytest.raises(TollensError):
            get_backend(name).solve(clauses, query, Control())
