"""Derivations as JSON. Reading checks the shape only; the checker judges the logic."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from tollens.errors import LimitError, TollensError, in_source
from tollens.grammar import Sentence
from tollens.grammar.formats import documents
from tollens.grammar.formats.documents import field, optional_field, sentence_field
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
    named = {"name": line.name} if line.name else {}
    return plain | {"rule": line.rule, "cites": line.cites, "label": line.label} | named


def written(query: Sentence, lines: Sequence[Line]) -> str:
    """The document, all ASCII, with one row to a line."""
    heading = {"format": FORMAT, "version": VERSION, "verdict": "entailed", "query": str(query)}
    return "".join(documents.pieces(heading, lines=map(fields, lines)))


def read(text: str, name: str) -> tuple[Sentence, tuple[Line, ...]]:
    """The query and lines of the document `text`, which errors call `name`."""
    with in_source(name):
        document = documents.decoded(text, "derivation")
        documents.require_format(document, "derivation", FORMAT, VERSION)
        items = field(document, "lines", list, "the derivation")
        if len(items) > MAX_LINES:
            raise LimitError(f"the derivation is over the limit of {MAX_LINES:,} lines")
        query = sentence_field(document, "query", "the derivation")
        return query, tuple([_line(item, number) for number, item in enumerate(items, 1)])


def _line(item: Any, number: int) -> Line:
    whose = f"line {number}"
    if field(item, "number", int, whose) != number:
        raise TollensError(f"{whose} is numbered {item['number']}")
    if not 0 <= field(item, "depth", int, whose) <= number:
        raise TollensError(f"{whose} cannot lie inside {item['depth']} subproofs")
    if field(item, "rule", str, whose) not in list(Rule):
        raise TollensError(f"{whose} has no known rule: the ids are {' '.join(Rule)}")
    cites = tuple([_cite(cite, whose) for cite in field(item, "cites", list, whose)])
    label = optional_field(item, "label", str, whose)
    name = optional_field(item, "name", str, whose)
    sentence = sentence_field(item, "sentence", whose)
    return Line(number, item["depth"], sentence, Rule(item["rule"]), cites, label, name)


def _cite(cite: Any, whose: str) -> Cite:
    if type(cite) is int and cite >= 0:
        return cite
    if isinstance(cite, list) and len(cite) == 2 and all(type(n) is int and n >= 0 for n in cite):
        return cite[0], cite[1]
    raise TollensError(f"{whose} must cite numbers of lines, or [first, last] for a subproof")
