"""A sentence's truth in a knowledge base, from the verdicts on it and on its negation."""

from __future__ import annotations

from collections.abc import Callable

from tollens.grammar import Not, Sentence
from tollens.kb.answer import Answer, Truth, Verdict

_BY_NEGATION = {
    Verdict.ENTAILED: Truth.FALSE,
    Verdict.NOT_ENTAILED: Truth.UNDETERMINED,
    Verdict.UNKNOWN: Truth.UNKNOWN,
}


def truth_of(answer: Answer, ask: Callable[[Sentence], Answer]) -> Truth:
    """The truth of the query that got `answer`. If that takes its negation, `ask` is asked it."""
    if answer.vacuous is None:
        return Truth.UNKNOWN
    if answer:
        return Truth.INCONSISTENT if answer.vacuous else Truth.TRUE
    return _BY_NEGATION[ask(Not(answer.query)).verdict]
