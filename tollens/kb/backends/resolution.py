"""Resolution, tuned: derive the empty clause from the KB and the negated query.

*Set of support*: each step uses a clause that descends from the query, since a consistent KB has
no contradiction of its own. *Unit preference*: the shortest waiting clause goes first, and meets
its shortest partners first. *Tautology removal* and *subsumption*: a clause that is always true,
or that contains another, is dropped. So is a *blocked* given clause, which has a literal on
which it resolves only to tautologies, or not at all: no refutation needs it.

A kept clause is *waiting* (in the set of support, not yet used) or *active*. Each round takes one
waiting clause, resolves it with every active one, and makes it active. No clause waits any more
when the set is *saturated*: the query then adds no contradiction to the KB. Resolution builds no
model, so DPLL supplies the one that shows this. If it finds none, the KB itself is inconsistent,
and the search goes on with every clause in the set of support.

A *wide* resolvent meets every kept unit clause at once. Its shorter forms on the way are reported
but never kept, since each would only be subsumed by the next.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import chain
from operator import neg
from typing import TYPE_CHECKING, TypeAlias

from tollens.kb.backends.dpll import DPLL
from tollens.kb.backends.indexed_clauses import report_tautologies
from tollens.kb.backends.protocol import (
    Clause,
    Control,
    Result,
    Scope,
    Shows,
    Statistics,
    is_tautology,
    remark,
    require_whole_number,
)
from tollens.kb.backends.steps import Derived, Noted, ShortCut, Skipped
from tollens.kb.backends.with_textbook import WithTextbook
from tollens.scalars import make_plain

if TYPE_CHECKING:
    from tollens.kb.backends.textbook import Algorithm

Literals: TypeAlias = frozenset[int]

MOST_PARTNERS = 16  # A literal with more is not tried for blocking, which would cost their square.
WIDE = 32


@dataclass(frozen=True)
class Resolution(WithTextbook):
    """Answers unknown once it has kept `max_clauses` resolvents: they can be exponentially many.

    With `textbook` it resolves every pair in rounds, as the book does.
    """

    max_clauses: int = 200_000
    textbook: bool = False

    name = "resolution"
    scope = Scope.TOUCHED
    shows = Shows.RESOLVENTS

    def __post_init__(self) -> None:
        make_plain(self)
        require_whole_number("max_clauses", self.max_clauses, least=0)
        super().__post_init__()

    def _load_book(self) -> Algorithm:
        from tollens.kb.backends.textbook.resolution import TextbookResolution

        return TextbookResolution(self.max_clauses)

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        if self.textbook:
            return self._book.solve(clauses, query, control)
        search = Saturation([*clauses, *query], control, self.max_clauses)
        if search.given:
            remark(control, Noted("set of support: each step descends from the negated query"))
        result = search.run(first_supported=len(clauses))
        if result is not None:
            return result
        witness = DPLL().solve(clauses, query, control.quiet())
        if witness.satisfiable is None:
            return Result(None, None, search.statistics(), witness.reason)
        if witness.satisfiable:
            note = "resolution ran out of steps to take, and dpll found the model"
            return Result(True, witness.model, search.statistics(), None, (), "dpll", [note])
        remark(control, Noted("dpll finds no model, so every clause joins the set of support"))
        result = search.run(first_supported=0)
        assert result is not None, "resolution is refutation-complete"
        return result


def in_order(literals: Iterable[int]) -> Clause:
    return tuple(sorted(literals, key=abs))


def without_blocked(clauses: dict[int, Literals], control: Control) -> dict[int, Literals]:
    """The numbered `clauses`, less the blocked ones and those that their going leaves blocked."""
    holders: defaultdict[int, dict[int, Literals]] = defaultdict(dict)
    for number, clause in clauses.items():
        for literal in clause:
            holders[literal][number] = clause
    left = dict(clauses)
    pivots = dict.fromkeys(holders)  # An ordered set.
    while pivots:
        pivot, _ = pivots.popitem()
        partners = holders[-pivot].values()
        if len(partners) > MOST_PARTNERS:
            continue
        for number, clause in list(holders[pivot].items()):
            if all(clashes_twice(clause, partner) for partner in partners):
                del left[number]
                if control.detailed:
                    remark(control, Skipped(in_order(clause), ShortCut.BLOCKED, literal=pivot))
                for literal in clause:
                    del holders[literal][number]
                    pivots[-literal] = None
    return left


def clashes_twice(first: Literals, second: Literals) -> bool:
    """Whether their resolvents are tautologies."""
    if len(first) < len(second):
        first, second = second, first
    return len(first.intersection(map(neg, second))) > 1


class Saturation:
    """One search. Clauses go by their numbers, as in `steps`."""

    def __init__(self, given: list[Clause], control: Control, most: int) -> None:
        self.control = control
        self.most = most
        self.given_count = len(given)
        self.resolvents = self.resolutions = 0
        report_tautologies([given], control)
        numbered = enumerate(map(frozenset, given))
        self.given = without_blocked({n: c for n, c in numbered if not is_tautology(c)}, control)
        self.frequency = Counter(chain.from_iterable(self.given.values()))
        self.kept: dict[int, Literals] = {}
        self.units: dict[int, int] = {}  # By literal.
        self.waiting: list[tuple[int, int]] = []  # A heap by size, then age.
        self.active: set[int] = set()
        self.holders: defaultdict[int, set[int]] = defaultdict(set)  # By literal.
        self.filed: defaultdict[int, dict[int, Literals]] = defaultdict(dict)  # By one literal.

    def statistics(self) -> Statistics:
        return {"resolutions": self.resolutions, "resolvents": self.resolvents}

    def run(self, first_supported: int) -> Result | None:
        """Search with the given clauses from that number on as support. None if it saturates."""
        if not all(self.given.values()):
            return Result(False, None, self.statistics())
        self.start(first_supported)
        while self.waiting:
            _, number = heappop(self.waiting)
            for resolvent, partner in self.resolvents_of(number):
                self.resolutions += 1
                if self.resolutions % 32 == 0 and self.control.expired(self.statistics()):
                    return self.control.timed_out(self.statistics())
                if is_tautology(resolvent) or self.is_subsumed(resolvent):
                    if self.control.detailed:
                        self.report_skipped(resolvent, (number, partner))
                    continue
                if self.resolvents >= self.most:
                    reason = f"resolution kept {self.most:,} clauses without an answer; try cdcl"
                    return Result(None, None, self.statistics(), reason)
                if not self.derive(resolvent, number, partner):
                    return Result(False, None, self.statistics())
            if number in self.kept:
                self.active.add(number)
        return None

    def start(self, first_supported: int) -> None:
        for index in (self.kept, self.units, self.active, self.holders, self.filed):
            index.clear()
        for number, clause in self.given.items():
            self.keep(number, clause)
            if number < first_supported:
                self.active.add(number)
            else:
                heappush(self.waiting, (len(clause), number))

    def resolvents_of(self, number: int) -> Iterator[tuple[Literals, int]]:
        """PL-Resolve with each active partner, for as long as neither is subsumed."""
        kept = self.kept
        clause = kept.get(number, frozenset())
        partners = [
            (len(kept[partner]), partner, literal)
            for literal in clause
            for partner in self.holders[-literal] & self.active
        ]
        for _, partner, literal in sorted(partners):
            if number not in kept:
                return
            if partner in kept:
                yield clause - {literal} | kept[partner] - {-literal}, partner

    def is_subsumed(self, clause: Literals) -> bool:
        filed = self.filed
        return any(any(map(clause.issuperset, filed[literal].values())) for literal in clause)

    def derive(self, clause: Literals, left: int, right: int) -> Literals:
        """Keep `clause`, or what unit clauses leave of it if it is wide; the clause kept."""
        number = self.report(clause, left, right)
        if len(clause) > WIDE:
            clause, number = self.after_units(clause, number)
        if clause:
            holders = sorted([self.holders[literal] for literal in clause], key=len)
            for subsumed in set.intersection(*holders):
                if self.control.detailed:
                    longer = in_order(self.kept[subsumed])
                    remark(self.control, Skipped(longer, ShortCut.SUBSUMED, by=number))
                self.drop(subsumed)
            self.keep(number, clause)
            heappush(self.waiting, (len(clause), number))
        return clause

    def after_units(self, clause: Literals, number: int) -> tuple[Literals, int]:
        shorter = dict.fromkeys(sorted(clause, key=abs))  # An ordered set.
        for literal in [literal for literal in shorter if -literal in self.units]:
            if self.resolvents >= self.most or self.control.expired():
                break
            del shorter[literal]
            self.resolutions += 1
            number = self.report(shorter, number, self.units[-literal])
        return frozenset(shorter), number

    def report(self, clause: Iterable[int], left: int, right: int) -> int:
        """Count a resolvent, and tell the listener; its number."""
        if self.control.listener is not None:
            self.control.listener(Derived(in_order(clause), (left, right)))
        self.resolvents += 1
        return self.given_count + self.resolvents - 1

    def report_skipped(self, clause: Literals, parents: tuple[int, int]) -> None:
        if is_tautology(clause):
            remark(self.control, Skipped(in_order(clause), ShortCut.TAUTOLOGY, parents))
        else:
            filed = chain.from_iterable(self.filed[literal].items() for literal in clause)
            by = min(number for number, kept in filed if kept <= clause)
            remark(self.control, Skipped(in_order(clause), ShortCut.SUBSUMED, parents, by))

    def keep(self, number: int, clause: Literals) -> None:
        self.kept[number] = clause
        if len(clause) == 1:
            self.units[min(clause)] = number
        self.filed[self.rarest(clause)][number] = clause
        for literal in clause:
            self.holders[literal].add(number)

    def drop(self, number: int) -> None:
        clause = self.kept.pop(number)
        del self.filed[self.rarest(clause)][number]
        self.active.discard(number)
        for literal in clause:
            self.holders[literal].discard(number)

    def rarest(self, clause: Literals) -> int:
        return min(clause, key=self.frequency.__getitem__)
