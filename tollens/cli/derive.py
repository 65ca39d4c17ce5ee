"""`tollens derive`: natural deduction in Fitch's layout, in the terminal and as files."""

from __future__ import annotations

import sys
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.destinations import check_destinations
from tollens.cli.evidence import is_abridged, print_refusal, warn_if_inconsistent
from tollens.cli.inputs import Inputs
from tollens.cli.options import JsonOption, QueryArgument, TimeoutOption
from tollens.cli.output import can_show_unicode, report
from tollens.cli.progress import progress_line
from tollens.cli.scope import unknown_as_json
from tollens.kb.answer import NotEntailedError
from tollens.kb.backends import get_backend
from tollens.kb.deduction.derivation import FORMATS, Derivation
from tollens.kb.deduction.writing import document
from tollens.questions.time_limit import TimeLimit
from tollens.questions.verdicts import refute_by

SHOWN_ROWS = 200

OutputOption = Annotated[
    list[str] | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Save as .txt, .json, .tex or .html, or as a graph: .svg, .png, .pdf, .dot, .mmd or "
        ".graphml. May be repeated.",
    ),
]
BasicOption = Annotated[
    bool,
    typer.Option("--basic", help="Use no derived rule, such as Modus Tollens or De Morgan."),
]
SystemOption = Annotated[
    str,
    typer.Option(
        "--system",
        metavar="NAME",
        help="The rules to keep to: any, forallx, forallx-basic, huth-ryan, hurley, rosen, "
        "equivalences or resolution.",
    ),
]
ForbidOption = Annotated[
    list[str] | None,
    typer.Option("--forbid", metavar="RULE", help="A rule that may not be used. May be repeated."),
]
AllOption = Annotated[bool, typer.Option("--all", help="Print every line of a long derivation.")]
DeciderOption = Annotated[
    str | None,
    typer.Option(
        "--backend", metavar="NAME", help="The backend that decides if the query follows."
    ),
]


def derive(
    inputs: Inputs,
    query: QueryArgument = None,
    basic: BasicOption = False,
    system: SystemOption = "any",
    forbid: ForbidOption = None,
    backend: DeciderOption = None,
    timeout: TimeoutOption = None,
    output: OutputOption = None,
    every_line: AllOption = False,
    as_json: JsonOption = False,
) -> None:
    """Derive a query by natural deduction, each step by a named rule."""
    files = output or []
    for file in files:
        FORMATS.suffix_of(file)
    check_destinations(files, *inputs.kb or ())
    decider = None if backend is None else get_backend(backend)
    base, asked = inputs.kb_and_query(query)
    limit, left = TimeLimit(timeout), timeout
    unknown = {"query": str(asked), "verdict": "unknown", "counter_model": None, "lines": None}
    try:
        with unknown_as_json(as_json, **unknown), progress_line() as progress:
            if decider is not None:
                refute_by(decider, base, asked, limit, progress)
                left = limit.left
            derivation = base.derive(
                asked, left, basic=basic, progress=progress, system=system, forbid=forbid or ()
            )
    except NotEntailedError as error:
        print_refusal(error.answer, "lines", as_json=as_json)
        if files:
            report("note", "there is no derivation, so no file was written")
        return
    warn_if_inconsistent(base, limit)
    for file in files:  # Files come first, so that a closed pipe does not lose them.
        derivation.save(file)
    if as_json:
        sys.stdout.write(document.written(derivation.query, derivation.lines))
    else:
        _print(derivation, abridged=is_abridged(files, whole=every_line))


def _print(derivation: Derivation, *, abridged: bool) -> None:
    rows, half = derivation.text(unicode=can_show_unicode()).split("\n"), SHOWN_ROWS // 2
    if abridged and len(rows) > SHOWN_ROWS:
        rows[half:-half] = ["... the middle is left out; --all prints every line"]
    print(*rows, sep="\n")


def register(app: typer.Typer) -> None:
    declare(
        app,
        derive,
        'tollens derive "~P" --tell "P => Q" --tell "~Q" --basic',
        'tollens derive "P | Q, ~P |- Q" --system huth-ryan',
        'tollens derive "~P1,2" --kb examples/wumpus.kb -o derivation.tex',
        brackets=True,
    )
