"""`tollens models`: the models themselves, as they are found."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from json import dumps
from math import prod
from typing import Annotated, TypeAlias

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    TimeoutOption,
)
from tollens.cli.output import can_show_unicode, report
from tollens.cli.scope import OnlyTrueOption, OverOption, SentenceArgument, load_scope
from tollens.errors import TollensError
from tollens.questions.scope import Scope
from tollens.views.models import count_line, figures, model_line, true_line

Model: TypeAlias = dict[str, bool]

DEFAULT_LIMIT = 100


def models(
    inputs: Inputs,
    sentence: SentenceArgument = None,
    over: OverOption = None,
    limit: Annotated[
        int, typer.Option(metavar="N", min=1, help="Stop after this many.")
    ] = DEFAULT_LIMIT,
    every: Annotated[bool, typer.Option("--all", help="List them all, however many.")] = False,
    sample: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="Draw this many at random; some may come twice."),
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="The seed of --sample; the default is 0.")
    ] = None,
    prior: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SYMBOL=P", help="Draw by this prior, as for 'probability'. May be repeated."
        ),
    ] = None,
    only_true: OnlyTrueOption = False,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """List the models, one a line."""
    if sample is None and (seed is not None or prior):
        raise TollensError("--seed and --prior are for drawing at random: add --sample N")
    if sample is not None and (every or limit != DEFAULT_LIMIT):
        raise TollensError("--sample says how many to draw, so it takes no --all or --limit")
    scope = load_scope(inputs, sentence, over)
    if sample is not None:
        from tollens.cli.samples import print_samples

        print_samples(
            scope, sample, seed or 0, prior or (), timeout, only_true=only_true, json=json
        )
        return
    found = scope.kb.models(scope.names, timeout=timeout)
    show = _print_json if json else print_models
    if not show(found, scope, None if every else limit, only_true):
        report("note", f"there are more than {limit:,}: --all lists them, 'count' counts them")


def print_models(found: Iterable[Model], scope: Scope, limit: int | None, only_true: bool) -> bool:
    """Print up to `limit` models; whether that was all of them."""
    unicode = can_show_unicode()
    shown = 0
    for model in found:
        if shown == limit:
            return False
        if model:
            line = true_line(model) if only_true else model_line(model, unicode=unicode)
            print(line + (f"  (weight {_weight(model, scope, 6)})" if scope.weights else ""))
        shown += 1
    cause = "" if shown else ": the knowledge base is inconsistent"
    print(count_line(shown, len(scope.names)) + cause)
    return True


def _print_json(found: Iterable[Model], scope: Scope, limit: int | None, only_true: bool) -> bool:
    """The same as JSON. It is written as it comes, and closed even if the search is cut short."""
    complete = False
    weights = []
    print(f'{{"symbols": {dumps(scope.names)}, "models": [', end="")
    try:
        for shown, model in enumerate(found):
            if shown == limit:
                break
            listed = {name: True for name in model if model[name]} if only_true else model
            print(", " * (shown > 0) + dumps(listed), end="")
            if scope.weights:
                weights.append(_weight(model, scope, 17))
        else:
            complete = True
    finally:
        weighed = f', "weights": [{", ".join(weights)}]' if scope.weights else ""
        print(f']{weighed}, "complete": {dumps(complete)}}}')
    return complete


def _weight(model: Model, scope: Scope, most_figures: int) -> str:
    factors = (true if model[name] else false for name, (true, false) in scope.weights.items())
    return figures(prod(factors, start=Fraction(1)), most_figures)


def register(app: typer.Typer) -> None:
    lines = (
        'tollens models "A => B"',
        'tollens models --kb examples/wumpus.kb --over "P*"',
        'tollens models "A | B | C" --sample 5 --seed 1',
    )
    declare(app, models, *lines)
