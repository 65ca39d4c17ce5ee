"""`walksat` and `dpll` on random 3-SAT at the threshold."""

from __future__ import annotations

import os
import subprocess
import sys
from functools import partial
from statistics import median

from benchmarks import instances, peers
from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens.kb.backends import DPLL, Control, WalkSAT


def main(arguments: list[str]) -> None:
    flip_rates()
    walksat_times()
    dpll_times()


def flips_a_second(flips: int) -> float:
    """Over ten formulas of 250 symbols, with up to so many `flips` for each."""
    work = [instances.at_threshold(250, seed) for seed in range(10)]
    walk = WalkSAT(max_flips=flips, restarts=0)
    seconds, results = timed(lambda: [walk.solve(clauses, (), Control()) for clauses in work], 3)
    return sum(result.statistics["flips"] for result in results) / seconds


def flip_rates() -> None:
    script = "from benchmarks.textbook import flips_a_second; print(flips_a_second(10_000))"
    environment = os.environ | {"TOLLENS_INTERPRETED": "1"}
    slow = float(subprocess.check_output([sys.executable, "-c", script], env=environment))
    fast = flips_a_second(500_000)
    row = [f"{fast / 1e6:.1f} M", f"{slow / 1e6:.3f} M", f"{fast / slow:.0f}"]
    print_table("walksat: flips a second", ["Compiled", "Interpreted", "Times faster"], [row])


def walksat_times() -> None:
    walk = WalkSAT(restarts=10_000)
    solvers = {
        "walksat": lambda clauses: walk.solve(clauses, (), Control()).satisfiable,
        "MiniSat 2.2": peers.minisat,
        "Glucose 4.2": peers.glucose,
        "CaDiCaL 1.9.5": peers.cadical,
        "Z3": peers.z3,
    }
    rows = []
    for symbols in (200, 250):
        work = instances.satisfiable_at_threshold(symbols, 11)
        medians = []
        for name, solve in solvers.items():
            times, verdicts = zip(*[timed(partial(solve, c)) for c in work], strict=True)
            require_agreement(name, True, *verdicts)
            medians.append(median(times))
        rows.append([symbols, *map(duration, medians), f"{medians[0] / min(medians[1:]):.2g}"])
    print_table("walksat: median time to a model", ["Symbols", *solvers, "Over the best"], rows)


def dpll_times() -> None:
    ours = theirs = 0.0
    for seed in range(20):
        clauses = instances.at_threshold(100, seed)
        our_time, result = timed(partial(DPLL().solve, clauses, (), Control()))
        their_time, verdict = timed(partial(peers.sympy, clauses))
        require_agreement(f"seed {seed}", result.satisfiable, verdict)
        ours, theirs = ours + our_time, theirs + their_time
    row = [duration(ours), duration(theirs), f"{theirs / ours:.0f}"]
    print_table("dpll: 20 formulas of 100 symbols", ["dpll", "SymPy", "Times faster"], [row])
