"""`tollens models`: the models themselves, as they are found."""

from __future__ import annotations

from collections.abc import Iterator
from json import dumps
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    TimeoutOption,
)
from tollens.cli.output import can_show_unicode, report
from tollens.cli.scope import OverOption, SentenceArgument, load_scope
from tollens.views.models import count_line, model_line

DEFAULT_LIMIT = 100


def models(
    inputs: Inputs,
    sentence: SentenceArgument = None,
    over: OverOption = None,
    limit: Annotated[
        int, typer.Option(metavar="N", min=1, help="Stop after this many.")
    ] = DEFAULT_LIMIT,
    every: Annotated[bool, typer.Option("--all", help="List them all, however many.")] = False,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """List the models, one a line."""
    told, names = load_scope(inputs, sentence, over)
    show = _print_json if json else print_models
    if not show(told.models(names, timeout=timeout), names, None if every else limit):
        report("note", f"there are more than {limit:,}: --all lists them, 'count' counts them")


def print_models(found: Iterator[dict[str, bool]], names: list[str], limit: int | None) -> bool:
    """Print up to `limit` models; whether that was all of them."""
    unicode = can_show_unicode()
    shown = 0
    for model in found:
        if shown == limit:
            return False
        if model:
            print(model_line(model, unicode=unicode))
        shown += 1
    print(count_line(shown, len(names)) + ("" if shown else ": the knowledge base is inconsistent"))
    return True


def _print_json(found: Iterator[dict[str, bool]], names: list[str], limit: int | None) -> bool:
    """The same as JSON. It is written as it comes, and closed even if the search is cut short."""
    complete = False
    print(f'{{"symbols": {dumps(names)}, "models": [', end="")
    try:
        for shown, model in enumerate(found):
            if shown == limit:
                break
            print(", " * (shown > 0) + dumps(model), end="")
        else:
            complete = True
    finally:
        print(f'], "complete": {dumps(complete)}}}')
    return complete


def register(app: typer.Typer) -> None:
    lines = ('tollens models "A => B"', "tollens models --kb examples/wumpus.kb --over P2,2,P3,1")
    declare(app, models, *lines)
