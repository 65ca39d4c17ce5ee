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
from tollens.cli.scope import (
    OnlyTrueOption,
    OverOption,
    require_input,
    unknown_as_json,
)
from tollens.questions.scope import forced_values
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
    question = inputs.sentences_only("forced")
    with unknown_as_json(json, forced=None, undetermined=None), progress_line() as progress:
        values = forced_values(question, over, timeout, progress)
    if json:
        undetermined = [name for name, value in values.items() if value is None]
        print_json({"forced": _listed(values, only_true), "undetermined": undetermined})
    else:
        print_forced(values, only_true)


def print_forced(values: dict[str, bool | None], only_true: bool) -> None:
    unicode, listed = can_show_unicode(), _listed(values, only_true)
    for name, value in listed.items():
        print(literal(name, value, unicode=unicode))
    settled = sum(value is not None for value in values.values())
    true = f", {len(listed):,} of them true" if only_true else ""
    print(f"{settled:,} of {counted(len(values), 'symbol')} forced{true}")


def _listed(values: dict[str, bool | None], only_true: bool) -> dict[str, bool]:
    return {
        name: value
        for name, value in values.items()
        if value is not None and (value or not only_true)
    }


def register(app: typer.Typer) -> None:
    declare(app, forced, "tollens forced --kb examples/wumpus.kb")
