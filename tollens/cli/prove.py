"""`tollens prove`: a resolution proof as numbered steps, and as files."""

from __future__ import annotations

import sys
from functools import partial
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.destinations import check_destinations
from tollens.cli.evidence import is_abridged, print_refusal, warn_if_inconsistent
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    QueryArgument,
    TimeoutOption,
)
from tollens.cli.output import can_show_unicode, print_json, report
from tollens.cli.progress import progress_line
from tollens.cli.searching import BareOption, by_the_book
from tollens.cli.styled import print_lines
from tollens.errors import TollensError, UndecidedError
from tollens.kb.answer import NotEntailedError
from tollens.kb.backends import Backend, get_backend
from tollens.kb.backends.protocol import Shows, is_textbook, may_prove, shown_by
from tollens.kb.proofs import document, saving
from tollens.questions.time_limit import TimeLimit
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
    bool,
    typer.Option(
        "--full", help="Draw the whole resolution search, whether or not the query follows."
    ),
]
RoundsOption = Annotated[
    bool, typer.Option("--textbook", help="Resolve every pair in rounds, and show every clause.")
]
AllOption = Annotated[
    bool, typer.Option("--all", help="Print every step of a long proof, and draw it unfolded.")
]
LemmaOption = Annotated[
    int | None, typer.Option("--lemma", metavar="N", help="Draw one lemma of a folded picture.")
]


def prove(
    inputs: Inputs,
    query: QueryArgument = None,
    backend: ProverOption = None,
    timeout: TimeoutOption = None,
    output: OutputOption = None,
    full: FullOption = False,
    textbook: RoundsOption = False,
    bare: BareOption = False,
    lemma: LemmaOption = None,
    every_step: AllOption = False,
    as_json: JsonOption = False,
) -> None:
    """Prove a query by resolution, step by step, and draw the proof."""
    files = output or []
    engine = _engine(backend, full=full, textbook=textbook)
    _refuse_early(files, full=full, bare=bare)
    if lemma is not None and (not files or full or (engine and is_textbook(engine))):
        raise TollensError("--lemma draws part of a proof: give -o, and no --full or --textbook")
    check_destinations(files, *inputs.kb or ())
    base, asked = inputs.kb_and_query(query)
    abridged, limit = is_abridged(files, whole=every_step), TimeLimit(timeout)
    if engine is not None and is_textbook(engine):
        from tollens.cli.rounds import show_rounds

        search = base.search(asked, engine, timeout)
        proof = base.prove(asked, engine, timeout) if search.answer else None
        show_rounds(search, proof, files, bare=bare, as_json=as_json, abridged=abridged)
        return
    try:
        if full:
            from tollens.cli.rounds import proof_with_search

            proof = proof_with_search(partial(base.prove, asked), engine, files, timeout)
            full = proof.search is not None
        else:
            with progress_line() as progress:
                proof = base.prove(asked, backend=engine, timeout=timeout, progress=progress)
    except NotEntailedError as error:
        print_refusal(error.answer, "steps", as_json=as_json)
        if full:
            from tollens.cli.rounds import draw_saturated

            draw_saturated(partial(base.search, asked, timeout=timeout), backend, files, bare=bare)
        elif files:
            report("note", "there is no proof, so no file was written; --full draws the search")
        return
    except UndecidedError as error:
        if as_json:
            fields = {"query": str(asked), "verdict": "unknown", "reason": str(error)}
            name = engine and (backend or engine.name)
            print_json(fields | {"counter_model": None, "backend": name, "steps": None})
        raise
    if not proof.vacuous:
        warn_if_inconsistent(base, limit)
    # Files come first, so that a closed pipe does not lose them.
    for file in files:
        proof.save(file, full=full, fold=not every_step, lemma=lemma, bare=bare)
    if full and proof.search is not None and len(proof.search) == len(proof.steps):
        report("note", "the tuned search met no dead end; --textbook draws the book's rounds")
    if as_json:
        sys.stdout.writelines(document.pieces(proof))
    else:
        print_lines(proof_lines(proof, unicode=can_show_unicode(), abridged=abridged))


def _engine(backend: str | None, *, full: bool, textbook: bool) -> Backend | None:
    """None leaves the choice to the prover."""
    engine = None if backend is None else get_backend(backend)
    if full and engine is not None and shown_by(engine) is not Shows.RESOLVENTS:
        raise TollensError(f"--full draws the search of resolution, not of {engine.name}")
    if engine is not None and not may_prove(engine):
        textbook = textbook or is_textbook(engine)
        other = "resolution" if textbook else "cdcl or resolution"
        report("note", f"{engine.name} gives no resolution proof, so {other} answers instead")
        engine = None
    if textbook:
        return by_the_book(engine or get_backend("resolution"))
    return engine or (get_backend("resolution") if full else None)


def _refuse_early(files: list[str], *, full: bool, bare: bool) -> None:
    """What can be known to fail should fail before a long search, not after."""
    for file in files:
        saving.suffix_of(file, full=full)
    if full and not files:
        raise TollensError("--full draws the search, so it needs a file: add -o search.svg")
    if bare and not files:
        raise TollensError("--bare is for a picture, so it needs a file: add -o proof.svg")


def register(app: typer.Typer) -> None:
    declare(
        app,
        prove,
        'tollens prove Q --tell "P => Q" --tell P',
        'tollens prove "~P1,2" --kb examples/wumpus.kb -o proof.svg -o proof.json',
        'tollens prove Q --tell "P | Q" --textbook -o rounds.svg',
        brackets=True,
    )
