# cython: infer_types=True
"""WalkSAT: local search over complete assignments. It finds models, and proves nothing.

Each step picks a false clause at random and flips one of its symbols: with probability `p` any of
them (a random walk), otherwise the one that leaves the most clauses true.

Invariant: `true_literals[c]` counts the true literals of clause `c`, and the clauses where that
is 0 are `false_clauses[:unsatisfied]`, with clause `c` at `places[c]`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import TYPE_CHECKING

from tollens.compiled import stopwatch
from tollens.errors import TollensError
from tollens.kb.backends.buffers import SLICE, encode, literal_of, zeros
from tollens.kb.backends.indexed_clauses import IndexedClauses, report_tautologies
from tollens.kb.backends.protocol import (
    GAVE_UP,
    Clause,
    Control,
    Result,
    Scope,
    Shows,
    require_whole_number,
)
from tollens.kb.backends.steps import Flipped, Listener, Restarted, Rule, Started
from tollens.kb.backends.with_textbook import WithTextbook
from tollens.scalars import make_plain

if TYPE_CHECKING:
    from tollens.kb.backends.buffers import Ints
    from tollens.kb.backends.textbook import Algorithm

try:
    import cython
except ImportError:
    from tollens import compiled as cython


@dataclass(frozen=True)
class WalkSAT(WithTextbook):
    """Up to `max_flips` flips from a random assignment, begun again up to `restarts` times.

    With `textbook` there is one walk, and `start` may fix values in its first model: as text such
    as "~A, B, C" for a knowledge base, or as literals for `solve`.
    """

    p: float = 0.5
    max_flips: int = 100_000
    restarts: int = 9
    seed: int = 0
    textbook: bool = False
    start: str | tuple[int, ...] = ()

    name = "walksat"
    scope = Scope.OPEN
    shows = Shows.WALK
    complete = False

    def __post_init__(self) -> None:
        make_plain(self)
        if not (isinstance(self.p, int | float) and 0 <= self.p <= 1):
            raise TollensError(f"p is a probability, from 0 to 1, not {self.p!r}")
        for setting in ("max_flips", "restarts", "seed"):
            require_whole_number(setting, getattr(self, setting), least=0)
        super().__post_init__()
        if not isinstance(self.start, str | tuple):
            raise TollensError(f'start must be text such as "~A, B, C", not {self.start!r}')
        if self.start and not self.textbook:
            raise TollensError("start fixes the first model of the textbook's walk: set textbook")

    def _load_book(self) -> Algorithm:
        from tollens.kb.backends.textbook.walksat import TextbookWalkSAT

        return TextbookWalkSAT(self.p, self.max_flips, self.seed, self.start)

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        if self.textbook:
            return self._book.solve(clauses, query, control)
        report_tautologies((clauses, query), control)
        formula = IndexedClauses(encode(clauses) + encode(query))
        if formula.has_empty_clause:
            return Result(None, None, {"flips": 0, "restarts": 0}, GAVE_UP)
        walk = Walk(formula, self.p, self.seed, control.listener)
        for restarts in range(self.restarts + 1):
            if restarts and control.listener is not None:
                control.listener(Restarted(restarts))
            walk.start_at_random()
            last_flip = walk.flips + self.max_flips
            while True:
                found = walk.advance(last_flip, SLICE)
                statistics = {"flips": walk.flips, "restarts": restarts}
                if found:
                    return Result(True, walk.model(), statistics)
                if control.expired(statistics):
                    return control.timed_out(statistics)
                if walk.flips == last_flip:
                    break
        return Result(None, None, statistics, GAVE_UP)


class Walk:
    """One search. The formula must have no empty clause."""

    def __init__(
        self, formula: IndexedClauses, p: float, seed: int, listener: Listener | None
    ) -> None:
        self.formula = formula
        self.listener = listener
        self.tracing = listener is not None
        self.walk_threshold = int(p * 2**30)
        self.random_state = Random(seed).randrange(1, 2**31 - 1)
        self.flips = self.ticks = self.unsatisfied = 0
        self.values = zeros(formula.variables + 1)
        self.true_literals = zeros(formula.size)
        self.false_clauses = zeros(formula.size)
        self.places = zeros(formula.size)

    def start_at_random(self) -> None:
        for variable in range(1, self.formula.variables + 1):
            self.values[variable] = self.random_below(2)
        self.count_true_literals()
        if self.listener is not None:
            literals = [v if value else -v for v, value in enumerate(self.model())]
            self.listener(Started(tuple(literals[1:]), self.unsatisfied))

    def start_at(self, values: Ints) -> None:
        for variable in range(1, min(len(values), len(self.values))):
            self.values[variable] = values[variable] != 0
        self.count_true_literals()

    def model(self) -> bytes:
        return bytes(list(self.values))

    def advance(self, last_flip: int, work: int) -> bool:
        """Whether a model is reached by flip `last_flip` and within about `work` clause visits."""
        last_tick = self.ticks + work
        with cython.nogil:
            while self.unsatisfied and self.flips < last_flip and self.ticks < last_tick:
                self.step()
        return self.unsatisfied == 0

    def step(self) -> int:
        clause = self.false_clauses[self.random_below(self.unsatisfied)]
        start, end = self.formula.starts[clause], self.formula.starts[clause + 1]
        at_random = self.random_below(1 << 30) < self.walk_threshold
        if at_random:
            literal = self.formula.literals[start + self.random_below(end - start)]
        else:
            literal = self.best_literal(start, end)
        self.flip(literal)
        if self.tracing:
            self.report(literal, at_random, clause)
        return 0

    def best_literal(self, start: int, end: int) -> int:
        """The literal of a false clause whose flip leaves most clauses true; ties go at random."""
        best = best_gain = ties = 0
        for position in range(start, end):
            literal = self.formula.literals[position]
            gain = self.clauses_with(literal, 0) - self.clauses_with(literal ^ 1, 1)
            if ties == 0 or gain > best_gain:
                best, best_gain, ties = literal, gain, 1
            elif gain == best_gain:
                ties += 1
                if self.random_below(ties) == 0:
                    best = literal
        return best

    def clauses_with(self, literal: int, true_literals: int) -> int:
        """How many clauses hold `literal` and have just so many true literals."""
        first, last = self.formula.firsts[literal], self.formula.firsts[literal + 1]
        self.ticks += last - first
        count = 0
        for position in range(first, last):
            count += self.true_literals[self.formula.occurrences[position]] == true_literals
        return count

    def flip(self, literal: int) -> int:
        """Make the false `literal` true."""
        self.flips += 1
        self.values[literal >> 1] ^= 1
        self.ticks += self.formula.firsts[(literal | 1) + 1] - self.formula.firsts[literal & ~1]
        for position in range(self.formula.firsts[literal], self.formula.firsts[literal + 1]):
            clause = self.formula.occurrences[position]
            self.true_literals[clause] += 1
            if self.true_literals[clause] == 1:
                self.note_true(clause)
        falsified = literal ^ 1
        for position in range(self.formula.firsts[falsified], self.formula.firsts[falsified + 1]):
            clause = self.formula.occurrences[position]
            self.true_literals[clause] -= 1
            if self.true_literals[clause] == 0:
                self.note_false(clause)
        return 0

    def note_false(self, clause: int) -> int:
        self.false_clauses[self.unsatisfied] = clause
        self.places[clause] = self.unsatisfied
        self.unsatisfied += 1
        return 0

    def note_true(self, clause: int) -> int:
        self.unsatisfied -= 1
        last = self.false_clauses[self.unsatisfied]
        self.false_clauses[self.places[clause]] = last
        self.places[last] = self.places[clause]
        return 0

    def count_true_literals(self) -> int:
        self.unsatisfied = 0
        for clause in range(self.formula.size):
            count = 0
            for position in range(self.formula.starts[clause], self.formula.starts[clause + 1]):
                literal = self.formula.literals[position]
                count += self.values[literal >> 1] != literal & 1
            self.true_literals[clause] = count
            if count == 0:
                self.note_false(clause)
        return 0

    def random_below(self, bound: int) -> int:
        """Park and Miller's generator: it gives the same numbers in C and in Python."""
        self.random_state = self.random_state * 48271 % 2147483647
        return self.random_state * bound >> 31

    def report(self, literal: int, at_random: bool, clause: int) -> int:
        assert self.listener is not None
        rule = Rule.RANDOM_WALK if at_random else Rule.GREEDY
        mended = self.formula.clause(clause)
        self.listener(Flipped(literal_of(literal), rule, mended, self.unsatisfied))
        return 0


stopwatch.watch(Walk, "advance")
