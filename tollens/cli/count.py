"""`tollens count`: the exact number of models."""

from __future__ import annotations

from fractions import Fraction
from json import dumps

import typer

from tollens.cli.cores import Sharing
from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    TimeoutOption,
)
from tollens.cli.progress import progress_line
from tollens.cli.scope import OverOption, SentenceArgument, load_scope, unknown_as_json
from tollens.kb.backends import Control
from tollens.kb.backends.protocol import Progress
from tollens.questions.scope import Scope, counts
from tollens.views.models import count_line, digits, exact_text, figures


def count(
    inputs: Inputs,
    sharing: Sharing,
    sentence: SentenceArgument = None,
    over: OverOption = None,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """Count the models exactly, without listing them.

    A DIMACS file's projection and weights are honoured.
    """
    scope = load_scope(inputs, sentence, over)
    unknown = {"weighted": None, "exact": None} if scope.weights else {}
    with (
        unknown_as_json(json, count=None, symbols=scope.names, **unknown),
        progress_line() as progress,
    ):
        found, weight = (
            _shared(scope, timeout, progress, sharing)
            if sharing
            else counts(scope, timeout, progress)
        )
    if not json:
        print_counts(found, weight, scope)
        return
    fields = f'"count": {digits(found)}, "symbols": {dumps(scope.names)}'
    if weight is not None:  # As digits, since a weight may be too small or large for a float.
        fields += f', "weighted": {figures(weight, 17)}, "exact": "{exact_text(weight)}"'
    print(f"{{{fields}}}")


def _shared(
    scope: Scope, timeout: float | None, progress: Progress | None, sharing: Sharing
) -> tuple[int, Fraction | None]:
    from tollens.kb.cubes.counting import Counting

    counting = Counting(scope.kb.sentences, scope.names, scope.weights)
    with sharing.workers() as workers:
        found, weight = counting.by_cubes(workers, Control(timeout, None, progress))
    return found, weight if scope.weights else None


def print_counts(found: int, weight: Fraction | None, scope: Scope) -> None:
    print(count_line(found, len(scope.names)))
    if weight is not None:
        print(f"weighted count: {figures(weight, 12)}")


def register(app: typer.Typer) -> None:
    lines = ("tollens count --kb examples/wumpus.kb", 'tollens count "A | B | C" --over A,B')
    declare(app, count, *lines)
