# cython: infer_types=True
"""The told clauses, listed under each of their literals, and the one way to add to them: resolve.

Subsumption, congruence and elimination all work here, at level 0. They borrow the watch lists, and
`Database.compact` lays those out again afterwards. A pair in a list is now a *signature* and a
clause. The signature has a bit for each variable, so that most clauses which lack a wanted
variable can be passed over unread. A deleted clause stays in the lists until `sweep` meets it.

A clause never changes: a better one is added and the old one removed. Every new clause is a
resolvent, and is reported as one, so whatever works through this class has a proof.

Invariant: after `propagate`, no listed clause that is not deleted has an assigned literal.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import zeros
from tollens.kb.backends.cdcl.database import Database
from tollens.kb.backends.cdcl.layout import DELETED, GLUE, HEADER, NO_LITERAL, NONE, TOLD


class Occurrences:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.state = database.state
        self.counts = zeros(2 * self.state.room)  # By literal: the clauses that hold it.
        self.marks = zeros(
            2 * self.state.room, "b"
        )  # By literal: whether the marked clause has it.
        self.touched = zeros(self.state.room, "b")  # By variable: whether its clauses have changed.
        self.propagated = 0

    def gather(self) -> int:
        """Turn the watch lists into lists of occurrences."""
        for literal in range(len(self.counts)):
            self.counts[literal] = 0
        clause = HEADER
        while clause < self.state.arena_end:
            if self.state.arena[clause - GLUE] == TOLD:
                self.count(clause, 1)
            clause = self.state.after(clause)
        self.state.watches_end = 0
        for literal in range(len(self.counts)):
            self.state.claim_watches(literal, 2 * self.counts[literal])
        clause = HEADER
        while clause < self.state.arena_end:
            if self.state.arena[clause - GLUE] == TOLD:
                self.enlist(clause)
            clause = self.state.after(clause)
        self.propagated = 0
        return self.propagate()

    def count(self, clause: int, change: int) -> int:
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            self.counts[self.state.arena[position]] += change
            self.touched[self.state.arena[position] >> 1] = 1
        return 0

    def enlist(self, clause: int) -> int:
        signature = self.signature(clause, NO_LITERAL)
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            self.state.watch(self.state.arena[position], signature, clause)
        self.state.ticks += 4 * self.state.arena[clause]
        return 0

    def signature(self, clause: int, left_out: int) -> int:
        bits = 0
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            if self.state.arena[position] != left_out:
                bits |= self.bit(self.state.arena[position])
        return bits

    def bit(self, literal: int) -> int:
        return 1 << (literal >> 1) % 31

    def rarest(self, clause: int, left_out: int) -> int:
        """The literal of `clause` whose variable is in the fewest clauses."""
        best, fewest = NO_LITERAL, 0
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            literal = self.state.arena[position]
            count = self.counts[literal] + self.counts[literal ^ 1]
            if literal != left_out and (best == NO_LITERAL or count < fewest):
                best, fewest = literal, count
        return best

    def length(self, literal: int) -> int:
        """The length of the list of `literal`, deleted clauses included."""
        return (self.state.watch_ends[literal] - self.state.watch_starts[literal]) >> 1

    def clause_at(self, literal: int, index: int) -> int:
        """A list may move as it grows, but a clause keeps its index until the list is swept."""
        return self.state.watches[self.state.watch_starts[literal] + 2 * index + 1]

    def may_hold(self, literal: int, index: int, signature: int) -> bool:
        """False if the clause at this index surely lacks a variable of `signature`."""
        return signature & ~self.state.watches[self.state.watch_starts[literal] + 2 * index] == 0

    def is_deleted(self, clause: int) -> bool:
        return self.state.arena[clause - GLUE] == DELETED

    def sweep(self, literal: int) -> int:
        """Drop the deleted clauses from the list of `literal`; how many are left."""
        self.state.ticks += 2 + self.length(literal)
        if self.length(literal) > self.counts[literal]:
            self.database.sweep(literal)
        return self.counts[literal]

    def remove(self, clause: int) -> int:
        self.count(clause, -1)
        return self.database.delete(clause)

    def set_marks(self, clause: int, mark: int) -> int:
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            self.marks[self.state.arena[position]] = mark
        return 0

    def resolve(self, first: int, second: int, pivot: int) -> int:
        """Add the resolvent on the variable `pivot`, less false literals. NONE if it is true."""
        if self.database.refuted:
            return NONE
        clause = self.state.allocate(self.state.arena[first] + self.state.arena[second], TOLD)
        self.state.arena[clause] = 0
        is_true = self.copy(first, clause, pivot) or self.copy(second, clause, pivot)
        self.set_marks(clause, 0)
        self.state.arena_end = clause if is_true else self.state.after(clause)
        if is_true:
            return NONE
        if self.database.tracing:
            self.report(clause, first, second)
        self.count(clause, 1)
        self.enlist(clause)
        if self.state.arena[clause] == 0:
            self.database.refute(clause)
        elif self.state.arena[clause] == 1:
            self.state.assign(self.state.arena[clause + 1], clause)
        return clause

    def copy(self, parent: int, clause: int, pivot: int) -> bool:
        """Append to `clause`, and mark, what it inherits from `parent`; whether it is now true."""
        self.state.ticks += self.state.arena[parent]
        for position in range(parent + 1, parent + 1 + self.state.arena[parent]):
            literal = self.state.arena[position]
            if literal >> 1 == pivot or self.marks[literal] or self.state.values[literal] < 0:
                continue
            if self.marks[literal ^ 1] or self.state.values[literal] > 0:
                return True
            self.marks[literal] = 1
            self.state.arena[clause] += 1
            self.state.arena[clause + self.state.arena[clause]] = literal
        return False

    def propagate(self) -> int:
        """Remove the clauses that new units make true, and shorten those with a false literal."""
        while self.propagated < self.state.assigned and not self.database.refuted:
            unit = self.state.trail[self.propagated]
            self.propagated += 1
            for index in range(self.sweep(unit)):
                self.remove(self.clause_at(unit, index))
            for index in range(self.sweep(unit ^ 1)):
                clause = self.clause_at(unit ^ 1, index)
                self.resolve(clause, clause, NO_LITERAL)
                self.remove(clause)
        return 0

    def report(self, clause: int, first: int, second: int) -> int:
        assert self.database.tracer is not None
        self.database.tracer.resolved(clause, first, second)
        return 0
