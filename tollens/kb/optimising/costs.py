"""Costs as users give them, checked and made exact."""

from __future__ import annotations

from collections.abc import Callable, Container, Mapping
from decimal import MAX_PREC, Decimal, localcontext
from fractions import Fraction
from math import isfinite, lcm
from numbers import Integral, Rational, Real
from typing import Any, TypeAlias

from tollens.errors import LimitError, Place, TollensError, abridged
from tollens.grammar import Sentence, as_sentence
from tollens.grammar.clauses.checkpoint import checkpoint
from tollens.grammar.formats.cost_files import refuse_rule
from tollens.grammar.reader import SentenceLike
from tollens.grammar.sentences import trusted_symbol

Cost: TypeAlias = float | Fraction | Decimal
Costs: TypeAlias = Mapping[Any, Cost]  # The keys are sentences, or text.
Read: TypeAlias = Callable[[SentenceLike], SentenceLike]  # In the KB's own notation.

LARGEST_EXPONENT = 1000
LONG = 100_000  # Costs with more text than this are not read to the end once time is up.
EXAMPLE = "{'Roof': 900, '~Radio': 50}"


class Prices:
    """`whole` has each sentence's cost, multiplied by `scale` to make them all whole numbers."""

    def __init__(self, costs: Costs, names: Container[str], read: Read) -> None:
        """A key that is one of `names` is that symbol, even if text would need it in quotes."""
        if not isinstance(costs, Mapping):
            raise TollensError(f"costs map sentences to numbers, as {EXAMPLE}: {abridged(costs)}")
        if not costs:
            raise TollensError(f"there are no costs to choose by; give some, as {EXAMPLE}")
        exact: dict[Sentence, Fraction | int] = {}
        parsed = 0  # Characters.
        for key, cost in costs.items():
            if isinstance(key, str) and key not in names and (parsed := parsed + len(key)) > LONG:
                checkpoint()
            sentence = trusted_symbol(key) if key in names else _sentence(key, read)
            if sentence in exact:
                raise TollensError(f"{abridged(sentence)} is given two costs")
            exact[sentence] = _exact(cost, sentence)
        self.scale = lcm(*{cost.denominator for cost in exact.values()})
        self.whole = {sentence: int(cost * self.scale) for sentence, cost in exact.items()}
        self._kinds = {type(cost) for cost in costs.values()}

    def total(self, whole: int) -> Cost:
        """A sum of `whole` costs, as the kind of number that the user gave."""
        total = Fraction(whole, self.scale)
        kinds = {kind for kind in self._kinds if not issubclass(kind, Integral)}
        if not kinds:
            return int(total)
        if kinds == {Decimal}:
            with localcontext(prec=MAX_PREC):
                return Decimal(total.numerator) / total.denominator
        if all(issubclass(kind, Rational | Decimal) for kind in kinds):
            return total
        try:
            return float(total)
        except OverflowError:
            return total


def _sentence(key: Any, read: Read) -> Sentence:
    try:
        refuse_rule(key)
        return as_sentence(read(key))
    except TollensError as error:
        error.place = Place(f"the cost of {abridged(repr(key))}", error.line, error.column)
        raise


def _exact(cost: object, sentence: Sentence) -> Fraction | int:
    """A float counts as the decimal that it prints as, so that 0.1 and 0.2 tie with 0.3."""
    if isinstance(cost, Integral) and not isinstance(cost, bool):
        return int(cost)
    if isinstance(cost, Fraction):
        return cost
    if isinstance(cost, Decimal) and cost.is_finite():
        if abs(cost.adjusted()) > LARGEST_EXPONENT:
            limit = f"1e-{LARGEST_EXPONENT} to 1e{LARGEST_EXPONENT}"
            raise LimitError(f"the cost of {abridged(sentence)} is outside the limits, {limit}")
        return Fraction(cost)
    if isinstance(cost, Real) and not isinstance(cost, bool) and isfinite(cost):
        return Fraction(repr(float(cost)))
    advice = "; to rule a sentence out, tell its negation" * (cost == float("inf"))
    raise TollensError(
        f"the cost of {abridged(sentence)} must be a finite number, not {abridged(repr(cost))}"
        + advice
    )
