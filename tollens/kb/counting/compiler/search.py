# cython: infer_types=True
"""The search that turns a formula into a circuit. Three facts do the work:

- A component is the sum of two *branches*, one for each value of some variable.
- A branch is the product of the literals that it implies and the components that it leaves.
- A component is the same wherever it turns up, so its gate is cached.

*Hidden* variables are projected away: they are never decided, and appear in no gate.

Invariant: the whole formula has a model under the trail, namely the witness. So no component is
ever contradictory, and one of hidden variables alone is simply true. This is also what makes learnt
clauses safe beside a cache: they cannot carry a contradiction from one component into another.

The search keeps its own stack, with one frame for each level, so it can stop and go on later.
"""

from __future__ import annotations

from tollens.compiled import stopwatch
from tollens.kb.backends.buffers import zeros
from tollens.kb.counting.circuit.gates import Circuit
from tollens.kb.counting.circuit.values import Values
from tollens.kb.counting.compiler.branching import Brancher
from tollens.kb.counting.compiler.cache import Cache
from tollens.kb.counting.compiler.lone_clause import LoneClauses
from tollens.kb.counting.compiler.splitting import Splitter
from tollens.kb.counting.layout import FOR_EVER, FOUND
from tollens.kb.counting.ordering.tree import Tree
from tollens.kb.counting.solving.witness import Witness


class Search:
    """`witness` must have a model. `shown` is 1 for each item that is a variable and not hidden."""

    def __init__(self, witness: Witness, tree: Tree, shown: bytes, follows_tree: bool) -> None:
        self.witness = witness
        self.formula = witness.formula
        self.circuit = Circuit(self.formula.variables)
        self.splitter = Splitter(self.formula, tree, shown, self.circuit)
        self.brancher = Brancher(self.splitter, witness.learner, follows_tree)
        self.cache = Cache(self.splitter)
        self.lone_clauses = LoneClauses(self.splitter)
        levels = self.formula.variables + 2
        self.components = zeros(levels)  # The one that the level is a branch of.
        self.firsts = zeros(levels)  # The gate of its first branch, once that is done.
        self.bases = zeros(levels)  # Where the branch's factors start on the circuit's stack.
        self.parts = zeros(levels)  # Where the components that it left start on the splitter's,
        self.nexts = zeros(levels)  # and the first of those that is still to be compiled.
        self.splitter.push_everything()
        self.start_branch()

    def run(self, steps: int, memory: int) -> bool:
        """Go on for so many steps, or until it takes so many bytes; whether the circuit is done."""
        formula = self.formula
        end = formula.meter.steps + steps
        while True:
            if self.nexts[formula.level] < self.splitter.top:
                self.take_component()
            elif formula.level > 0:
                self.finish_branch()
            else:
                self.circuit.root = self.circuit.product(0)
                return True
            if formula.meter.steps >= end or self.memory() > memory:
                return False

    def take_component(self) -> int:
        formula = self.formula
        component = self.nexts[formula.level]
        self.nexts[formula.level] += self.splitter.stack[component]
        gate = self.cache.find(component)
        if gate:
            return self.circuit.push(gate)
        formula.meter.components += 1
        gate = self.lone_clauses.gate(component)
        if gate:
            return self.finish_component(component, gate)
        # The witness has shown that this branch has a model, so there can be no conflict.
        formula.decide(self.witness.model[self.brancher.choose(component)])
        formula.propagate()
        self.components[formula.level], self.firsts[formula.level] = component, 0
        return self.start_branch()

    def start_branch(self) -> int:
        level = self.formula.level
        self.bases[level] = self.circuit.height
        self.parts[level] = self.nexts[level] = self.splitter.top
        return self.splitter.split(self.components[level])

    def finish_branch(self) -> int:
        formula = self.formula
        level = formula.level
        decision = formula.trail[formula.level_starts[level]]
        gate = self.circuit.product(self.bases[level])
        self.splitter.top = self.parts[level]
        formula.backjump(level - 1)
        if self.firsts[level]:
            gate = self.circuit.sum(self.firsts[level], gate)
        else:
            formula.decide(decision ^ 1)
            if self.witness.mend(FOR_EVER) == FOUND:
                self.firsts[level] = gate
                return self.start_branch()
            formula.backjump(level - 1)
        return self.finish_component(self.components[level], gate)

    def finish_component(self, component: int, gate: int) -> int:
        self.cache.add(component, gate)
        return self.circuit.push(gate)

    def memory(self) -> int:
        """About how many bytes it holds."""
        return self.circuit.memory() + self.cache.memory() + 4 * self.splitter.top

    def shrink_cache(self) -> bool:
        """Halve the cache if it is the larger part of the memory; whether it was."""
        if self.cache.memory() <= self.circuit.memory():
            return False
        self.cache.forget_older_half()
        return True

    def fold(self, values: Values) -> list[int]:
        """Go on with a new circuit, in which each gate that is still needed is a constant.

        `values` are those of the old circuit. Gives the weights of the new one's leaves.
        """
        old, cache = self.circuit, self.cache
        cache.forget_older_half()
        levels = self.formula.level + 1
        new = Circuit(old.variables, old.height + levels + cache.end - 1)
        weights = values.values[: 2 * old.variables + 2]
        for at in range(old.height):
            new.push(len(weights))
            weights.append(values.values[old.waiting[at]])
        for level in range(levels):
            weights.append(values.values[self.firsts[level]])
            if self.firsts[level]:
                self.firsts[level] = len(weights) - 1
        for entry in range(1, cache.end):
            weights.append(values.values[cache.gates[entry]])
            cache.gates[entry] = len(weights) - 1
        self.circuit = self.splitter.circuit = new
        return weights


stopwatch.watch(Search, "run")
