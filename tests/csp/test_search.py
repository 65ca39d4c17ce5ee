import copy
import pickle
import sys
from fractions import Fraction
from itertools import combinations, count, pairwise, product
from operator import lt, ne
from random import Random

import pytest

from tollens import csp
from tollens.errors import LimitError, TollensError, UndecidedError

pytestmark = pytest.mark.engines
every_search = pytest.mark.parametrize("search", csp.SEARCHES)


def random_constraint(random, domains):
    """A constraint of any arity, and its meaning on a full assignment, written apart from it."""
    scope = random.choices(list(domains), k=random.choice([0, 1, 2, 2, 2, 3, 4]))
    kind = random.randrange(4)
    if kind == 0:
        scope = list(dict.fromkeys(scope))
        return csp.AllDifferent(scope), lambda a: all(
            a[x] != a[y] for x, y in combinations(scope, 2)
        )
    if kind == 1:
        weights = [random.randint(-2, 2) for _ in scope]
        total = random.randint(-1, 2) if scope or random.random() < 0.2 else 0
        terms = list(zip(scope, weights, strict=True))
        return csp.Sum(scope, total, weights), lambda a: sum(a[x] * w for x, w in terms) == total
    if kind == 2:
        at_most_one_odd = csp.Partial(scope, lambda given: sum(v % 2 for v in given.values()) < 2)
        return at_most_one_odd, lambda a: sum(a[x] % 2 for x in set(scope)) < 2
    allowed = {row for row in product(*map(domains.get, scope)) if random.random() < 0.8}
    table = csp.Predicate(scope, lambda *row: row in allowed)
    return table, lambda a: tuple(a[x] for x in scope) in allowed


def random_problem(seed):
    """A problem, at times partly assigned, and all its solutions by brute force."""
    random = Random(seed)
    sizes = random.choices(range(5), [1, 10, 30, 40, 20], k=random.randint(1, 5))
    domains = {f"v{i}": random.sample(range(-1, 4), size) for i, size in enumerate(sizes)}
    pairs = [random_constraint(random, domains) for _ in range(random.randint(0, 5))]
    problem = csp.Problem(domains, [constraint for constraint, _ in pairs])
    for variable, values in domains.items():
        if values and random.random() < 0.15:
            problem.assign(variable, random.choice(values))
    every = (dict(zip(domains, row, strict=True)) for row in product(*domains.values()))
    return problem, [
        each
        for each in every
        if problem.assignment.items() <= each.items() and all(holds(each) for _, holds in pairs)
    ]


def queens(n):
    return csp.Problem(
        dict.fromkeys(range(n), range(n)),
        [
            csp.Predicate((i, j), lambda a, b, gap=j - i: abs(a - b) not in (0, gap))
            for i, j in combinations(range(n), 2)
        ],
    )


def state(problem):
    return dict(problem.domains), list(problem.assignment.items())


def in_order(solutions):
    return sorted(tuple(each.items()) for each in solutions)


@pytest.mark.parametrize(
    "search", [*csp.SEARCHES, csp.Search(csp.SEARCHES["degree"].ordering, csp.mac)]
)
def test_searches_agree_with_brute_force(search):
    solvable = 0
    for seed in range(500):
        problem, expected = random_problem(seed)
        before = state(problem)
        assert in_order(csp.solutions(problem, search)) == in_order(expected)
        outcome = csp.solve(problem, search)
        assert outcome.status == ("solved" if expected else "unsolvable")
        assert bool(outcome) == bool(expected)
        assert outcome.solution in (expected or [None])
        assert state(problem) == before
        solvable += bool(expected)
    assert 150 < solvable < 400


def test_checks_and_inference_lose_no_solution_and_change_nothing():
    for seed in range(300):
        problem, expected = random_problem(seed)
        before = state(problem)
        for solution in expected[:3]:
            assert problem.consistent()
            for x, value in solution.items():
                assert problem.variable_consistent(x)
                assert problem.assignment_consistent(x, value)
                for infer in (csp.forward_checking, csp.mac):
                    assert all(solution[y] in left for y, left in infer(problem, x).domains.items())
            for x, y in combinations(solution, 2):
                assert problem.arc_consistent(x, solution[x], y, solution[y])
                inferences = {}
                assert bool(csp.revise(problem, x, y, inferences)) == bool(inferences)
                assert solution[x] in inferences.get(x, problem.domains[x])
        assert state(problem) == before


@every_search
def test_the_count_is_the_number_of_calls(search):
    calls = count()
    pairs = combinations(range(5), 2)
    constraints = [
        csp.Partial(pair, lambda given: next(calls) < 0 or len(set(given.values())) == len(given))
        for pair in pairs
    ]
    outcome = csp.solve(csp.Problem(dict.fromkeys(range(5), range(4)), constraints), search)
    assert (outcome.status, outcome.tests) == ("unsolvable", next(calls))


def test_mac_goes_further_than_forward_checking():
    problem = csp.Problem(
        dict.fromkeys("xyz", range(4)), [csp.Predicate("xy", lt), csp.Predicate("yz", lt)]
    )
    problem.assign("x", 1)
    assert csp.forward_checking(problem, "x") == ({"y": (2, 3)}, 4)
    assert csp.mac(problem, "x") == ({"y": (2, 3), "z": (3,)}, 11)
    problem.assign("x", 3)
    assert not csp.forward_checking(problem, "x")


def test_revise_prefers_the_inferred_domain():
    problem = csp.Problem(dict.fromkeys("xy", range(3)), [csp.Predicate("xy", lt)])
    inferences = {"y": (1,)}
    assert csp.revise(problem, "x", "y", inferences) == (True, 3)
    assert inferences == {"x": (0,), "y": (1,)}


@every_search
def test_ten_thousand_variables_need_no_recursion(search):
    variables = range(10_000)
    assert len(variables) > sys.getrecursionlimit()
    chain = [csp.Predicate(pair, ne) for pair in pairwise(variables)]
    solution = csp.solve(csp.Problem(dict.fromkeys(variables, "rgb"), chain), search).solution
    assert all(solution[x] != solution[y] for x, y in pairwise(variables))


@every_search
def test_a_timeout_gives_unknown(search):
    pigeons = csp.Problem(dict.fromkeys(range(30), range(29)), [csp.AllDifferent(range(30))])
    outcome = csp.solve(pigeons, search, timeout=0.02)
    assert (outcome.status, outcome.solution, bool(outcome)) == ("unknown", None, False)
    found = csp.solutions(pigeons, search, timeout=0)
    for _ in range(2):  # Asking again must not pass for the end of the list.
        with pytest.raises(UndecidedError):
            next(found)


def test_a_timeout_reaches_into_one_long_revision():
    domains = {"a": [0], "x": range(50_000), "y": range(50_000)}
    constraints = [csp.Predicate("ax", lt), csp.Predicate("xy", lambda x, y: False)]
    assert csp.solve(csp.Problem(domains, constraints), "mac-mrv", 0.1).status == "unknown"


def test_all_solutions_of_eight_queens():
    found = csp.solutions(queens(8))
    assert len(list(found)) == 92
    assert found.tests > csp.solve(queens(8)).tests == 1302


def test_an_ordering_can_be_plugged_in():
    last_first = csp.Search(csp.Ordering(lambda problem, variable: -variable))
    problem = csp.Problem(dict.fromkeys(range(3), range(3)), [csp.AllDifferent(range(3))])
    assert csp.solve(problem, last_first).solution == {0: 2, 1: 1, 2: 0}


def test_a_constraint_that_raises_leaves_the_problem_as_it_was():
    problem = csp.Problem(dict.fromkeys("xy", (0, 1)), [csp.Predicate("xy", lambda x, y: x / y)])
    problem.assign("x", 1)
    for attempt in (
        lambda: problem.arc_consistent("x", 0, "y", 0),
        lambda: problem.assignment_consistent("y", 0),
        lambda: csp.mac(problem, "x"),
        lambda: csp.solve(problem),
    ):
        with pytest.raises(ZeroDivisionError):
            attempt()
        assert problem.assignment == {"x": 1}


def test_copies_and_pickles_stand_alone():
    constraints = [
        csp.Predicate("xy", lt),
        csp.Sum("xy", 2, [Fraction(1, 2)] * 2),
        csp.AllDifferent("xy"),
    ]
    problem = csp.Problem(dict.fromkeys("xy", range(5)), constraints)
    problem.assign("x", 1)
    for twin in (copy.copy(problem), copy.deepcopy(problem), pickle.loads(pickle.dumps(problem))):
        assert csp.solve(twin).solution == {"x": 1, "y": 3}
        twin.unassign("x")
        twin.narrow("y", [4, 9])
        assert list(csp.solutions(twin)) == [{"x": 0, "y": 4}]
    assert state(problem) == ({"x": (0, 1, 2, 3, 4), "y": (0, 1, 2, 3, 4)}, [("x", 1)])


def test_no_variables_is_one_solution_and_a_repeated_value_is_not_two():
    assert csp.solve(csp.Problem({})).status == "solved"
    assert list(csp.solutions(csp.Problem({None: [None, None]}))) == [{None: None}]


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: csp.Problem(["x"]), "dict from each variable"),
        (lambda: csp.Problem({"x": 3}), "domain of 'x'"),
        (lambda: csp.Problem({"x": [1]}, [csp.AllDifferent("xy")]), "'y' is not a variable"),
        (lambda: csp.Problem({"x": [1]}, [lt]), "not a constraint"),
        (lambda: csp.Problem({"x": [0.1]}, [csp.Sum("x", 1)]), "integers or fractions"),
        (lambda: csp.Sum("xy", 1, [1]), "2 variables has 1 weights"),
        (lambda: csp.Predicate(lt, "xy"), "starts with a list"),
        (lambda: csp.Predicate("xy", "x < y"), "needs a function"),
        (lambda: queens(4).assign(0, 4), "not in the domain"),
        (lambda: queens(4).arc_consistent(0, 1, 0, 2), "two different"),
        (lambda: csp.solutions(queens(4), "fast"), "choose from plain"),
        (lambda: csp.solve(queens(4), timeout=float("nan")), "timeout"),
    ],
)
def test_mistakes_are_named(attempt, message):
    with pytest.raises(TollensError, match=message):
        attempt()


def test_an_endless_domain_is_refused():
    with pytest.raises(LimitError):
        csp.Problem({"x": count()})
