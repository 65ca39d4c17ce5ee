"""`tollens prove`: a resolution proof as numbered steps, and as files."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Annotated

import typer
from rich.text import Text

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
from tollens.cli.searching import BareOption, by_the_book
from tollens.errors import TollensError, UndecidedError
from tollens.kb.answer import NotEntailedError, Verdict
from tollens.kb.backends import Backend, get_backend
from tollens.kb.backends.protocol import is_textbook
from tollens.kb.export.formats import CAPACITY
from tollens.kb.proofs import Proof, document, saving
from tollens.kb.proofs.prover import WITHOUT_PROOFS
from tollens.kb.searches import Search
from tollens.kb.searches.recording import SearchTooLarge
from tollens.views.answer import answer_json, answer_lines
from tollens.views.proof import proof_lines
from tollens.views.rounds import round_lines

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
TEXTBOOK = "resolution:textbook=true"
PROOFS_ONLY = (".json", ".tex")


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
    base, asked = inputs.question(query)
    abridged = not every_step and (bool(files) or sys.stdout.isatty())
    if engine is not None and is_textbook(engine):
        search = base.search(asked, engine, timeout)
        proof = base.prove(asked, engine, timeout) if search.answer else None
        _print_rounds(search, proof, as_json=as_json, abridged=abridged)
        _save_rounds(search, proof, files, bare=bare)
        return
    try:
        with progress_line() as progress:
            proof = base.prove(asked, backend=engine, timeout=timeout, progress=progress)
    except NotEntailedError as error:
        if as_json:
            print_json(answer_json(error.answer) | {"steps": None})
        else:
            print(*answer_lines(error.answer), sep="\n")
        if full:
            _draw_saturated(partial(base.search, asked, timeout=timeout), backend, files, bare=bare)
        elif files:
            report("note", "there is no proof, so no file was written; --full draws the search")
        return
    except UndecidedError as error:
        if as_json:
            fields = {"query": str(asked), "verdict": "unknown", "reason": str(error)}
            name = engine and (backend or engine.name)
            print_json(fields | {"counter_model": None, "backend": name, "steps": None})
        raise
    if not proof.vacuous and base.ask(asked, timeout=timeout).vacuous:
        report("warning", "the KB is inconsistent, so it entails everything")
    # Files come first, so that a closed pipe does not lose them.
    for file in files:
        proof.save(file, full=full, fold=not every_step, lemma=lemma, bare=bare)
    if full and proof.search is not None and len(proof.search) == len(proof.steps):
        report("note", "the tuned search met no dead end; --textbook draws the book's rounds")
    if as_json:
        sys.stdout.writelines(document.pieces(proof))
    else:
        _print(proof_lines(proof, unicode=can_show_unicode(), abridged=abridged))


def _engine(backend: str | None, *, full: bool, textbook: bool) -> Backend | None:
    """None leaves the choice to the prover."""
    engine = None if backend is None else get_backend(backend)
    if full and engine is not None and engine.name != "resolution":
        raise TollensError(f"--full draws the search of resolution, not of {engine.name}")
    if engine is not None and engine.name in WITHOUT_PROOFS:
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


def _print_rounds(search: Search, proof: Proof | None, *, as_json: bool, abridged: bool) -> None:
    answer = search.answer
    assert answer is not None
    if as_json and proof is not None:
        sys.stdout.writelines(document.pieces(proof, search.steps))
    elif as_json:
        print_json(answer_json(answer) | {"steps": None, "search": search.steps})
    elif answer.verdict is not Verdict.UNKNOWN:
        _print(round_lines(search, unicode=can_show_unicode(), abridged=abridged))
        if not answer or answer.vacuous:
            print(*answer_lines(answer), sep="\n")
    if answer.verdict is Verdict.UNKNOWN:
        raise UndecidedError(str(answer.reason))


def _save_rounds(search: Search, proof: Proof | None, files: list[str], *, bare: bool) -> None:
    for file in sorted(files, key=lambda file: saving.suffix_of(file) not in PROOFS_ONLY):
        if saving.suffix_of(file) not in PROOFS_ONLY:
            search.save(file, bare=bare)
        elif proof is not None:
            proof.save(file)
        else:
            report("note", f"there is no proof, so {file} was not written")


def _draw_saturated(
    search_by: Callable[[str], Search], backend: str | None, files: list[str], *, bare: bool
) -> None:
    """Only the textbook's search saturates, so it is drawn if it fits and no backend was named."""
    if backend is None:
        search = search_by(f"{TEXTBOOK},max_clauses={max(CAPACITY.values())}")
        if search.answer is not None and search.answer.verdict is Verdict.NOT_ENTAILED:
            with suppress(SearchTooLarge):
                return _save_rounds(search, None, files, bare=bare)
        report("note", "the saturated set is too large to draw, so this is the tuned search")
    return _save_rounds(search_by(backend or "resolution"), None, files, bare=bare)


def _print(lines: Iterable[Text]) -> None:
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
        'tollens prove Q --tell "P | Q" --textbook -o rounds.svg',
        brackets=True,
    )
