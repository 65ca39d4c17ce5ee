"""Models, counts and chances as lines of text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction

from tollens.grammar import Sentence
from tollens.grammar.names import written_name
from tollens.text import counted

# An exact probability is shown beside its decimal while its denominator is below this.
READABLE_DENOMINATOR = 10**12


def written(sentence: Sentence, *, unicode: bool) -> str:
    return sentence.unicode() if unicode else str(sentence)


def literal(name: str, value: bool, *, unicode: bool) -> str:
    return ("" if value else "¬" if unicode else "~") + written_name(name)


def model_line(model: Mapping[str, bool], *, unicode: bool) -> str:
    """A model's literals, spaced so that those of several models stand in columns."""
    sign = "¬" if unicode else "~"
    return " ".join(
        [(" " if value else sign) + written_name(name) for name, value in model.items()]
    )


def true_line(model: Mapping[str, bool]) -> str:
    """A model's true symbols."""
    true = [written_name(name) for name, value in model.items() if value]
    return " ".join(true) or "(none is true)"


def digits(number: int) -> str:
    """`number` in full. `str` refuses past 4,300 digits, which a count of models soon has."""
    return str(Decimal(number))


def count_line(count: int, symbols: int) -> str:
    size = f" (about {Decimal(count):.2e})" if count >= 10**9 else ""
    return f"{digits(count)} model{'s' * (count != 1)}{size} over {counted(symbols, 'symbol')}"


def exact_text(chance: Fraction) -> str:
    top = digits(chance.numerator)
    return top if chance.denominator == 1 else f"{top}/{digits(chance.denominator)}"


def chance_text(chance: Fraction) -> str:
    """A probability to six figures. Only a certainty reads as a bare 0 or 1.

    >>> chance_text(Fraction(25, 29)), chance_text(Fraction(1, 10**400))
    ('0.862069 (25/29)', '1e-400')
    >>> chance_text(1 - Fraction(1, 10**20))
    '1 - 1e-20'
    """
    if chance.denominator == 1:
        return str(chance)
    decimal = figures(chance, 6)
    if decimal == "1":
        decimal = f"1 - {figures(1 - chance, 6)}"
    return f"{decimal} ({chance})" if chance.denominator < READABLE_DENOMINATOR else decimal


def figures(number: Fraction, most: int) -> str:
    """`number` as a decimal of at most so many significant figures.

    >>> figures(Fraction(2, 3), 3), figures(Fraction(100), 3), figures(Fraction(10**400), 3)
    ('0.667', '100', '1e+400')
    """
    context = Context(prec=most, Emin=MIN_EMIN, Emax=MAX_EMAX)
    rounded = context.divide(number.numerator, number.denominator).normalize(context)
    return f"{rounded:f}" if 0 <= rounded.adjusted() < most else f"{rounded:g}"


def chance_lines(chances: Mapping[str, Fraction]) -> Iterator[str]:
    """A line for each query, which is given as text."""
    width = min(max(map(len, chances), default=0), 30) + 3
    for query, chance in chances.items():
        yield f"{f'P({query})':<{width}} = {chance_text(chance)}"
