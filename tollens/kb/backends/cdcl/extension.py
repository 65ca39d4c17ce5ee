# cython: infer_types=True
"""From a model of the simplified clauses to a model of the clauses as told.

When a variable is eliminated, the clauses of one of its literals, the *witness*, go on a stack.
To extend a model, take the variables from the top down. Make the witness false, and true only if
one of its clauses needs that. No clause of the opposite literal can then be false, or else its
resolvent with that clause would be false in the model.

An entry of `stack` is the literals of a clause, then how many they are. The witness is the first
literal. Above a variable's clauses stands the negated witness, as a clause of one.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.backends.cdcl.propagation import Propagator

if TYPE_CHECKING:
    from tollens.kb.backends.buffers import Ints


class Extension:
    def __init__(self, state: Propagator) -> None:
        self.state = state
        self.stack = zeros(0)
        self.size = 0

    def save_clause(self, clause: int, witness: int) -> int:
        self.push(witness)
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            if self.state.arena[position] != witness:
                self.push(self.state.arena[position])
        return self.push(self.state.arena[clause])

    def save_default(self, literal: int) -> int:
        self.push(literal)
        return self.push(1)

    def extend(self, model: Ints) -> int:
        """Set the eliminated variables of `model`, which has 1 for true and 0 for false."""
        model[0] = 1  # The switch: the clauses of the query count.
        end = self.size - 1
        while end > 0:
            start = end - self.stack[end]
            is_true = False
            for position in range(start + 1, end):
                is_true |= model[self.stack[position] >> 1] != self.stack[position] & 1
            if not is_true:
                model[self.stack[start] >> 1] = 1 - (self.stack[start] & 1)
            end = start - 1
        model[0] = 0
        return 0

    def push(self, number: int) -> int:
        if self.size == len(self.stack):
            self.grow()
        self.stack[self.size] = number
        self.size += 1
        return 0

    def grow(self) -> int:
        self.stack = grown(self.stack, self.size + self.size // 2 + 64)
        return 0
