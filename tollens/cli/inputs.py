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
from tollens.errors import Place, TollensError
from tollens.files import decode, read_text, source_name
from tollens.grammar import KBFile, Sentence, Statement
from tollens.grammar.formats.kb_files import contents_of, statements_of
from tollens.grammar.reader import Reader
from tollens.grammar.syntax.readings import reading_of
from tollens.kb import KnowledgeBase
from tollens.kb.store import Store
from tollens.kb.symbols.unseen import unseen_symbols
from tollens.kb.text.other_readings import doubt_goal, doubt_models, warn_of_other_readings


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

    @cached_property
    def reader(self) -> Reader:
        """One for the whole command line, so that a file's definitions hold in what follows."""
        return Reader(reading_of(**self.readings))

    @cached_property
    def _stores(self) -> list[Store]:
        """The last is that of the latest KB read."""
        return [Store()]

    def sentence(self, text: str, name: str, *, is_query: bool = False) -> Sentence:
        """The sentence in an argument, or on standard input for `-`. Errors call it `name`.

        Read it after the KB, whose definitions and names it shares. Unless it `is_query`, text
        with a turnstile gets a warning.
        """
        read = self.reader.sentence if is_query else self.reader.condition
        with _placed(name):
            sentence = read(_text(text, name), Place(name))
        if not (self.notation or self.reader.doubts):
            doubt_models(self._stores[-1], sentence.symbols())
        self.reader.warn()
        return sentence

    def load(
        self, query: str | None = None, *, backend: str = "cdcl"
    ) -> tuple[KnowledgeBase, Sentence | None]:
        """The KB that `--kb` and `--tell` make, and `query` or else the last that a file holds."""
        return self.read(query, backend=backend)[:2]

    def sentences_only(self, command: str) -> KnowledgeBase:
        """The KB, with a note if a file has a projection or weights, which `command` cannot use."""
        kb, _, files = self.read()
        for extras in dict.fromkeys(filter(None, (file.extras for file in files))):
            report("note", f"{command} does not use the DIMACS file's {extras}")
        return kb

    def read(
        self, query: str | None = None, *, backend: str = "cdcl"
    ) -> tuple[KnowledgeBase, Sentence | None, list[KBFile]]:
        """The same, and what each file holds."""
        kb, asked, files = self._read(query, backend)
        if not (self.notation or self.reader.doubts):
            doubt_models(kb._store, () if asked is None else asked.symbols())
        if asked is not None:
            doubt_goal(kb._store, asked)
        self.reader.warn()
        return kb, asked, files

    def question(
        self, query: str | None, *, backend: str = "cdcl"
    ) -> tuple[KnowledgeBase, Sentence]:
        """The KB and the query, with a warning of whatever may have changed the answer unseen."""
        kb, asked, files = self._read(query, backend)
        if asked is None:
            raise TollensError(
                "no query: give one as an argument, or a --kb file with an ASK section; "
                "if the file's last line is its goal, use --goal last"
            )
        warn_of_other_readings(kb._store, asked, self.reader)
        unseen = unseen_symbols(asked.symbols(), kb.symbols)
        for warning in unseen:
            report("warning", warning)
        if unseen and not self.names and any(map(_is_dimacs, files)):
            report("note", "DIMACS variable 7 is x7; for the names in its comments, use --names")
        return kb, asked

    def _read(
        self, query: str | None, backend: str
    ) -> tuple[KnowledgeBase, Sentence | None, list[KBFile]]:
        kb = KnowledgeBase(backend=backend)
        self._stores.append(kb._store)
        asked = None
        files = self._files()
        for contents in files:
            kb.tell(*contents.statements)
            asked = asked if contents.query is None else contents.query
        told: list[Statement] = []
        for number, text in enumerate(self.tell or (), 1):
            with _placed(name := f"--tell {number}"):
                told += statements_of(_text(text, name), self.reader, name)
        kb.tell(*told)
        self.reader.doubt_labels(told, kb._store.numbers)
        if query is not None:
            with _placed(name := "the query"):
                premises, asked = self.reader.argument(_text(query, name), Place(name))
            kb.tell(*premises)
        return kb, asked, files

    def _files(self) -> list[KBFile]:
        """`--goal` speaks of the last file."""
        if self.goal and not self.kb:
            raise TollensError("--goal last takes the query from a --kb file, and there is none")
        files = []
        for number, path in enumerate(self.kb or (), 1):
            goal = self.goal.value if self.goal and number == len(self.kb or ()) else None
            text, source = read_text(path), source_name(path)
            files.append(contents_of(text, source, self.reader, goal=goal, names=self.names))
        return files


def _is_dimacs(file: KBFile) -> bool:
    return bool(file.statements and file.statements[0].numbers)


def _text(argument: str, name: str) -> str:
    if argument == "-":
        return read_text("-")
    if os.path.isfile(argument):
        advice = f"write --kb {argument}"
        if re.search(r"\w[./\\]\w", argument):
            raise TollensError(f"{name} is the name of a file; to read it, {advice}")
        report("warning", f"{name} is read as a sentence; to read the file, {advice}")
    if any("\udc80" <= character <= "\udcff" for character in argument):
        return decode(os.fsencode(argument), name)  # Bytes that the locale could not read.
    return argument


@contextmanager
def _placed(name: str) -> Iterator[None]:
    try:
        yield
    except TollensError as error:
        if not error.message.startswith(name):
            error.place = replace(error.place, source=error.place.source or name)
        raise
