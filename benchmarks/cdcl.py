"""`cdcl` against other solvers, from clauses in memory to a verdict.

Usage: python -m benchmarks cdcl [FOLDER OF DIMACS FILES [SECONDS [COPIES]]]

With SECONDS, or with a folder of compressed files, the instances are taken to be hard. Each solver
then gets each in a process of its own, which is stopped after so much CPU time (12 s by default).
With COPIES it gets so many shuffled copies instead, since one search for a model is mostly luck.
"""

from __future__ import annotations

import multiprocessing
import signal
from collections.abc import Callable, Iterator
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import geometric_mean

from benchmarks import instances, peers
from benchmarks.harness import duration, print_table, require_agreement, timed
from benchmarks.instances import Clauses
from tollens.grammar import read_dimacs
from tollens.kb.backends import CDCL, Control

QUICK = 0.005  # cdclkit is pure Python: it gets the instances that MiniSat solves in this time.
LIMIT = 12.0


def ours(clauses: Clauses) -> bool | None:
    return CDCL().solve(clauses, (), Control()).satisfiable


def measure(solve: Callable[[Clauses], object], clauses: Clauses) -> tuple[float, object]:
    """Short runs are repeated, and the best counts."""
    seconds, verdict = timed(lambda: solve(clauses))
    return timed(lambda: solve(clauses), 5) if seconds < 0.02 else (seconds, verdict)


def main(arguments: list[str]) -> None:
    if not arguments:
        compare(instances.mixed())
    elif len(arguments) == 1 and any(Path(arguments[0]).glob("*.cnf")):
        compare(instances.from_folder(arguments[0]))
    else:
        limit = float(arguments[1]) if arguments[1:] else LIMIT
        race(Path(arguments[0]), limit, int(arguments[2]) if arguments[2:] else 0)


def race(folder: Path, limit: float, copies: int) -> None:
    """Hard instances, against the two leading solvers. A timeout counts as twice the limit."""
    solvers = {
        "Tollens": ours,
        "CaDiCaL 1.9.5": peers.cadical,
        "Kissat 4.0.4": partial(peers.through_pysat, "kissat404"),
    }
    times: dict[str, dict[str, float]] = {solver: {} for solver in solvers}
    for solve in solvers.values():
        solve([(1,)])  # So that no import is timed.
    groups: dict[str, list[str]] = {"All": [], "Satisfiable": [], "Unsatisfiable": []}
    print_table("cdcl: hard instances", ["Instance", "Satisfiable", *solvers], [])
    for name, clauses in hard_instances(folder, copies):
        verdicts = []
        for solver, solve in solvers.items():
            times[solver][name], verdict = within(limit, solve, clauses)
            verdicts += [] if verdict is None else [verdict]
        require_agreement(name, *verdicts)
        groups["All"].append(name)
        if verdicts:
            groups["Satisfiable" if verdicts[0] else "Unsatisfiable"].append(name)
        cells = [duration(column[name]) for column in times.values()]
        known = str(verdicts[0]) if verdicts else "unknown"
        print("| " + " | ".join([name, known, *cells]) + " |", flush=True)
    columns = list(times.values())
    columns.append({name: min(peer[name] for peer in columns[1:]) for name in groups["All"]})
    print_table(
        f"cdcl: solved in {limit:g} s; total time",
        ["Instances", *solvers, "The faster peer on each"],
        [
            [f"{group} ({len(names)})", *[score(column, names, limit) for column in columns]]
            for group, names in groups.items()
        ],
    )


def hard_instances(folder: Path, copies: int) -> Iterator[tuple[str, Clauses]]:
    """So many shuffled copies of each file or, for 0, the file as it is."""
    paths = sorted(folder.glob("*.cnf*"))
    if not paths:
        raise SystemExit(f"{folder} holds no .cnf file")
    for path in paths:
        clauses = list(read_dimacs(path).clauses)
        if copies == 0:
            yield path.name, clauses
        for seed in range(copies):
            yield f"{path.name}, copy {seed}", instances.shuffled(clauses, seed)


def score(times: dict[str, float], names: list[str], limit: float) -> str:
    solved = sum(times[name] < 2 * limit for name in names)
    return f"{solved}; {duration(sum(times[name] for name in names))}"


def within(
    limit: float, solve: Callable[[Clauses], object], clauses: Clauses
) -> tuple[float, object]:
    """The seconds and the verdict, or twice the limit and None. Kissat cannot be asked to stop."""

    def work(sender: Connection) -> None:
        signal.setitimer(signal.ITIMER_PROF, limit)
        sender.send(timed(lambda: solve(clauses)))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=work, args=(sender,))
    process.start()
    process.join()
    if process.exitcode == -signal.SIGPROF:
        return 2 * limit, None
    if process.exitcode:
        raise SystemExit(f"a solver ended with status {process.exitcode}")
    seconds, verdict = receiver.recv()
    return seconds, verdict


def compare(work: dict[str, Clauses]) -> None:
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
