"""PL-Resolution as the textbook gives it: resolve every pair, round after round.

Round 0 is the given clauses. A clause is listed once, in the first round that gives it. A
tautology is listed and never used, since any resolvent of it contains its other parent.

A set is *saturated* when a round adds nothing. It then has a model, which the proof of the ground
resolution theorem builds one symbol at a time.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from tollens.kb.backends.problem import Problem
from tollens.kb.backends.protocol import (
    Clause,
    Control,
    Result,
    Statistics,
    is_tautology,
    model_of,
    remark,
)
from tollens.kb.backends.steps import Derived, Round
from tollens.kb.backends.textbook import Algorithm
from tollens.kb.backends.textbook.limits import Stopped, too_large

Literals: TypeAlias = frozenset[int]

MOST_RESOLUTIONS = 500_000
MOST_LITERALS = 10_000_000  # In all the resolvents together, kept or not.


@dataclass(frozen=True)
class TextbookResolution(Algorithm):
    max_clauses: int

    def prepare(self, problem: Problem) -> Problem:
        """The book has a set of clauses, so each is given once."""
        first: dict[Literals, Clause] = {}
        for clause in problem.clauses:
            first.setdefault(frozenset(clause), clause)
        told = len(first)
        for clause in problem.query or ():
            first.setdefault(frozenset(clause), clause)
        distinct = list(first.values())
        return problem._replace(clauses=distinct[:told], query=problem.query and distinct[told:])

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        return pl_resolution([*clauses, *query], self.max_clauses, control)


def pl_resolution(given: Sequence[Clause], max_clauses: int, control: Control) -> Result:
    clauses = Clauses(given, max_clauses, control)
    try:
        while frozenset() not in clauses.listed:
            known = len(clauses.listed)
            for first, second in clauses.pairs_of_next_round():
                for resolvent in pl_resolve(clauses.numbered[first], clauses.numbered[second]):
                    clauses.add(resolvent, first, second)
                    if not resolvent:
                        return Result(False, None, clauses.statistics())
            if len(clauses.listed) == known:
                return Result(True, model_of_saturated(clauses.listed), clauses.statistics())
    except Stopped as stop:
        return Result(None, None, clauses.statistics(), stop.reason)
    return Result(False, None, clauses.statistics())


def pl_resolve(first: Literals, second: Literals) -> Iterator[Literals]:
    """A resolvent for each symbol on which the two clash.

    >>> [sorted(clause) for clause in pl_resolve(frozenset({1, 2}), frozenset({-1, 3}))]
    [[2, 3]]
    """
    for literal in sorted([literal for literal in first if -literal in second], key=abs):
        yield first - {literal} | second - {-literal}


def model_of_saturated(clauses: set[Literals]) -> bytes:
    """Each symbol in turn is true, unless that would make a clause false."""
    ending_in: defaultdict[int, list[Literals]] = defaultdict(list)
    for clause in clauses:
        ending_in[max(map(abs, clause))].append(clause)
    model: set[int] = set()
    for symbol in sorted({abs(literal) for clause in clauses for literal in clause}):
        would_fail = any(symbol not in c and model.isdisjoint(c) for c in ending_in[symbol])
        model.add(-symbol if would_fail else symbol)
    return model_of(model)


class Clauses:
    """The clauses so far, numbered as in `steps`."""

    def __init__(self, given: Sequence[Clause], max_clauses: int, control: Control) -> None:
        self.numbered: list[Literals] = []
        self.listed: set[Literals] = set()
        self.usable: list[int] = []
        self.holders: defaultdict[int, list[int]] = defaultdict(list)  # Usable ones, by literal.
        self.paired = 0  # The clauses before this number have all met each other.
        self.rounds = self.resolutions = self.resolvents = self.literals = 0
        self.max_clauses = max_clauses
        self.control = control
        for clause in given:
            self.append(frozenset(clause))

    def pairs_of_next_round(self) -> Iterator[tuple[int, int]]:
        """Every pair known now, in order, but for those that do not clash or have met before."""
        self.rounds += 1
        remark(self.control, Round(self.rounds))
        fresh, known = self.paired, len(self.numbered)
        self.paired = known
        for first in self.usable.copy():
            partners: set[int] = set()
            for literal in self.numbered[first]:
                holders = self.holders[-literal]
                start = bisect_left(holders, max(first + 1, fresh))
                partners.update(holders[start : bisect_left(holders, known)])
            for second in sorted(partners):
                yield first, second

    def add(self, resolvent: Literals, first: int, second: int) -> None:
        is_new = resolvent not in self.listed
        if (
            self.resolutions == MOST_RESOLUTIONS
            or self.literals > MOST_LITERALS
            or (is_new and self.resolvents == self.max_clauses)
        ):
            spent = f"{self.resolutions:,} resolutions, in round {self.rounds}"
            raise too_large("resolution", spent)
        self.resolutions += 1
        self.literals += len(resolvent)
        if self.resolutions % 256 == 0 and self.control.expired(self.statistics()):
            raise Stopped(self.control.reason)
        if is_new:
            self.resolvents += 1
            self.append(resolvent)
            if self.control.listener is not None:
                literals = sorted(resolvent, key=lambda literal: (abs(literal), literal < 0))
                self.control.listener(Derived(tuple(literals), (first, second)))

    def append(self, clause: Literals) -> None:
        if clause not in self.listed and not is_tautology(clause):
            self.usable.append(len(self.numbered))
            for literal in clause:
                self.holders[literal].append(len(self.numbered))
        self.listed.add(clause)
        self.numbered.append(clause)

    def statistics(self) -> Statistics:
        counts = {"resolutions": self.resolutions, "resolvents": self.resolvents}
        return {"rounds": self.rounds} | counts
