import pickle
import time
from collections import Counter
from fractions import Fraction
from random import Random
from threading import Event

import pytest

from tests.kb.backends.oracle import pigeons
from tests.support import dimacs, tollens
from tollens import KnowledgeBase, Or, Symbol, compiled
from tollens.kb.backends import Control, Result
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.cubes.counting import Counting
from tollens.kb.cubes.satisfying import CubeAndConquer

# Just too hard to be decided before the split, which comes sooner when interpreted.
SIZE, HOLES = (200, 8) if compiled.mode() == "compiled" else (120, 6)


class Shuffled:
    """Workers in this process, which take their tasks in a random order."""

    def __init__(self, count, seed):
        self.count, self.random, self.dealt = count, Random(seed), 0

    def __len__(self):
        return self.count

    def deal(self, work, tasks, tick):
        copies = [pickle.loads(pickle.dumps(work)) for _ in range(self.count)]
        self.dealt += len(tasks)
        for index in self.random.sample(range(len(tasks)), len(tasks)):
            tick()
            yield index, self.random.choice(copies)(tasks[index], lambda: False)


def random_clauses(seed, variables, count):
    random = Random(seed)
    triples = [random.sample(range(1, variables + 1), 3) for _ in range(count)]
    return [tuple(v * random.choice((1, -1)) for v in triple) for triple in triples]


def test_the_cubes_are_refuted_exactly_when_the_formula_is():
    verdicts = set()
    for seed in range(8):
        clauses, workers = random_clauses(seed, SIZE, int(4.26 * SIZE)), Shuffled(1, seed)
        backend = CubeAndConquer(CDCL(), workers)
        refuted = backend.refute(clauses, Event(), Counter(), lambda: None)
        assert refuted is not CDCL().solve(clauses, (), Control()).satisfiable
        if workers.dealt > 1:
            verdicts.add(refuted)
    assert verdicts == {True, False}


def test_the_model_is_that_of_one_core():
    found = 0
    for seed in range(4):
        clauses = random_clauses(seed, SIZE, int(4.2 * SIZE))
        shared = CubeAndConquer(CDCL(), Shuffled(2, seed), 0).solve(clauses, (), Control())
        alone = CDCL().solve(clauses, (), Control())
        assert (shared.satisfiable, shared.model) == (alone.satisfiable, alone.model)
        found += alone.satisfiable
    assert found


def test_a_timeout_with_some_cubes_refuted_is_no_answer():
    class Stuck(Shuffled):
        def deal(self, work, tasks, tick):
            for index in range(len(tasks) - 5):
                yield index, Result(False)
            while True:
                tick()
                time.sleep(0.01)

    result = CubeAndConquer(CDCL(), Stuck(1, 0), 0).solve(pigeons(12), (), Control(1))
    assert result.satisfiable is None
    assert "timeout of 1 s" in result.reason


@pytest.mark.parametrize("seed", range(12))
def test_counts_add_up_under_projection_and_weights(seed):
    clauses = random_clauses(seed, 10, 3 * seed + 3)
    told = [Or(*[Symbol(f"x{x}") if x > 0 else ~Symbol(f"x{-x}") for x in c]) for c in clauses]
    over = [f"x{number}" for number in Random(seed).sample(range(1, 12), 7)]
    weights = {name: (Fraction(at, 7), Fraction(3)) for at, name in enumerate(over)}
    models = list(KnowledgeBase(*told).models(over))
    workers = Shuffled(2, seed)
    count, weight = Counting(told, over, weights).by_cubes(workers, Control())
    assert count == len(models)
    assert weight == KnowledgeBase(*told).weighted_count(weights, over)
    assert workers.dealt > 1 or count <= 2**4


def test_the_commands_on_real_processes():
    run = tollens("sat", "-", "--jobs", 2, "--json", stdin=dimacs(pigeons(HOLES)))
    assert run.status == 20
    text = "c p show 1 2 3 4 5 6 0\nc p weight 1 0.25 0\n" + dimacs(random_clauses(0, 12, 20))
    alone = tollens("count", "--kb", "-", stdin=text)
    assert tollens("count", "--kb", "-", "--jobs", 2, stdin=text) == alone


@pytest.mark.parametrize(
    "options",
    [("--backend", "dpll"), ("--trace",), ("--proof", "out.drat"), ("--dask", "nowhere")],
    ids=lambda options: options[0],
)
def test_what_cannot_be_shared_is_refused(options):
    run = tollens("sat", "A | B", "--jobs", 2, *options)
    assert (run.status, run.stdout) == (2, "")
    assert "--jobs" in run.stderr
