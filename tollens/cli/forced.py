"""`tollens forced`: every literal that the knowledge base entails."""

from __future__ import annotations

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    TimeoutOption,
)
from tollens.cli.output import can_show_unicode, print_json
from tollens.cli.progress import progress_line
from tollens.cli.scope import require_input, unknown_as_json
from tollens.text import counted
from tollens.views.models import literal


def forced(
    inputs: Inputs,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """List the literals that hold in every model."""
    require_input(inputs.tells_anything)
    told, _ = inputs.load()
    with unknown_as_json(json, forced=None, undetermined=None), progress_line() as progress:
        values = told.forced(timeout=timeout, progress=progress)
    if json:
        undetermined = [name for name in told.symbols if name not in values]
        print_json({"forced": values, "undetermined": undetermined})
    else:
        print_forced(values, len(told.symbols))


def print_forced(values: dict[str, bool], symbols: int) -> None:
    unicode = can_show_unicode()
    for name, value in values.items():
        print(literal(name, value, unicode=unicode))
    print(f"{len(values):,} of {counted(symbols, 'symbol')} forced")


def register(app: typer.Typer) -> None:
    declare(app, forced, "tollens forced --kb examples/wumpus.kb")
