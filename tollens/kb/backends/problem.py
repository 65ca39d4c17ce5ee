"""What a backend is about to get."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from tollens.grammar import Sentence
from tollens.kb.backends.protocol import Backend, Clause
from tollens.kb.backends.steps import Step


class Sentences(NamedTuple):
    """What the clauses were made from. Variable `i` is `symbols[i - 1]`, and helpers follow."""

    told: Sequence[Sentence]
    asked: Sentence
    symbols: Sequence[str]

    def hold(self, sentences: Sequence[Sentence], model: set[int]) -> bool:
        """Whether `sentences` are true where just the variables in `model` are."""
        values = {name: number in model for number, name in enumerate(self.symbols, 1)}
        return all(sentence.evaluate(values) for sentence in sentences)


class Problem(NamedTuple):
    """`query` is None for a formula alone, and `name_of` gives None for a helper variable."""

    backend: Backend
    clauses: Sequence[Clause]
    query: Sequence[Clause] | None
    name_of: Callable[[int], str | None] = str
    cut: Sequence[Clause] = ()  # The KB's clauses that the backend does not get.
    preface: Sequence[Step] = ()  # What a trace says before the backend's own steps.
    sentences: Sentences | None = None  # For the textbook's algorithms.
