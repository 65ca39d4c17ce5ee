import random

import dratify
import pytest

from tests.support import dimacs
from tollens.kb.backends import CDCL, Resolution
from tollens.kb.backends.protocol import Control
from tollens.kb.backends.steps import Deleted, Derived, Restarted
from tollens.kb.proofs.drat import DratWriter


def random_clauses(variables, count, seed):
    chance = random.Random(seed)
    return [
        tuple(chance.choice([v, -v]) for v in chance.sample(range(1, variables + 1), 3))
        for _ in range(count)
    ]


def refutation(backend, clauses, path):
    writer = DratWriter()
    assert backend.solve(clauses, [], Control(listener=writer)).satisfiable is False
    writer.save(path)
    return path.read_text()


def accepted(clauses, text):
    return dratify.check_proof(dratify.parse_dimacs(dimacs(clauses)), text).ok


def test_the_format(tmp_path):
    writer = DratWriter()
    for step in [Derived((1, -2), (0, 1)), Restarted(1), Deleted((1, -2)), Deleted((3,))]:
        writer(step)
    for _ in range(2):
        writer.save(tmp_path / "p.drat")
        assert (tmp_path / "p.drat").read_text() == "1 -2 0\nd 1 -2 0\n0\n"


@pytest.mark.parametrize("backend", [CDCL(), Resolution()], ids=["cdcl", "resolution"])
@pytest.mark.parametrize(
    "clauses",
    [
        [(1, -2), ()],
        [(1,), (-1,)],
        [(1, 1, 2), (1, -1), (-1,), (-2, -2)],
        *(random_clauses(8, 90, seed) for seed in range(4)),
    ],
)
def test_an_outside_checker_accepts_it(backend, clauses, tmp_path):
    assert accepted(clauses, refutation(backend, clauses, tmp_path / "p.drat"))


def test_a_long_refutation_is_accepted_whole_and_not_in_part(tmp_path):
    clauses = random_clauses(130, 620, seed=1)
    lines = refutation(CDCL(), clauses, tmp_path / "p.drat").splitlines()
    assert accepted(clauses, "\n".join(lines))
    assert not accepted(clauses, "\n".join(lines[len(lines) // 2 :]))
