"""Exact counts beside Ganak, counts under a few more literals, and samples.

`python -m benchmarks counting [FOLDER ...]` uses the DIMACS files in the folders, and otherwise
generated formulas. Each side starts from the clauses in memory, and counts without weights over the
file's projection. Ganak is left out of a folder's run if the last argument is `alone`.
"""

from __future__ import annotations

import multiprocessing
import resource
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations
from multiprocessing.connection import Connection
from pathlib import Path
from random import Random
from signal import SIGKILL, SIGXCPU
from statistics import median
from time import process_time
from typing import NamedTuple

import pyganak

from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens import KnowledgeBase, Not, Or, Symbol
from tollens.grammar import read_dimacs
from tollens.worlds.random_cnf import random_cnf

LIMIT = 8  # CPU seconds for one count.
CHAINS, PICKS, ROUNDS, SAMPLES = 5, 3, 5, 1000
WORTH_PICKING, WORTH_SAMPLING = 0.05, 0.5  # The seconds that a count must take.

Outcome = tuple[float, int] | None  # The seconds and the count, or None past the limit.


class Formula(NamedTuple):
    variables: int
    clauses: Sequence[Sequence[int]]
    shown: Sequence[int] | None = None

    def told(self) -> KnowledgeBase:
        def literal(number: int) -> Symbol | Not:
            return Symbol(f"x{number}") if number > 0 else Not(Symbol(f"x{-number}"))

        return KnowledgeBase(*[Or(*map(literal, clause)) for clause in self.clauses])

    def counted(self) -> Sequence[int]:
        return range(1, self.variables + 1) if self.shown is None else self.shown

    def names(self) -> list[str]:
        return [f"x{variable}" for variable in self.counted()]


def main(arguments: list[str]) -> None:
    warnings.filterwarnings("ignore", "the KB has never seen")  # A file may leave variables unused.
    folders = [Path(argument) for argument in arguments if argument != "alone"]
    formulas = {
        path.name.split(".cnf")[0]: read(path)
        for folder in folders
        for path in sorted(folder.glob("*.cnf*"))
    }
    if not folders:
        formulas = {
            f"3-CNF, {size} symbols": Formula(size, random_cnf(size, 2 * size)) for size in (40, 48)
        }
        formulas["chain of 2,000"] = chain(2000, 0)
    ours = {name: limited(partial(our_count, formula)) for name, formula in formulas.items()}
    if "alone" not in arguments:
        compare(
            ours, {name: limited(partial(ganak_count, each)) for name, each in formulas.items()}
        )
    seconds = {name: outcome[0] for name, outcome in ours.items() if outcome}
    print_table(
        f"After a first count, under {PICKS} more literals (target: 10× faster than afresh)",
        ("", "Count afresh", "Kept", "Faster", "All probabilities afresh", "Kept", "Faster"),
        [(name, *picking(formulas[name])) for name in seconds if seconds[name] > WORTH_PICKING],
    )
    print_table(
        f"{SAMPLES:,} samples from a new KB (target: at most 3× one count)",
        ("", "Count", "Samples", "Ratio"),
        [(name, *sampling(formulas[name])) for name in seconds if seconds[name] > WORTH_SAMPLING],
    )
    short, long = (
        sum(our_count(chain(size, seed))[0] for seed in range(CHAINS)) / CHAINS
        for size in (200, 2000)
    )
    print_table(
        f"Chains of groups of ten options: means of {CHAINS} (target: at most 20×)",
        ("200 options", "2,000 options", "Ratio"),
        [(duration(short), duration(long), f"{long / short:.1f}×")],
    )


def read(path: Path) -> Formula:
    file = read_dimacs(path)
    return Formula(file.variables, list(file.clauses), file.shown)


def chain(options: int, seed: int) -> Formula:
    """One option of each ten, and seven rules for each group that reach at most three groups on."""
    random = Random(seed)
    groups = [range(first, first + 10) for first in range(1, options, 10)]
    clauses = [tuple(group) for group in groups]
    clauses += [(-one, -other) for group in groups for one, other in combinations(group, 2)]
    for at, group in enumerate(groups[:-1]):
        for _ in range(7):
            other = random.choice(random.choice(groups[at + 1 : at + 4]))
            clauses.append((-random.choice(group), random.choice([other, -other, -other])))
    return Formula(options, clauses)


def our_count(formula: Formula) -> tuple[float, int]:
    kb, names = formula.told(), formula.names()
    start_the_limit()
    return timed(partial(kb.count_models, names))


def ganak_count(formula: Formula) -> tuple[float, int]:
    def count() -> int:
        counter = pyganak.Counter()
        counter.new_vars(formula.variables)
        counter.add_clauses(formula.clauses)
        if formula.shown is not None:
            counter.set_sampling_set(list(formula.shown))
        return counter.count()

    start_the_limit()
    return timed(count)


def start_the_limit() -> None:
    """In a child process, have the system end it soon after `LIMIT` more seconds."""
    if multiprocessing.parent_process() is not None:
        seconds = int(process_time()) + LIMIT + 2
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))


def limited(count: Callable[[], tuple[float, int]]) -> Outcome:
    def send(connection: Connection) -> None:
        connection.send(count())

    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=send, args=(sender,))
    child.start()
    sender.close()
    try:
        seconds, found = receiver.recv()
    except EOFError:
        return None
    finally:
        child.join()
        if child.exitcode not in (0, -SIGKILL, -SIGXCPU):
            raise SystemExit(f"a count failed with status {child.exitcode}")
    return (seconds, found) if seconds <= LIMIT else None


def compare(ours: dict[str, Outcome], theirs: dict[str, Outcome]) -> None:
    for name in ours:
        require_agreement(name, *[outcome[1] for outcome in (ours[name], theirs[name]) if outcome])
    rows = [
        [name, *[duration(o[0]) if o else "—" for o in (ours[name], theirs[name])]] for name in ours
    ]
    rows.append(["finished", *[sum(map(bool, side.values())) for side in (ours, theirs)]])
    totals = [
        sum((side[name] or (2 * LIMIT,))[0] for name in side if theirs[name])
        for side in (ours, theirs)
    ]
    rows.append([f"total where Ganak finishes, a miss as {2 * LIMIT} s", *map(duration, totals)])
    print_table(f"Counts within {LIMIT} s", ("", "Tollens", "Ganak"), rows)


def picking(formula: Formula) -> list[str]:
    """Each round picks some literals of a model. Afresh is the first round's, on a new KB."""
    kb, names, random = formula.told(), formula.names(), Random(0)
    models = kb.sample(ROUNDS, over=names)
    rounds = [[n if model[n] else f"~{n}" for n in random.sample(names, PICKS)] for model in models]
    row = []
    for ask in (lambda kb: kb.count_models(names), lambda kb: kb.probabilities(names, over=names)):
        kept = []
        for picks in rounds:
            with kb.assuming(*picks):
                kept.append(timed(partial(ask, kb)))
        new = formula.told()
        new.tell(*rounds[0])
        afresh, expected = timed(partial(ask, new))
        require_agreement("an answer under picks", kept[0][1], expected)
        typical = median(seconds for seconds, _ in kept)
        row += [duration(afresh), duration(typical), f"{afresh / typical:.0f}×"]
    return row


def sampling(formula: Formula) -> list[str]:
    counting = our_count(formula)[0]
    drawing = timed(partial(formula.told().sample, SAMPLES, over=formula.names()))[0]
    return [duration(counting), duration(drawing), f"{drawing / counting:.2f}×"]
