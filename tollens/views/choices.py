"""The best model, as lines of text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from decimal import MAX_PREC, Decimal, localcontext
from fractions import Fraction

from tollens.grammar import Sentence
from tollens.kb.optimising.best import Best
from tollens.text import printable
from tollens.views.models import exact_text, literal, written


def cost_text(cost: Fraction) -> str:
    """A cost exactly: as a decimal where it has one that ends.

    >>> cost_text(Fraction(25, 2)), cost_text(Fraction(1, 3))
    ('12.5', '1/3')
    """
    if pow(10, cost.denominator.bit_length(), cost.denominator):
        return exact_text(cost)
    with localcontext(prec=MAX_PREC):
        return f"{Decimal(cost.numerator) / cost.denominator:f}"


def best_lines(found: Best, prices: Mapping[Sentence, Fraction], *, unicode: bool) -> Iterator[str]:
    """The total, a bill of what is paid for, and the model."""
    total = cost_text(Fraction(found.cost))
    if found.optimal:
        yield f"least cost: {total}"
    else:
        yield f"best so far: {total}; time ran out, so a cheaper model may exist"
        yield f"lower bound: {cost_text(Fraction(found.bound))}; no model costs less"
    bill = [
        (cost_text(cost), written(sentence, unicode=unicode))
        for sentence, cost in prices.items()
        if cost and sentence.evaluate(found.model)
    ]
    width = max((len(cost) for cost, _ in bill), default=0)
    for cost, sentence in bill:
        yield printable(f"  {cost:>{width}}  {sentence}")
    literals = [literal(name, value, unicode=unicode) for name, value in found.model.items()]
    yield printable(" ".join(["model:", *literals]))
