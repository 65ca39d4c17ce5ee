"""Whether a hint can lead anywhere."""

from __future__ import annotations

from collections.abc import Sequence

from tollens.errors import UndecidedError
from tollens.grammar import Sentence
from tollens.kb.answer import NotEntailedError, Verdict
from tollens.kb.backends.protocol import Control
from tollens.kb.deduction.marking.tutor import ask


def follows(sentences: Sequence[Sentence], goal: Sentence, control: Control) -> bool:
    answer = ask(sentences, goal, control)
    if answer.verdict is Verdict.UNKNOWN:
        raise UndecidedError(control.reason)
    return bool(answer)


def require(sentences: Sequence[Sentence], goal: Sentence, control: Control) -> None:
    if not follows(sentences, goal, control):
        raise NotEntailedError(ask(sentences, goal, Control()))
