"""`tollens table`: a truth table."""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    QueryArgument,
)
from tollens.cli.output import can_show_unicode, console, print_json, report
from tollens.errors import TollensError
from tollens.export import tables
from tollens.kb.symbols.unseen import unseen_symbols
from tollens.kb.table import Table, truth_table


class Format(StrEnum):
    TEXT = "text"
    CSV = "csv"
    MARKDOWN = "markdown"
    LATEX = "latex"


_WRITERS = {
    Format.CSV: tables.csv_lines,
    Format.MARKDOWN: tables.markdown_lines,
    Format.LATEX: tables.latex_lines,
}


def table(
    inputs: Inputs,
    query: QueryArgument = None,
    form: Annotated[Format, typer.Option("--format", help="How to write the table.")] = Format.TEXT,
    parts: Annotated[
        bool, typer.Option("--parts", help="Add a column for each part of a sentence.")
    ] = False,
    only_models: Annotated[
        bool, typer.Option("--only-models", help="Leave out the rows that are not models.")
    ] = False,
    true_first: Annotated[
        bool, typer.Option("--true-first", help="Start with the row in which all symbols are true.")
    ] = False,
    json: JsonOption = False,
) -> None:
    """Print a truth table, with the KB's models and the counter-examples marked."""
    if json and form is not Format.TEXT:
        raise TollensError("give --json or --format, not both")
    question = inputs.read(query)
    base, asked = question.kb, question.query
    for warning in unseen_symbols(() if asked is None else asked.symbols(), base.symbols):
        report("warning", warning)
    result = truth_table(asked, base, parts=parts, only_models=only_models, true_first=true_first)
    if json:
        _print_as_json(result)
    elif form is Format.TEXT:
        from tollens.views.table import print_table

        print_table(result, console(), unicode=can_show_unicode())
    else:
        for line in _WRITERS[form](result):
            print(line)


def _print_as_json(result: Table) -> None:
    verdict = "not-entailed" if result.counter_examples else "entailed"
    print_json(
        {
            "symbols": result.symbols,
            "columns": [column.heading for column in result.columns],
            "kb_models": result.kb_models,
            "counter_examples": result.counter_examples,
            "verdict": verdict if result.query else None,
            "rows": [{"values": values, "mark": mark or None} for values, mark in result.rows()],
        }
    )


def register(app: typer.Typer) -> None:
    lines = ('tollens table "P => Q | R" --parts', 'tollens table Q --tell "P => Q" --format latex')
    declare(app, table, *lines, brackets=True)
