"""The very large and the very small: a huge DIMACS file, many tells, and a whole small process."""

from __future__ import annotations

import os
import sys
import tempfile
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from random import Random
from statistics import median

from benchmarks import instances
from benchmarks.harness import duration, print_table, require_agreement, timed, whole_process
from tollens import KnowledgeBase

TOLLENS = [sys.executable, "-m", "tollens"]
PYSAT = """
import sys
from pysat.formula import CNF
from pysat.solvers import Solver
solver = Solver(name="cadical195", bootstrap_with=CNF(from_file=sys.argv[1]).clauses)
print("s SATISFIABLE" if solver.solve() else "s UNSATISFIABLE")
"""


def main(arguments: list[str]) -> None:
    large_file()
    many_tells()
    small_process()


def large_file() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "circuit.cnf")
        with ProcessPoolExecutor(1) as pool:  # A child's peak memory starts from its parent's.
            pool.submit(instances.write_circuit, path, 1_000_000).result()
        runs = {
            "tollens sat": whole_process([*TOLLENS, "sat", str(path)]),
            "PySAT's reader and CaDiCaL": whole_process([sys.executable, "-c", PYSAT, str(path)]),
        }
    verdicts = [[x for x in run[2].splitlines() if x.startswith("s ")] for run in runs.values()]
    require_agreement("the circuit", ["s SATISFIABLE"], *verdicts)
    rows = [[name, duration(time), f"{memory:.0f} MB"] for name, (time, memory, _) in runs.items()]
    print_table("A million variables, three million clauses", ["", "Time", "Peak memory"], rows)


def told_one_by_one(texts: list[str]) -> KnowledgeBase:
    kb = KnowledgeBase()
    for text in texts:
        kb.tell(text)
    require_agreement("consistency", kb.ask("False").verdict, "not-entailed")
    return kb


def many_tells() -> None:
    rows = []
    for count in (10_000, 100_000):
        random = Random(count)
        symbols = [random.sample(range(count), 4) for _ in range(count)]
        texts = ["X{} & X{} => X{} | ~X{}".format(*four) for four in symbols]
        seconds = timed(lambda texts=texts: len(told_one_by_one(texts)), 3)[0]
        tracemalloc.start()
        told_one_by_one(texts)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        rows.append([f"{count:,}", duration(seconds / count), f"{peak / count:,.0f} bytes"])
    print_table("tell, and one ask to load it all", ["Sentences", "Time each", "Memory each"], rows)


def small_process() -> None:
    kb = Path(__file__).parent.parent / "examples" / "wumpus.kb"
    commands = (
        [*TOLLENS, "ask", "~P1,2", "--kb", str(kb)],
        [sys.executable, "-c", "import lark, rich.console"],
    )
    with tempfile.TemporaryDirectory() as cache:  # Both run from bytecode, as after an install.
        environment = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
        rounds = [[whole_process(c, env=environment) for c in commands] for _ in range(21)]
    require_agreement("the query", "entailed\n", rounds[0][0][2])
    ours, floor = (median(runs[which][0] for runs in rounds) for which in (0, 1))
    row = [duration(ours), duration(floor), f"{ours / floor:.2f}"]
    print_table("A whole process", ["tollens ask", "import lark, rich.console", "Ratio"], [row])
