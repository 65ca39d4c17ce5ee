"""`tollens prove`: a resolution proof as numbered steps, and as files."""

from __future__ import annotations

import sys
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.destinations import check_destinations
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    QueryArgument,
    TimeoutOption,
)
from tollens.cli.output import can_show_unicode, console, print_json, report
from tollens.cli.progress import progress_line
from tollens.errors import TollensError, UndecidedError
from tollens.kb.answer import NotEntailedError
from tollens.kb.backends import get_backend
from tollens.kb.proofs import Proof, document, saving
from tollens.kb.proofs.prover import WITHOUT_PROOFS
from tollens.views.answer import answer_json, answer_lines
from tollens.views.proof import proof_lines

ProverOption = Annotated[
    str | None,
    typer.Option(
        "--backend",
        metavar="NAME",
        help="cdcl or resolution. Without it, whichever gives a short proof soon.",
    ),
]
OutputOption = Annotated[
    list[str] | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Save as .svg, .png, .pdf, .dot, .html, .mmd, .tex, .graphml or .json. "
        "May be repeated.",
    ),
]
FullOption = Annotated[
    bool, typer.Option("--full", help="Draw the whole resolution search, the proof highlighted.")
]
AllOption = Annotated[bool, typer.Option("--all", help="Print every step of a long proof.")]


def prove(
    inputs: Inputs,
    query: QueryArgument = None,
    backend: ProverOption = None,
    timeout: TimeoutOption = None,
    output: OutputOption = None,
    full: FullOption = False,
    every_step: AllOption = False,
    as_json: JsonOption = False,
) -> None:
    """Prove a query by resolution, step by step, and draw the proof."""
    files = output or []
    backend = backend or ("resolution" if full else None)
    _refuse_early(backend, files, full=full)
    check_destinations(files, *inputs.kb or ())
    if backend is not None and (name := get_backend(backend).name) in WITHOUT_PROOFS:
        report("note", f"{name} gives no resolution proof, so cdcl or resolution answers instead")
        backend = None
    base, asked = inputs.question(query)
    try:
        with progress_line() as progress:
            proof = base.prove(asked, backend=backend, timeout=timeout, progress=progress)
    except NotEntailedError as error:
        if as_json:
            print_json(answer_json(error.answer) | {"steps": None})
        else:
            print(*answer_lines(error.answer), sep="\n")
        if files:
            report("note", "there is no proof, so no file was written")
        return
    except UndecidedError as error:
        if as_json:
            fields = {"query": str(asked), "verdict": "unknown", "reason": str(error)}
            print_json(fields | {"counter_model": None, "backend": backend, "steps": None})
        raise
    if not proof.vacuous and base.ask(asked, timeout=timeout).vacuous:
        report("warning", "the KB is inconsistent, so it entails everything")
    # Files come first, so that a closed pipe does not lose them.
    for file in files:
        proof.save(file, full=full)
    if as_json:
        sys.stdout.writelines(document.pieces(proof))
    else:
        _print_steps(proof, abridged=not every_step and (bool(files) or sys.stdout.isatty()))


def _refuse_early(backend: str | None, files: list[str], *, full: bool) -> None:
    """What can be known to fail should fail before a long search, not after."""
    for file in files:
        saving.suffix_of(file, full=full)
    if full and not files:
        raise TollensError("--full draws the search, so it needs a file: add -o search.svg")
    if full and backend is not None and (name := get_backend(backend).name) != "resolution":
        raise TollensError(f"--full draws the search of resolution, not of {name}")


def _print_steps(proof: Proof, *, abridged: bool) -> None:
    lines = proof_lines(proof, unicode=can_show_unicode(), abridged=abridged)
    if sys.stdout.isatty():
        terminal = console()
        for line in lines:
            terminal.print(line, soft_wrap=True)
    else:
        sys.stdout.writelines(f"{line.plain}\n" for line in lines)


def register(app: typer.Typer) -> None:
    declare(
        app,
        prove,
        'tollens prove Q --tell "P => Q" --tell P',
        'tollens prove "~P1,2" --kb examples/wumpus.kb -o proof.svg -o proof.json',
    )
