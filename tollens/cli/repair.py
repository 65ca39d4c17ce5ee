"""`tollens repair`: the smallest sets of sentences to give up, when they clash."""

from __future__ import annotations

from typing import Annotated

import typer

from tollens.cli.blaming import AmongOption, LimitOption, Listing, OnlyTellsOption, suspects
from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import JsonOption, TimeoutOption
from tollens.cli.scope import require_input


def repair(
    inputs: Inputs,
    sentence: Annotated[
        str | None,
        typer.Argument(metavar="[SENTENCE]", help="One more sentence, which must be kept."),
    ] = None,
    among: AmongOption = None,
    only_tells: OnlyTellsOption = False,
    limit: LimitOption = 100,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """List the minimal sets of sentences to retract for consistency, smallest first."""
    require_input(inputs.tells_anything)
    question = inputs.sentences_only("repair")
    told = question.kb
    blamed = suspects(question, inputs, among, only_tells)
    if sentence is not None:
        told.tell(inputs.sentence(sentence, "the sentence"))
    listing = Listing("repair", "consistent: nothing needs to be retracted", limit, json)
    listing.show(told.repairs, blamed, timeout)


def register(app: typer.Typer) -> None:
    lines = (
        'tollens repair --tell "P => Q" --tell P --tell "~Q"',
        "tollens repair --kb examples/wumpus.kb --tell P1,2 --tell P2,2 --only-tells",
    )
    declare(app, repair, *lines, brackets=True)
