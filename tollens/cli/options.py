"""The arguments and options that several commands declare."""

from __future__ import annotations

from typing import Annotated

import typer

QueryArgument = Annotated[
    str | None,
    typer.Argument(
        metavar="QUERY",
        help="A sentence, or an argument such as 'p -> q, p |- q'. Without one, the file's query.",
    ),
]
BackendOption = Annotated[
    str,
    typer.Option(
        "--backend",
        metavar="NAME",
        help="cdcl, dpll, resolution, tt, walksat, forward, backward or pysat. "
        "Settings follow a colon: walksat:p=0.4,seed=7.",
    ),
]
TimeoutOption = Annotated[
    float | None,
    typer.Option("--timeout", metavar="SECONDS", min=0, help="Answer unknown after this long."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
TraceOption = Annotated[bool, typer.Option("--trace", help="Show each step of the search.")]
