"""A sheet of exercises, read from TOML. Whatever is read can be set: any fault is refused here."""

from __future__ import annotations

import re
import tomllib
import unicodedata
from dataclasses import dataclass, replace
from typing import Any

from tollens.courses.exercises import KINDS
from tollens.courses.exercises.exercise import Exercise
from tollens.courses.keys import Keys
from tollens.courses.language import Language
from tollens.errors import Place, TollensError, abridged
from tollens.files import FilePath, read_text, source_name

VERSION = 1
"""A sheet that states no version is of version 1, for ever."""
READINGS = ("notation", "caret", "plus")
MAX_NAME = 80
OTHER_COLUMNS = ("name", "total", "review", "file")
"""The gradebook's own headings, which no exercise may take."""

_SHEET_KEYS = ("title", "text", *READINGS, "version", "exercise")
_EXERCISE_KEYS = ("name", "points", "text", "symbols")
_OPENS_EXERCISE = re.compile(r"""\s*\[\[\s*["']?exercise["']?\s*\]\]""")


@dataclass(frozen=True)
class Sheet:
    title: str
    text: str
    language: Language
    exercises: tuple[Exercise, ...]

    @property
    def points(self) -> float:
        return round(sum(each.points for each in self.exercises), 6)


def name_key(name: str) -> str:
    """What two spellings of an exercise's name have in common."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).strip(" #*`:.")


def read_sheet(path: FilePath) -> Sheet:
    return parse_sheet(read_text(path), source_name(path))


def parse_sheet(text: str, source: str | None = None, *, is_linked: bool = False) -> Sheet:
    """The sheet in `text`. One that `is_linked` need not have its model answers."""
    values = _toml(text, source)
    tables: list[dict[int, str]] = [{}]
    for number, line in enumerate(text.split("\n"), 1):
        if _OPENS_EXERCISE.match(line):
            tables.append({})
        tables[-1][number] = line
    top = Keys(values, source, tables[0])
    version = values.get("version", VERSION)
    if type(version) is not int or version < 1:
        raise top.fault("version", f"version must be a whole number, such as {VERSION}")
    if version > VERSION:
        raise top.fault("version", f"this sheet is of version {version}: upgrade Tollens")
    top.allow(_SHEET_KEYS)
    language = Language()
    for key in READINGS:
        language = replace(language, **{key: top.text(key, "") or None})
        with top.at(key):
            language.sentence("1")
    listed = values.get("exercise")
    if not (listed and isinstance(listed, list) and all(isinstance(it, dict) for it in listed)):
        raise top.fault("exercise", "a sheet needs exercises, each after a line [[exercise]]")
    own_lines = tables[1:] if len(tables) == len(listed) + 1 else [{} for _ in listed]
    exercises: dict[str, Exercise] = {}
    for number, (entry, lines) in enumerate(zip(listed, own_lines, strict=True), 1):
        exercise = _exercise(Keys(entry, source, lines, f"exercise {number}: "), language)
        if (first := exercises.setdefault(name_key(exercise.name), exercise)) is not exercise:
            earlier = first.keys.place("name").line
            where = f", first on line {earlier}" if earlier else ""
            raise exercise.keys.fault("name", f"its name is used twice{where}")
        if exercise.kind == "formalise" and not is_linked:
            exercise.keys.text("answer")
    title = " ".join(top.text("title", "").split()) or "Exercises"
    return Sheet(title, top.text("text", ""), language, tuple(exercises.values()))


def _toml(text: str, source: str | None) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise TollensError("this is not a sheet: it is nested too deeply", Place(source)) from None
    except ValueError as error:
        cause, _, where = str(error).rpartition(" (at ")
        place = Place(source, *map(int, re.findall(r"\d+", where) if cause else []))
        line = text.split("\n")[place.line - 1] if place.line else ""
        cause = cause or "a number is too long"
        if "\\" in line:
            cause += "; put text with backslashes in 'single quotes'"
        elif re.search("[“”‘’]", line):
            cause += '; use straight quotes, "like these"'
        raise TollensError(
            f"a sheet is TOML, and this is not: {cause[0].lower()}{cause[1:]}", place
        ) from None


def _exercise(keys: Keys, language: Language) -> Exercise:
    kinds = [KINDS[key] for key in keys.values if key in KINDS]
    if not kinds:
        keys.allow([*_EXERCISE_KEYS, *KINDS, *{k: 0 for it in KINDS.values() for k in it.own_keys}])
    if len(kinds) != 1:
        raise keys.fault(kinds[1].kind if kinds else "", f"give just one of {', '.join(KINDS)}")
    keys.allow([*_EXERCISE_KEYS, kinds[0].kind, *kinds[0].own_keys])
    given = keys.values.get("name")
    name = str(given) if type(given) is int and abs(given) < 10**9 else keys.text("name")
    if not (name_key(name) and name.isprintable() and len(name) <= MAX_NAME):
        raise keys.fault("name", f"a name is one line of up to {MAX_NAME} characters")
    if name_key(name) in OTHER_COLUMNS:
        raise keys.fault("name", f"'{name}' heads another column of the gradebook: pick another")
    return kinds[0](name, replace(keys, subject=f"exercise '{abridged(name, 40)}': "), language)
