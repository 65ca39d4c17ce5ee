# cython: infer_types=True
"""Which variable of a component to decide next. Hidden variables are never decided."""

from __future__ import annotations

from tollens.kb.counting.compiler.splitting import Splitter
from tollens.kb.counting.layout import COMPONENT_HEADER
from tollens.kb.counting.solving.learning import Learner

# What a score gains for a conflict just now, and for being at the root and not at the bottom.
CONFLICT_SCORE, ROOT_SCORE = 5, 10


class Brancher:
    """Either it follows the tree, or it takes the variable with the highest score.

    A score counts open clauses, and twice those that have only one literal to spare.
    """

    def __init__(self, splitter: Splitter, learner: Learner, follows_tree: bool) -> None:
        self.splitter = splitter
        self.learner = learner
        self.follows_tree = follows_tree
        self.pull = ROOT_SCORE / max(self.splitter.tree.depth, 1)
        self.heat = CONFLICT_SCORE

    def choose(self, component: int) -> int:
        splitter = self.splitter
        best, highest = 0, 0.0
        for run in range((splitter.stack[component + 1] - COMPONENT_HEADER) >> 1):
            at = component + COMPONENT_HEADER + 2 * run
            position = splitter.next_shown[splitter.stack[at]]
            while position < splitter.stack[at + 1]:
                variable = splitter.tree.items[position]
                if self.follows_tree:
                    return variable
                score = self.score(variable) - self.pull * splitter.tree.depths[position]
                if best == 0 or score > highest:
                    best, highest = variable, score
                position = splitter.next_shown[position + 1]
        return best

    def score(self, variable: int) -> float:
        formula = self.splitter.formula
        clauses = 0
        first, end = formula.firsts[2 * variable], formula.firsts[2 * variable + 2]
        for at in range(first, end):
            clause = formula.occurrences[at]
            if formula.lacks[clause] > 0:
                clauses += 2 if formula.spare[clause] == 1 else 1
        formula.meter.steps += 2 + ((end - first) >> 2)
        first, end = formula.implied_starts[2 * variable], formula.implied_starts[2 * variable + 2]
        for at in range(first, end):
            clauses += 2 * (formula.values[formula.implied[at]] == 0)
        formula.meter.steps += (end - first) >> 2
        return clauses + self.heat * self.learner.activity[variable] / self.learner.increment
