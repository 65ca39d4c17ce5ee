"""From a problem to its circuit: which searches run, in what order, and within how much memory.

Most problems yield at once to a search that follows an elimination tree. One that does not is
simplified, and then two searches take turns, since nothing tells beforehand which will do better.
One follows the tree, which suits a narrow formula. The other takes the busiest variable, which
suits a formula in which a decision implies many more.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from tollens.errors import LimitError
from tollens.kb.counting.circuit.gates import Circuit
from tollens.kb.counting.circuit.values import Values
from tollens.kb.counting.compiler.search import Search
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.ordering.graph import Graph
from tollens.kb.counting.ordering.min_fill import MinFill
from tollens.kb.counting.ordering.tree import Tree
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.solving.first_model import witness_of
from tollens.kb.counting.solving.witness import Witness
from tollens.kb.counting.totals.pool import Pool

MEMORY = 400 * 10**6  # Bytes, for each search.
# The first try gets so many steps, and so many more for each variable and clause.
FIRST_STEPS, STEPS_AN_ITEM = 1_000_000, 200
# The width of a tree is its largest context. Following it takes at worst about 2 ** width steps.
NARROW, WIDE = 26, 120
TREE_STEPS = 10_000_000  # For trying other trees, once the first try has failed.
TURN = 200_000  # Steps.


class Compiled(NamedTuple):
    """A circuit. If it outgrew the memory it has `leaves`, and is good for those weights only.

    The variables of its `pools` are not among its leaves.
    """

    circuit: Circuit
    leaves: list[int] | None = None
    pools: Sequence[Pool] = ()


@dataclass(slots=True)
class Runner:
    search: Search
    turn: int
    leaves: list[int] | None = None


def compile_problem(problem: Problem, meter: Meter, weights: Sequence[int] | None) -> Compiled:
    """A circuit with the models of `problem`. Only with `weights` can it outgrow the memory."""
    witness = witness_of(problem, meter)
    if witness is None:
        return Compiled(Circuit(problem.variables))
    model = witness.as_bytes()
    if circuit := _first_try(problem, witness):
        return Compiled(circuit)
    del witness
    from tollens.kb.counting.simplifying.pipeline import simplified

    return _race(_runners(simplified(problem, meter, model), meter, model), meter, weights)


def compile_if_easy(problem: Problem, meter: Meter) -> Circuit | None:
    """A circuit with the models of `problem`, if the first try gives one."""
    witness = witness_of(problem, meter)
    return Circuit(problem.variables) if witness is None else _first_try(problem, witness)


def _first_try(problem: Problem, witness: Witness) -> Circuit | None:
    tree = tree_of(witness)
    steps = FIRST_STEPS + STEPS_AN_ITEM * (problem.variables + len(problem.clauses))
    is_promising = tree.width <= NARROW and not problem.hidden
    search = Search(witness, tree, _shown(problem, witness), True)
    return search.circuit if search.run(20 * steps if is_promising else steps, MEMORY) else None


def tree_of(witness: Witness, steps: int = 0) -> Tree:
    """The best elimination tree that is found in about so many steps, or else the first."""
    meter = witness.formula.meter
    end = meter.steps + steps
    graph = Graph(witness.formula)
    best = Tree(graph, MinFill(graph, 0).order())
    seed = 1
    while meter.steps < end and seed * graph.items < best.states / 100:
        tree = Tree(graph, MinFill(graph, seed).order())
        best = tree if tree.states < best.states else best
        seed += 1
    return best


def _shown(problem: Problem, witness: Witness) -> bytes:
    shown = bytearray(witness.formula.items)
    shown[1 : problem.variables + 1] = b"\1" * problem.variables
    for variable in problem.hidden:
        shown[variable] = 0
    return bytes(shown)


def _runners(problem: Problem, meter: Meter, model: bytes) -> list[Runner]:
    one, other = witness_of(problem, meter, model), witness_of(problem, meter, model)
    if one is None or other is None:
        raise AssertionError("simplifying lost the model")
    tree, shown = tree_of(one, TREE_STEPS), _shown(problem, one)
    favoured = 4 * TURN
    hidden = problem.hidden.intersection(map(abs, chain.from_iterable(problem.clauses)))
    is_narrow = tree.width + len(hidden) <= NARROW
    return [
        Runner(Search(one, tree, shown, True), favoured if is_narrow else TURN),
        Runner(Search(other, tree, shown, False), favoured if tree.width >= WIDE else TURN),
    ]


def _race(runners: list[Runner], meter: Meter, weights: Sequence[int] | None) -> Compiled:
    while runners:
        runner = runners.pop(0)
        if runner.search.run(runner.turn, MEMORY):
            return Compiled(runner.search.circuit, runner.leaves)
        if runner.search.memory() > MEMORY:
            _make_room(runner, meter, weights)
        if runner.search.memory() <= MEMORY:
            runners.append(runner)
    raise LimitError(
        f"these sentences are too large and too tightly knit to fit in {MEMORY // 10**6} MB"
    )


def _make_room(runner: Runner, meter: Meter, weights: Sequence[int] | None) -> None:
    search = runner.search
    if not search.shrink_cache() and weights is not None:
        values = Values(search.circuit)
        values.set_leaves(runner.leaves or weights)
        values.update(meter)
        runner.leaves = search.fold(values)
