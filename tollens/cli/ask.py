"""`tollens ask`."""

from __future__ import annotations

from time import monotonic
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    BackendOption,
    JsonOption,
    QueryArgument,
    TimeoutOption,
    TraceOption,
)
from tollens.cli.output import UNKNOWN, print_json, report
from tollens.cli.progress import progress_line
from tollens.cli.truth import truth_after
from tollens.kb import Verdict
from tollens.views.answer import (
    answer_json,
    answer_lines,
    closing_lines,
    statistics_text,
    truth_json,
)


def ask(
    inputs: Inputs,
    query: QueryArgument = None,
    backend: BackendOption = "cdcl",
    timeout: TimeoutOption = None,
    trace: TraceOption = False,
    stats: Annotated[bool, typer.Option("--stats", help="Show the backend's counts.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Say whether a knowledge base entails a query.

    If it does not, also say whether the query is false or undetermined. With no knowledge base,
    say whether the query is valid, satisfiable or unsatisfiable.
    """
    base, asked = inputs.question(query, backend=backend)
    if trace and base.backend.name in ("tt", "pysat"):
        report("note", f"{base.backend.name} has no steps to show; `tollens table` shows rows")
    steps: list[str] = []
    write = steps.append if as_json else print
    start = monotonic()
    with progress_line() as progress:
        answer = base.ask(asked, timeout=timeout, trace=write if trace else None, progress=progress)
    if not as_json:
        print(*answer_lines(answer), sep="\n", flush=True)
    truth, alone = truth_after(answer, base, timeout, monotonic() - start), not len(base)
    if as_json:
        traced = {"trace": steps} if trace else {}
        print_json(answer_json(answer) | truth_json(truth, alone=alone) | traced)
    else:
        for line in closing_lines(answer, truth, alone=alone):
            print(line)
        if stats:
            print(f"{answer.backend}: {statistics_text(answer.statistics)}")
    raise typer.Exit(UNKNOWN if answer.verdict is Verdict.UNKNOWN else 0)


def register(app: typer.Typer) -> None:
    declare(
        app,
        ask,
        'tollens ask Q --tell "P => Q" --tell P',
        'tollens ask "~P1,2" --kb examples/wumpus.kb --backend dpll --trace',
    )
