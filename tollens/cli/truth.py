"""What `ask` says beyond its verdict: whether a query that does not follow is false."""

from __future__ import annotations

from tollens.cli.progress import progress_line
from tollens.kb import Answer, KnowledgeBase, Truth
from tollens.kb.asking.truth import truth_of

SECOND_SEARCH_SECONDS = 5.0
"""A counter-model may be easy to find and the negation hard to decide, so without a timeout the
second search gets this long, or as long as the first one took."""


def truth_after(answer: Answer, kb: KnowledgeBase, timeout: float | None, spent: float) -> Truth:
    """The truth of a query that got `answer` after `spent` seconds of the `timeout`."""
    left = max(SECOND_SEARCH_SECONDS, spent) if timeout is None else max(timeout - spent, 0)
    with progress_line() as progress:
        return truth_of(answer, lambda negation: kb.ask(negation, "cdcl", left, progress=progress))
