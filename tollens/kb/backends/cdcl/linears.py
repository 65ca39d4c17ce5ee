# cython: infer_types=True
"""Linear constraints: their table, their propagation, and their reasons.

Constraint `c` has the *terms* from `starts[c]` to `starts[c + 1]`. First come its *escapes*, any
one of which satisfies it. From `bodies[c]` on come the weighted literals, heaviest first. It can
*spare* so much weight in false literals, and its *slack* is what is left of that. Once no escape is
open, each literal that outweighs the slack must be true, and a negative slack is a conflict.

Invariant: `slacks`, `escapes` and the stacks in `fallen` reflect the first `counted` literals of
the trail. Nothing here hears of a backjump: `rewind` catches up with it before the next use.

A literal that constraint `c` implies has the reason `~c`. Only if analysis asks does that become a
clause, written past the end of the arena and good until the next propagation or new clause. It
leaves out the implied literal, so that one clause serves all literals of the same weight.
"""

from __future__ import annotations

from operator import lt
from typing import TYPE_CHECKING

from tollens.errors import TollensError
from tollens.grammar.clauses.linear import MAX_TOTAL, Linear
from tollens.kb.backends import buffers
from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.backends.cdcl.layout import DELETED, GLUE, HEADER, NO_LITERAL, NONE, SWITCH_OFF
from tollens.kb.backends.cdcl.propagation import Propagator

if TYPE_CHECKING:
    from tollens.kb.backends.buffers import Ints

COLLECTION_COST = 50  # Ticks of search, for each term, between two collections.


def codes_of(linear: Linear) -> Ints:
    """The escapes and the literals, closed by END. This is the door, so all is checked."""
    literals, weights = linear.unless + linear.literals, linear.weights
    codes = buffers.encode([literals])
    if not (
        len(set(map(abs, literals))) == len(literals)
        and len(weights) == len(linear.literals)
        and set(map(type, (linear.need, *weights))) == {int}
        and 0 < linear.need <= sum(weights) <= MAX_TOTAL
        and min(weights) > 0
        and not any(map(lt, weights, weights[1:]))
    ):
        raise TollensError(f"{linear} is not in the form that at_least gives")
    return codes


class Linears:
    def __init__(self, state: Propagator) -> None:
        self.state = state
        self.count = self.kept = 0  # Those from `kept` on are the query's.
        self.broken = -1  # The one behind the last conflict, if it was one of these.
        self.room = 0  # For literals. The arrays exist only once there is a constraint.
        self.counted = self.depth = self.epoch = self.scratch_start = self.scratch_end = 0
        self.collected_at = self.collected_units = 0

    def open(self) -> None:
        self.heads = zeros(0)  # By literal: its first term, or 0.
        self.history = zeros(0)  # Pairs: a counted literal that has terms, and its position.
        # By term. `fallen[bodies[c] : tops[c]]` are the false terms of `c`, in the order counted.
        self.literals = self.owners = self.following = self.fallen = zeros(0)
        self.weights = zeros(0, "q")
        # By constraint. The terms before `scanned[c]` are known to be assigned.
        self.bodies = self.escapes = self.tops = self.scanned = self.explanations = zeros(0)
        self.spares = self.slacks = self.explained_in = self.explained_weights = zeros(0, "q")
        self.starts = zeros(1)
        self.starts[0] = 1

    def reserve(self, terms: int) -> int:
        """Make ready, at level 0, for one more constraint; where to write its terms."""
        if self.room == 0:
            self.open()
        if self.room < 2 * self.state.room:
            self.room = 2 * self.state.room
            self.heads, self.history = grown(self.heads, self.room), grown(self.history, self.room)
        if self.starts[self.count] + terms > len(self.literals):
            self.grow_terms(self.starts[self.count] + terms + len(self.literals) // 2)
        if self.count == len(self.bodies):
            self.grow_constraints(2 * self.count + 16)
        self.rewind()
        return self.starts[self.count]

    def grow_terms(self, room: int) -> None:
        self.literals, self.weights = grown(self.literals, room), grown(self.weights, room)
        self.owners, self.following = grown(self.owners, room), grown(self.following, room)
        self.fallen = grown(self.fallen, room)

    def grow_constraints(self, room: int) -> None:
        self.starts, self.bodies = grown(self.starts, room + 1), grown(self.bodies, room)
        self.spares, self.slacks = grown(self.spares, room), grown(self.slacks, room)
        self.escapes, self.tops = grown(self.escapes, room), grown(self.tops, room)
        self.scanned, self.explanations = grown(self.scanned, room), zeros(room)
        self.explained_in, self.explained_weights = zeros(room, "q"), zeros(room, "q")

    def add(self, linear: Linear, codes: Ints, switched: bool) -> bool:
        """Take in a constraint at level 0, and assign what it implies; whether it can be met."""
        start = self.reserve(len(codes))
        term = start + switched
        self.literals[start], self.weights[start] = SWITCH_OFF, 0
        for index in range(len(codes) - 1):
            self.literals[term + index], self.weights[term + index] = codes[index], 0
        term += len(linear.unless)
        for weight in linear.weights:
            self.weights[term] = weight
            term += 1
        can_be_met = self.enter(start, term, sum(linear.weights) - linear.need)
        if not switched:
            self.kept = self.count
        return can_be_met

    def copy(self, other: Linears) -> bool:
        """Take in all the constraints of `other`; whether they can be met."""
        can_be_met = True
        for constraint in range(other.count):
            first, size = other.starts[constraint], other.starts[constraint + 1]
            size -= first
            start = self.reserve(size)
            for offset in range(size):
                self.literals[start + offset] = other.literals[first + offset]
                self.weights[start + offset] = other.weights[first + offset]
            can_be_met &= self.enter(start, start + size, other.spares[constraint])
        self.kept = self.count
        return can_be_met

    def enter(self, start: int, end: int, spare: int) -> bool:
        """Make the next constraint of these terms, less those that level 0 has assigned."""
        constraint = self.count
        write = body = self.starts[constraint]
        total = 0
        for term in range(start, end):
            literal, weight = self.literals[term], self.weights[term]
            if self.state.values[literal] < 0:
                spare -= weight
            elif self.state.values[literal] == 0:
                self.literals[write], self.weights[write] = literal, weight
                write, body, total = write + 1, body + (weight == 0), total + weight
            elif weight == 0:
                return True
        if total <= spare:
            return True
        for term in range(self.starts[constraint], write):
            self.owners[term] = constraint
            self.following[term] = self.heads[self.literals[term]]
            self.heads[self.literals[term]] = term
        self.count += 1
        self.starts[self.count] = write
        self.bodies[constraint] = self.tops[constraint] = self.scanned[constraint] = body
        self.spares[constraint] = self.slacks[constraint] = spare
        self.escapes[constraint] = body - self.starts[constraint]
        return self.enforce(constraint)

    def drop_from(self, first: int) -> int:
        """Unlink the constraints from `first` on, at level 0."""
        if first < self.count:
            self.rewind()
            for term in range(self.starts[self.count] - 1, self.starts[first] - 1, -1):
                self.heads[self.literals[term]] = self.following[term]
            self.count = first
        return 0

    def is_collection_due(self) -> bool:
        return (
            self.count > 0
            and self.state.assigned > self.collected_units
            and (self.state.ticks - self.collected_at) // COLLECTION_COST >= self.starts[self.count]
        )

    def collect(self) -> bool:
        """Between searches, drop what level 0 has settled; whether the rest can be met."""
        self.collected_at, self.collected_units = self.state.ticks, self.state.assigned
        count, start, can_be_met = self.count, self.starts[0], True
        self.drop_from(0)
        for constraint in range(count):
            end = self.starts[constraint + 1]
            can_be_met &= self.enter(start, end, self.spares[constraint])
            start = end
        self.kept = self.count
        return can_be_met

    def propagate(self) -> int:
        """Assign all that clauses and constraints imply. The result is a false clause, or NONE."""
        if self.count == 0 and self.depth == 0:
            self.counted = 0
            return self.state.propagate()
        self.rewind()
        self.scratch_start = 0
        conflict = self.state.propagate()
        while conflict == NONE and self.counted < self.state.assigned:
            conflict = self.count_false(self.state.trail[self.counted] ^ 1)
            self.counted += 1
            if conflict == NONE and self.state.propagated < self.state.assigned:
                conflict = self.state.propagate()
        return conflict

    def count_false(self, literal: int) -> int:
        """Take `literal` off the slack of all its constraints, even if one of them is false."""
        term = self.heads[literal] if literal < self.room else 0
        if term:
            self.history[self.depth], self.history[self.depth + 1] = literal, self.counted
            self.depth += 2
        self.broken = -1
        while term:
            constraint = self.owners[term]
            if self.weights[term]:
                self.slacks[constraint] -= self.weights[term]
                self.fallen[self.tops[constraint]] = term
                self.tops[constraint] += 1
            else:
                self.escapes[constraint] -= 1
            if self.broken < 0 and not self.enforce(constraint):
                self.broken = constraint
            self.state.ticks += 6
            term = self.following[term]
        return NONE if self.broken < 0 else self.explain(self.broken, 0, NO_LITERAL)

    def enforce(self, constraint: int) -> bool:
        """Assign what `constraint` implies; whether it can still be met."""
        slack = self.slacks[constraint]
        if self.escapes[constraint]:
            if slack < 0 and self.escapes[constraint] == 1:
                for term in range(self.starts[constraint], self.bodies[constraint]):
                    if self.state.values[self.literals[term]] == 0:
                        self.state.assign(self.literals[term], ~constraint)
            return True
        if slack < 0:
            return False
        term, end = self.scanned[constraint], self.starts[constraint + 1]
        while term < end and self.weights[term] > slack:
            if self.state.values[self.literals[term]] == 0:
                self.state.assign(self.literals[term], ~constraint)
            term += 1
        self.state.ticks += term - self.scanned[constraint]
        self.scanned[constraint] = term
        return True

    def rewind(self) -> int:
        """Give back the weight of the literals that have left the trail."""
        self.counted = min(self.counted, self.state.propagated)
        while self.depth and self.history[self.depth - 1] >= self.counted:
            self.depth -= 2
            term = self.heads[self.history[self.depth]]
            while term:
                constraint = self.owners[term]
                if self.weights[term]:
                    self.slacks[constraint] += self.weights[term]
                    self.tops[constraint] -= 1
                else:
                    self.escapes[constraint] += 1
                self.scanned[constraint] = self.bodies[constraint]
                term = self.following[term]
        return 0

    def reason(self, variable: int) -> int:
        """The clause whose false literals imply `variable`, which a constraint has assigned."""
        constraint = ~self.state.reasons[variable]
        literal = 2 * variable + (self.state.values[2 * variable] < 0)
        term = self.heads[literal]
        while self.owners[term] != constraint:
            term = self.following[term]
            self.state.ticks += 1
        weight = self.weights[term]
        if weight == 0:
            return self.explain(constraint, 0, literal)
        self.open_scratch()
        is_current = self.explained_in[constraint] == self.epoch
        if not is_current or self.explained_weights[constraint] != weight:
            self.explanations[constraint] = self.explain(constraint, weight, literal)
            self.explained_in[constraint], self.explained_weights[constraint] = self.epoch, weight
        self.state.ticks += 8 + 2 * self.state.arena[self.explanations[constraint]]  # To read it.
        return self.explanations[constraint]

    def explain(self, constraint: int, weight: int, implied: int) -> int:
        """A clause of the earliest false literals that leave less slack than `weight`."""
        slack, body = self.spares[constraint], self.bodies[constraint]
        top = body
        while slack >= weight:
            slack -= self.weights[self.fallen[top]]
            top += 1
        clause = self.scratch(top - self.starts[constraint])
        end = clause
        for term in range(self.starts[constraint], body):
            if self.literals[term] != implied:
                end += 1
                self.state.arena[end] = self.literals[term]
        for place in range(top - 1, body - 1, -1):
            term = self.fallen[place]
            if self.state.levels[self.literals[term] >> 1] == 0:
                continue
            if slack + self.weights[term] < weight:  # The others are enough.
                slack += self.weights[term]
            else:
                end += 1
                self.state.arena[end] = self.literals[term]
        self.state.arena[clause] = end - clause
        self.state.ticks += 2 * (top - body)
        return clause

    def open_scratch(self) -> int:
        """Start a new epoch if the clauses written in the last are no longer good."""
        if self.scratch_start != self.state.arena_end:
            self.scratch_start = self.scratch_end = self.state.arena_end
            self.epoch += 1
        return 0

    def scratch(self, size: int) -> int:
        """A place for a clause of at most `size` literals, which no other part will keep."""
        self.open_scratch()
        clause = self.scratch_end
        self.scratch_end += 1 + size + HEADER
        if self.scratch_end > len(self.state.arena):
            self.state.grow_arena(self.scratch_end)
        self.state.arena[clause - GLUE] = DELETED
        return clause
