"""One circuit for a problem that has totals."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

from tollens.kb.backends.buffers import code_of
from tollens.kb.backends.renumbering import compact
from tollens.kb.counting import compiling
from tollens.kb.counting.circuit.gates import Circuit
from tollens.kb.counting.compiling import Compiled
from tollens.kb.counting.layout import FALSE, TRUE
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.totals.finding import Total, totals_of
from tollens.kb.counting.totals.grading import Grader
from tollens.kb.counting.totals.pool import Pool


def compile_with_totals(problem: Problem, meter: Meter) -> Compiled | None:
    """None if it has no total, or if its parts are hard: a total may be what makes them easy.

    The circuit's variables are the problem's, and then the stand-ins of the pools.
    """
    totals = totals_of(problem)
    if not totals:
        return None
    taken = {at for total in totals for at in chain(total.joined, total.own)}
    rest = Total(joined=[at for at in range(len(problem.clauses)) if at not in taken])
    mentioned = set(map(abs, chain.from_iterable(problem.clauses)))
    unmentioned = [v for v in range(1, problem.variables + 1) if v not in mentioned]
    stand_ins = sum(min(len(total.tied), total.most) + 1 for total in totals)
    circuit, pools = Circuit(problem.variables + stand_ins), []
    stand_in = problem.variables
    for total in totals:
        row = _graded(problem, total, (), circuit, meter)
        if row is None:
            return None
        pool, gate = Pool(total.free, total.fewest, total.most, {}), FALSE
        for grade in sorted(row):
            stand_in = pool.stand_ins[grade] = stand_in + 1
            completed = circuit.both(row[grade], code_of(stand_in))
            gate = circuit.sum(gate, completed) if gate else completed
        circuit.push(gate)
        pools.append(pool)
    row = _graded(problem, rest, unmentioned, circuit, meter)
    if row is None:
        return None
    circuit.push(row.get(0, FALSE))
    circuit.root = circuit.product(0)
    return Compiled(circuit, pools=pools)


def _graded(
    problem: Problem, total: Total, also: Sequence[int], circuit: Circuit, meter: Meter
) -> dict[int, int] | None:
    """By grade, new gates of `circuit` for the constraints that `total` joins."""
    if not total.joined and not also:
        return {0: TRUE}
    numbers, clauses = compact([problem.clauses[at] for at in total.joined], also)
    needs = [problem.needs[at] for at in total.joined if at < len(problem.needs)]
    hidden = frozenset([number for v, number in numbers.items() if v in problem.hidden])
    parts = compiling.compile_if_easy(Problem(len(numbers), clauses, needs, hidden), meter)
    if parts is None:
        return None
    tied = set(total.tied)
    leaves: list[dict[int, int]] = [{}, {0: TRUE}]
    for literal in chain.from_iterable((variable, -variable) for variable in numbers):
        grade = int(literal in tied)
        leaves.append({grade: code_of(literal)} if grade <= total.most else {})
    return Grader(circuit, total.most, compiling.MEMORY, meter).grade(parts, leaves)
