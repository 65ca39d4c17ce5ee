"""Each algorithm does what its text says, step by step."""

import contextlib
import json
import os
import subprocess
import sys

import pytest

from tests.kb.backends.oracle import holds
from tollens import KnowledgeBase, LimitError, TollensError
from tollens.kb.backends import (
    DPLL,
    Control,
    Resolution,
    TruthTable,
    WalkSAT,
    get_backend,
    registry,
)
from tollens.kb.backends.steps import Derived, Flipped, Rule, Started
from tollens.worlds.random_cnf import random_cnf

pytestmark = pytest.mark.engines


def steps_of(backend, clauses, query=()):
    steps = []
    backend.solve(clauses, query, Control(listener=steps.append))
    return steps


def test_dpll_stops_early():
    assert [step.literal for step in steps_of(DPLL(), [(1, 2), (1, 3)])] == [1]


def test_dpll_takes_pure_symbols_then_unit_clauses_then_branches():
    steps = steps_of(DPLL(), [(1, -2), (2,), (-2, 3, 4), (-3, -4)])
    assert [step.rule for step in steps[:3]] == [Rule.PURE_SYMBOL, Rule.UNIT_CLAUSE, Rule.DECISION]


def test_dpll_has_no_recursion_limit():
    clauses = [c for v in range(1, 6000, 2) for c in ((v, v + 1), (-v, -v - 1))]
    result = DPLL().solve(clauses, [], Control())
    assert result.statistics["decisions"] == 3000
    assert holds(clauses, result.model)


def test_a_greedy_flip_leaves_the_most_clauses_true():
    clauses = random_cnf(12, 70, seed=1)
    steps = steps_of(WalkSAT(p=0, max_flips=30, restarts=1), clauses)

    def false_after(true, literal):
        return sum((true - {-literal} | {literal}).isdisjoint(clause) for clause in clauses)

    assert any(isinstance(step, Flipped) for step in steps)
    for step in steps:
        if isinstance(step, Started):
            true = set(step.literals)
        elif isinstance(step, Flipped):
            assert true.isdisjoint(step.clause)
            assert step.unsatisfied == min(false_after(true, x) for x in step.clause)
            true = true - {-step.literal} | {step.literal}


def test_walksat_spends_its_flips_and_then_does_not_know():
    result = WalkSAT(max_flips=7, restarts=2).solve([(1,), (-1,)], [], Control())
    assert (result.satisfiable, result.statistics["flips"]) == (None, 21)


def test_resolution_keeps_to_the_set_of_support_and_keeps_nothing_redundant():
    for seed in range(10):
        clauses, query = random_cnf(7, 12, seed=seed), [(1, 2), (-3,)]
        assert DPLL().solve(clauses, [], Control()).satisfiable
        derived = [s for s in steps_of(Resolution(), clauses, query) if isinstance(s, Derived)]
        for index, step in enumerate(derived):
            assert max(step.parents) >= len(clauses)
            assert not any(-literal in step.clause for literal in step.clause)
            assert not any(set(earlier.clause) <= set(step.clause) for earlier in derived[:index])


def test_resolution_says_unknown_past_its_limit():
    result = Resolution(max_clauses=5).solve([], random_cnf(20, 90), Control())
    assert result.satisfiable is None
    assert "5 clauses" in result.reason


def test_tt_refuses_a_wide_query_but_not_a_wide_kb():
    kb = KnowledgeBase(*[f"A{i} | A{i + 1}" for i in range(40)], "P | Q", "~Q | P", backend="tt")
    assert kb.ask("P")
    assert len(kb.ask("Q").counter_model) == 43
    with pytest.raises(LimitError, match=r"touches \d+ symbols.*cdcl"):
        kb.ask("A0")
    kb.tell("X xor Y", "X <=> Y")
    assert kb.ask("A0").vacuous


@pytest.mark.parametrize(("name", "order"), [("forward", "ABZLMPQ"), ("backward", "ABLMPQ")])
def test_chaining_gives_the_order_of_derivation_despite_cycles(name, order):
    rules = ("P => Q", "L & M => P", "B & L => M", "A & P => L", "A & B => L", "A", "B", "Z")
    answer = KnowledgeBase(*rules).ask("Q", name)
    assert answer
    assert sorted(answer.derivation) == sorted(order)
    assert answer.derivation[-4:] == list("LMPQ")


@pytest.mark.parametrize("name", ["forward", "backward"])
def test_chaining_names_what_is_not_horn(name):
    with pytest.raises(TollensError, match=r"sentence 'A => B \| C' is not Horn"):
        KnowledgeBase("A", "A => B | C").ask("A", name)
    with pytest.raises(TollensError, match=r"query '~A & ~B' is not Horn"):
        KnowledgeBase("A => B").ask("~A & ~B", name)


@pytest.mark.parametrize(
    "text", ["nope", "walksat:p=2", "walksat:q=1", "walksat:p", "cdcl:restart_interval=0", 3, DPLL]
)
def test_a_bad_backend_is_refused(text):
    with pytest.raises(TollensError):
        get_backend(text)


def test_a_backend_is_found_through_its_entry_point(tmp_path, monkeypatch):
    (tmp_path / "mine-1.dist-info").mkdir()
    (tmp_path / "mine-1.dist-info" / "METADATA").write_text("Name: mine\nVersion: 1\n")
    entry = "[tollens.backends]\nmine = tollens.kb.backends:DPLL\n"
    (tmp_path / "mine-1.dist-info" / "entry_points.txt").write_text(entry)
    monkeypatch.syspath_prepend(tmp_path)
    assert "mine" in registry.backend_names()
    assert KnowledgeBase("A", backend="mine").ask("A | B")


SEARCHES = """
import json, sys
sys.modules["cython"] = None  # As on a machine without Cython.
from tollens.kb.backends import Control, get_backend
from tollens.worlds.random_cnf import random_cnf
found = []
for name in ("cdcl:restart_interval=5,reduce_interval=20", "dpll", "walksat:max_flips=300,seed=3"):
    for seed in range(4):
        result = get_backend(name).solve(random_cnf(60, 250, seed=seed), [], Control())
        found.append([list(result.model or ()), result.statistics])
print(json.dumps(found))
"""


def test_compiled_and_interpreted_engines_make_the_same_search():
    def searches(interpreted):
        environment = os.environ | {"TOLLENS_INTERPRETED": interpreted}
        return json.loads(
            subprocess.check_output([sys.executable, "-c", SEARCHES], env=environment)
        )

    assert searches("0") == searches("1")


def test_tt_counts_symbols_and_not_their_helpers():
    names = [f"X{i}" for i in range(14)]
    listed = ", ".join(names)
    kb = KnowledgeBase(f"exactly(6, {listed})", backend="tt:max_symbols=14")
    assert kb.ask(f"atleast(5, {listed})")
    assert kb.ask("~(" + " xor ".join(names) + ")")
    model = kb.ask("X0 | X13").counter_model
    assert (sum(model.values()), model["X0"], model["X13"]) == (6, False, False)
    with pytest.raises(LimitError):
        kb.ask("X0", "tt:max_symbols=12")


def test_tt_with_defined_symbols_agrees_with_dpll():
    answered = 0
    for seed in range(300):
        clauses = random_cnf(9, 25 + seed % 30, seed=seed)
        with contextlib.suppress(LimitError):
            result = TruthTable(max_symbols=8).solve(clauses, [], Control())
            assert result.satisfiable == DPLL().solve(clauses, [], Control()).satisfiable
            assert result.model is None or holds(clauses, result.model)
            answered += 1
    assert answered > 50


def test_resolution_takes_a_wide_clause_through_its_units_in_checkable_steps():
    wide = " | ".join(f"X{i}" for i in range(60))
    kb = KnowledgeBase(wide + " | A", "A => B", "A => ~B")
    proof = kb.prove(wide, "resolution")
    assert proof.check(kb)
    assert len(proof.steps) <= 2 * 63 + 1
    assert kb.ask(wide, Resolution(max_clauses=20)).verdict == "unknown"
