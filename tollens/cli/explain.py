"""`tollens explain`: the few told sentences behind an answer."""

from __future__ import annotations

from typing import Annotated

import typer

from tollens.cli.blaming import (
    AmongOption,
    LimitOption,
    Listing,
    OnlyTellsOption,
    supports,
    suspects,
)
from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    TimeoutOption,
)
from tollens.cli.output import can_show_unicode, print_json
from tollens.cli.progress import progress_line
from tollens.cli.scope import require_input, unknown_as_json
from tollens.errors import TollensError
from tollens.grammar import FALSE
from tollens.views.explanation import explanation


def explain(
    inputs: Inputs,
    query: Annotated[
        str | None,
        typer.Argument(
            metavar="[QUERY]",
            help="A sentence; without one, the file's query, or else why the KB is inconsistent.",
        ),
    ] = None,
    steps: Annotated[
        bool, typer.Option("--steps", help="Reach the query by a chain of small facts.")
    ] = False,
    every: Annotated[
        bool, typer.Option("--all", help="List every minimal set, not only one.")
    ] = False,
    among: AmongOption = None,
    only_tells: OnlyTellsOption = False,
    limit: LimitOption = 100,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """Give a minimal set of told sentences that entails a query, or a counter-model."""
    require_input(query is not None, inputs.tells_anything)
    if steps and every:
        raise TollensError("--steps tells one explanation, and --all lists many: give one of them")
    question = inputs.read(query)
    question.warn_of_unseen()
    told, asked = question.kb, question.goal
    if every:
        blamed = suspects(question, inputs, among, only_tells)
        noun = "conflict" if asked == FALSE else "explanation"
        nothing = f"{noun} 1: " + (
            "the fixed sentences alone"
            if len(blamed) < len(told)
            else "no sentence, for the query is valid"
        )
        if Listing(noun, nothing, limit, json, asked).show(supports(told, asked), blamed, timeout):
            return
    elif among or only_tells:
        raise TollensError("--among and --only-tells go with --all")
    unknown = dict.fromkeys(("sentences", "places", "vacuous", "counter_model"))
    with (
        unknown_as_json(json, query=str(asked), verdict="unknown", **unknown),
        progress_line() as progress,
    ):
        found = explanation(told, asked, timeout, progress, in_steps=steps)
    if json:
        print_json(({"steps": None} if steps else {}) | found.json())
    else:
        print(*found.lines(unicode=can_show_unicode()), sep="\n")


def register(app: typer.Typer) -> None:
    lines = (
        'tollens explain "~P1,2" --kb examples/wumpus.kb',
        "tollens explain Zebra5 --kb examples/zebra.kb --steps",
        'tollens explain --tell "P => Q" --tell P --tell R --tell "~Q"',
    )
    declare(app, explain, *lines, brackets=True)
