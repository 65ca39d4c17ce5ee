# cython: infer_types=True
"""A formula as a circuit in which counting is easy: a smooth decision-DNNF.

Gates are numbered, each after its inputs. The *leaves* come first: `FALSE`, `TRUE`, and a gate for
each literal, whose number is its code (see `buffers`). There are two other kinds:

- A *product* is the conjunction of inputs that share no variable, so their counts multiply.
- A *sum* is the disjunction of two inputs that have the same variables and no model in common, so
  their counts add.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import grown, zeros
from tollens.kb.counting.layout import FALSE, TRUE

# A longer product becomes a tree, so that a change to one input costs few multiplications.
MOST_INPUTS = 32


class Circuit:
    """The inputs of gate g are `inputs[starts[g] : starts[g + 1]]`.

    There may be some `constants`: further leaves, each of which stands for a part already counted.
    """

    def __init__(self, variables: int, constants: int = 0) -> None:
        self.variables = variables
        self.leaves = self.gates = 2 * variables + 2 + constants
        self.root = FALSE
        self.starts = zeros(2 * self.gates + 64)
        self.is_sum = zeros(len(self.starts), "b")
        self.inputs = zeros(4 * variables + 256)
        self.waiting = zeros(variables + 64)  # A stack of the inputs of products to come.
        self.height = 0
        for variable in range(1, variables + 1):
            self.sum(2 * variable, 2 * variable + 1)

    def either(self, variable: int) -> int:
        """The gate that lets `variable` have either value."""
        return self.leaves + variable - 1

    def sum(self, one: int, other: int) -> int:
        self.push(one)
        self.push(other)
        self.height -= 2
        gate = self.add(self.height, self.height + 2)
        self.is_sum[gate] = 1
        return gate

    def both(self, one: int, other: int) -> int:
        """The product of two gates."""
        if one == TRUE:
            return other
        self.push(one)
        self.push(other)
        return self.product(self.height - 2)

    def push(self, gate: int) -> int:
        if self.height == len(self.waiting):
            self.waiting = grown(self.waiting, 2 * self.height)
        self.waiting[self.height] = gate
        self.height += 1
        return 0

    def product(self, base: int) -> int:
        """Take the gates above `base` off the stack. Gives their product."""
        while self.height > base + 1:
            at, end, self.height = base, self.height, base
            while at < end:
                self.push(self.add(at, min(at + MOST_INPUTS, end)))
                at += MOST_INPUTS
        gate = self.waiting[base] if self.height > base else TRUE
        self.height = base
        return gate

    def add(self, first: int, end: int) -> int:
        """A new gate, whose inputs are `waiting[first:end]`."""
        size = self.starts[self.gates]
        if size + end - first > len(self.inputs):
            self.inputs = grown(self.inputs, 2 * size)
        if self.gates + 2 > len(self.starts):
            self.starts = grown(self.starts, 2 * self.gates)
            self.is_sum = grown(self.is_sum, 2 * self.gates)
        for at in range(first, end):
            self.inputs[size] = self.waiting[at]
            size += 1
        self.gates += 1
        self.starts[self.gates] = size
        return self.gates - 1

    def memory(self) -> int:
        """About how many bytes it takes, with a value for each gate."""
        return 4 * self.starts[self.gates] + 64 * self.gates
