# cython: infer_types=True
"""Finding the clauses that define one literal, the *output*, from others, the *inputs*.

Most large formulas were once circuits or sentences, and their clauses come in such *gates*:

    X ⇔ A ∧ B              X ∨ ¬A ∨ ¬B,  ¬X ∨ A,  ¬X ∨ B
    X ⇔ if C then T else E   X ∨ ¬C ∨ ¬T,  ¬X ∨ ¬C ∨ T,  X ∨ C ∨ ¬E,  ¬X ∨ C ∨ E

A *conjunction* may have any number of inputs. With one it is an equivalence, and with the output
negated it is a disjunction. A *choice* whose E is ¬T is an exclusive or. The first clause in each
row is the gate's *base*. The gate last found is `clauses[:size]`, in the order shown.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import zeros
from tollens.kb.backends.cdcl.layout import NO_LITERAL, NONE
from tollens.kb.backends.cdcl.occurrences import Occurrences

MOST_INPUTS = 30
MOST_OCCURRENCES = 100  # No choice is sought for an output in more clauses.


class Gates:
    def __init__(self, occurrences: Occurrences) -> None:
        self.occurrences = occurrences
        self.state = occurrences.state
        self.clauses = zeros(MOST_INPUTS + 1)
        self.size = 0
        self.condition = NO_LITERAL  # Of a choice: the literal ¬C of its base.

    def find(self, variable: int) -> bool:
        """Find a gate for `variable`: an equivalence if it has one, as that is the smallest."""
        if self.find_equivalence(variable):
            return True
        for output in range(2 * variable, 2 * variable + 2):
            for index in range(self.occurrences.sweep(output)):
                if self.is_gate(self.occurrences.clause_at(output, index), output):
                    return True
        self.size = 0
        return False

    def find_equivalence(self, variable: int) -> bool:
        for index in range(self.occurrences.sweep(2 * variable)):
            base = self.occurrences.clause_at(2 * variable, index)
            if self.state.arena[base] == 2 and self.is_conjunction(base, 2 * variable):
                return True
        return False

    def is_gate(self, base: int, output: int) -> bool:
        return self.is_conjunction(base, output) or self.is_choice(base, output)

    def is_conjunction(self, base: int, output: int) -> bool:
        if self.state.arena[base] > MOST_INPUTS + 1:
            return False
        self.clauses[0], self.size, self.condition = base, 1, NO_LITERAL
        for position in range(base + 1, base + 1 + self.state.arena[base]):
            literal = self.state.arena[position]
            if literal != output:
                self.clauses[self.size] = self.look_up(output ^ 1, literal ^ 1, NO_LITERAL)
                if self.clauses[self.size] == NONE:
                    return False
                self.size += 1
        return True

    def is_choice(self, base: int, output: int) -> bool:
        if self.state.arena[base] != 3 or self.occurrences.counts[output] > MOST_OCCURRENCES:
            return False
        for position in range(base + 1, base + 4):
            condition = self.state.arena[position]
            if condition != output and self.is_branch(base, output, condition, 0):
                for index in range(self.occurrences.length(output)):
                    other = self.occurrences.clause_at(output, index)
                    if self.is_branch(other, output, condition ^ 1, 2):
                        self.size, self.condition = 4, condition
                        return True
        return False

    def is_branch(self, clause: int, output: int, condition: int, slot: int) -> bool:
        """Whether `clause` and one other tie `output` to an input while `condition` is false."""
        self.state.ticks += 1
        if self.state.arena[clause] != 3 or not self.holds(clause, condition):
            return False
        value = self.third(clause, output, condition)
        self.clauses[slot] = clause
        self.clauses[slot + 1] = self.look_up(output ^ 1, value ^ 1, condition)
        return self.clauses[slot + 1] != NONE and not self.occurrences.is_deleted(clause)

    def third(self, clause: int, first: int, second: int) -> int:
        """The remaining literal of a clause of three."""
        total = self.state.arena[clause + 1] ^ self.state.arena[clause + 2]
        return total ^ self.state.arena[clause + 3] ^ first ^ second

    def look_up(self, first: int, second: int, third: int) -> int:
        """The clause of just these literals, or NONE. The third may be NO_LITERAL."""
        if self.occurrences.counts[second] < self.occurrences.counts[first]:
            first, second = second, first
        size, signature = 2, self.occurrences.bit(first) | self.occurrences.bit(second)
        if third != NO_LITERAL:
            size, signature = 3, signature | self.occurrences.bit(third)
        start, end = self.state.watch_starts[first], self.state.watch_ends[first]
        self.state.ticks += 2 + (end - start) // 4
        for place in range(start, end, 2):
            clause = self.state.watches[place + 1]
            if (
                self.state.watches[place] == signature
                and self.state.arena[clause] == size
                and self.holds(clause, second)
                and (size == 2 or self.holds(clause, third))
                and not self.occurrences.is_deleted(clause)
            ):
                return clause
        return NONE

    def holds(self, clause: int, literal: int) -> bool:
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            if self.state.arena[position] == literal:
                return True
        return False

    def includes(self, clause: int) -> bool:
        """Whether `clause` is part of the gate last found."""
        index = 0
        while index < self.size and self.clauses[index] != clause:
            index += 1
        return index < self.size
