"""Derivations as JSON. Reading checks the shape only; the checker judges the logic."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from typing import Any

from tollens.errors import LimitError, Place, TollensError
from tollens.grammar import Sentence, parse
from tollens.kb.deduction.lines import MAX_LINES, Cite, Line
from tollens.kb.deduction.rules import Rule

FORMAT = "tollens-derivation"
VERSION = 1

_JSON_START = re.compile(r'[\s\[]*+\{\s*+"[^"]*+"\s*+:|\s*+[\[{][\s\[\]{}]*+(?:"[^"]*+"?\s*+)?\Z')


def is_json(text: str) -> bool:
    """Whether `text` starts as JSON does. A typed clause may start with a bracket too."""
    return _JSON_START.match(text) is not None


def is_derivation(text: str) -> bool:
    return re.search(rf'"format"\s*+:\s*+"{FORMAT}"', text) is not None


def fields(line: Line) -> dict[str, object]:
    plain = {"number": line.number, "depth": line.depth, "sentence": str(line.sentence)}
    return plain | {"rule": line.rule, "cites": line.cites, "label": line.label}


def written(query: Sentence, lines: Sequence[Line]) -> str:
    """The document, all ASCII, with one row to a line."""
    heading = {"format": FORMAT, "version": VERSION, "verdict": "entailed", "query": str(query)}
    rows = ",\n  ".join(json.dumps(fields(line)) for line in lines)
    return f'{json.dumps(heading).removesuffix("}")},\n "lines": [\n  {rows}\n ]}}\n'


def read(text: str, name: str) -> tuple[Sentence, tuple[Line, ...]]:
    """The query and lines of the document `text`, which errors call `name`."""
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        place = Place(name, error.lineno, error.colno)
        raise TollensError(f"this is not the JSON of a derivation: {error.msg}", place) from None
    except (RecursionError, ValueError):
        cause = "this JSON is nested too deeply, or has too long a number"
        raise LimitError(cause, Place(name)) from None
    try:
        return _contents(document)
    except TollensError as error:
        error.place = Place(name)
        raise


def _contents(document: Any) -> tuple[Sentence, tuple[Line, ...]]:
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise TollensError(f'this is not a Tollens derivation: it lacks "format": "{FORMAT}"')
    if (version := _field(document, "version", int, "the derivation")) != VERSION:
        raise TollensError(f"the derivation has version {version}; this Tollens reads {VERSION}")
    items = _field(document, "lines", list, "the derivation")
    if len(items) > MAX_LINES:
        raise LimitError(f"the derivation is over the limit of {MAX_LINES:,} lines")
    query = _sentence(document, "query", "the derivation")
    return query, tuple([_line(item, number) for number, item in enumerate(items, 1)])


def _line(item: Any, number: int) -> Line:
    whose = f"line {number}"
    if _field(item, "number", int, whose) != number:
        raise TollensError(f"{whose} is numbered {item['number']}")
    if not 0 <= _field(item, "depth", int, whose) <= number:
        raise TollensError(f"{whose} cannot lie inside {item['depth']} subproofs")
    if _field(item, "rule", str, whose) not in list(Rule):
        raise TollensError(f"{whose} has no known rule: the ids are {' '.join(Rule)}")
    cites = tuple([_cite(cite, whose) for cite in _field(item, "cites", list, whose)])
    label = None if item.get("label") is None else _field(item, "label", str, whose)
    sentence = _sentence(item, "sentence", whose)
    return Line(number, item["depth"], sentence, Rule(item["rule"]), cites, label)


def _cite(cite: Any, whose: str) -> Cite:
    if type(cite) is int and cite >= 0:
        return cite
    if isinstance(cite, list) and len(cite) == 2 and all(type(n) is int and n >= 0 for n in cite):
        return cite[0], cite[1]
    raise TollensError(f"{whose} must cite numbers of lines, or [first, last] for a subproof")


def _sentence(item: Any, key: str, whose: str) -> Sentence:
    text = _field(item, key, str, whose)
    try:
        return parse(text, notation="standard")
    except TollensError as error:
        raise TollensError(f"the {key} of {whose} cannot be read: {error.message}") from None


def _field(item: Any, key: str, kind: type, whose: str) -> Any:
    if not isinstance(item, dict) or type(item.get(key)) is not kind:
        wanted = {int: "a whole number", str: "text", list: "a list"}[kind]
        raise TollensError(f'{whose} needs "{key}", which is {wanted}')
    return item[key]
