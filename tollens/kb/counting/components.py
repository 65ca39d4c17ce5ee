"""Clauses under a partial assignment, and the independent components that they fall into.

Variables are 1..n. Literals are *coded*, so that they can index arrays: 2v is "v is true" and
2v + 1 is "v is false". Clauses are numbered from n + 1, so that a variable and a clause never
share a number; either is an *item*.

A clause *needs* one true literal, or more if it is a quota, and is *open* until it has them. A
*component* is a largest set of unassigned variables that open clauses connect. Its *key* lists its
variables and then its *shortened* clauses, those with an assigned literal, each with what it still
needs. The key determines what is left to satisfy, because every other open clause of the
component lies wholly within its variables.

Invariant between calls: under the assignment on the `trail`, each clause `lacks` so many true
literals, and can `spare` so many more false ones. The two add up to its unassigned literals.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import TypeAlias

Key: TypeAlias = tuple[int, ...]
# A component's key, and the variable to branch on; or its clause, where that is all and lacks one.
Component: TypeAlias = tuple[Key, int]

UNASSIGNED, TRUE, FALSE = 0, 1, 2


def code(literal: int) -> int:
    """The coded form of a signed literal."""
    return 2 * literal if literal > 0 else 1 - 2 * literal


def zeros(length: int) -> array[int]:
    return array("q", bytes(8 * length))


class ResidualFormula:
    """Clauses over 1..`variables`, none with a variable twice. The first few have `needs`.

    A component branches on its variable of highest `rank`, and among equals on the busiest.
    """

    def __init__(
        self,
        variables: int,
        clauses: Sequence[Sequence[int]],
        rank: Sequence[int],
        needs: Sequence[int] = (),
    ) -> None:
        if len(rank) != variables + 1:
            raise ValueError("there must be a rank for each variable, after an unused first one")
        items = variables + 1 + len(clauses)
        self.variables = variables
        self.items = list(range(items))  # one int object an item, shared by every key
        self.rank = array("q", rank)
        self.value = zeros(2 * variables + 2)
        self.trail = zeros(variables + 1)
        self.assigned = 0
        self.lacks = zeros(items)
        self.spare = zeros(items)
        self.label = zeros(items)
        self.labels = 0
        self.queue = zeros(variables + 1)
        self.score = zeros(variables + 1)
        self._store(clauses, needs)
        self._index()

    def _store(self, clauses: Sequence[Sequence[int]], needs: Sequence[int]) -> None:
        """Lay the clauses end to end: clause c is `literals[start[c]:start[c + 1]]`."""
        self.start = zeros(len(self.items) + 1)
        self.literals = zeros(sum(map(len, clauses)) + 1)
        clause, end = self.variables + 1, 0
        for index, members in enumerate(clauses):
            for literal in members:
                if literal == 0 or not -self.variables <= literal <= self.variables:
                    raise ValueError(f"{literal} is not a literal of the formula")
                self.literals[end] = code(literal)
                end += 1
            self.lacks[clause] = needs[index] if index < len(needs) else 1
            self.spare[clause] = end - self.start[clause] - self.lacks[clause]
            clause += 1
            self.start[clause] = end

    def _index(self) -> None:
        """List where each literal occurs: in `occurrences[first[l]:first[l + 1]]`."""
        size = self.start[len(self.items)]
        self.first = zeros(2 * self.variables + 3)
        self.occurrences = zeros(size + 1)
        for at in range(size):
            self.first[self.literals[at]] += 1
        for literal in range(1, 2 * self.variables + 3):
            self.first[literal] += self.first[literal - 1]
        for clause in range(self.variables + 1, len(self.items)):
            for at in range(self.start[clause], self.start[clause + 1]):
                literal = self.literals[at]
                self.first[literal] -= 1
                self.occurrences[self.first[literal]] = clause

    def whole(self) -> Key:
        """A key that holds every component."""
        return tuple(self.items[1 : self.variables + 1])

    def unassigned(self, clause: int) -> list[int]:
        """The literals of `clause` that have no value yet."""
        found = []
        for at in range(self.start[clause], self.start[clause + 1]):
            if self.value[self.literals[at]] == UNASSIGNED:
                found.append(self.literals[at])
        return found

    def assume(self, literal: int) -> list[int] | None:
        """Make `literal` true and propagate. Gives all that became true, or None on a conflict."""
        if not 1 <= literal >> 1 <= self.variables:
            raise ValueError(f"{literal} is not a literal of the formula")
        if self.value[literal] != UNASSIGNED:
            return [] if self.value[literal] == TRUE else None
        mark = head = self.assigned
        self._assign(literal)
        while head < self.assigned:
            false = self.trail[head] ^ 1
            head += 1
            for at in range(self.first[false], self.first[false + 1]):
                clause = self.occurrences[at]
                if self.lacks[clause] > 0 and self.spare[clause] <= 0:
                    if self.spare[clause] < 0:
                        return None
                    self._assign_the_rest(clause)
        return [self.trail[at] for at in range(mark, self.assigned)]

    def _assign_the_rest(self, clause: int) -> None:
        for at in range(self.start[clause], self.start[clause + 1]):
            if self.value[self.literals[at]] == UNASSIGNED:
                self._assign(self.literals[at])

    def _assign(self, literal: int) -> None:
        self.value[literal], self.value[literal ^ 1] = TRUE, FALSE
        self.trail[self.assigned] = literal
        self.assigned += 1
        self._tally(literal, 1)

    def _tally(self, literal: int, change: int) -> None:
        for at in range(self.first[literal], self.first[literal + 1]):
            self.lacks[self.occurrences[at]] -= change
        for at in range(self.first[literal ^ 1], self.first[(literal ^ 1) + 1]):
            self.spare[self.occurrences[at]] -= change

    def undo(self, mark: int) -> None:
        """Go back to when `assigned` was `mark`."""
        while self.assigned > mark:
            self.assigned -= 1
            literal = self.trail[self.assigned]
            self.value[literal] = self.value[literal ^ 1] = UNASSIGNED
            self._tally(literal, -1)

    def split(self, parent: Key) -> tuple[list[int], list[Component]]:
        """What is left of `parent`: the variables in no open clause, and the components."""
        base = self.labels + 1
        free: list[int] = []
        keys: list[list[int]] = []
        shortened: list[list[int]] = []
        choices: list[int] = []
        for member in parent:
            item = member
            if item > self.variables:
                break
            if self.value[2 * item] != UNASSIGNED:
                continue
            if self.label[item] < base:
                clauses: list[int] = []
                choice = self._flood(item, self.labels + 1, clauses)
                if choice == 0:
                    free.append(member)
                    continue
                self.labels += 1
                keys.append([])
                shortened.append(clauses)
                choices.append(choice)
            keys[self.label[item] - base].append(member)
        return free, [(self._key(keys[at], shortened[at]), choices[at]) for at in range(len(keys))]

    def _key(self, variables: list[int], shortened: list[int]) -> Key:
        shortened.sort()
        return tuple(variables + shortened)

    def _flood(self, seed: int, label: int, shortened: list[int]) -> int:
        """Label the component of `seed` and list its shortened clauses.

        Gives the component's choice, or 0 if `seed` is free.
        """
        self.queue[0] = best = seed
        head, tail, clauses, last = 0, 1, 0, 0
        self.label[seed] = label
        while head < tail:
            variable = self.queue[head]
            head += 1
            self.score[variable] = 0
            for at in range(self.first[2 * variable], self.first[2 * variable + 2]):
                clause = self.occurrences[at]
                if self.lacks[clause] <= 0:
                    continue
                self.score[variable] += 4 if self.spare[clause] == 1 else 1
                if self.label[clause] != label:
                    clauses, last = clauses + 1, clause
                    tail = self._reach(clause, label, tail)
                    self._list_if_shortened(clause, shortened)
            if self._better(variable, best):
                best = variable
        if clauses == 0:
            self.label[seed] = 0
        return best if clauses > 1 or self.lacks[last] > 1 else last

    def _list_if_shortened(self, clause: int, shortened: list[int]) -> None:
        lacks = self.lacks[clause]
        if lacks + self.spare[clause] < self.start[clause + 1] - self.start[clause]:
            if lacks == 1:
                shortened.append(self.items[clause])
            else:
                shortened.append(clause + lacks * len(self.items))

    def _reach(self, clause: int, label: int, tail: int) -> int:
        """Label `clause`, and queue its unassigned variables that are new. Gives the new tail."""
        self.label[clause] = label
        for at in range(self.start[clause], self.start[clause + 1]):
            variable = self.literals[at] >> 1
            if self.value[2 * variable] == UNASSIGNED and self.label[variable] != label:
                self.label[variable] = label
                self.queue[tail] = variable
                tail += 1
        return tail

    def _better(self, variable: int, other: int) -> bool:
        if self.rank[variable] != self.rank[other]:
            return self.rank[variable] > self.rank[other]
        return self.score[variable] > self.score[other]
