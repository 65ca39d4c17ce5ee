"""The checks and counts that Instituto Superior Técnico's course published, to the test."""

import csv
import json
import os

import pytest

from tollens import csp
from tollens.agents.pix import as_problem
from tollens.worlds.pix import read_board

MOST_TESTS = float("inf") if os.environ.get("TOLLENS_ALL_COUNTS") else 999_999


@pytest.fixture(scope="module")
def published(shared_data):
    described = json.loads((shared_data / "fillapix" / "problems.json").read_text("utf-8"))
    del described["about"]
    return described


def constraint(scope, holds, partial):
    if holds == "all different":
        return csp.AllDifferent(scope)
    assert partial == "true-until-all-assigned"
    function = eval(f"lambda {', '.join(scope)}: {holds}", {"__builtins__": {"abs": abs}})
    return csp.Predicate(scope, function)


def build(described):
    domains = dict(zip(described["variables"], described["domains"], strict=True))
    return csp.Problem(domains, [constraint(**each) for each in described["constraints"]])


@pytest.mark.parametrize("search", csp.SEARCHES)
def test_counts(shared_data, published, search):
    folder = shared_data / "fillapix"
    with (folder / "counts.tsv").open(encoding="utf-8") as table:
        expected = {
            row["puzzle"]: int(row["expected_tests"])
            for row in csv.DictReader(table, delimiter="\t")
            if row["algorithm"] == search and int(row["expected_tests"]) <= MOST_TESTS
        }

    def problem(name):
        if name in published:
            return build(published[name])
        return as_problem(read_board(folder / "puzzles" / f"{name}.txt"))

    assert len(expected) >= 10
    assert {name: csp.solve(problem(name), search).tests for name in expected} == expected


def test_solutions(published):
    cases = [
        (each, *case) for each in published.values() for case in each.get("searches", {}).items()
    ]
    assert len(cases) == 21
    for described, search, expected in cases:
        outcome = csp.solve(build(described), search)
        assert (outcome.solution, outcome.tests) == (expected["solution"], expected["tests"])


def test_checks(published):
    scripts = [
        (each, steps) for each in published.values() for steps in each.get("steps", {}).values()
    ]
    assert len(scripts) == 9
    for described, steps in scripts:
        problem = build(described)
        for step in steps:
            member = getattr(problem, step["op"].replace("assignments", "assignment"))
            result = member(*step["args"]) if callable(member) else member
            assert (list(result) if isinstance(result, tuple) else result) == step.get("expect")
