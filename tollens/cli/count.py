"""`tollens count`: the exact number of models."""

from __future__ import annotations

from json import dumps

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    TimeoutOption,
)
from tollens.cli.progress import progress_line
from tollens.cli.scope import OverOption, SentenceArgument, load_scope, unknown_as_json
from tollens.views.models import count_line, digits


def count(
    inputs: Inputs,
    sentence: SentenceArgument = None,
    over: OverOption = None,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """Count the models exactly, without listing them."""
    told, names = load_scope(inputs, sentence, over)
    with unknown_as_json(json, count=None, symbols=names), progress_line() as progress:
        found = told.count_models(names, timeout=timeout, progress=progress)
    if json:
        print(f'{{"count": {digits(found)}, "symbols": {dumps(names)}}}')
    else:
        print(count_line(found, len(names)))


def register(app: typer.Typer) -> None:
    lines = ("tollens count --kb examples/wumpus.kb", 'tollens count "A | B | C" --over A,B')
    declare(app, count, *lines)
