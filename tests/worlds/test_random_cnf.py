from collections import Counter

import pytest

from tollens import TollensError
from tollens.worlds.random_cnf import random_cnf


def test_clauses_have_distinct_variables_and_even_literals():
    clauses = random_cnf(10, 3000, k=4, seed=5)
    assert len(clauses) == 3000
    assert all(len(set(map(abs, clause))) == len(clause) == 4 for clause in clauses)
    uses = Counter(literal for clause in clauses for literal in clause)
    assert uses.keys() == set(range(-10, 11)) - {0}
    assert all(500 < count < 700 for count in uses.values())


def test_the_seed_decides():
    assert random_cnf(20, 30, seed=1) == random_cnf(20, 30, seed=1) != random_cnf(20, 30, seed=2)


@pytest.mark.parametrize("arguments", [(2, 5, 3), (5, 5, 0), (5, -1, 3), (5, 10**12, 3)])
def test_impossible_requests_are_refused(arguments):
    with pytest.raises(TollensError):
        random_cnf(*arguments)
