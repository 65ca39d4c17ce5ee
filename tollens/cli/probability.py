"""`tollens probability`: how likely a query is, given the knowledge base."""

from __future__ import annotations

from fractions import Fraction
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    TimeoutOption,
)
from tollens.cli.output import can_show_unicode, print_json
from tollens.cli.progress import progress_line
from tollens.cli.scope import OverOption, noted, require_input, unknown_as_json
from tollens.grammar import Sentence
from tollens.grammar.names import written_name
from tollens.questions.chances import chances
from tollens.questions.scope import scope_of
from tollens.views.models import chance_lines, exact_text, written


def probability(
    inputs: Inputs,
    query: Annotated[
        str | None,
        typer.Argument(
            metavar="[QUERY]",
            help="A sentence; without one, the file's ASK section, or else every symbol.",
        ),
    ] = None,
    prior: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SYMBOL=P",
            help="A prior, as 0.2, 1/5 or 20%; the default is a DIMACS file's weight, or 1/2. "
            "A * in the name matches anything. May be repeated: the last match counts.",
        ),
    ] = None,
    over: OverOption = None,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """Give the exact probability of a query, from independent priors."""
    require_input(query is not None, inputs.tells_anything)
    question = inputs.read(query)
    asked = question.query
    scope = noted(scope_of(question, over, asked))
    question.warn_of_unseen()
    unknown: dict[str, str | None] = (
        {"probabilities": None} if asked is None else {"query": str(asked), "probability": None}
    )
    with unknown_as_json(json, **unknown, exact=None), progress_line() as progress:
        found = chances(scope, asked, prior or (), timeout, progress)
    if not json:
        print_chances(found, asked)
    elif isinstance(found, dict):
        exact = {name: exact_text(chance) for name, chance in found.items()}
        print_json({"probabilities": {name: float(found[name]) for name in found}, "exact": exact})
    else:
        print_json({"query": str(asked), "probability": float(found), "exact": exact_text(found)})


def print_chances(found: Fraction | dict[str, Fraction], query: Sentence | None) -> None:
    if isinstance(found, dict):
        texts = {written_name(name): chance for name, chance in found.items()}
    else:
        assert query is not None
        texts = {written(query, unicode=can_show_unicode()): found}
    for line in chance_lines(texts):
        print(line)


def register(app: typer.Typer) -> None:
    line = 'tollens probability P2,2 --kb examples/wumpus.kb --prior "P*=0.2"'
    declare(app, probability, line)
