# cython: infer_types=True
"""Bounded variable elimination: Davis and Putnam's rule, used only where it does not add clauses.

To *eliminate* X, resolve each clause that holds X with each that holds ¬X, and keep the resolvents
in place of their parents. The new clauses have a model just if the old had: see `extension`. It is
done when the resolvents outnumber the parents by no more than `slack`, cheapest variable first.
It is not done if they would be much longer than the parents, since long clauses propagate less.

If some of the clauses are a gate that defines X, it is enough to resolve those with the others,
which comes to writing the definition in place of X. The other resolvents follow from these.

A *frozen* variable is never eliminated: an assumption or a linear constraint holds it.
"""

from __future__ import annotations

from tollens.kb.backends.buffers import zeros
from tollens.kb.backends.cdcl.extension import Extension
from tollens.kb.backends.cdcl.gates import Gates
from tollens.kb.backends.cdcl.layout import GLUE, HEADER, TOLD
from tollens.kb.backends.cdcl.ranking import Ranking
from tollens.kb.backends.cdcl.subsumption import Subsumption

MOST_PAIRS = 2500  # Of clauses to resolve for one variable.
LONGEST_RESOLVENT = 100
MOST_LENGTHENING = 2  # Without a gate: the mean length of the resolvents over that of the parents.


class Elimination:
    def __init__(self, subsumption: Subsumption) -> None:
        self.subsumption = subsumption
        self.clauses = subsumption.clauses
        self.budget = subsumption.budget
        self.state = self.clauses.state
        self.gates = Gates(self.clauses)
        self.extension = Extension(self.state)
        self.candidates = Ranking()
        self.frozen = zeros(self.state.room, "b")  # By variable.
        self.slack = self.eliminated = 0

    def run(self) -> bool:
        """Eliminate until no variable qualifies, or the budget ends; whether it was the former."""
        while self.rank_touched_variables():
            for index in range(self.candidates.size):
                if not self.budget.remains():
                    return False
                variable = self.candidates.items[index]
                self.clauses.touched[variable] = 0
                if self.is_candidate(variable) and self.is_worthwhile(variable):
                    self.eliminate(variable)
                    self.subsumption.run()
        return True

    def rank_touched_variables(self) -> int:
        self.candidates.size = 0
        for variable in range(len(self.frozen)):
            if self.clauses.touched[variable] and self.is_candidate(variable):
                self.candidates.add(variable, self.pairs(variable))
        self.state.ticks += len(self.frozen)
        self.candidates.sort()
        return self.candidates.size

    def is_candidate(self, variable: int) -> bool:
        occurs = self.clauses.counts[2 * variable] + self.clauses.counts[2 * variable + 1] > 0
        return occurs and not self.frozen[variable]

    def pairs(self, variable: int) -> int:
        positives = self.clauses.counts[2 * variable]
        return positives * self.clauses.counts[2 * variable + 1]

    def is_worthwhile(self, variable: int) -> bool:
        """Whether the resolvents are few and short enough. A gate found stays in `gates`."""
        if self.pairs(variable) > MOST_PAIRS:
            return False
        self.gates.find(variable)
        positives = self.clauses.sweep(2 * variable)
        negatives = self.clauses.sweep(2 * variable + 1)
        resolvents = literals = 0
        for index in range(positives):
            first = self.clauses.clause_at(2 * variable, index)
            self.clauses.set_marks(first, 1)
            longest = 0
            for other in range(negatives):
                second = self.clauses.clause_at(2 * variable + 1, other)
                size = self.resolvent_size(first, second) if self.must_resolve(first, second) else 0
                resolvents, literals = resolvents + (size > 0), literals + size
                longest = max(longest, size)
            self.clauses.set_marks(first, 0)
            if resolvents > positives + negatives + self.slack or longest > LONGEST_RESOLVENT:
                return False
        if self.gates.size or resolvents == 0:
            return True
        return literals <= MOST_LENGTHENING * resolvents * self.mean_length(variable)

    def mean_length(self, variable: int) -> float:
        """Of the clauses that hold `variable`, whose lists must have been swept."""
        literals = clauses = 0.0
        for literal in range(2 * variable, 2 * variable + 2):
            for index in range(self.clauses.length(literal)):
                literals += self.state.arena[self.clauses.clause_at(literal, index)]
                clauses += 1
        return literals / clauses

    def must_resolve(self, first: int, second: int) -> bool:
        return self.gates.size == 0 or self.gates.includes(first) != self.gates.includes(second)

    def resolvent_size(self, marked: int, other: int) -> int:
        """0 for a tautology."""
        size, clashes = self.state.arena[marked] - 2, 0
        self.state.ticks += self.state.arena[other]
        for position in range(other + 1, other + 1 + self.state.arena[other]):
            size += 1 - self.clauses.marks[self.state.arena[position]]
            clashes += self.clauses.marks[self.state.arena[position] ^ 1]
        return size if clashes == 1 else 0

    def eliminate(self, variable: int) -> int:
        """`gates` must hold a gate for `variable`, or none."""
        positives = self.clauses.sweep(2 * variable)
        negatives = self.clauses.sweep(2 * variable + 1)
        for index in range(positives):
            first = self.clauses.clause_at(2 * variable, index)
            for other in range(negatives):
                second = self.clauses.clause_at(2 * variable + 1, other)
                if self.must_resolve(first, second):
                    self.clauses.resolve(first, second, variable)
        witness = 2 * variable + (negatives < positives)
        for index in range(self.clauses.length(witness)):
            self.extension.save_clause(self.clauses.clause_at(witness, index), witness)
        self.extension.save_default(witness ^ 1)
        for literal in range(2 * variable, 2 * variable + 2):
            for index in range(self.clauses.length(literal)):
                self.clauses.remove(self.clauses.clause_at(literal, index))
        self.state.is_eliminated[variable] = 1
        self.eliminated += 1
        return self.clauses.propagate()

    def forget_learnt_clauses(self) -> int:
        """Delete those that hold an eliminated variable."""
        clause = HEADER
        while clause < self.state.arena_end:
            if self.state.arena[clause - GLUE] > TOLD:
                for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
                    if self.state.is_eliminated[self.state.arena[position] >> 1]:
                        self.clauses.database.delete(clause)
                        break
            clause = self.state.after(clause)
        return 0
