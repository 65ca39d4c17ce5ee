"""The textbook's algorithms step for step, which a backend runs when `textbook` is set.

Each gets every clause and no help from another engine. Symbols go in the order of their numbers,
and clauses in the order given.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence

from tollens.grammar.names import written_name
from tollens.kb.backends.problem import Problem
from tollens.kb.backends.protocol import Clause, Control, Result
from tollens.kb.backends.steps import Noted


class Algorithm(ABC):
    @abstractmethod
    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        """As for a backend."""

    def prepare(self, problem: Problem) -> Problem:
        """`problem` as the book would pose it."""
        return problem

    def fitted_to(self, problem: Problem) -> Algorithm:
        """This algorithm, with whatever it must know of `problem` beyond the clauses."""
        return self


def with_symbols_listed(problem: Problem, first: Sequence[int] = ()) -> Problem:
    """For an algorithm that takes the symbols in order, a trace begins with that order."""
    if problem.sentences is None:
        return problem
    names = dict(enumerate(problem.sentences.symbols, 1))
    in_order = [names[v] for v in dict.fromkeys([*first, *names]) if v in names]
    symbols = ", ".join(map(written_name, in_order))
    return problem._replace(preface=[Noted(f"symbols: {symbols}")])
