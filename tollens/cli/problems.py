"""What `sat` is given: a DIMACS file as it stands, or sentences converted to clauses."""

from __future__ import annotations

import os
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, replace

from tollens.cli.inputs import Inputs
from tollens.cli.output import report
from tollens.errors import Message, TollensError
from tollens.grammar import And, Dimacs, Sentence, Symbol, read_dimacs, to_cnf
from tollens.grammar.clauses.packed import PackedClauses
from tollens.grammar.statements import in_dimacs_order
from tollens.kb.asking.pipeline import literals_of
from tollens.views.models import literal

# An ending such as .cnf, or a folder. No sentence looks like either.
_PATH = re.compile(r"\w\.\w+$|^[\w.~-]*/[\w.]|^(?:[A-Za-z]:|\.\.?)\\")


@dataclass(frozen=True)
class Problem:
    """Clauses, and the symbols behind their first variables if they came from sentences."""

    formula: Dimacs
    symbols: tuple[str, ...] | None = None

    @property
    def variables(self) -> int:
        """How many are the user's own, and not helpers."""
        return self.formula.variables - self.formula.helpers

    def name(self, variable: int) -> str | None:
        if variable > self.variables:
            return None
        return f"x{variable}" if self.symbols is None else self.symbols[variable - 1]

    def model_json(self, model: bytes) -> list[int] | dict[str, bool]:
        if self.symbols is None:
            return list(literals_of(model, self.variables))
        return dict(self._values(model, self.symbols))

    def model_words(self, model: bytes) -> Iterator[str]:
        if self.symbols is None:
            return map(str, literals_of(model, self.variables))
        return (literal(*each, unicode=False) for each in self._values(model, self.symbols))

    def _values(self, model: bytes, symbols: tuple[str, ...]) -> Iterator[tuple[str, bool]]:
        return zip(symbols, (x > 0 for x in literals_of(model, self.variables)), strict=True)


def read_problem(inputs: Inputs, argument: str | None) -> Problem:
    """`argument` is a file if there is one of that name, or if it looks like a path."""
    if argument is None and not inputs.tells_anything:
        raise TollensError("give a DIMACS file or a sentence, or --kb or --tell")
    texts: list[str] = []
    if argument is not None:
        if not (argument in ("", "-") or os.path.exists(argument) or _PATH.search(argument)):
            texts.append(argument)
        elif inputs.tells_anything or inputs.names or inputs.goal:
            inputs = replace(inputs, kb=[argument, *(inputs.kb or ())])
        else:
            return Problem(_file(argument))
    kb = inputs.read().kb
    cnf = to_cnf(And(*kb.sentences, *[_sentence(inputs, text) for text in texts]))
    symbols = tuple(in_dimacs_order(cnf.symbols, kb.statements))
    places = {name: number for number, name in enumerate(symbols, 1)}
    new = {x * old: x * places[name] for old, name in enumerate(cnf.symbols, 1) for x in (1, -1)}
    literals = array("i", [new.get(x, x) for clause in cnf.clauses for x in (*clause, 0)])
    clauses = PackedClauses(literals, len(cnf.clauses))
    formula = Dimacs(len(cnf.symbols) + cnf.helpers, clauses, helpers=cnf.helpers)
    return Problem(formula, symbols)


def _file(path: str) -> Dimacs:
    try:
        return read_dimacs(path)
    except TollensError as error:
        if error.message.kind == "not-dimacs":
            error.message = Message(error.message, f"for a file of sentences, write --kb {path}")
        raise


def _sentence(inputs: Inputs, text: str) -> Sentence:
    """A mistyped file name must not pass in silence for a sentence that has a model."""
    try:
        sentence = inputs.sentence(text, "the sentence")
    except TollensError as error:
        if re.fullmatch(r"[\w\\-]+", text):
            error.message = Message(error.message, "nor is there a file of that name")
        raise
    if isinstance(sentence, Symbol) and not inputs.tells_anything:
        report("warning", f"there is no file called {text}, so it is read as one symbol")
    return sentence
