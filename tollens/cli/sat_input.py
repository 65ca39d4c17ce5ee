"""What `sat` is given: a DIMACS file as it stands, or sentences converted to clauses."""

from __future__ import annotations

import os
import re
from dataclasses import replace

from tollens.cli.inputs import Inputs
from tollens.cli.output import report
from tollens.errors import Message, TollensError
from tollens.grammar import Dimacs, Sentence, Symbol, read_dimacs
from tollens.questions.problem import Problem, problem_of

# An ending such as .cnf, or a folder. No sentence looks like either.
_PATH = re.compile(r"\w\.\w+$|^[\w.~-]*/[\w.]|^(?:[A-Za-z]:|\.\.?)\\")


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
    return problem_of(inputs.read().kb, *[_sentence(inputs, text) for text in texts])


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
