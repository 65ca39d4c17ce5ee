"""The textbook's experiment on where the hard satisfiability problems are.

The *ratio* of a sentence is its clauses per symbol. At each ratio DPLL decides the same number of
random k-CNF sentences. WalkSAT then gets the satisfiable ones, since on the others it could only
run out of flips. A *step* is one call of DPLL, or one flip of WalkSAT. DPLL is the textbook's,
since the tuned one makes far fewer calls than the book reports.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf, isfinite
from random import Random
from statistics import median
from time import perf_counter
from typing import NamedTuple

from tollens.errors import (
    LimitError,
    Message,
    Setting,
    TollensError,
    UndecidedError,
    warn,
)
from tollens.kb.backends import DPLL, WalkSAT
from tollens.kb.backends.protocol import Backend, Clause, Control
from tollens.worlds.random_cnf import random_cnf

MAX_SYMBOLS = 100_000
MAX_RATIOS = 1000
MAX_SENTENCES = 2_000_000
MAX_FLIPS = 100_000


class Cost(NamedTuple):
    """The steps and the seconds of one run, or their medians over several."""

    steps: float
    seconds: float


@dataclass(frozen=True, slots=True)
class Point:
    """What was measured at one ratio.

    `dpll` is over all the sentences; `dpll_satisfiable` and `walksat` are over the satisfiable
    ones. A run that WalkSAT gave up counts as endless. A median that is endless, or of no runs,
    is None. `textbook` says whether DPLL was the textbook's or the tuned one.
    """

    symbols: int
    clauses: int
    trials: int
    satisfiable: int
    dpll: Cost
    dpll_satisfiable: Cost | None
    walksat: Cost | None
    walksat_gave_up: int
    textbook: bool = True

    @property
    def ratio(self) -> float:
        return self.clauses / self.symbols

    @property
    def chance(self) -> float:
        """The share of the sentences that were satisfiable."""
        return self.satisfiable / self.trials


def ratios_between(first: float, last: float, step: float) -> list[float]:
    """The ratios from `first` to `last`, both included.

    >>> ratios_between(4, 4.3, 0.1)
    [4.0, 4.1, 4.2, 4.3]
    """
    if not (0 <= first <= last < inf and 0 < step < inf):
        raise TollensError(
            f"the ratios must rise from zero or more by a positive step, "
            f"not from {first:g} to {last:g} by {step:g}"
        )
    steps = (last - first) / step + 1e-9
    if steps >= MAX_RATIOS:
        raise LimitError(f"the experiment takes at most {MAX_RATIOS:,} ratios")
    return [round(float(first + index * step), 9) for index in range(int(steps) + 1)]


def phase_transition(
    symbols: int = 50,
    ratios: Iterable[float] = tuple(ratios_between(2, 7, 0.2)),
    trials: int = 100,
    *,
    k: int = 3,
    seed: int = 0,
    max_flips: int = MAX_FLIPS,
    timeout: float | None = None,
    progress: Callable[[], None] | None = None,
    textbook: bool | None = None,
) -> list[Point]:
    """A point for each ratio, rounded to whole clauses. `progress` is called after each sentence.

    A point's sentences and steps depend on `seed`, and not on which other ratios are measured.
    DPLL is the tuned one if `textbook` is False. If it is None, the tuned one takes over, with a
    warning, once a sentence proves too hard for the textbook's.
    """
    if min(symbols, trials, max_flips) < 1:
        raise TollensError("the experiment needs at least one symbol, one trial and one flip")
    counts = clause_counts(symbols, ratios)
    if len(counts) * trials > MAX_SENTENCES:
        raise LimitError(f"the experiment takes at most {MAX_SENTENCES:,} sentences in all")
    control = Control(timeout)

    def measure(dpll: DPLL) -> list[Point]:
        samples = [_Sample(symbols, clauses, seed, dpll) for clauses in counts]
        return _take_turns(samples, trials, k, max_flips, control, progress)

    try:
        return measure(DPLL(textbook=textbook is not False))
    except _TooHard as error:
        if textbook:
            advice = Setting("textbook", False, "{} for the tuned DPLL")
            raise LimitError(Message(str(error), advice)) from None
        warn(f"{error}, so the tuned DPLL starts again")
    return measure(DPLL())


def _take_turns(
    samples: list[_Sample],
    trials: int,
    k: int,
    max_flips: int,
    control: Control,
    progress: Callable[[], None] | None,
) -> list[Point]:
    # The ratios take turns, so that a spell of load on the machine slows them all alike.
    for _ in range(trials if samples else 0):
        for sample in samples:
            sample.add_trial(k, max_flips, control)
            if progress is not None:
                progress()
    return [sample.point() for sample in samples]


def clause_counts(symbols: int, ratios: Iterable[float]) -> list[int]:
    """The distinct numbers of clauses that `ratios` come to, in rising order."""
    if symbols > MAX_SYMBOLS:
        raise LimitError(f"the experiment takes at most {MAX_SYMBOLS:,} symbols")
    counts = [ratio * symbols for ratio in ratios]
    if not all(0 <= count < inf for count in counts):
        raise TollensError("the symbols, and each ratio of clauses to them, must be zero or more")
    return sorted(set(map(round, counts)))


def crossing(points: Sequence[Point]) -> float | None:
    """The ratio at which the chance first falls below one half, between its two nearest points."""
    for before, after in pairwise(points):
        if before.chance >= 0.5 > after.chance:
            share = (before.chance - 0.5) / (before.chance - after.chance)
            return before.ratio + share * (after.ratio - before.ratio)
    return None


class _TooHard(Exception):
    """The textbook's DPLL reached its limit."""


class _Sample:
    """The runs so far at one ratio."""

    def __init__(self, symbols: int, clauses: int, seed: int, dpll: DPLL) -> None:
        self._dpll = dpll
        self._symbols = symbols
        self._clauses = clauses
        self._seeds = Random(f"{seed} {clauses}")
        self._every: list[Cost] = []
        self._satisfiable: list[Cost] = []
        self._walks: list[Cost] = []

    def add_trial(self, k: int, max_flips: int, control: Control) -> None:
        sentence = random_cnf(self._symbols, self._clauses, k, self._seeds.getrandbits(63))
        walksat = WalkSAT(max_flips=max_flips, restarts=0, seed=self._seeds.getrandbits(31))
        found, cost = _run(self._dpll, sentence, "calls", control)
        if found is None:
            raise _TooHard(f"the textbook's DPLL gave up on a sentence after {cost.steps:,} calls")
        self._every.append(cost)
        if found:
            self._satisfiable.append(cost)
            found, cost = _run(walksat, sentence, "flips", control)
            self._walks.append(cost if found else Cost(inf, inf))

    def point(self) -> Point:
        return Point(
            self._symbols,
            self._clauses,
            trials=len(self._every),
            satisfiable=len(self._satisfiable),
            dpll=_median(self._every),
            dpll_satisfiable=_finite_median(self._satisfiable),
            walksat=_finite_median(self._walks),
            walksat_gave_up=sum(walk.steps == inf for walk in self._walks),
            textbook=self._dpll.textbook,
        )


def _run(
    backend: Backend, sentence: list[Clause], steps: str, control: Control
) -> tuple[bool | None, Cost]:
    """Whether `backend` finds a model, and at what cost."""
    start = perf_counter()
    result = backend.solve(sentence, (), control)
    seconds = perf_counter() - start
    if control.expired():
        raise UndecidedError(control.reason)
    return result.satisfiable, Cost(result.statistics[steps], seconds)


def _median(costs: list[Cost]) -> Cost:
    return Cost(*map(median, zip(*costs, strict=True)))


def _finite_median(costs: list[Cost]) -> Cost | None:
    return middle if costs and isfinite((middle := _median(costs)).steps) else None
