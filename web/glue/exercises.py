"""A sheet of exercises, which is the link's field `sheet`, and a student's answers to it."""

from __future__ import annotations

import base64
import json
from functools import lru_cache
from typing import Any

from tollens import Symbol, TollensError
from tollens.courses.answers import answers_text, parse_answers
from tollens.courses.exercises.exercise import SECONDS
from tollens.courses.results import Outcome
from tollens.courses.sheet import Sheet, parse_sheet
from tollens.files import decode
from web.glue.blocks import State, as_sentence

_PATIENCE = 4
"""How much longer than `tollens grade` the browser may take over an answer."""


def sheet(state: State) -> dict[str, Any]:
    read = _read(state.get("sheet", ""))
    exercises = [
        {
            "name": each.name,
            "kind": each.kind,
            "points": each.points,
            "text": each.text,
            "task": each.task[0],
            "subject": each.task[1],
            "meanings": [(str(Symbol(name)), words) for name, words in each.meanings.items()],
            "how": each.how,
            "starter": each.starter,
        }
        for each in read.exercises
    ]
    return {"title": read.title, "text": read.text, "points": read.points, "exercises": exercises}


def marked(state: State) -> dict[str, Any]:
    """What is said of the `answer` to the exercise `name`. A proof's faults go on their lines."""
    exercise = next(each for each in _read(state["sheet"]).exercises if each.name == state["name"])
    result = exercise.mark(state["answer"], SECONDS * _PATIENCE)
    remarks = [
        {
            "line": each.row,
            "column": None,
            "level": "error" if each.fault else "right",
            "message": as_sentence(each.message or ""),
        }
        for each in result.marks
    ]
    reason = result.reason.partition("\n")[0]
    is_on_lines = reason in [str(each) for each in result.marks if each.fault]
    is_said = is_on_lines or result.outcome in (Outcome.RIGHT, Outcome.MISSING)
    return {
        "outcome": result.outcome.value,
        "reason": "" if is_said else as_sentence(reason),
        "remarks": remarks,
        "numbers": {each.row: each.number for each in result.marks},
    }


def submission(state: State) -> str:
    """The file to hand in, from the JSON of the `answers` by exercise."""
    return answers_text(_read(state["sheet"]), json.loads(state["answers"]))


def reopened(state: State) -> dict[str, str]:
    """The answers in a saved `file`, whose bytes are in base 64."""
    text = decode(base64.b64decode(state["file"]), "the file")
    found = parse_answers(_read(state["sheet"]), text).texts
    if not found:
        raise TollensError("this file has no answers")
    return {name: "\n\n".join(texts) for name, texts in found.items()}


@lru_cache(maxsize=1)
def _read(text: str) -> Sheet:
    return parse_sheet(text, "the sheet in this link", is_linked=True)
