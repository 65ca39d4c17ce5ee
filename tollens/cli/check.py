"""`tollens check`: verify a saved proof."""

from __future__ import annotations

from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import JsonOption
from tollens.cli.output import can_show_unicode, print_json, report
from tollens.errors import Place, TollensError
from tollens.files import source_name
from tollens.kb.proofs import Proof
from tollens.kb.proofs.wording import place_text, source_text
from tollens.text import counted

LISTED_SOURCES = 20


def check(
    inputs: Inputs,
    file: Annotated[
        str, typer.Argument(metavar="PROOF", help="A proof saved as JSON; - is standard input.")
    ],
    as_json: JsonOption = False,
) -> None:
    """Check every step of a saved proof. A faulty proof gives exit status 2.

    With --kb or --tell, each sentence that the proof rests on must be among those given.
    """
    told, asked = inputs.load() if inputs.tells_anything else (None, None)
    try:
        proof = Proof.load(file)
        proof.check(told)
    except TollensError as error:
        if not error.place.source:
            error.place = Place(source_name(file))
        if as_json:
            print_json({"valid": False, "step": getattr(error, "step", None), "reason": str(error)})
        raise
    if asked is not None and asked != proof.query:
        report("warning", f"the proof is of {proof.query}, but the file asks {asked}")
    if as_json:
        sources = [str(source.sentence) for source in proof.sources]
        fields = {"query": str(proof.query), "steps": len(proof.steps), "sources": sources}
        print_json({"valid": True, **fields, "checked_against_kb": told is not None})
    else:
        _print_verdict(proof, against_kb=told is not None)


def _print_verdict(proof: Proof, *, against_kb: bool) -> None:
    unicode = can_show_unicode()
    query = proof.query.unicode() if unicode else str(proof.query)
    sources = counted(len(proof.sources), "sentence")
    whose = "of the knowledge base" if against_kb else "that the proof quotes"
    print(f"valid: {query} follows in {counted(len(proof.steps), 'step')} from {sources} {whose}")
    for source in proof.sources[:LISTED_SOURCES]:
        place = "" if against_kb else place_text(source)
        print(f"  {source_text(source, unicode=unicode)}" + (f"  ({place})" if place else ""))
    if len(proof.sources) > LISTED_SOURCES:
        print(f"  and {len(proof.sources) - LISTED_SOURCES:,} more")


def register(app: typer.Typer) -> None:
    declare(app, check, "tollens check proof.json --kb examples/wumpus.kb")
