"""Proofs as JSON, one step a line. Reading checks the shape only; the checker judges the logic."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from tollens.errors import LimitError, Place, TollensError
from tollens.files import MAX_FILE_BYTES
from tollens.grammar import Sentence, parse
from tollens.kb.proofs.steps import Refutation, Source, Step, StepKind

FORMAT = "tollens-proof"
VERSION = 1

_T = TypeVar("_T")
_TYPE_NAMES = {int: "a whole number", str: "text", list: "a list"}


def pieces(proof: Refutation, search: Iterable[object] | None = None) -> Iterator[str]:
    """The document in pieces, all ASCII. A `search` is for people, and reading passes over it."""
    heading = {
        "format": FORMAT,
        "version": VERSION,
        "verdict": "entailed",
        "query": str(proof.query),
        "backend": proof.backend,
    }
    yield json.dumps(heading).removesuffix("}")
    yield from _array("sources", map(_source_fields, proof.sources))
    yield from _array("steps", map(_step_fields, proof.steps))
    if search is not None:
        yield from _array("search", search)
    yield "}\n"


def file_contents(proof: Refutation) -> bytes:
    contents = bytearray()
    for piece in pieces(proof):
        contents += piece.encode()
        if len(contents) > MAX_FILE_BYTES:
            raise LimitError(
                f"as JSON these {len(proof.steps):,} steps take more than the "
                f"{MAX_FILE_BYTES >> 20:,} MiB that can be loaded again; "
                "'tollens sat --proof' writes DRAT, which is far shorter"
            )
    return bytes(contents)


def _array(key: str, items: Iterable[object]) -> Iterator[str]:
    yield f',\n "{key}": ['
    for index, item in enumerate(items):
        yield f"{',' if index else ''}\n  {json.dumps(item)}"
    yield "\n ]"


def _source_fields(source: Source) -> dict[str, object]:
    place = source.place or Place()
    return {
        "id": source.number,
        "sentence": str(source.sentence),
        "label": source.label,
        "file": place.source,
        "line": place.line,
        "column": place.column,
    }


def _step_fields(step: Step) -> dict[str, object]:
    return {
        "id": step.id,
        "clause": step.clause,
        "kind": step.kind,
        "parents": step.parents,
        "pivot": step.pivot,
        "source": step.source and step.source.number,
    }


def read(text: str, name: str) -> tuple[Sentence, tuple[Step, ...], str | None]:
    """The query, steps and backend of the document `text`, which errors call `name`."""
    try:
        fields = _proof_fields(text)
        query = _sentence(fields, "query", "the proof")
        sources = _sources(_field(fields, "sources", list, "the proof"))
        items = _field(fields, "steps", list, "the proof")
        for index, item in enumerate(items):  # In place, so that both forms are never held whole.
            items[index] = _step(item, index + 1, sources)
        return query, tuple(items), _optional(fields, "backend", str, "the proof")
    except TollensError as error:
        error.place = Place(name, error.line, error.column)
        raise


def _proof_fields(text: str) -> dict[str, Any]:
    try:
        fields = json.loads(text, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise TollensError(
            f"this is not the JSON of a proof: {error.msg[0].lower()}{error.msg[1:]}",
            Place(None, error.lineno, error.colno),
        ) from None
    except (RecursionError, ValueError):
        raise LimitError("this JSON is nested too deeply, or has too long a number") from None
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        if isinstance(fields, dict) and "verdict" in fields and fields.get("steps") is None:
            raise TollensError("this holds an answer but no proof")
        raise TollensError(f'this is not a Tollens proof: it lacks "format": "{FORMAT}"')
    version = _field(fields, "version", int, "the proof")
    if version != VERSION:
        raise TollensError(f"the proof has version {version}, and this Tollens reads {VERSION}")
    return fields


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object. A clause's literals are shared as they arrive, which saves most memory."""
    fields = dict(pairs)
    if len(fields) != len(pairs):
        raise TollensError("an object in the JSON has the same key twice")
    if type(fields.get("clause")) is list:
        try:
            fields["clause"] = tuple(map(sys.intern, fields["clause"]))
        except TypeError:
            fields["clause"] = None
    return fields


def _sources(items: list[Any]) -> dict[int, Source]:
    sources: dict[int, Source] = {}
    for position, item in enumerate(items, 1):
        owner = f"source {position}"
        number = _field(item, "id", int, owner)
        if number in sources:
            raise TollensError(f"two sources are numbered {number}")
        place = Place(
            _optional(item, "file", str, owner),
            _optional(item, "line", int, owner),
            _optional(item, "column", int, owner),
        )
        sentence, label = _sentence(item, "sentence", owner), _optional(item, "label", str, owner)
        sources[number] = Source(number, sentence, None if place == Place() else place, label)
    return sources


def _step(item: Any, number: int, sources: dict[int, Source]) -> Step:
    owner = f"step {number}"
    if _field(item, "id", int, owner) != number:
        raise TollensError(f"{owner} is numbered {item['id']}")
    if type(item.get("clause")) is not tuple:
        raise TollensError(f'the "clause" of {owner} must be a list such as ["~A", "B"]')
    try:
        kind = StepKind(_field(item, "kind", str, owner))
    except ValueError:
        raise TollensError(f'the "kind" of {owner} must be one of {", ".join(StepKind)}') from None
    parents = _field(item, "parents", list, owner)
    if len(parents) not in (0, 2) or not all(type(p) is int and 0 < p < number for p in parents):
        raise TollensError(f'the "parents" of {owner} must be two earlier steps, or none')
    pivot = _optional(item, "pivot", str, owner)
    source = _optional(item, "source", int, owner)
    if source is not None and source not in sources:
        raise TollensError(f"{owner} cites source {source}, which is not listed")
    cited = None if source is None else sources[source]
    return Step(number, item["clause"], kind, tuple(parents), pivot and sys.intern(pivot), cited)


def _sentence(fields: Any, key: str, owner: str) -> Sentence:
    text = _field(fields, key, str, owner)
    try:
        return parse(text, notation="standard")
    except TollensError as error:
        raise TollensError(f'the "{key}" of {owner} cannot be read: {error.message}') from None


def _field(fields: Any, key: str, expected: type[_T], owner: str) -> _T:
    value = fields.get(key) if isinstance(fields, dict) else None
    if type(value) is not expected:
        raise TollensError(f'the "{key}" of {owner} must be {_TYPE_NAMES[expected]}')
    return value


def _optional(fields: dict[str, Any], key: str, expected: type[_T], owner: str) -> _T | None:
    return None if fields.get(key) is None else _field(fields, key, expected, owner)
