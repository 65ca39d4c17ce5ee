# cython: infer_types=True
"""A component that is one clause needs no search, and its circuit can be as short as the clause."""

from __future__ import annotations

from tollens.kb.counting.compiler.splitting import Splitter
from tollens.kb.counting.layout import COMPONENT_HEADER, FALSE, TRUE


class LoneClauses:
    def __init__(self, splitter: Splitter) -> None:
        self.splitter = splitter

    def gate(self, component: int) -> int:
        """The gate of the component if it is one clause, near the top of its tree; or else 0."""
        clause = self.find(component)
        if clause == 0:
            return 0
        splitter = self.splitter
        formula, circuit = splitter.formula, splitter.circuit
        some, anything = FALSE, TRUE  # Of the literals so far: one is true; they have any values.
        has_hidden = False
        for at in range(formula.starts[clause], formula.starts[clause + 1]):
            literal = formula.literals[at]
            if formula.values[literal] == 0 and splitter.shown[literal >> 1]:
                true = circuit.both(literal, anything)
                some = circuit.sum(true, circuit.both(literal ^ 1, some)) if some else true
                anything = circuit.both(circuit.either(literal >> 1), anything)
            elif formula.values[literal] == 0:
                has_hidden = True
        return anything if has_hidden else some

    def find(self, component: int) -> int:
        splitter = self.splitter
        formula = splitter.formula
        clause, size = 0, 0
        for run in range((splitter.stack[component + 1] - COMPONENT_HEADER) >> 1):
            at = component + COMPONENT_HEADER + 2 * run
            start, end = splitter.stack[at], splitter.stack[at + 1]
            for position in range(start, min(end, start + 3 - size)):
                clause = max(clause, splitter.tree.items[position])
            size += end - start
        if clause <= formula.variables or formula.lacks[clause] != 1:
            return 0
        if size != formula.spare[clause] + 2:  # The clause, and its unassigned variables.
            return 0
        for at in range(formula.starts[clause], formula.starts[clause + 1]):
            true = formula.literals[at] & ~1
            if formula.values[true] == 0:
                for other in range(formula.implied_starts[true], formula.implied_starts[true + 2]):
                    if formula.values[formula.implied[other]] == 0:
                        return 0
        return clause
