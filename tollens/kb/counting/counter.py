"""Exact weighted model counting, on a circuit that is compiled once and then kept.

Each literal has a whole-number *weight*. A model weighs the product of its literals' weights, and a
problem the sum of its models' weights; with every weight 1, that is its number of models. To count
*given* a literal is to give its negation the weight 0, so it needs no new search.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from random import Random

from tollens.kb.backends.buffers import code_of, literal_of
from tollens.kb.backends.protocol import Control
from tollens.kb.counting.circuit.gates import Circuit
from tollens.kb.counting.circuit.sampler import Sampler
from tollens.kb.counting.circuit.values import Values
from tollens.kb.counting.compiling import compile_problem
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.problem import Problem

Table = Sequence[int]


class Counter:
    """Weighs one problem, as often as asked.

    `weights[2 * v]` and `weights[2 * v + 1]` weigh "v is true" and "v is false"; with no `weights`,
    all are 1. A hidden variable must weigh 1 either way, and may not be `given`.

    >>> counter = Counter(Problem(3, [(1, 2), (-2, 3)]))
    >>> counter.weigh(Control()), counter.weigh(Control(), given=[-3])
    (4, 1)
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._values: Values | None = None  # Those of the circuit, under `_weights`.
        self._weights: Table = ()
        self._assumed: list[int] = []  # The circuit has only the models in which these are true.

    @property
    def is_compiled(self) -> bool:
        return self._values is not None

    def weigh(self, control: Control, weights: Table = (), given: Sequence[int] = ()) -> int:
        """The weight of the models in which the literals `given` are true."""
        values = self._evaluate(Meter(control), weights, given, may_fold=True)
        return values.values[values.circuit.root]

    def marginals(
        self,
        control: Control,
        wanted: Iterable[int],
        weights: Table = (),
        given: Sequence[int] = (),
    ) -> tuple[int, list[int]]:
        """As `weigh`, and the part of that weight in which each `wanted` variable is true."""
        meter = Meter(control)
        values = self._evaluate(meter, weights, given, may_fold=True)
        total = values.values[values.circuit.root]
        if values.circuit.leaves > 2 * self.problem.variables + 2:  # It outgrew the memory.
            del values
            parts = (Counter(self.problem.given([*given, variable])) for variable in wanted)
            return total, [part.weigh(control, weights) for part in parts]
        return total, list(map(values.marginals(meter).__getitem__, wanted))

    def samples(
        self, control: Control, names: list[str | None], random: Random, weights: Table = ()
    ) -> Iterator[dict[str, bool]]:
        """Models without end, each drawn by its weight, as the `names` of its true variables.

        Some model must weigh more than 0. The draws do not depend on what was asked before.
        """
        if len(names) != self.problem.variables + 1:
            raise ValueError("there must be a name for each variable, after an unused first one")
        meter = Meter(control)
        if self._assumed != _certain(weights):
            self._values = None
        values = self._evaluate(meter, weights, (), may_fold=False)
        if values.values[values.circuit.root] <= 0:
            raise ValueError("no model has any weight")
        sampler = Sampler(values, random)
        while True:
            true: dict[str, bool] = {}
            sampler.draw(true, names, meter)
            yield true

    def _evaluate(
        self, meter: Meter, weights: Table, given: Sequence[int], *, may_fold: bool
    ) -> Values:
        """The circuit's values. Nothing is kept of an evaluation that is interrupted."""
        size = 2 * self.problem.variables + 2
        ruled_out = {code_of(-literal) for literal in given}
        if len(weights) not in (0, size) or max(ruled_out, default=0) >= size:
            raise ValueError("a weight or a given literal is not a literal of the formula")
        values = self._values
        if values is None or weights != self._weights:
            leaves = list(weights) or [1] * size
            certain = _certain(weights)
            if values is not None and set(self._assumed).issubset(certain):
                circuit, certain = values.circuit, self._assumed
            else:
                values = self._values = None
                only = [0 if code in ruled_out else each for code, each in enumerate(leaves)]
                problem = self.problem.given(certain)
                circuit, folded = compile_problem(problem, meter, only if may_fold else None)
                if folded is not None:
                    return _values(circuit, folded, meter)
            values = _values(circuit, leaves, meter)
            self._values, self._weights, self._assumed = values, weights[:], certain
        if ruled_out:
            values = values.copy()
            for code in ruled_out:
                values.set_leaf(code, 0)
            values.update(meter)
        return values


def _values(circuit: Circuit, leaves: Table, meter: Meter) -> Values:
    values = Values(circuit)
    values.set_leaves(leaves)
    values.update(meter)
    return values


def _certain(weights: Table) -> list[int]:
    """The literals whose negations weigh nothing."""
    if all(weights):
        return []
    return [-literal_of(code) for code in range(2, len(weights)) if not weights[code]]
