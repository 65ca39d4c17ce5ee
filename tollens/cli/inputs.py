"""The options that say what a command is told and how text is read, and the reading of them.

A command that has a parameter of type `Inputs` gets each of its fields as an option: see `declare`.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Annotated, Any

import typer

from tollens.cli.output import report
from tollens.errors import Message, Place, Setting, TollensError, abridged
from tollens.files import decode, read_text, source_name
from tollens.grammar import KBFile, Sentence, Statement
from tollens.grammar.formats.foreign import refuse_foreign
from tollens.grammar.syntax.readings import reading_of
from tollens.kb import KnowledgeBase
from tollens.questions.question import Question


class Caret(StrEnum):
    AND = "and"
    XOR = "xor"


class Plus(StrEnum):
    OR = "or"
    XOR = "xor"


class Notation(StrEnum):
    STANDARD = "standard"
    LETTERS = "letters"
    ALGEBRA = "algebra"


class Goal(StrEnum):
    LAST = "last"


KBOption = Annotated[
    list[str] | None,
    typer.Option(
        "--kb", metavar="FILE", help="A KB, TELL/ASK or DIMACS file; - is standard input."
    ),
]
TellOption = Annotated[
    list[str] | None,
    typer.Option("--tell", metavar="SENTENCE", help="A sentence or rule to tell. May be repeated."),
]
CaretOption = Annotated[Caret | None, typer.Option("--caret", help="What ^ means.")]
PlusOption = Annotated[Plus | None, typer.Option("--plus", help="What + means.")]
NotationOption = Annotated[
    Notation | None,
    typer.Option(
        "--notation",
        help="letters: AvB is or, T and F are constants. algebra: AB + C' is (A and B) or not C. "
        "standard: as by default, with no warning of other readings.",
    ),
]
GoalOption = Annotated[
    Goal | None, typer.Option("--goal", help="The last line of the --kb file is the query.")
]
NamesOption = Annotated[
    bool, typer.Option("--names", help="Name DIMACS variables by their 'c 7 NAME' comments.")
]


@dataclass(frozen=True)
class Inputs:
    """What the command line tells the KB, and how its text is to be read."""

    kb: KBOption = None
    tell: TellOption = None
    caret: CaretOption = None
    plus: PlusOption = None
    notation: NotationOption = None
    goal: GoalOption = None
    names: NamesOption = False

    @property
    def tells_anything(self) -> bool:
        return bool(self.kb or self.tell)

    @property
    def readings(self) -> dict[str, Any]:
        """The keyword arguments that tell the parser how to read `^`, `+` and names."""
        chosen = {"caret": self.caret, "plus": self.plus, "notation": self.notation}
        return {name: choice and choice.value for name, choice in chosen.items()}

    def read(self, query: str | None = None) -> Question:
        """All that is given, for a question about models. `query` replaces any that a file has."""
        question = self._with(query)
        question.warn_for_models(question.query)
        question.warn_of_told_goal()
        return question

    def sentences_only(self, command: str) -> Question:
        """The same, with a note of any projection or weights, which `command` cannot use."""
        question = self.read()
        for extras in question.extras:
            report("note", f"{command} does not use the DIMACS file's {extras}")
        return question

    def kb_and_query(self, query: str | None) -> tuple[KnowledgeBase, Sentence]:
        """The KB and the query, with a warning of whatever may have changed the answer unseen."""
        question = self._with(query)
        if question.query is None:
            cause = "no query: give one as an argument, or a --kb file with an ASK section"
            advice = Setting("goal", "last", "if the file's last line is its goal, {}")
            has_lines = any(it.statements and not _is_dimacs(it) for it in question.files[-1:])
            raise TollensError(Message(cause, advice) if has_lines else cause)
        question.warn_for_answer()
        if question.warn_of_unseen() and not self.names and any(map(_is_dimacs, question.files)):
            report("note", "DIMACS variable 7 is x7; for the names in its comments, use --names")
        return question.kb, question.query

    def sentence(self, text: str, name: str, *, is_query: bool = False) -> Sentence:
        """The sentence in an argument, or on standard input for `-`. Errors call it `name`.

        It shares the KB's definitions. Unless it `is_query`, text with a turnstile gets a warning.
        """
        reader = self._question.reader
        read = reader.sentence if is_query else reader.condition
        with _placed(name):
            sentence = read(_text(text, name), Place(name))
        if is_query:
            self._question.warn_of_dropped_goal(sentence, name)
        self._question.warn_for_models(sentence)
        return sentence

    def _with(self, query: str | None) -> Question:
        question = self._question
        if query is not None:
            with _placed(name := "the query"):
                question.pose(_text(query, name), name)
        return question

    @cached_property
    def _question(self) -> Question:
        """What `--kb` and `--tell` give. `--goal` speaks of the last file."""
        if self.goal and not self.kb:
            raise TollensError("--goal last takes the query from a --kb file, and there is none")
        question = Question(reading_of(**self.readings))
        for number, path in enumerate(self.kb or (), 1):
            goal = self.goal.value if self.goal and number == len(self.kb or ()) else None
            question.tell_file(read_text(path), source_name(path), goal=goal, names=self.names)
        for query in dict.fromkeys(file.query for file in question.files):
            if query not in (None, question.query):
                report("warning", f"a later file's query takes the place of {abridged(query)}")
        told: list[Statement] = []
        for number, text in enumerate(self.tell or (), 1):
            with _placed(name := f"--tell {number}"):
                told += question.statements(_text(text, name), name)
        question.tell(told)
        return question


def _is_dimacs(file: KBFile) -> bool:
    return bool(file.statements and file.statements[0].numbers)


def _text(argument: str, name: str) -> str:
    if argument == "-":
        return read_text("-")
    if os.path.isfile(argument):
        advice = f"write --kb {argument}"
        if re.search(r"\w[./\\]\w", argument):
            refuse_foreign(read_text(argument), source_name(argument))
            cause = f"{name} is the name of a file; to read it, {advice}"
            raise TollensError(Message(cause, kind="file-name"))
        report("warning", f"{name} is read as a sentence; to read the file, {advice}")
    if any("\udc80" <= character <= "\udcff" for character in argument):
        return decode(os.fsencode(argument), name)  # Bytes that the locale could not read.
    return argument


@contextmanager
def _placed(name: str) -> Iterator[None]:
    try:
        yield
    except TollensError as error:
        if error.message.kind != "file-name":
            error.place = replace(error.place, source=error.place.source or name)
        raise
