"""`tollens phase`: where random sentences turn unsatisfiable, and what that costs the solvers."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from tollens.cli.destinations import check_destinations
from tollens.cli.options import JsonOption, TimeoutOption
from tollens.cli.output import can_show_unicode, console, example, print_json
from tollens.errors import Place, TollensError
from tollens.experiments.phase import (
    MAX_FLIPS,
    clause_counts,
    crossing,
    phase_transition,
    ratios_between,
)
from tollens.files import write_atomically
from tollens.views import phase as view


def phase(
    symbols: Annotated[int, typer.Option(metavar="N", help="Symbols in each sentence.")] = 50,
    first: Annotated[
        float, typer.Option("--from", metavar="RATIO", help="The fewest clauses per symbol.")
    ] = 2,
    last: Annotated[
        float, typer.Option("--to", metavar="RATIO", help="The most clauses per symbol.")
    ] = 7,
    step: Annotated[float, typer.Option(metavar="RATIO", help="Step between ratios.")] = 0.2,
    trials: Annotated[int, typer.Option(metavar="N", help="Sentences at each ratio.")] = 100,
    k: Annotated[int, typer.Option("-k", metavar="N", help="Literals in each clause.")] = 3,
    seed: Annotated[
        int, typer.Option(metavar="N", help="The seed of the sentences and of WalkSAT.")
    ] = 0,
    max_flips: Annotated[
        int, typer.Option(metavar="N", help="Flips after which WalkSAT gives up.")
    ] = MAX_FLIPS,
    output: Annotated[
        list[str] | None,
        typer.Option(
            "-o",
            "--output",
            metavar="FILE",
            help="Also save as .csv, or draw as .png, .svg or .pdf. May be repeated.",
        ),
    ] = None,
    textbook: Annotated[
        bool | None,
        typer.Option(
            "--textbook/--tuned",
            help="Which DPLL. By default the textbook's, unless a sentence is too hard for it.",
            show_default=False,
        ),
    ] = None,
    csv: Annotated[bool, typer.Option("--csv", help="Print the figures as CSV.")] = False,
    json: JsonOption = False,
    timeout: TimeoutOption = None,
) -> None:
    """Chart how hard random CNF is, by its ratio of clauses to symbols."""
    if csv and json:
        raise TollensError("choose one of --csv and --json")
    formats = {file: _format_of(file) for file in output or ()}
    check_destinations(formats)
    ratios = ratios_between(first, last, step)
    with _progress(len(clause_counts(symbols, ratios)) * trials) as advance:
        points = phase_transition(
            *(symbols, ratios, trials),
            k=k,
            seed=seed,
            max_flips=max_flips,
            timeout=timeout,
            progress=advance,
            textbook=textbook,
        )
    try:
        for file, kind in formats.items():
            data = view.as_csv(points) if kind == "csv" else view.picture(points, k, kind)
            write_atomically(file, data)
    finally:  # A file that cannot be written must not lose a long run.
        if json:
            records = [view.record(point) for point in points]
            settings = {"k": k, "seed": seed, "textbook": points[0].textbook}
            print_json(settings | {"crossing": crossing(points), "points": records})
        elif csv:
            print(view.as_csv(points), end="")
        else:
            screen = console()
            for line in view.chart(points, k, width=screen.width, unicode=can_show_unicode()):
                screen.print(line, soft_wrap=True)


def _format_of(file: str) -> str:
    kind = Path(file).suffix.lower().removeprefix(".")
    if kind in view.PICTURE_FORMATS:
        view.require_plotting()
    elif kind != "csv":
        raise TollensError("the name must end in .csv, .png, .svg or .pdf", Place(file))
    return kind


@contextmanager
def _progress(sentences: int) -> Iterator[Callable[[], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.progress import Progress

    with Progress(console=console(stderr=True), transient=True) as bar:
        task = bar.add_task("Solving", total=sentences)
        yield lambda: bar.advance(task)


def register(app: typer.Typer) -> None:
    lines = ("tollens phase", "tollens phase --symbols 75 --from 3 --to 6 -o phase.png")
    app.command(epilog=example(*lines))(phase)
