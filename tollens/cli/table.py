"""`tollens table`: a truth table."""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated

import typer

from tollens.cli.options import (
    CaretOption,
    JsonOption,
    KBOption,
    PlusOption,
    QueryArgument,
    TellOption,
    load,
    parse_argument,
)
from tollens.cli.output import can_show_unicode, console, example, print_json, report
from tollens.errors import TollensError
from tollens.kb import table_formats
from tollens.kb.spelling import unseen_symbols
from tollens.kb.table import Table, truth_table


class Format(StrEnum):
    TEXT = "text"
    CSV = "csv"
    MARKDOWN = "markdown"
    LATEX = "latex"


_WRITERS = {
    Format.CSV: table_formats.csv_lines,
    Format.MARKDOWN: table_formats.markdown_lines,
    Format.LATEX: table_formats.latex_lines,
}


def table(
    query: QueryArgument = None,
    kb: KBOption = None,
    tell: TellOption = None,
    form: Annotated[Format, typer.Option("--format", help="How to write the table.")] = Format.TEXT,
    parts: Annotated[bool, typer.Option("--parts", help="Give each part a column.")] = False,
    only_models: Annotated[
        bool, typer.Option("--only-models", help="Leave out the rows that are not models.")
    ] = False,
    json: JsonOption = False,
    caret: CaretOption = None,
    plus: PlusOption = None,
) -> None:
    """Print a truth table, with the KB's models and the counter-examples marked."""
    if json and form is not Format.TEXT:
        raise TollensError("give --json or --format, not both")
    base, asked = load(kb, tell, caret=caret, plus=plus)
    if query is not None:
        asked = parse_argument(query, "the query", caret, plus)
    for warning in unseen_symbols(() if asked is None else asked.symbols(), base.symbols):
        report("warning", warning)
    result = truth_table(asked, base, parts=parts, only_models=only_models)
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
    app.command(epilog=example(*lines))(table)
