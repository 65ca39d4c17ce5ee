"""From a submission to its marks, and from a class's marks to a gradebook and feedback."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from textwrap import indent
from typing import Any

from tollens.courses.answers import parse_answers
from tollens.courses.exercises.exercise import SECONDS, Exercise
from tollens.courses.results import Outcome, Result
from tollens.courses.sheet import Sheet
from tollens.courses.submissions import Submission, distinct
from tollens.errors import TollensError, abridged
from tollens.text import counted, csv_cell, harmless, printable

FEEDBACK_START = "Feedback on "
OUR_FAULT = "a fault in Tollens stopped the marking"
MOST_STRAYS = 5


@dataclass(frozen=True)
class Student:
    """`results` and `points` are by exercise. `trouble` concerns the whole file."""

    name: str
    file: str
    results: dict[str, Result]
    points: dict[str, float]
    trouble: str = ""

    @property
    def total(self) -> float:
        return round(sum(self.points.values()), 6)

    @property
    def review(self) -> list[str]:
        """What a person should look at, a line each."""
        return [self.trouble] * bool(self.trouble) + [
            f"{name} is {result.outcome}: " + abridged(printable(result.reason.split("\n")[0]))
            for name, result in self.results.items()
            if result.outcome.needs_a_person and result.reason != self.trouble
        ]


def grade(sheet: Sheet, submission: Submission, seconds: float = SECONDS) -> Student:
    """The marks for whatever the file holds. Each answer has `seconds` to itself."""
    try:
        text = submission.text()
        answers = parse_answers(sheet, text)
    except TollensError as error:
        trouble = str(error.message)
        results = {each.name: Result(Outcome.UNREADABLE, trouble) for each in sheet.exercises}
    else:
        trouble = _of_strays(answers.strays) if text.strip() else "the file is empty"
        results = {
            each.name: _result(each, answers.texts.get(each.name, [""]), seconds)
            for each in sheet.exercises
        }
    points = {
        each.name: each.points if results[each.name].outcome is Outcome.RIGHT else 0
        for each in sheet.exercises
    }
    return Student(submission.name, submission.file, results, points, trouble)


def _result(exercise: Exercise, texts: Sequence[str], seconds: float) -> Result:
    """To mark the best of several answers would reward guessing, so a person must choose."""
    if len(texts) > 1:
        cause = f"there are {len(texts):,} different answers under this heading; give one"
        return Result(Outcome.UNREADABLE, cause)
    try:
        return replace(exercise.mark(texts[0], seconds), marks=())
    except Exception as error:  # One strange answer must not cost a whole class its marks.
        return Result(Outcome.UNDECIDED, f"{OUR_FAULT}: {abridged(repr(error))}")


def _of_strays(headings: Sequence[str]) -> str:
    quoted = ", ".join(f"'{printable(each)}'" for each in headings[:MOST_STRAYS])
    more = f" and {len(headings) - MOST_STRAYS:,} more" * (len(headings) > MOST_STRAYS)
    return f"the sheet has no exercise {quoted}{more}, so that was not marked" if headings else ""


def number(points: float) -> str:
    return f"{points:f}".rstrip("0").rstrip(".")


def points_text(points: float) -> str:
    return counted(1, "point") if points == 1 else f"{number(points)} points"


def gradebook_csv(sheet: Sheet, students: Sequence[Student]) -> str:
    writer = csv.writer(text := io.StringIO())
    names = [csv_cell(each.name) for each in sheet.exercises]
    writer.writerow(["name", *names, "total", "review", "file"])
    for each in students:
        points = map(number, [*each.points.values(), each.total])
        texts = [each.name, "; ".join(each.review), each.file]
        name, review, file = map(csv_cell, texts)
        writer.writerow([name, *points, review, file])
    return text.getvalue()


def gradebook_json(sheet: Sheet, students: Sequence[Student]) -> dict[str, Any]:
    listed = [
        {
            "name": each.name,
            "file": each.file,
            "total": each.total,
            "points": each.points,
            "outcomes": {name: it.outcome.value for name, it in each.results.items()},
            "feedback": {name: it.feedback for name, it in each.results.items()},
            "review": each.review,
        }
        for each in students
    ]
    return {"title": sheet.title, "out_of": sheet.points, "students": listed}


def feedback(sheet: Sheet, student: Student) -> str:
    lines = [
        f"{FEEDBACK_START}{sheet.title} for {student.name}",
        f"Total: {number(student.total)} of {number(sheet.points)}",
        *[f"Note: {student.trouble}"] * bool(student.trouble),
    ]
    for each in sheet.exercises:
        result, points = student.results[each.name], number(student.points[each.name])
        lines += ["", f"{each.name}: {result.outcome}, {points} of {number(each.points)}"]
        if result.feedback and result.reason != student.trouble:
            lines.append(indent(result.feedback, "  "))
    return harmless("\n".join(lines) + "\n")


def feedback_files(students: Sequence[Student]) -> list[str]:
    """A file's name for each, which any system allows and which stays in its folder."""
    stems = []
    for each in students:
        stem = re.sub(r'[\\/:*?"<>|]|^[. ]', "_", unicodedata.normalize("NFC", each.name))
        stem = stem.encode()[:200].decode(errors="ignore")
        is_device = re.match(r"(?i)(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)|$", stem)
        stems.append("_" * bool(is_device) + stem)
    return [f"{stem}.txt" for stem in distinct(stems)]
