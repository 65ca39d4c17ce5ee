"""Reads the editor and the query, and notes each error and warning with its place."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from tollens import TollensError, TollensWarning
from tollens.errors import abridged
from tollens.grammar import Sentence
from tollens.grammar.syntax.readings import DEFAULT, Reading, reading_of
from tollens.questions.question import Question
from web.glue.blocks import State
from web.glue.remedies import remark

READINGS = ("caret", "plus", "notation")
"""The fields of the link that say how text is read. They are named as `parse` names them."""

QUERY = "the query"


class PageQuestion(Question):
    """What is told and what is asked. After an error among the `remarks`, neither is whole."""

    def __init__(self, reading: Reading = DEFAULT) -> None:
        super().__init__(reading)
        self.remarks: list[dict[str, Any]] = []
        self.overridden: str | None = None
        """The conclusion that the KB's own text draws, if the Query box asks something else."""

    @property
    def is_faulty(self) -> bool:
        return any(each["level"] == "error" for each in self.remarks)

    @property
    def is_empty(self) -> bool:
        return self.query is None and not len(self.kb)

    def warn_of_dropped_goal(self, query: Sentence, source: str | None) -> None:
        """Any conclusion counts here, since the box may still hold an earlier question's query."""
        if self.query is None or self.query == query:
            return
        self.overridden = abridged(self.query.unicode())
        message = f"the text above asks for {self.overridden}, but this query is answered instead"
        button = {"label": f"Ask {self.overridden}", "fields": {"ask": ""}}
        at = {"field": "ask", "line": None, "column": None, "level": "warning"}
        self.remarks.append(at | {"message": message, "remedies": [button]})

    def note(self, where: str, level: str, trouble: TollensError | TollensWarning) -> None:
        place = trouble.place
        where = "ask" if place.source == QUERY else where
        at = {"field": where, "line": place.line, "column": place.column}
        self.remarks.append(at | {"level": level} | remark(trouble.message))

    @contextmanager
    def remarking(self, where: str) -> Iterator[None]:
        """Turn the block's warnings, and its error if it has one, into remarks on a field."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("ignore")
            warnings.simplefilter("always", TollensWarning)
            try:
                yield
            except TollensError as error:
                self.note(where, "error", error)
        for warning in caught:
            if isinstance(warning.message, TollensWarning):
                self.note(where, "warning", warning.message)


def readings_of(state: State) -> dict[str, Any]:
    return {name: state.get(name) or None for name in READINGS}


def question_of(state: State) -> PageQuestion:
    texts = state.get("kb", ""), state.get("ask", "")
    return read(*texts, "last" if state.get("goal") else None, **readings_of(state))


@lru_cache(maxsize=1)
def read(told: str, asked: str, goal: str | None, **readings: Any) -> PageQuestion:
    question = PageQuestion()
    with question.remarking("kb"):  # A link may name a notation that there is not.
        question = PageQuestion(reading_of(**readings))
    if told.strip() and not question.is_faulty:
        with question.remarking("kb"):
            question.tell_file(told, None, goal=goal)
    if asked.strip():
        with question.remarking("ask"):
            question.pose(asked, QUERY)
    if not question.is_faulty:
        with question.remarking("kb"):
            question.warn_for_answer()
        with question.remarking("ask"):
            question.warn_of_unseen()
    return question
