"""Questions about sentences alone, which are queries to an empty knowledge base."""

from __future__ import annotations

from tollens.errors import UndecidedError
from tollens.grammar import Iff, Not, Sentence, as_sentence
from tollens.grammar.reader import SentenceLike
from tollens.kb.answer import Verdict
from tollens.kb.asking import pipeline
from tollens.kb.backends import Backend, Control, get_backend
from tollens.kb.backends.protocol import Progress, with_checkpoints
from tollens.kb.store import Store
from tollens.kb.text.other_readings import doubt_answer, doubt_names


def is_valid(
    sentence: SentenceLike,
    backend: str | Backend = "cdcl",
    timeout: float | None = None,
    *,
    progress: Progress | None = None,
) -> bool:
    """Whether `sentence` is true in every model. Raises `UndecidedError` rather than guess.

    >>> is_valid("P | ~P")
    True
    """
    store, control = Store(), Control(timeout, None, progress)
    answer = with_checkpoints(
        control, lambda: pipeline.ask(store, sentence, get_backend(backend), control)
    )
    if isinstance(sentence, str):
        doubt_answer(store, answer)
    if answer.verdict is Verdict.UNKNOWN:
        raise UndecidedError(str(answer.reason))
    return bool(answer)


def is_satisfiable(
    sentence: SentenceLike,
    backend: str | Backend = "cdcl",
    timeout: float | None = None,
    *,
    progress: Progress | None = None,
) -> bool:
    """Whether `sentence` is true in some model."""
    denial = _doubted(Not(as_sentence(sentence)), sentence)
    return not is_valid(denial, backend, timeout, progress=progress)


def equivalent(
    first: SentenceLike,
    second: SentenceLike,
    backend: str | Backend = "cdcl",
    timeout: float | None = None,
    *,
    progress: Progress | None = None,
) -> bool:
    """Whether the two sentences have the same models."""
    both = Iff(as_sentence(first), as_sentence(second))
    return is_valid(_doubted(both, first, second), backend, timeout, progress=progress)


def _doubted(query: Sentence, *parts: SentenceLike) -> Sentence:
    """`query`. If it was made from text, a name whose other reading matters gets a warning."""
    if any(isinstance(part, str) for part in parts):
        doubt_names(Store(), query)
    return query
