from itertools import product

import pytest

from tollens.kb.backends import Control
from tollens.kb.sat.cores import Shrinker
from tollens.kb.sat.oracle import Oracle
from tollens.worlds.random_cnf import random_cnf

ROWS = list(product(*[(v, -v) for v in range(1, 9)]))


@pytest.mark.parametrize("seed", range(10))
def test_a_shrunk_core_is_a_minimal_one(seed):
    clauses = list(random_cnf(8, 16, seed=seed))
    models = [row for row in map(set, ROWS) if not any(map(row.isdisjoint, clauses))]
    oracle = Oracle(clauses, 8, Control())
    for assumed in [row for row in ROWS[::9] if set(row) not in models]:
        core = set(Shrinker(oracle, assumed).shrunk())
        assert core <= set(assumed)
        assert not any(core <= model for model in models)
        assert all(any(core - {x} <= model for model in models) for x in core)
