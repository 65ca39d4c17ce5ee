"""`cdcl` against other solvers, from clauses in memory to a verdict.

Usage: python -m benchmarks cdcl [FOLDER OF DIMACS FILES]
"""

from __future__ import annotations

from collections.abc import Callable
from statistics import geometric_mean

from benchmarks import instances, peers
from benchmarks.harness import duration, print_table, require_agreement, timed
from benchmarks.instances import Clauses
from tollens.kb.backends import CDCL, Control

QUICK = 0.005  # cdclkit is pure Python: it gets the instances that MiniSat solves in this time.


def ours(clauses: Clauses) -> bool | None:
    return CDCL().solve(clauses, (), Control()).satisfiable


def measure(solve: Callable[[Clauses], object], clauses: Clauses) -> tuple[float, object]:
    """Short runs are repeated, and the best counts."""
    seconds, verdict = timed(lambda: solve(clauses))
    return timed(lambda: solve(clauses), 5) if seconds < 0.02 else (seconds, verdict)


def main(arguments: list[str]) -> None:
    work = instances.from_folder(arguments[0]) if arguments else instances.mixed()
    solvers = {
        "Tollens": ours,
        "MiniSat 2.2": peers.minisat,
        "CaDiCaL 1.9.5": peers.cadical,
        "Z3": peers.z3,
        "cdclkit (quick instances)": peers.cdclkit,
    }
    times: dict[str, dict[str, float]] = {solver: {} for solver in solvers}
    for name, clauses in work.items():
        verdicts = []
        for solver, solve in solvers.items():
            if solve is not peers.cdclkit or times["MiniSat 2.2"][name] < QUICK:
                times[solver][name], verdict = measure(solve, clauses)
                verdicts.append(verdict)
        require_agreement(name, *verdicts)
    mine = times.pop("Tollens")
    header = ["Peer", "Instances", "Ours", "Theirs", "Total ratio", "Geometric mean", "Losses"]
    rows = [[peer, *compared(mine, theirs)] for peer, theirs in times.items() if theirs]
    print_table("cdcl: our time over theirs", [*header, "Worst"], rows)


def compared(mine: dict[str, float], theirs: dict[str, float]) -> list[object]:
    ratios = {name: mine[name] / seconds for name, seconds in theirs.items()}
    our_total, their_total = sum(mine[name] for name in theirs), sum(theirs.values())
    worst = max(ratios, key=ratios.__getitem__)
    return [
        len(theirs),
        duration(our_total),
        duration(their_total),
        f"{our_total / their_total:.2g}",
        f"{geometric_mean(ratios.values()):.2g}",
        sum(ratio > 1 for ratio in ratios.values()),
        f"{ratios[worst]:.2g} ({worst})",
    ]
