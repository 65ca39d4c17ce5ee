"""A submission's text: each answer under a line `## name`. Whatever is above them is ignored."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from tollens.courses.language import without_comments
from tollens.courses.sheet import Sheet, name_key
from tollens.errors import TollensError, abridged

_HEADING = re.compile(r"[ \t]*(#+)(.*)")


@dataclass(frozen=True)
class Answers:
    """By exercise, the different `texts` given for it. `strays` head answers to no exercise."""

    texts: dict[str, list[str]] = field(default_factory=dict)
    strays: list[str] = field(default_factory=list)


def parse_answers(sheet: Sheet, text: str) -> Answers:
    """Raises an error if `text` says something, but has no exercise's heading.

    Markdown's other levels of heading count if they name an exercise. A single `#` starts a
    comment, unless the text has no other headings.
    """
    names = {name_key(each.name): each.name for each in sheet.exercises}
    lines = [(line, _HEADING.fullmatch(line)) for line in text.split("\n")]
    least = 2 if any(found and len(found[1]) > 1 for _, found in lines) else 1
    sections: list[tuple[str, list[str]]] = []
    for line, found in lines:
        key = name_key(found[2]) if found else ""
        if found and key and (len(found[1]) == 2 or (len(found[1]) >= least and key in names)):
            sections.append((names.get(key, found[2].strip()), []))
        elif sections:
            sections[-1][1].append(line.rstrip())
    known = set(names.values())
    if text.strip() and not any(name in known for name, _ in sections):
        first = sheet.exercises[0].name
        raise TollensError(f"no heading names an exercise of this sheet, as '## {first}' would")
    answers = Answers()
    for name, body in dict.fromkeys((name, "\n".join(it).strip("\n")) for name, it in sections):
        if without_comments(body) and name in known:
            answers.texts.setdefault(name, []).append(body)
        elif without_comments(body):
            answers.strays.append(abridged(name, 40))
    return answers


def answers_text(sheet: Sheet, answers: Mapping[str, str]) -> str:
    """The file to hand in. A line of an answer that could pass for a heading becomes a comment."""
    sections = [f"# {sheet.title}\n"]
    for exercise in sheet.exercises:
        answer = re.sub(r"(?m)^([ \t]*)#(?=#)", r"\1# ", answers.get(exercise.name, ""))
        sections.append(f"## {exercise.name}\n{answer}".rstrip() + "\n")
    return "\n".join(sections)
