# cython: infer_types=True
"""A circuit's models, sorted by their *grade*: how many of some literals they make true.

Each gate becomes a *row* of gates, one for each grade that its models have. Read a row as a
polynomial whose exponents are the grades: a sum adds the rows of its inputs, and a product
multiplies them. The new gates obey the rules in `circuit/gates`, since models of different grades
are different models.
"""

from __future__ import annotations

from tollens.kb.counting.circuit.gates import Circuit
from tollens.kb.counting.meter import Meter


class Grader:
    """Builds in `target`, for the grades up to `most`, until that takes `memory` bytes."""

    def __init__(self, target: Circuit, most: int, memory: int, meter: Meter) -> None:
        self.target, self.most, self.memory, self.meter = target, most, memory, meter

    def grade(self, source: Circuit, rows: list[dict[int, int]]) -> dict[int, int] | None:
        """The row of the root, given those of the leaves; or None if the memory runs out."""
        for gate in range(source.leaves, source.root + 1):
            first, end = source.starts[gate], source.starts[gate + 1]
            if source.is_sum[gate]:
                row = rows[source.inputs[first]].copy()
                for grade, other in rows[source.inputs[first + 1]].items():
                    self.add(row, grade, other)
            else:
                row = self.product([rows[source.inputs[at]] for at in range(first, end)])
            rows.append(row)
            if self.is_full():
                return None
        return rows[source.root]

    def product(self, factors: list[dict[int, int]]) -> dict[int, int]:
        """Most factors have a single grade, and those make one gate."""
        if not all(factors):
            return {}
        base, lowest = self.target.height, 0
        for factor in factors:
            if len(factor) == 1:
                for grade, gate in factor.items():
                    lowest += grade
                    self.target.push(gate)
        gate = self.target.product(base)
        row = {lowest: gate} if lowest <= self.most else {}
        for factor in factors:
            if len(factor) > 1:
                row = self.times(row, factor)
        return row

    def times(self, one: dict[int, int], other: dict[int, int]) -> dict[int, int]:
        row: dict[int, int] = {}
        for grade, gate in one.items():
            for more, factor in other.items():
                if grade + more <= self.most:
                    self.add(row, grade + more, self.target.both(gate, factor))
            if self.is_full():
                break
        return row

    def add(self, row: dict[int, int], grade: int, gate: int) -> int:
        row[grade] = self.target.sum(row[grade], gate) if grade in row else gate
        return self.meter.spend(20)

    def is_full(self) -> bool:
        return self.target.memory() > self.memory
