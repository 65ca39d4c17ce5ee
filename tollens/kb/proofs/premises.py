"""The clauses that an engine is given, and the told sentence and the names behind each."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate

from tollens.grammar import Sentence, to_cnf
from tollens.kb.proofs.steps import Source, Step, StepKind, helper_name
from tollens.kb.store import Store


class Problem:
    """A store's clauses and then a negated query's, numbered from 0, as they stand now."""

    def __init__(self, store: Store, query: Sentence) -> None:
        self.query = query
        self.negation = store.encode(to_cnf(query, negated=True))
        self.entries = store.entries.copy()
        self.symbols = store.names.copy()
        self.clauses = store.clauses() + self.negation.clauses
        self.ends = list(accumulate(len(entry.clauses) for entry in self.entries))
        self.told = self.ends[-1] if self.ends else 0


class Naming:
    """Puts a problem's clauses in words for one proof. Sources are numbered as they are met."""

    def __init__(self, problem: Problem) -> None:
        self.names: dict[int, str] = {}
        self._problem = problem
        self._sources: dict[int, Source] = {}
        symbols, variables, _ = problem.negation
        helpers = (helper_name(None, n + 1) for n in range(len(variables) - len(symbols)))
        for variable, name in zip(variables, (*symbols, *helpers), strict=True):
            self._name(variable, name)

    def step(self, number: int, step_id: int) -> Step:
        """Clause `number` of the problem, as a step."""
        source = self._source(number) if number < self._problem.told else None
        literals = sorted(self._problem.clauses[number], key=abs)
        clause = tuple(self.names[literal] for literal in literals)
        kind = StepKind.PREMISE if source else StepKind.NEGATED_QUERY
        return Step(step_id, clause, kind, source=source)

    def _source(self, number: int) -> Source:
        position = bisect_right(self._problem.ends, number)
        if position not in self._sources:
            entry = self._problem.entries[position]
            told = entry.statement
            source = Source(len(self._sources) + 1, told.sentence, told.place, told.label)
            self._sources[position] = source
            helpers = 0
            for variable in entry.variables:
                symbol = self._problem.symbols[variable]
                helpers += symbol is None
                self._name(variable, symbol or helper_name(source, helpers))
        return self._sources[position]

    def _name(self, variable: int, name: str) -> None:
        self.names[variable], self.names[-variable] = name, f"~{name}"
