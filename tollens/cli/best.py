"""`tollens best`: a model of least cost."""

from __future__ import annotations

from fractions import Fraction
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import JsonOption, TimeoutOption
from tollens.cli.output import UNKNOWN, can_show_unicode, print_json
from tollens.cli.progress import progress_line
from tollens.cli.scope import SentenceArgument, require_input, unknown_as_json
from tollens.errors import Place, TollensError
from tollens.grammar import Sentence
from tollens.grammar.formats.cost_files import costs_of, read_costs, setting
from tollens.grammar.sentences import trusted_symbol
from tollens.views.choices import best_lines


def best(
    inputs: Inputs,
    sentence: SentenceArgument = None,
    cost: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SENTENCE=NUMBER",
            help="What is paid when the sentence is true, as Roof=900. May be repeated.",
        ),
    ] = None,
    costs: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE", help="Costs: one a line, two columns of CSV, or JSON."),
    ] = None,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """Find a model of least cost. At a timeout, give the cheapest so far, and a lower bound."""
    require_input(sentence is not None, inputs.tells_anything)
    listed = [priced for path in costs or () for priced in read_costs(path)]
    listed += [setting(text, Place(f"--cost {text}")) for text in cost or ()]
    if not listed:
        raise TollensError("no costs: give some, as --cost Roof=900, or a --costs file")
    question = inputs.sentences_only("best")
    told = question.kb
    if sentence is not None:
        told.tell(inputs.sentence(sentence, "the sentence"))
    names = set(told.symbols)

    def read(text: str) -> Sentence:
        return trusted_symbol(text) if text in names else question.reader.sentence(text)

    prices = costs_of(listed, read)
    nothing = {"model": None, "cost": None, "optimal": False, "bound": None}
    with unknown_as_json(json, **nothing), progress_line() as progress:
        found = told.best(prices, timeout, progress=progress)
    if json:
        total, bound = _number(found.cost), _number(found.bound)
        print_json({"model": found.model, "cost": total, "optimal": found.optimal, "bound": bound})
    else:
        print(*best_lines(found, prices, unicode=can_show_unicode()), sep="\n")
    if not found.optimal:
        raise typer.Exit(UNKNOWN)


def _number(cost: Fraction) -> float:
    return int(cost) if cost.denominator == 1 else float(cost)


def register(app: typer.Typer) -> None:
    declare(app, best, 'tollens best "Roof | Radio" --cost Roof=900 --cost Radio=200')
