"""What is left of the told clauses after unit propagation.

A literal is *forced* when unit clauses alone make it true. A clause is *open* while none of its
literals is forced true. The forced literals and the open clauses, less their false literals, have
exactly the models of the told clauses.

Clauses come in batches, one a sentence, and only the last batch can be taken out again. So a
literal that was false when its clause came in stays false as long as the clause is here.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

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
        self._marks: list[tuple[int, int, bool]] = []

    def __len__(self) -> int:
        """The number of batches."""
        return len(self._marks)

    def push(self, clauses: Iterable[Clause]) -> None:
        """Add a batch, and propagate its units."""
        self._marks.append((len(self._clauses), len(self.forced), self.conflict))
        for told in clauses:
            clause = self.reduce(told)
            if clause is None or self.conflict:
                continue
            if not clause:
                self.conflict = True
            elif len(clause) == 1:
                self._propagate(clause[0])
            else:
                for literal in clause:
                    self._occurrences.setdefault(literal, []).append(len(self._clauses))
                self._clauses.append(clause)
                self._not_false.append(len(clause))

    def pop(self) -> None:
        """Take the last batch out again."""
        clauses, forced, self.conflict = self._marks.pop()
        while len(self._clauses) > clauses:
            for literal in self._clauses.pop():
                self._occurrences[literal].pop()
        del self._not_false[clauses:]
        while len(self.forced) > forced:
            literal, _ = self.forced.popitem()
            for index in self._occurrences.get(-literal, ()):
                self._not_false[index] += 1

    def reduce(self, clause: Clause) -> Clause | None:
        """`clause` without its false literals, or None if it is true."""
        forced = self.forced
        if not forced.keys().isdisjoint(clause):
            return None
        return tuple([literal for literal in clause if -literal not in forced])

    def simplify(self, clauses: Iterable[Clause]) -> list[Clause]:
        """Those of `clauses` that are open, each without its false literals."""
        return [clause for clause in map(self.reduce, clauses) if clause is not None]

    def open_clauses(self) -> list[Clause]:
        return self.simplify(self._clauses)

    def touched(self, variables: Iterable[int]) -> list[Clause]:
        """The open clauses that a chain of shared variables connects to `variables`."""
        forced = self.forced
        found: dict[int, Clause | None] = {}

        def neighbours(shared: int) -> list[int]:
            near: list[int] = []
            for index in self._occurrences.get(shared, []) + self._occurrences.get(-shared, []):
                if index not in found:
                    clause = found[index] = self.reduce(self._clauses[index])
                    near += map(abs, clause or ())
            return near

        starts = [v for v in variables if v not in forced and -v not in forced]
        deque(reachable(starts, neighbours), maxlen=0)  # The walk fills `found`.
        return [clause for index in sorted(found) if (clause := found[index]) is not None]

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
        return short
