"""What the commands about models share: their sentences and symbols, and running out of time."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from tollens.cli.inputs import Inputs
from tollens.cli.output import print_json, report
from tollens.errors import TollensError, UndecidedError
from tollens.questions.scope import Scope, scope_of

SentenceArgument = Annotated[
    str | None,
    typer.Argument(metavar="[SENTENCE]", help="One more sentence that the models must satisfy."),
]
OverOption = Annotated[
    list[str] | None,
    typer.Option(
        "--over",
        metavar="SYMBOLS",
        help="Only these symbols, split by spaces or commas. A * in a name matches anything. "
        "May be repeated.",
    ),
]
OnlyTrueOption = Annotated[
    bool, typer.Option("--only-true", help="Leave out the symbols that are false.")
]


def load_scope(inputs: Inputs, sentence: str | None, over: list[str] | None) -> Scope:
    require_input(sentence is not None, inputs.tells_anything, over)
    question = inputs.read()
    if sentence is not None:
        question.kb.tell(inputs.sentence(sentence, "the sentence"))
    return noted(scope_of(question, over, question.query))


def noted(scope: Scope) -> Scope:
    for note in scope.notes:
        report("note", note)
    return scope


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
