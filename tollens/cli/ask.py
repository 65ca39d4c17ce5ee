"""`tollens ask`."""

from __future__ import annotations

from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    QueryArgument,
    TimeoutOption,
)
from tollens.cli.output import UNKNOWN, print_json, report
from tollens.cli.progress import progress_line
from tollens.cli.searching import Searching
from tollens.kb import Verdict
from tollens.kb.backends.protocol import Shows, has_textbook, shown_by
from tollens.questions.time_limit import TimeLimit
from tollens.questions.verdicts import truth_after
from tollens.views.answer import (
    answer_json,
    answer_lines,
    closing_lines,
    statistics_text,
    truth_json,
)


def ask(
    inputs: Inputs,
    searching: Searching,
    query: QueryArgument = None,
    timeout: TimeoutOption = None,
    stats: Annotated[bool, typer.Option("--stats", help="Show the backend's counts.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Say whether a knowledge base entails a query.

    If it does not, also say whether the query is false or undetermined. With no knowledge base,
    say whether the query is valid, satisfiable or unsatisfiable.
    """
    engine, trace = searching.engine(*inputs.kb or ()), searching.trace
    base, asked = inputs.kb_and_query(query)
    base.backend = engine
    if trace and shown_by(engine) is Shows.NOTHING:
        note = f"{engine.name} has no steps to show"
        if has_textbook(engine):
            note = f"the tuned {note} for its rows; --textbook shows each one"
        report("note", note)
    steps: list[str] = []
    write = None if not trace else steps.append if as_json else print
    limit = TimeLimit(timeout)
    search = base.search(asked, timeout=timeout, trace=write) if searching.output else None
    if search is None or (answer := search.answer) is None:
        with progress_line() as progress:
            shown = None if trace else progress  # The two would share a line.
            answer = base.ask(asked, timeout=timeout, trace=write, progress=shown)
    if not as_json:
        print(*answer_lines(answer), sep="\n", flush=True)
    with progress_line() as progress:
        truth, alone = truth_after(answer, base, limit, progress), not len(base)
    if as_json:
        traced = {"trace": steps} if trace else {}
        print_json(answer_json(answer) | truth_json(truth, alone=alone) | traced)
    else:
        for line in closing_lines(answer, truth, alone=alone):
            print(line)
        if stats:
            print(f"{answer.backend}: {statistics_text(answer.statistics)}")
    if search is not None:
        searching.draw(search)
    raise typer.Exit(UNKNOWN if answer.verdict is Verdict.UNKNOWN else 0)


def register(app: typer.Typer) -> None:
    declare(
        app,
        ask,
        'tollens ask Q --tell "P => Q" --tell P',
        'tollens ask "~P1,2" --kb examples/wumpus.kb --backend dpll --trace',
        'tollens ask "~P1,2" --kb examples/wumpus.kb --backend dpll --textbook -o tree.svg',
        brackets=True,
    )
