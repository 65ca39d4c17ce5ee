"""WalkSAT as the textbook gives it: one walk over whole models, with no restart.

A *model* is the set of its true literals. Ties between symbols go at random.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random

from tollens.errors import TollensError
from tollens.kb.backends.problem import Problem
from tollens.kb.backends.protocol import GAVE_UP, Clause, Control, Result, model_of, tidy
from tollens.kb.backends.steps import Flipped, Rule, Started
from tollens.kb.backends.textbook import Algorithm
from tollens.kb.backends.textbook.limits import too_large
from tollens.kb.backends.textbook.literal_lists import listed_literals, numbers_in

MOST_WORK = 8_000_000  # Clauses looked at.


@dataclass(frozen=True)
class TextbookWalkSAT(Algorithm):
    p: float
    max_flips: int
    seed: int
    start: str | tuple[int, ...]

    def fitted_to(self, problem: Problem) -> Algorithm:
        """With the start in the problem's numbers."""
        if not self.start:
            return self
        text = self.start if isinstance(self.start, str) else " ".join(map(str, self.start))
        numbered = problem.sentences is None or not isinstance(self.start, str)
        start = listed_literals(text, numbers_in(problem), "start", numbered=numbered)
        return replace(self, start=start)

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        start = self.start or ()
        if isinstance(start, str):
            raise TollensError("without a knowledge base, start takes integers, not names")
        given = [*clauses, *query]
        return walksat(given, self.p, self.max_flips, start, Random(self.seed), control)


def walksat(
    clauses: Sequence[Clause],
    p: float,
    max_flips: int,
    start: Sequence[int],
    chance: Random,
    control: Control,
) -> Result:
    """`start` holds literals of the first model. The other symbols get random values."""
    model = Model(tidy(clauses), start, chance)
    if control.listener is not None:
        control.listener(Started(tuple(sorted(model.true, key=abs)), len(model.false_clauses)))
    for flips in range(max_flips):
        if not model.false_clauses:
            return Result(True, model_of(model.true), {"flips": flips})
        clause = model.clauses[chance.choice(sorted(model.false_clauses))]
        if not clause:  # It has no symbol to flip.
            return Result(None, None, {"flips": flips}, GAVE_UP)
        if chance.random() < p:
            rule, literal = Rule.RANDOM_WALK, chance.choice(clause)
        else:
            satisfied = {literal: model.satisfied_if(literal) for literal in clause}
            best = [literal for literal in clause if satisfied[literal] == max(satisfied.values())]
            rule, literal = Rule.GREEDY, chance.choice(best)
        model.flip(literal)

        if control.listener is not None:
            control.listener(Flipped(literal, rule, clause, len(model.false_clauses)))
        if flips % 32 == 0 and control.expired({"flips": flips + 1}):
            return control.timed_out({"flips": flips + 1})
        if model.work > MOST_WORK:
            stop = too_large("walksat", f"{flips + 1:,} flips")
            return Result(None, None, {"flips": flips + 1}, stop.reason)
    reason_given = f"{GAVE_UP}. The textbook's walk has no restarts, which the tuned walksat has"
    return Result(None, None, {"flips": max_flips}, reason_given)


class Model:
    """A whole model, and the numbers of the clauses that are false in it."""

    def __init__(self, clauses: list[Clause], start: Sequence[int], chance: Random) -> None:
        self.clauses = clauses
        self.holders: defaultdict[int, list[int]] = defaultdict(list)  # By symbol.
        for number, clause in enumerate(clauses):
            for literal in clause:
                self.holders[abs(literal)].append(number)
        self.true = set(start)
        if not all(type(x) is int and x and -x not in self.true for x in start):
            raise TollensError(f"start must give each variable at most one value, not {start!r}")
        for symbol in sorted(self.holders.keys() - map(abs, start)):
            self.true.add(chance.choice((symbol, -symbol)))
        self.false_clauses = {n for n, clause in enumerate(clauses) if self.true.isdisjoint(clause)}
        self.work = 0

    def flip(self, literal: int) -> None:
        """Make the false `literal` true."""
        self.true ^= {literal, -literal}
        self.work += len(self.holders[abs(literal)]) + len(self.false_clauses) // 4
        for number in self.holders[abs(literal)]:
            if self.true.isdisjoint(self.clauses[number]):
                self.false_clauses.add(number)
            else:
                self.false_clauses.discard(number)

    def satisfied_if(self, literal: int) -> int:
        """How many clauses would be true after that flip."""
        self.flip(literal)
        satisfied = len(self.clauses) - len(self.false_clauses)
        self.flip(-literal)
        return satisfied
