"""What `ask` says beyond its verdict: whether a query that does not follow is false."""

from __future__ import annotations

from tollens.cli.progress import progress_line
from tollens.grammar import Not
from tollens.kb import Answer, KnowledgeBase, Truth, Verdict
from tollens.kb.base import TRUTHS

SECOND_SEARCH_SECONDS = 5.0
"""A counter-model may be easy to find and the negation hard to decide, so without a timeout the
second search gets this long, or as long as the first one took."""


def truth_after(answer: Answer, kb: KnowledgeBase, timeout: float | None, spent: float) -> Truth:
    """The truth of a query that got `answer` after `spent` seconds of the `timeout`."""
    if answer.vacuous is None:
        return Truth.UNKNOWN
    if answer.verdict is Verdict.ENTAILED:
        return Truth.INCONSISTENT if answer.vacuous else Truth.TRUE
    left = max(SECOND_SEARCH_SECONDS, spent) if timeout is None else max(timeout - spent, 0)
    with progress_line() as progress:
        opposite = kb.ask(Not(answer.query), "cdcl", left, progress=progress)
    return TRUTHS.get((answer.verdict, opposite.verdict), Truth.UNKNOWN)
