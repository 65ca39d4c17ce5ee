# cython: infer_types=True
"""The weight of each gate, and from those the weight of each literal.

A gate's *value* is the weight of its own models. Its *flow* is the weight of those models of the
whole circuit that pass through it. A product hands its flow to every input, and a sum shares it
out in proportion to their values. What reaches a leaf is the weight of the models with its literal.

All of these are Python's integers, which never round or overflow.
"""

from __future__ import annotations

from collections.abc import Sequence

from tollens.kb.backends.buffers import zeros
from tollens.kb.counting.circuit.gates import Circuit
from tollens.kb.counting.meter import Meter

NOTHING, ONE = 0, 1


class Values:
    """The value of every gate. At first it is 0 for `FALSE` and 1 for the other leaves."""

    def __init__(self, circuit: Circuit, values: list[int] | None = None) -> None:
        self.circuit = circuit
        self.values = values or [NOTHING] + [ONE] * (circuit.gates - 1)
        self.changed = zeros(circuit.gates, "b")
        if values is None:
            for leaf in range(circuit.leaves):
                self.changed[leaf] = 1

    def copy(self) -> Values:
        """Values to change apart from these, which must be up to date."""
        return Values(self.circuit, self.values.copy())

    def set_leaf(self, leaf: int, weight: int) -> None:
        if not 2 <= leaf < self.circuit.leaves:
            raise ValueError(f"{leaf} is not a literal of the formula")
        if weight != self.values[leaf]:
            self.values[leaf] = weight
            self.changed[leaf] = 1

    def set_leaves(self, weights: Sequence[int]) -> None:
        for leaf in range(2, len(weights)):
            self.set_leaf(leaf, weights[leaf])

    def update(self, meter: Meter) -> int:
        """Work out again the gates that depend on a changed leaf. Gives the value of the root."""
        circuit = self.circuit
        for gate in range(circuit.leaves, circuit.gates):
            for at in range(circuit.starts[gate], circuit.starts[gate + 1]):
                if self.changed[circuit.inputs[at]]:
                    value = self.evaluate(gate)
                    charge(meter, gate, value)
                    self.values[gate] = value
                    self.changed[gate] = 1
                    break
        self.changed = zeros(circuit.gates, "b")
        return self.values[circuit.root]

    def evaluate(self, gate: int) -> int:
        circuit = self.circuit
        first = circuit.starts[gate]
        value = self.values[circuit.inputs[first]]
        if circuit.is_sum[gate]:
            other = self.values[circuit.inputs[first + 1]]
            return other if value is NOTHING else value if other is NOTHING else value + other
        for at in range(first + 1, circuit.starts[gate + 1]):
            factor = self.values[circuit.inputs[at]]
            if factor is NOTHING or value is NOTHING:
                return NOTHING
            if factor is not ONE:
                value = factor if value is ONE else value * factor
        return value

    def marginals(self, meter: Meter) -> list[int]:
        """By variable: the weight of the models in which it is true. No weight may be negative."""
        circuit = self.circuit
        flows = [NOTHING] * circuit.gates
        flows[circuit.root] = self.values[circuit.root]
        for gate in range(circuit.root, circuit.leaves - 1, -1):
            flow, flows[gate] = flows[gate], NOTHING
            if flow is NOTHING or not flow:
                continue
            charge(meter, gate, flow)
            first = circuit.starts[gate]
            if circuit.is_sum[gate]:
                share = self.share(flow, circuit.inputs[first], gate)
                self.pass_on(flows, circuit.inputs[first], share)
                self.pass_on(flows, circuit.inputs[first + 1], flow - share)
            else:
                for at in range(first, circuit.starts[gate + 1]):
                    self.pass_on(flows, circuit.inputs[at], flow)
        return flows[0 : 2 * circuit.variables + 2 : 2]

    def share(self, flow: int, part: int, whole: int) -> int:
        """The part of a sum's flow that goes to one of its inputs."""
        if self.values[part] is NOTHING:
            return NOTHING
        if self.values[part] is self.values[whole]:
            return flow
        return flow // self.values[whole] * self.values[part]

    def pass_on(self, flows: list[int], gate: int, flow: int) -> int:
        is_negative_literal = gate < self.circuit.leaves and gate & 1
        if flow is not NOTHING and not is_negative_literal:
            flows[gate] = flow if flows[gate] is NOTHING else flows[gate] + flow
        return 0


def charge(meter: Meter, gate: int, number: int) -> int:
    """Meter the arithmetic, going by the length of the numbers at one gate in 16."""
    if gate & 15 == 0:
        meter.spend(500 + number.bit_length())
    return 0
