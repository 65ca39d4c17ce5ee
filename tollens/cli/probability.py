"""`tollens probability`: how likely a query is, given the knowledge base."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from fractions import Fraction
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    TimeoutOption,
)
from tollens.cli.output import can_show_unicode, print_json, report
from tollens.cli.progress import progress_line
from tollens.cli.scope import require_input, unknown_as_json, warn_of_unseen
from tollens.errors import Place, TollensError
from tollens.grammar import Sentence
from tollens.kb import KnowledgeBase
from tollens.kb.enumeration import symbol_name
from tollens.kb.unseen_symbols import unseen_symbols
from tollens.views.models import chance_lines, exact_text, written

# The lengths keep a slip such as 1e-999999999 from becoming a fraction of that size.
_NUMBER = re.compile(
    r"(\d{1,50}/0{0,50}[1-9]\d{0,50}|(?:\d{1,50}\.?|\d{0,50}\.\d{1,50})(?:[eE][-+]?\d{1,3})?) ?(%?)"
)


def probability(
    inputs: Inputs,
    query: Annotated[
        str | None,
        typer.Argument(
            metavar="[QUERY]",
            help="A sentence; without one, the file's ASK section, or else every symbol.",
        ),
    ] = None,
    prior: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SYMBOL=P",
            help="A prior, as 0.2, 1/5 or 20%; the default is 1/2. A * in the name matches "
            "anything. May be repeated: the last match counts.",
        ),
    ] = None,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """Give the exact probability of a query, from independent priors."""
    require_input(query is not None, inputs.tells_anything)
    told, asked = inputs.load(query)
    unicode = can_show_unicode() and not json
    unknown: dict[str, str | None] = (
        {"probabilities": None} if asked is None else {"query": str(asked), "probability": None}
    )
    with unknown_as_json(json, **unknown, exact=None):
        found = chances(told, asked, prior or (), timeout, unicode=unicode)
    if not json:
        for line in chance_lines(found):
            print(line)
    elif asked is None:
        exact = {name: exact_text(chance) for name, chance in found.items()}
        print_json({"probabilities": {name: float(found[name]) for name in found}, "exact": exact})
    else:
        [(text, chance)] = found.items()
        print_json({"query": text, "probability": float(chance), "exact": exact_text(chance)})


def chances(
    kb: KnowledgeBase,
    query: Sentence | None,
    settings: Iterable[str],
    timeout: float | None,
    *,
    unicode: bool,
) -> dict[str, Fraction]:
    """The probability of `query` under its text, or without one of each symbol under its name."""
    asked = () if query is None else query.symbols()
    warn_of_unseen(asked, kb)
    priors = read_priors(settings, [*kb.symbols, *asked])
    with progress_line() as progress:
        if query is None:
            found = kb.probabilities(kb.symbols, priors, timeout, progress=progress)
        else:
            chance = kb.probability(query, priors, timeout, progress=progress)
            found = {written(query, unicode=unicode): chance}
    return {text: Fraction(chance) for text, chance in found.items()}


def read_priors(settings: Iterable[str], names: Sequence[str]) -> dict[str, Fraction]:
    """A prior for each of `names`. A setting that matches none of them gets a warning."""
    priors = dict.fromkeys(names, Fraction(1, 2))
    for setting in settings:
        pattern, prior = read_setting(setting)
        if "*" in pattern:
            glob = pattern.replace("[", "[[]")
            matched = [name for name in priors if fnmatchcase(name, glob)]
        else:
            matched = [pattern] if pattern in priors else []
        priors.update(dict.fromkeys(matched, prior))
        if not matched:
            unseen = [] if "*" in pattern else unseen_symbols([pattern], names)
            cause = unseen[0] if unseen else "no symbol matches it"
            report("warning", f"the prior {setting} is not used: {cause}")
    return priors


def read_setting(setting: str) -> tuple[str, Fraction]:
    """The name or pattern, and the prior, of `P1,2=0.2`."""
    pattern, equals, value = (part.strip() for part in setting.rpartition("="))
    place = Place(f"the prior {setting}")
    if not equals or not pattern:
        raise TollensError("expected a symbol, = and a number, as P=0.2 or P*=1/5", place)
    number = _NUMBER.fullmatch(value)
    prior = number and Fraction(number[1]) / (100 if number[2] else 1)
    if prior is None or prior > 1:
        raise TollensError("expected a number from 0 to 1, as 0.2, 1/5 or 20%", place)
    return pattern if "*" in pattern else symbol_name(pattern), prior


def register(app: typer.Typer) -> None:
    line = 'tollens probability P2,2 --kb examples/wumpus.kb --prior "P*=0.2"'
    declare(app, probability, line)
