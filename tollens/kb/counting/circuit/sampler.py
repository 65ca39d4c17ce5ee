# cython: infer_types=True
"""Models drawn from a circuit, each with exactly its share of the weight.

A draw walks down from the root, into every input of a product and into one input of a sum. The
first input must be taken with the chance p = its value / the sum's value, so a random number from 0
to 1 is compared with p. Its first byte nearly always settles that. Where it equals p's first byte,
the rest is compared in whole numbers, so nothing is ever rounded.
"""

from __future__ import annotations

from random import Random
from typing import Any

from tollens.kb.backends.buffers import zeros
from tollens.kb.counting.circuit.values import Values
from tollens.kb.counting.meter import Meter

BYTES_AT_ONCE = 4096


class Sampler:
    """No weight may be negative, and the root's value must be above 0."""

    def __init__(self, values: Values, random: Random) -> None:
        self.values = values
        self.circuit = values.circuit
        self.random = random
        self.first_bytes = zeros(self.circuit.gates, "h")  # Of p, plus 1; or 0 until it is needed.
        self.pending = zeros(2 * self.circuit.variables + 64)
        self.noise = b"\0"
        self.left = 0

    def draw(self, model: dict[Any, bool], names: list[Any], meter: Meter) -> None:
        """Set in `model` the variables that a new draw makes true, if they have `names`."""
        circuit = self.circuit
        self.pending[0], size = circuit.root, 1
        while size:
            size -= 1
            gate = self.pending[size]
            if gate < circuit.leaves:
                if gate & 1 == 0 and (name := names[gate >> 1]) is not None:
                    model[name] = True
            elif circuit.is_sum[gate]:
                self.pending[size] = circuit.inputs[circuit.starts[gate] + self.choose(gate)]
                size += 1
            else:
                for at in range(circuit.starts[gate], circuit.starts[gate + 1]):
                    part = circuit.inputs[at]
                    if part >= circuit.leaves or part & 1 == 0:
                        self.pending[size] = part
                        size += 1
        meter.spend(100 + 4 * circuit.variables)

    def choose(self, gate: int) -> int:
        """Which input of a sum to take: 0 or 1."""
        if self.left == 0:
            self.noise, self.left = self.random.randbytes(BYTES_AT_ONCE), BYTES_AT_ONCE
        self.left -= 1
        byte = self.noise[self.left] + 1
        if self.first_bytes[gate] and self.first_bytes[gate] != byte:
            return byte > self.first_bytes[gate]
        whole = self.values.values[gate]
        part = self.values.values[self.circuit.inputs[self.circuit.starts[gate]]]
        first_byte, rest = divmod(256 * part, whole)
        self.first_bytes[gate] = first_byte + 1
        if self.first_bytes[gate] != byte:
            return byte > self.first_bytes[gate]
        return rest == 0 or self.random.randrange(whole) >= rest
