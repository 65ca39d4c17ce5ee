"""Reads the editor and the query, and notes each error and warning with its place."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from tollens import FALSE, KnowledgeBase, Place, Sentence, TollensError, TollensWarning, parse
from tollens.grammar import parse_kb
from tollens.kb.unseen_symbols import unseen_symbols
from web.glue.blocks import State

READINGS = ("caret", "plus")
"""The fields of the link that say how text is read. They are named as `parse` names them."""

_PLACED = re.compile(r"line (\d+)(?:, column (\d+))?: (.*)", re.DOTALL)


@dataclass(slots=True)
class Question:
    """What is told and what is asked. After an error among the `remarks`, neither is whole."""

    kb: KnowledgeBase = field(default_factory=KnowledgeBase)
    query: Sentence | None = None
    remarks: list[dict[str, Any]] = field(default_factory=list)

    @property
    def is_faulty(self) -> bool:
        return any(remark["level"] == "error" for remark in self.remarks)

    @property
    def goal(self) -> Sentence:
        """With no query, we ask whether the KB is inconsistent: whether it entails False."""
        return FALSE if self.query is None else self.query

    def note(self, where: str, level: str, message: str, place: Place) -> None:
        at = {"field": where, "line": place.line, "column": place.column}
        self.remarks.append(at | {"level": level, "message": message})

    @contextmanager
    def reading(self, where: str) -> Iterator[None]:
        """Turn the block's warnings, and its error if it has one, into remarks on a field."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("ignore")
            warnings.simplefilter("always", TollensWarning)
            try:
                yield
            except TollensError as error:
                self.note(where, "error", error.message, error.place)
        for warning in caught:
            self.note(where, "warning", *_split_place(str(warning.message)))


def question_of(state: State) -> Question:
    readings = tuple((name, state[name]) for name in READINGS if state.get(name))
    return read(state.get("kb", ""), state.get("ask", ""), readings)


@lru_cache(maxsize=1)
def read(told: str, asked: str, readings: tuple[tuple[str, Any], ...]) -> Question:
    question = Question()
    if told.strip():
        with question.reading("kb"):
            contents = parse_kb(told, **dict(readings))
            question.kb.tell(*contents.statements)
            question.query = contents.query
    if asked.strip():
        with question.reading("ask"):
            question.query = parse(asked, **dict(readings))
    if not question.is_faulty:
        for warning in unseen_symbols(question.goal.symbols(), question.kb.symbols):
            question.note("ask", "warning", warning, Place())
    return question


def _split_place(text: str) -> tuple[str, Place]:
    if found := _PLACED.fullmatch(text):
        return found[3], Place(None, int(found[1]), int(found[2]) if found[2] else None)
    return text, Place()
