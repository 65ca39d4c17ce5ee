"""What is left of the told clauses after unit propagation.

A literal is *forced* when unit clauses alone make it true. A clause is *open* while none of its
literals is forced true. The forced literals and the open clauses, less their false literals, have
exactly the models of the told clauses. Linear constraints are propagated and cut down likewise.

Clauses come in batches, one a sentence, and only the last batch can be taken out again. So a
literal that was false when its clause came in stays false as long as the clause is here.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from itertools import chain, repeat

from tollens.grammar.clauses.linear import Constraint, Kind, Linear, literals_in, reduced
from tollens.kb.backends.components import reachable
from tollens.kb.backends.protocol import Clause


class Residue:
    """The forced literals and the open clauses of a stack of batches."""

    def __init__(self) -> None:
        self.forced: dict[int, None] = {}  # An ordered set of literals.
        self.conflict = False  # Some clause is false: the rest means nothing then.
        self._clauses: list[Clause] = []
        self._occurrences: dict[int, list[int]] = {}  # Literal -> indices into `_clauses`.
        self._not_false: list[int] = []  # By clause: how many of its literals.
        self._marks: list[tuple[int, int, int, bool]] = []
        self._linears: list[Linear] = []
        self._slacks: list[int] = []  # By linear constraint: the weight that may still be false.
        self._terms: dict[int, list[tuple[int, int]]] = {}  # Literal -> indices, with its weights.
        self._tight: dict[int, None] = {}  # The indices of those that may imply something.

    def __len__(self) -> int:
        """The number of batches."""
        return len(self._marks)

    def push(self, clauses: Iterable[Constraint]) -> None:
        """Add a batch, and propagate its units."""
        mark = len(self._clauses), len(self._linears), len(self.forced), self.conflict
        self._marks.append(mark)
        for told in clauses:
            if isinstance(told, Linear):
                for each in reduced(told, self.forced):
                    self._add_linear(each) if isinstance(each, Linear) else self._add(each)
            else:
                self._add(told)
            while self._tight:
                self._enforce(self._tight.popitem()[0])

    def pop(self) -> None:
        """Take the last batch out again."""
        clauses, linears, forced, self.conflict = self._marks.pop()
        while len(self._clauses) > clauses:
            for literal in self._clauses.pop():
                self._occurrences[literal].pop()
        del self._not_false[clauses:]
        while len(self._linears) > linears:
            for literal in literals_in(self._linears.pop()):
                self._terms[literal].pop()
        del self._slacks[linears:]
        while len(self.forced) > forced:
            literal, _ = self.forced.popitem()
            for index in self._occurrences.get(-literal, ()):
                self._not_false[index] += 1
            for index, weight in self._terms.get(-literal, ()):
                self._slacks[index] += weight

    def reduce(self, clause: Clause) -> Clause | None:
        """`clause` without its false literals, or None if it is true."""
        forced = self.forced
        if not forced.keys().isdisjoint(clause):
            return None
        return tuple([literal for literal in clause if -literal not in forced])

    def simplify(self, clauses: Iterable[Kind]) -> list[Kind]:
        """Those of `clauses` that are open, each without its false literals."""
        left: list[Kind] = []
        for each in clauses:
            if isinstance(each, Linear):
                left += reduced(each, self.forced)
            elif (clause := self.reduce(each)) is not None:
                left.append(clause)
        return left

    def open_clauses(self) -> list[Constraint]:
        return self.simplify([*self._clauses, *self._linears])

    def touched(self, variables: Iterable[int]) -> list[Constraint]:
        """The open clauses that a chain of shared variables connects to `variables`."""
        forced = self.forced
        found: dict[int, Clause | None] = {}
        linears: dict[int, list[Constraint]] = {}

        def neighbours(shared: int) -> list[int]:
            near: list[int] = []
            for index in self._occurrences.get(shared, []) + self._occurrences.get(-shared, []):
                if index not in found:
                    clause = found[index] = self.reduce(self._clauses[index])
                    near += map(abs, clause or ())
            if self._terms:
                for index, _ in self._terms.get(shared, []) + self._terms.get(-shared, []):
                    if index not in linears:
                        linears[index] = reduced(self._linears[index], forced)
                        near += map(abs, chain.from_iterable(map(literals_in, linears[index])))
            return near

        starts = [v for v in variables if v not in forced and -v not in forced]
        deque(reachable(starts, neighbours), maxlen=0)  # The walk fills `found`.
        clauses = [clause for index in sorted(found) if (clause := found[index]) is not None]
        return [*clauses, *chain.from_iterable(map(linears.__getitem__, sorted(linears)))]

    def _add(self, told: Clause) -> None:
        clause = self.reduce(told)
        if clause is None or self.conflict:
            return
        if not clause:
            self.conflict = True
        elif len(clause) == 1:
            self._propagate(clause[0])
        else:
            for literal in clause:
                self._occurrences.setdefault(literal, []).append(len(self._clauses))
            self._clauses.append(clause)
            self._not_false.append(len(clause))

    def _add_linear(self, linear: Linear) -> None:
        """None of its literals may be forced either way."""
        index = len(self._linears)
        self._linears.append(linear)
        self._slacks.append(sum(linear.weights) - linear.need)
        for literal, weight in zip(literals_in(linear), chain(linear.weights, repeat(0))):  # noqa: B905
            self._terms.setdefault(literal, []).append((index, weight))
        if self._slacks[index] < linear.weights[0]:
            self._tight[index] = None

    def _enforce(self, index: int) -> None:
        linear, slack, forced = self._linears[index], self._slacks[index], self.forced
        unless = self.reduce(linear.unless)
        if unless is None or self.conflict:
            return
        if slack < 0 and len(unless) < 2:
            self._add(unless)
        elif not unless:
            terms = zip(linear.weights, linear.literals, strict=True)
            for literal in [x for w, x in terms if w > slack and not (x in forced or -x in forced)]:
                self._add((literal,))

    def _propagate(self, unit: int) -> None:
        short = self._force(unit)
        while short:
            clause = self.reduce(self._clauses[short.pop()])
            if clause:
                short += self._force(clause[0])
            elif clause is not None:
                self.conflict = True
                return

    def _force(self, literal: int) -> list[int]:
        """Make `literal` true; the clauses that this leaves with one literal not false."""
        self.forced[literal] = None
        short = []
        for index in self._occurrences.get(-literal, ()):
            self._not_false[index] -= 1
            if self._not_false[index] == 1:
                short.append(index)
        for index, weight in self._terms.get(-literal, ()):
            self._slacks[index] -= weight
            if self._slacks[index] < self._linears[index].weights[0]:
                self._tight[index] = None
        return short
