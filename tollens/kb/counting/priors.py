"""Priors as whole-number weights: a prior of a/b weighs a when true and b - a when false."""

from __future__ import annotations

import re
from collections.abc import Collection, Container, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import gcd, isfinite, lcm
from numbers import Real
from typing import Any, TypeAlias, TypeVar

from tollens.errors import TollensError, warn
from tollens.kb.store import Store
from tollens.kb.symbols.given_names import refuse_misread, symbol_name
from tollens.kb.symbols.unseen import unseen_symbols
from tollens.scalars import plain

Chance: TypeAlias = float | Fraction
Weight: TypeAlias = float | Fraction | Decimal
LiteralWeights: TypeAlias = Mapping[Any, tuple[Weight, Weight]]  # When true, and when false.
Priors: TypeAlias = Mapping[Any, Weight | tuple[Weight, Weight]]  # By name, or by `Symbol`.
Odds: TypeAlias = tuple[int, int]

T = TypeVar("T")

EVEN: Odds = (1, 1)


@lru_cache(maxsize=4096)
def simplest_fraction(number: float) -> Fraction:
    """The first convergent of `number`'s continued fraction that rounds back to it.

    >>> simplest_fraction(0.2), simplest_fraction(1 / 3)
    (Fraction(1, 5), Fraction(1, 3))
    """
    top, bottom = number.as_integer_ratio()
    before, latest = (0, 1), (1, 0)
    while True:
        whole, rest = divmod(top, bottom)
        before, latest = latest, (whole * latest[0] + before[0], whole * latest[1] + before[1])
        if latest[0] / latest[1] == number:
            return Fraction(*latest)
        top, bottom = bottom, rest


def _exact(weight: object) -> Fraction | None:
    """The value of a finite number, or None for anything else."""
    weight = plain(weight)
    if isinstance(weight, Fraction | int) or (isinstance(weight, Decimal) and weight.is_finite()):
        return Fraction(weight)
    if isinstance(weight, Real) and isfinite(weight):
        return simplest_fraction(float(weight))
    return None


def _scaled(pair: object) -> tuple[Odds, int] | None:
    """Two numbers as whole numbers over one denominator, or None if `pair` is anything else."""
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        return None
    true, false = map(_exact, pair)
    if true is None or false is None:
        return None
    scale = lcm(true.denominator, false.denominator)
    return (int(true * scale), int(false * scale)), scale


def whole_weights(weights: LiteralWeights) -> tuple[dict[str, Odds], dict[str, int]]:
    """Each symbol's two weights as whole numbers, and what they were multiplied by for that.

    >>> whole_weights({"A": (0.5, 2)})
    ({'A': (1, 4)}, {'A': 2})
    """
    if not isinstance(weights, Mapping):
        raise TollensError(f"weights map symbols to pairs, as {{'P': (2, 0.5)}}: {weights!r}")
    odds, scales = {}, {}
    for name, pair in _normalised(weights).items():
        scaled = _scaled(pair)
        if scaled is None:
            raise TollensError(
                f"the weights of {name} must be two numbers, for true and for false, not {pair!r}"
            )
        odds[name], scales[name] = scaled
    return odds, scales


def _odds(prior: object) -> Odds | None:
    """The weights of true and false, or None if `prior` gives no chance from 0 to 1."""
    if scaled := _scaled(prior):
        true, false = scaled[0]
        common = gcd(true, false)
        return (true // common, false // common) if common and min(true, false) >= 0 else None
    prior = plain(prior)
    if isinstance(prior, float):
        exact = simplest_fraction(prior) if 0 <= prior <= 1 else None
    elif isinstance(prior, Fraction | int):
        exact = Fraction(prior)
    elif isinstance(prior, Real | Decimal):
        return _odds(float(prior))
    else:
        return None
    if exact is None or not 0 <= exact.numerator <= exact.denominator:
        return None
    return exact.numerator, exact.denominator - exact.numerator


class Weights:
    """Checked priors. Answers are Fractions if some prior is a Fraction and none is a float."""

    def __init__(
        self, priors: Priors | None, known: Mapping[str, int], over: Container[str] | None = None
    ) -> None:
        priors = {} if priors is None else priors
        if not isinstance(priors, dict):
            if not isinstance(priors, Mapping):
                raise TollensError(f"priors map symbols to numbers, as {{'P': 0.2}}: {priors!r}")
            priors = dict(priors)
        self.priors: Priors = priors
        self._untold: dict[str, str] = {}  # Priors of symbols that the KB lacks, by their letters.
        self._strays: list[str] = []
        if not priors.keys() <= known.keys():
            self.priors = _normalised(priors)
            self._strays = [name for name in self.priors if name not in known]
            self._untold = {_letters(name): name for name in self._strays}
            refuse_misread(self._strays, known)
        if over is not None:
            self.priors = {name: prior for name, prior in self.priors.items() if name in over}
        # A large table of priors is usually a few objects, many times over.
        distinct = dict(zip(map(id, priors.values()), priors.values(), strict=True))
        self._odds: dict[int, Odds] = {}
        for identity, prior in distinct.items():
            odds = _odds(prior)
            if odds is None:
                name = next(name for name in priors if priors[name] is prior)
                if _scaled(prior):
                    raise TollensError(
                        f"the weights of {name} give no probability: "
                        "neither may be negative, and one must be above 0"
                    )
                raise TollensError(f"the prior of {name} must be from 0 to 1, not {prior!r}")
            self._odds[identity] = odds
        numbers = (p if isinstance(p, tuple | list) else [p] for p in distinct.values())
        kinds = {type(plain(each)) for some in numbers for each in some}
        self._exact = kinds - {int, bool} == {Fraction}

    def warn_of_strays(self, store: Store, asked: Collection[str]) -> None:
        """Warn of each prior for a symbol that was neither told nor `asked` about.

        One table may serve a KB as it grows. So `Pit3,4` passes if other pits are in use, and
        all of them that are still open have priors: then it is no slip for one of those.
        """
        if not self._strays or not (strays := set(self._strays).difference(asked)):
            return
        used, forced = [*store.symbols(), *asked], store.residue().forced
        tabled = set(map(_family, used))
        for name in used:
            variable = store.numbers.get(name, 0)
            if name not in self.priors and variable not in forced and -variable not in forced:
                tabled.discard(_family(name))
        tabled.discard(None)
        slips = [name for name in self._strays if name in strays and _family(name) not in tabled]
        for message in unseen_symbols(slips, used):
            warn(message)

    def odds(self, name: str | None) -> Odds:
        """The weights of a symbol; those of a helper, whose name is None, are even."""
        if name is None:
            return EVEN
        if name in self.priors:
            return self._odds[id(self.priors[name])]
        if self._untold and (meant := self._untold.pop(_letters(name), None)):
            text = f"{name} has no prior and gets 1/2; {meant}, which has one, is another symbol"
            warn(text)
        return EVEN

    def certainties(self) -> dict[str, bool]:
        """The symbols whose prior is 0 or 1."""
        if all(map(all, self._odds.values())):
            return {}
        return {name: bool(odds[0]) for name in self.priors if 0 in (odds := self.odds(name))}

    def ratio(self, part: int, whole: int) -> Chance:
        """`part / whole`. As a float it is correctly rounded, however large the two are."""
        return Fraction(part, whole) if self._exact else part / whole


@lru_cache(maxsize=4096)
def _letters(name: str) -> str:
    """What `P1,2`, `P_12` and `p12` have in common."""
    return "".join(filter(str.isalnum, name.casefold()))


@lru_cache(maxsize=4096)
def _family(name: str) -> str | None:
    """What `P1,2` and `P10,3` have in common. None if the name has no number."""
    family, numbers = re.subn(r"\d+", "0", name)
    return family if numbers else None


def _normalised(priors: Mapping[str, T]) -> dict[str, T]:
    named = {symbol_name(name): prior for name, prior in priors.items()}
    if len(named) < len(priors):
        first: dict[str, str] = {}
        for name in priors:
            other = first.setdefault(symbol_name(name), name)
            if other != name:
                raise TollensError(f"{other} and {name} are one symbol, which has two priors")
    return named
