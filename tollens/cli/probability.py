"""`tollens probability`: how likely a query is, given the knowledge base."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Sequence
from fractions import Fraction
from typing import Annotated

import typer

from tollens.cli import patterns
from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
    TimeoutOption,
)
from tollens.cli.output import can_show_unicode, print_json, report
from tollens.cli.progress import progress_line
from tollens.cli.scope import (
    OverOption,
    Scope,
    require_input,
    scope_of,
    unknown_as_json,
    warn_of_unseen,
)
from tollens.errors import Place, TollensError, abridged
from tollens.grammar import Sentence
from tollens.grammar.names import written_name
from tollens.kb.symbols.unseen import unseen_symbols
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
            help="A prior, as 0.2, 1/5 or 20%; the default is a DIMACS file's weight, or 1/2. "
            "A * in the name matches anything. May be repeated: the last match counts.",
        ),
    ] = None,
    over: OverOption = None,
    timeout: TimeoutOption = None,
    json: JsonOption = False,
) -> None:
    """Give the exact probability of a query, from independent priors."""
    require_input(query is not None, inputs.tells_anything)
    told, asked, files = inputs.read(query)
    scope = scope_of(told, files, over, () if asked is None else asked.symbols())
    unicode = can_show_unicode() and not json
    unknown: dict[str, str | None] = (
        {"probabilities": None} if asked is None else {"query": str(asked), "probability": None}
    )
    with unknown_as_json(json, **unknown, exact=None):
        found = chances(scope, asked, prior or (), timeout, unicode=unicode)
    if not json:
        print_chances(found, of_symbols=asked is None)
    elif asked is None:
        exact = {name: exact_text(chance) for name, chance in found.items()}
        print_json({"probabilities": {name: float(found[name]) for name in found}, "exact": exact})
    else:
        [(text, chance)] = found.items()
        print_json({"query": text, "probability": float(chance), "exact": exact_text(chance)})


def print_chances(found: dict[str, Fraction], *, of_symbols: bool) -> None:
    texts = {written_name(name): chance for name, chance in found.items()} if of_symbols else found
    for line in chance_lines(texts):
        print(line)


def chances(
    scope: Scope,
    query: Sentence | None,
    settings: Iterable[str],
    timeout: float | None,
    *,
    unicode: bool,
) -> dict[str, Fraction]:
    """The probability of `query` under its text, or without one of each symbol under its name."""
    kb = scope.kb
    asked = () if query is None else query.symbols()
    warn_of_unseen(asked, kb)
    told, inside = set(kb.symbols), set(scope.names)
    if outside := [name for name in asked if name in told and name not in inside]:
        listed = abridged(", ".join(outside), 60)
        report("warning", f"the models are projected on the query's symbols too: {listed}")
    names = list(dict.fromkeys([*scope.names, *asked]))
    over = None if told.issubset(names) else names
    priors: dict[str, Fraction | tuple[Fraction, Fraction]] = dict.fromkeys(names, Fraction(1, 2))
    priors.update(scope.weights)
    priors.update(read_priors(settings, names, told))
    with progress_line() as progress:
        if query is None:
            found = kb.probabilities(names, priors, timeout, over=over, progress=progress)
        else:
            chance = kb.probability(query, priors, timeout, over=over, progress=progress)
            found = {written(query, unicode=unicode): chance}
    return {text: Fraction(chance) for text, chance in found.items()}


def read_priors(
    settings: Iterable[str], names: Sequence[str], told: Container[str] = ()
) -> dict[str, Fraction]:
    """The priors that `settings` give to `names`. One that matches none of them gets a warning."""
    priors: dict[str, Fraction] = {}
    for setting in settings:
        pattern, prior = read_setting(setting)
        if patterns.is_pattern(pattern):
            matched, cause = patterns.matching(pattern, names), "no symbol matches it"
        elif pattern in names:
            matched, cause = [pattern], ""
        elif pattern in told:
            matched, cause = [], f"the models are not projected on {pattern}"
        else:
            matched, cause = [], [*unseen_symbols([pattern], names), "no symbol matches it"][0]
        priors.update(dict.fromkeys(matched, prior))
        if not matched:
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
    return pattern if patterns.is_pattern(pattern) else patterns.name_of(pattern), prior


def register(app: typer.Typer) -> None:
    line = 'tollens probability P2,2 --kb examples/wumpus.kb --prior "P*=0.2"'
    declare(app, probability, line)
