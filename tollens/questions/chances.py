"""Priors as people write them, and the probabilities that follow from them."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Sequence
from fractions import Fraction

from tollens.errors import Place, TollensError, abridged, warn
from tollens.grammar import Sentence
from tollens.kb.backends.protocol import Progress
from tollens.kb.symbols.given_names import Vetted
from tollens.kb.symbols.unseen import unseen_symbols
from tollens.questions import patterns
from tollens.questions.scope import Scope

# The lengths keep a slip such as 1e-999999999 from becoming a fraction of that size.
_NUMBER = re.compile(
    r"(\d{1,50}/0{0,50}[1-9]\d{0,50}|(?:\d{1,50}\.?|\d{0,50}\.\d{1,50})(?:[eE][-+]?\d{1,3})?) ?(%?)"
)


def chances(
    scope: Scope,
    query: Sentence | None,
    settings: Iterable[str],
    timeout: float | None,
    progress: Progress | None = None,
) -> Fraction | dict[str, Fraction]:
    """The probability of `query`, or without one that of each symbol."""
    kb = scope.kb
    asked = () if query is None else query.symbols()
    told, inside = set(kb.symbols), set(scope.names)
    if outside := [name for name in asked if name in told and name not in inside]:
        listed = abridged(", ".join(outside), 60)
        warn(f"the models are projected on the query's symbols too: {listed}")
    names = Vetted(dict.fromkeys([*scope.names, *asked]))
    over = None if told.issubset(names) else names
    priors: dict[str, Fraction | tuple[Fraction, Fraction]] = dict.fromkeys(names, Fraction(1, 2))
    priors.update(scope.weights)
    priors.update(read_priors(settings, names, told))
    if query is not None:
        return Fraction(kb.probability(query, priors, timeout, over=over, progress=progress))
    found = kb.probabilities(names, priors, timeout, over=over, progress=progress)
    return {name: Fraction(chance) for name, chance in found.items()}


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
            warn(f"the prior {setting} is not used: {cause}")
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
