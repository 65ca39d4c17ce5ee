"""What the commands about models share: their sentences and symbols, and running out of time."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated

import typer

from tollens.cli.inputs import Inputs
from tollens.cli.output import print_json, report
from tollens.errors import TollensError, UndecidedError
from tollens.kb import KnowledgeBase
from tollens.kb.enumeration import symbol_names
from tollens.kb.unseen_symbols import unseen_symbols

SentenceArgument = Annotated[
    str | None,
    typer.Argument(metavar="[SENTENCE]", help="One more sentence that the models must satisfy."),
]
OverOption = Annotated[
    list[str] | None,
    typer.Option(
        "--over",
        metavar="SYMBOLS",
        help="Only these symbols, split by spaces or commas. May be repeated. "
        "By default, those of the KB and of a file's ASK section.",
    ),
]

# A comma between digits, or anything within an index's brackets, is part of a name.
_NAME = re.compile(r"(?:[\[{][^\]}]*[\]}]?|[^\s,]|(?<=[\d₀-₉]),(?=[\d₀-₉]))+")


def listed_symbols(lists: Iterable[str], kb: KnowledgeBase) -> list[str]:
    """The symbols named in `lists`, with a warning for any that `kb` has never seen."""
    names = symbol_names(name for text in lists for name in _NAME.findall(text))
    warn_of_unseen(names, kb)
    return names


def warn_of_unseen(names: Sequence[str], kb: KnowledgeBase) -> None:
    for warning in unseen_symbols(names, kb.symbols):
        report("warning", warning)


@contextmanager
def unknown_as_json(json: bool, **fields: object) -> Iterator[None]:
    """If time runs out in the block, `--json` still prints an object: `fields`, and the reason."""
    try:
        yield
    except UndecidedError as error:
        if json:
            print_json(fields | {"reason": str(error)})
        raise


def require_input(*given: object) -> None:
    if not any(given):
        raise TollensError("no sentences: give a --kb file, or --tell some")


def load_scope(
    inputs: Inputs, sentence: str | None, over: list[str] | None
) -> tuple[KnowledgeBase, list[str]]:
    require_input(sentence is not None, inputs.tells_anything, over)
    kb, asked = inputs.load()
    if sentence is not None:
        kb.tell(inputs.sentence(sentence, "the sentence"))
    if over:
        return kb, listed_symbols(over, kb)
    return kb, list(dict.fromkeys([*kb.symbols, *(() if asked is None else asked.symbols())]))
