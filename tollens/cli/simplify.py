"""`tollens simplify`: a smallest DNF or CNF."""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import JsonOption, TimeoutOption
from tollens.cli.output import can_show_unicode, print_json
from tollens.cli.progress import progress_line
from tollens.errors import TollensError, UndecidedError
from tollens.grammar import And
from tollens.kb.backends.protocol import Control
from tollens.kb.optimising.simplifying.smallest import simplified
from tollens.views.models import written


class Form(StrEnum):
    DNF = "dnf"
    CNF = "cnf"


def simplify(
    inputs: Inputs,
    sentence: Annotated[
        str | None, typer.Argument(metavar="SENTENCE", help="A sentence, joined to any KB.")
    ] = None,
    form: Annotated[
        Form, typer.Option(case_sensitive=False, help="An or of ands, or an and of ors.")
    ] = Form.DNF,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """Find an equivalent DNF or CNF with the fewest terms, then the fewest literals."""
    if sentence is None and not inputs.tells_anything:
        raise TollensError("give a sentence, --tell or --kb")
    sentences = list(inputs.sentences_only("simplify").kb.sentences)
    if sentence is not None:
        sentences.append(inputs.sentence(sentence, "the sentence"))
    with progress_line() as progress:
        found = simplified(And(*sentences), form.value, Control(timeout, None, progress))
    if json:
        result = {"sentence": str(found.sentence), "form": form.value, "optimal": not found.doubt}
        print_json(result | ({"reason": found.doubt} if found.doubt else {}))
    else:
        print(written(found.sentence, unicode=can_show_unicode()))
    if found.doubt:
        raise UndecidedError(found.doubt)


def register(app: typer.Typer) -> None:
    lines = ('tollens simplify "A & B | A & ~B"', 'tollens simplify "P <=> Q" --form cnf')
    declare(app, simplify, *lines, brackets=True)
