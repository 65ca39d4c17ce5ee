"""The options that say what a command is told and how text is read, and the reading of them.

A command that has a parameter of type `Inputs` gets each of its fields as an option: see `declare`.
"""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Annotated, Any

import typer

from tollens.cli.output import report
from tollens.errors import Place, TollensError
from tollens.files import decode, read_text
from tollens.grammar import KBFile, Sentence, Statement, parse, read_kb
from tollens.kb import KnowledgeBase
from tollens.kb.unseen_symbols import unseen_symbols


class Caret(StrEnum):
    AND = "and"
    XOR = "xor"


class Plus(StrEnum):
    OR = "or"
    XOR = "xor"


KBOption = Annotated[
    list[str] | None,
    typer.Option(
        "--kb", metavar="FILE", help="A KB, TELL/ASK or DIMACS file; - is standard input."
    ),
]
TellOption = Annotated[
    list[str] | None,
    typer.Option("--tell", metavar="SENTENCE", help="A sentence to tell. May be repeated."),
]
CaretOption = Annotated[Caret | None, typer.Option("--caret", help="What ^ means.")]
PlusOption = Annotated[Plus | None, typer.Option("--plus", help="What + means.")]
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
    names: NamesOption = False

    @property
    def tells_anything(self) -> bool:
        return bool(self.kb or self.tell)

    @property
    def readings(self) -> dict[str, Any]:
        """The keyword arguments that tell the parser how to read `^` and `+`."""
        return {"caret": self.caret and self.caret.value, "plus": self.plus and self.plus.value}

    def sentence(self, text: str, name: str) -> Sentence:
        """The sentence in an argument, or on standard input for `-`. Errors call it `name`."""
        if text != "-" and os.path.isfile(text):
            if re.search(r"\w[./\\]\w", text):
                raise TollensError(f"{name} is the name of a file; to read it, write --kb {text}")
            report("warning", f"{name} is read as a sentence; to read the file, write --kb {text}")
        try:
            if text == "-":
                text = read_text("-")
            elif any("\udc80" <= character <= "\udcff" for character in text):
                text = decode(os.fsencode(text), name)  # Bytes that the locale could not read.
            return parse(text, **self.readings)
        except TollensError as error:
            error.place = replace(error.place, source=error.place.source or name)
            raise

    def load(
        self, query: str | None = None, *, backend: str = "cdcl"
    ) -> tuple[KnowledgeBase, Sentence | None]:
        """The KB that `--kb` and `--tell` make, and `query` or else the last that a file holds."""
        return self.read(query, backend=backend)[:2]

    def read(
        self, query: str | None = None, *, backend: str = "cdcl"
    ) -> tuple[KnowledgeBase, Sentence | None, list[KBFile]]:
        """The same, and what each file holds."""
        kb = KnowledgeBase(backend=backend)
        asked = None
        files = [read_kb(file, **self.readings, names=self.names) for file in self.kb or ()]
        for contents in files:
            kb.tell(*contents.statements)
            asked = asked if contents.query is None else contents.query
        for number, text in enumerate(self.tell or (), 1):
            name = f"--tell {number}"
            kb.tell(Statement(self.sentence(text, name), Place(name)))
        return kb, asked if query is None else self.sentence(query, "the query"), files

    def question(
        self, query: str | None, *, backend: str = "cdcl"
    ) -> tuple[KnowledgeBase, Sentence]:
        """The KB and the query. Query symbols that the KB has never seen get a warning."""
        kb, asked = self.load(query, backend=backend)
        if asked is None:
            raise TollensError(
                "no query: give one as an argument, or a --kb file with an ASK section"
            )
        for warning in unseen_symbols(asked.symbols(), kb.symbols):
            report("warning", warning)
        return kb, asked
