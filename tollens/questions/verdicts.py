"""What goes with a verdict: whether the query is false, and whether the KB entails everything."""

from __future__ import annotations

from tollens.errors import UndecidedError
from tollens.grammar import TRUE, Sentence
from tollens.kb import Answer, KnowledgeBase, NotEntailedError, Truth, Verdict
from tollens.kb.asking.truth import truth_of
from tollens.kb.backends.protocol import Backend, Progress
from tollens.questions.time_limit import TimeLimit

SECOND_SEARCH_SECONDS = 5.0
"""A counter-model may be easy to find and the negation hard to decide, so without a timeout the
second search gets this long, or as long as the first one took."""


def truth_after(
    answer: Answer, kb: KnowledgeBase, limit: TimeLimit, progress: Progress | None = None
) -> Truth:
    """The truth of the query that got `answer`, in what is left of the `limit`."""
    left = max(SECOND_SEARCH_SECONDS, limit.spent) if limit.seconds is None else limit.left
    return truth_of(answer, lambda negation: kb.ask(negation, "cdcl", left, progress=progress))


def is_inconsistent(kb: KnowledgeBase, limit: TimeLimit) -> bool:
    """Whether the KB is found in time to have no model. After a verdict, it needs no new search."""
    return bool(kb.ask(TRUE, "cdcl", limit.left).vacuous)


def refute_by(
    backend: Backend,
    kb: KnowledgeBase,
    query: Sentence,
    limit: TimeLimit,
    progress: Progress | None = None,
) -> None:
    """Raise `NotEntailedError` if `backend` finds a counter-model. It may give up, but in time."""
    answer = kb.ask(query, backend, limit.seconds, progress=progress)
    if answer.verdict is Verdict.NOT_ENTAILED:
        raise NotEntailedError(answer)
    if answer.verdict is Verdict.UNKNOWN and limit.left == 0:
        raise UndecidedError(str(answer.reason))
