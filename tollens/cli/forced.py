"""`tollens forced`: every literal that the knowledge base entails."""

from __future__ import annotations

from collections.abc import Sequence

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    TimeoutOption,
)
from tollens.cli.output import can_show_unicode, print_json
from tollens.cli.progress import progress_line
from tollens.cli.scope import (
    OnlyTrueOption,
    OverOption,
    listed_symbols,
    require_input,
    unknown_as_json,
)
from tollens.kb import KnowledgeBase
from tollens.text import counted
from tollens.views.models import literal


def forced(
    inputs: Inputs,
    over: OverOption = None,
    only_true: OnlyTrueOption = False,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """List the literals that hold in every model."""
    require_input(inputs.tells_anything)
    told = inputs.sentences_only("forced")
    names = listed_symbols(over, told) if over else told.symbols
    with unknown_as_json(json, forced=None, undetermined=None):
        values = forced_among(names, told, timeout)
    if json:
        undetermined = [name for name in names if name not in values]
        listed = {name: value for name, value in values.items() if value or not only_true}
        print_json({"forced": listed, "undetermined": undetermined})
    else:
        print_forced(values, len(names), only_true)


def forced_among(names: Sequence[str], kb: KnowledgeBase, timeout: float | None) -> dict[str, bool]:
    with progress_line() as progress:
        values = dict(kb.forced(timeout=timeout, progress=progress))
    return {name: values[name] for name in names if name in values}


def print_forced(values: dict[str, bool], symbols: int, only_true: bool) -> None:
    unicode = can_show_unicode()
    for name, value in values.items():
        if value or not only_true:
            print(literal(name, value, unicode=unicode))
    true = f", {sum(values.values()):,} of them true" if only_true else ""
    print(f"{len(values):,} of {counted(symbols, 'symbol')} forced{true}")


def register(app: typer.Typer) -> None:
    declare(app, forced, "tollens forced --kb examples/wumpus.kb")
