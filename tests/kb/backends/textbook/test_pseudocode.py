"""The textbook backends against the book's pseudocode, transcribed with no thought of speed."""

from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tollens.kb.backends import DPLL, Control, Resolution, TruthTable, WalkSAT
from tollens.kb.backends.steps import Assigned, Derived, Flipped, Round, Rule, Started
from tollens.worlds.random_cnf import random_cnf


def sentences(symbols, most):
    literals = st.sampled_from([sign * n for n in range(1, symbols + 1) for sign in (1, -1)])
    return st.lists(st.lists(literals, min_size=1, max_size=3).map(tuple), max_size=most)


def run(backend, clauses):
    steps = []
    return backend.solve(clauses, (), Control(None, steps.append, detailed=True)), steps


def symbols_of(clauses):
    return sorted({abs(literal) for clause in clauses for literal in clause})


def true_literals(result, clauses):
    return {s if s < len(result.model) and result.model[s] else -s for s in symbols_of(clauses)}


def dpll(clauses, symbols, model, calls):
    """`calls` gets the model of each call."""
    calls.append(model)
    unknown = [clause for clause in clauses if not set(clause) & set(model)]
    if not unknown:
        return True
    left = [{literal for literal in clause if -literal not in model} for clause in unknown]
    if not all(left):
        return False
    present = set().union(*left)
    pure = [x for s in symbols for x in (s, -s) if x in present and -x not in present]
    units = [min(clause) for clause in left if len(clause) == 1]
    for literal in pure + units:
        return dpll(clauses, [s for s in symbols if s != abs(literal)], [*model, literal], calls)
    first, *rest = symbols
    return dpll(clauses, rest, [*model, first], calls) or dpll(
        clauses, rest, [*model, -first], calls
    )


def assert_same_calls(clauses):
    calls = []
    expected = dpll(clauses, symbols_of(clauses), [], calls)
    result, steps = run(DPLL(textbook=True), clauses)
    assert (result.satisfiable, result.statistics["calls"]) == (expected, len(calls))
    assert [s.literal for s in steps if isinstance(s, Assigned)] == [m[-1] for m in calls[1:]]
    assert DPLL(textbook=True).solve(clauses, (), Control()).statistics == result.statistics
    if expected:
        assert all(true_literals(result, clauses) & set(clause) for clause in clauses)


@pytest.mark.engines
@settings(max_examples=150)
@given(sentences(6, 24))
def test_dpll_makes_the_books_calls(clauses):
    assert_same_calls(clauses)


@pytest.mark.engines
@pytest.mark.parametrize("seed", range(12))
def test_dpll_makes_the_books_calls_where_it_must_backtrack(seed):
    assert_same_calls(random_cnf(16, 70, 3, seed))


def pl_resolution(clauses):
    """Whether the empty clause comes, and the new clauses of each round."""
    clauses, rounds = set(map(frozenset, clauses)), []
    while True:
        usable = [clause for clause in clauses if not any(-x in clause for x in clause)]
        new = {
            (first - {x}) | (second - {-x})
            for first, second in combinations(usable, 2)
            for x in first
            if -x in second
        }
        rounds.append(new - clauses)
        if frozenset() in new or new <= clauses:
            return frozenset() in new, rounds
        clauses |= new


@settings(max_examples=150)
@given(sentences(4, 9))
def test_resolution_has_the_books_rounds(clauses):
    refuted, expected = pl_resolution(clauses)
    result, steps = run(Resolution(textbook=True), clauses)
    rounds = []
    for step in steps:
        if isinstance(step, Round):
            rounds.append([])
        elif isinstance(step, Derived):
            rounds[-1].append(frozenset(step.clause))
    assert result.satisfiable is not refuted
    assert [set(each) for each in rounds[:-1]] == expected[:-1]
    assert all(len(set(each)) == len(each) for each in rounds)
    if refuted:  # The last round stops at the empty clause.
        assert set(rounds[-1]) <= expected[-1]
        assert rounds[-1][-1] == frozenset()
    else:
        assert rounds[-1] == []
        assert all(true_literals(result, clauses) & set(clause) for clause in clauses)


@settings(max_examples=60)
@given(sentences(5, 12))
def test_tt_stops_at_the_first_model_with_true_before_false(clauses):
    rows = [set(row) for row in product(*[(s, -s) for s in symbols_of(clauses)])]
    models = [row for row in rows if all(row & set(clause) for clause in clauses)]
    result, _ = run(TruthTable(textbook=True), clauses)
    assert result.satisfiable is bool(models)
    assert result.statistics["rows"] == (rows.index(models[0]) + 1 if models else len(rows))
    if models:
        assert true_literals(result, clauses) == models[0]


@settings(max_examples=60)
@given(sentences(5, 14), st.sampled_from([0, 0.5, 1]), st.integers(0, 99))
def test_walksat_flips_in_a_false_clause_at_random_or_for_the_best(clauses, p, seed):
    result, steps = run(WalkSAT(p=p, max_flips=20, seed=seed, textbook=True), clauses)

    def satisfied(model):
        return sum(bool(model & set(clause)) for clause in clauses)

    assert isinstance(steps[0], Started)
    model = set(steps[0].literals)
    for step in steps[1:]:
        assert isinstance(step, Flipped)
        assert step.literal in step.clause
        assert not model & set(step.clause)
        assert p != (step.rule is Rule.GREEDY)
        scores = {x: satisfied(model ^ {x, -x}) for x in step.clause}
        assert step.rule is Rule.RANDOM_WALK or scores[step.literal] == max(scores.values())
        model ^= {step.literal, -step.literal}
        assert step.unsatisfied == len(clauses) - satisfied(model)
    if result.satisfiable:
        assert true_literals(result, clauses) == model
        assert satisfied(model) == len(clauses)
    else:
        assert (result.satisfiable, len(steps)) == (None, 21)
