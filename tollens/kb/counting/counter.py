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
from tollens.kb.counting.compiling import compile_problem
from tollens.kb.counting.evaluation import Evaluation, evaluate
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.with_totals import compile_with_totals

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
        self._kept: Evaluation | None = None  # That of the circuit, under `_weights`.
        self._weights: Table = ()
        self._assumed: list[int] = []  # The circuit has only the models in which these are true.

    @property
    def is_compiled(self) -> bool:
        return self._kept is not None

    @property
    def pass_size(self) -> int | None:
        """About how many gates unweighted `marginals` visits, or None if it must compile first."""
        return None if self._kept is None or self._assumed else self._kept.compiled.circuit.gates

    def weigh(self, control: Control, weights: Table = (), given: Sequence[int] = ()) -> int:
        """The weight of the models in which the literals `given` are true."""
        return self._evaluate(Meter(control), weights, given, may_fold=True).weight

    def marginals(
        self,
        control: Control,
        wanted: Iterable[int],
        weights: Table = (),
        given: Sequence[int] = (),
    ) -> tuple[int, list[int]]:
        """As `weigh`, and the part of that weight in which each `wanted` variable is true."""
        meter = Meter(control)
        evaluation = self._evaluate(meter, weights, given, may_fold=True)
        total = evaluation.weight
        if evaluation.compiled.leaves is not None:  # It outgrew the memory.
            del evaluation
            parts = (Counter(self.problem.given([*given, variable])) for variable in wanted)
            return total, [part.weigh(control, weights) for part in parts]
        return total, list(map(evaluation.marginals(meter).__getitem__, wanted))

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
            self._kept = None
        evaluation = self._evaluate(meter, weights, (), may_fold=False)
        if evaluation.weight <= 0:
            raise ValueError("no model has any weight")
        yield from evaluation.samples(names, random, meter)

    def _evaluate(
        self, meter: Meter, weights: Table, given: Sequence[int], *, may_fold: bool
    ) -> Evaluation:
        """The circuit's values. Nothing is kept of an evaluation that is interrupted."""
        size = 2 * self.problem.variables + 2
        ruled_out = {code_of(-literal) for literal in given}
        if len(weights) not in (0, size) or max(ruled_out, default=0) >= size:
            raise ValueError("a weight or a given literal is not a literal of the formula")
        kept = self._kept
        if kept is None or weights != self._weights:
            leaves = list(weights) or [1] * size
            certain = _certain(weights)
            if kept is not None and set(self._assumed).issubset(certain):
                compiled, certain = kept.compiled, self._assumed
            else:
                kept = self._kept = None
                only = [0 if code in ruled_out else each for code, each in enumerate(leaves)]
                problem = self.problem.given(certain)
                compiled = compile_with_totals(problem, meter) or compile_problem(
                    problem, meter, only if may_fold else None
                )
                if compiled.leaves is not None:
                    return evaluate(compiled, compiled.leaves, meter)
            kept = evaluate(compiled, leaves, meter)
            self._kept, self._weights, self._assumed = kept, weights[:], certain
        return kept.without(ruled_out, meter) if ruled_out else kept


def _certain(weights: Table) -> list[int]:
    """The literals whose negations weigh nothing."""
    if all(weights):
        return []
    return [-literal_of(code) for code in range(2, len(weights)) if not weights[code]]
