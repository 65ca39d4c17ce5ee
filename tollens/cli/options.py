"""The options that the commands on a knowledge base share, and the reading of them.

A command declares `query: QueryArgument = None, kb: KBOption = None, tell: TellOption = None` and
so on, and hands them to `load_question` or `load`.
"""

from __future__ import annotations

import os
import re
from dataclasses import replace
from enum import StrEnum
from typing import Annotated, Any

import typer

from tollens.cli.output import report
from tollens.errors import Place, TollensError
from tollens.files import decode, read_text
from tollens.grammar import Sentence, Statement, parse, read_kb
from tollens.kb import KnowledgeBase
from tollens.kb.spelling import unseen_symbols


class Caret(StrEnum):
    AND = "and"
    XOR = "xor"


class Plus(StrEnum):
    OR = "or"
    XOR = "xor"


QueryArgument = Annotated[
    str | None,
    typer.Argument(metavar="QUERY", help="A sentence; without one, the file's ASK section."),
]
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
BackendOption = Annotated[
    str,
    typer.Option(
        "--backend",
        metavar="NAME",
        help="cdcl, dpll, resolution, tt, walksat, forward, backward or pysat. "
        "Settings follow a colon: walksat:p=0.4,seed=7.",
    ),
]
TimeoutOption = Annotated[
    float | None,
    typer.Option("--timeout", metavar="SECONDS", min=0, help="Answer unknown after this long."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
TraceOption = Annotated[bool, typer.Option("--trace", help="Show each step of the search.")]
CaretOption = Annotated[Caret | None, typer.Option("--caret", help="What ^ means.")]
PlusOption = Annotated[Plus | None, typer.Option("--plus", help="What + means.")]


def readings(caret: Caret | None, plus: Plus | None) -> dict[str, Any]:
    """The keyword arguments that tell the parser how to read `^` and `+`."""
    return {"caret": caret and caret.value, "plus": plus and plus.value}


def parse_argument(
    text: str, name: str, caret: Caret | None = None, plus: Plus | None = None
) -> Sentence:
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
        return parse(text, **readings(caret, plus))
    except TollensError as error:
        error.place = replace(error.place, source=error.place.source or name)
        raise


def load(
    files: list[str] | None,
    tells: list[str] | None,
    *,
    backend: str = "cdcl",
    caret: Caret | None = None,
    plus: Plus | None = None,
) -> tuple[KnowledgeBase, Sentence | None]:
    """The KB that `--kb` and `--tell` make, and the last query that a file holds."""
    kb = KnowledgeBase(backend=backend)
    query = None
    for file in files or ():
        contents = read_kb(file, **readings(caret, plus))
        kb.tell(*contents.statements)
        query = query if contents.query is None else contents.query
    for number, text in enumerate(tells or (), 1):
        name = f"--tell {number}"
        kb.tell(Statement(parse_argument(text, name, caret, plus), Place(name)))
    return kb, query


def load_question(
    query: str | None,
    files: list[str] | None,
    tells: list[str] | None,
    *,
    backend: str = "cdcl",
    caret: Caret | None = None,
    plus: Plus | None = None,
) -> tuple[KnowledgeBase, Sentence]:
    """The KB and the query. Query symbols that the KB has never seen get a warning."""
    kb, asked = load(files, tells, backend=backend, caret=caret, plus=plus)
    if query is not None:
        asked = parse_argument(query, "the query", caret, plus)
    if asked is None:
        raise TollensError("no query: give one as an argument, or a --kb file with an ASK section")
    for warning in unseen_symbols(asked.symbols(), kb.symbols):
        report("warning", warning)
    return kb, asked
