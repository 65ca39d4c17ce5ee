# cython: infer_types=True
"""Merging variables that are equal: by two binary clauses, or as outputs of *twin* gates.

Twins are gates of one kind with the same inputs. Their outputs are equivalent, which takes a few
resolutions to show. One of two equivalent variables is then replaced by the other, which is just
elimination with the equivalence as its gate. That may make twins of the gates that they feed, so
two copies of a circuit collapse into one from the inputs up. Search alone is very slow to see this.
"""

from __future__ import annotations

from tollens.kb.backends.cdcl.elimination import Elimination
from tollens.kb.backends.cdcl.gates import Gates
from tollens.kb.backends.cdcl.layout import GLUE, HEADER, NO_LITERAL, NONE, TOLD

MOST_OCCURRENCES = 200  # A longer list is not searched for a twin.


class Congruence:
    def __init__(self, elimination: Elimination) -> None:
        self.elimination = elimination
        self.clauses = elimination.clauses
        self.budget = elimination.budget
        self.state = elimination.state
        self.gate = Gates(self.clauses)
        self.twin = Gates(self.clauses)
        self.gates_seen = self.twins = self.merged = 0

    def run(self) -> int:
        """Try each clause as the base of a gate. Rewritten clauses come last, so are tried anew."""
        clause, self.gates_seen = HEADER, 0
        while clause < self.state.arena_end and self.budget.remains():
            for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
                if self.state.arena[clause - GLUE] == TOLD:
                    self.try_base(clause, self.state.arena[position])
            clause = self.state.after(clause)
        return 0

    def try_base(self, base: int, output: int) -> int:
        if self.state.arena[base] == 2:
            if output == self.state.arena[base + 1] and self.gate.is_conjunction(base, output):
                self.merge(output >> 1, self.state.arena[base + 2] >> 1)
            return 0
        if not self.gate.is_gate(base, output):
            return 0
        self.gates_seen += 1
        other = self.find_twin(base, output)
        if other != NO_LITERAL and not self.are_both_frozen(output >> 1, other >> 1):
            self.twins += 1
            self.derive_implication(self.gate, self.twin)
            self.derive_implication(self.twin, self.gate)
            self.merge(output >> 1, other >> 1)
        return 0

    def find_twin(self, base: int, output: int) -> int:
        """The output of a twin of `gate`, which is left in `twin`; or NO_LITERAL."""
        rarest = self.clauses.rarest(base, output)
        if self.clauses.counts[rarest] > MOST_OCCURRENCES:
            return NO_LITERAL
        signature = self.clauses.signature(base, output)
        for index in range(self.clauses.sweep(rarest)):
            if self.clauses.may_hold(rarest, index, signature):
                clause = self.clauses.clause_at(rarest, index)
                other = self.odd_one_out(clause, base, output)
                if other != NO_LITERAL and self.is_twin(clause, other, output):
                    return other
        return NO_LITERAL

    def odd_one_out(self, clause: int, base: int, output: int) -> int:
        """The literal that `clause` has in place of `output`, if it is otherwise like `base`."""
        if self.state.arena[clause] != self.state.arena[base]:
            return NO_LITERAL
        odd = NO_LITERAL
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            literal = self.state.arena[position]
            if literal >> 1 == output >> 1:
                return NO_LITERAL
            if not self.gate.holds(base, literal):
                if odd != NO_LITERAL:
                    return NO_LITERAL
                odd = literal
        return odd

    def is_twin(self, base: int, other: int, output: int) -> bool:
        condition = self.gate.condition
        if condition == NO_LITERAL:
            return self.twin.is_conjunction(base, other)
        value = self.gate.third(self.gate.clauses[2], output, condition ^ 1)
        second = self.twin.look_up(other, value, condition ^ 1)
        self.twin.size, self.twin.condition = 4, condition
        return (
            second != NONE
            and value >> 1 != other >> 1
            and self.twin.is_branch(base, other, condition, 0)
            and self.twin.is_branch(second, other, condition ^ 1, 2)
        )

    def derive_implication(self, gate: Gates, twin: Gates) -> int:
        """Add the clause which says that the output of `twin` implies that of `gate`."""
        if gate.condition == NO_LITERAL:
            clause = gate.clauses[0]
            for index in range(1, twin.size):
                resolvent = self.resolve(clause, twin.clauses[index])
                if index > 1:
                    self.clauses.remove(clause)
                clause = resolvent
        else:
            one_case = self.resolve(gate.clauses[0], twin.clauses[1])
            other_case = self.resolve(gate.clauses[2], twin.clauses[3])
            self.resolve(one_case, other_case)
            self.clauses.remove(one_case)
            self.clauses.remove(other_case)
        return 0

    def resolve(self, first: int, second: int) -> int:
        """The clauses that twins give always clash on one literal, and never leave a unit."""
        position = second + 1
        while not self.gate.holds(first, self.state.arena[position] ^ 1):
            position += 1
        return self.clauses.resolve(first, second, self.state.arena[position] >> 1)

    def are_both_frozen(self, first: int, second: int) -> bool:
        return self.elimination.frozen[first] != 0 and self.elimination.frozen[second] != 0

    def merge(self, first: int, second: int) -> int:
        """Eliminate whichever of two equivalent variables is in fewer clauses."""
        if self.elimination.pairs(second) < self.elimination.pairs(first):
            first, second = second, first
        variable = second if self.elimination.frozen[first] else first
        if not self.elimination.is_candidate(variable):
            return 0
        if self.elimination.gates.find_equivalence(variable):
            self.merged += 1
            self.elimination.eliminate(variable)
            self.elimination.subsumption.run()
        return 0
