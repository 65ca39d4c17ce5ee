"""Proofs as JSON, one step a line. Reading checks the shape only; the checker judges the logic."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from typing import Any

from tollens.errors import Place, TollensError, in_source
from tollens.files import MAX_FILE_BYTES
from tollens.grammar import Sentence
from tollens.grammar.formats import documents
from tollens.grammar.formats.documents import field, optional_field, sentence_field
from tollens.kb.proofs.steps import Refutation, Source, Step, StepKind
from tollens.kb.proofs.unfolding import too_long

FORMAT = "tollens-proof"
VERSION = 1


def pieces(proof: Refutation, search: Iterable[object] | None = None) -> Iterator[str]:
    """The document in pieces, all ASCII. A `search` is for people, and reading passes over it."""
    heading = {
        "format": FORMAT,
        "version": VERSION,
        "verdict": "entailed",
        "query": str(proof.query),
        "backend": proof.backend,
    }
    sources, steps = map(_source_fields, proof.sources), map(_step_fields, proof.steps)
    return documents.pieces(heading, sources=sources, steps=steps, search=search)


def file_contents(proof: Refutation) -> bytes:
    contents = bytearray()
    for piece in pieces(proof):
        contents += piece.encode()
        if len(contents) > MAX_FILE_BYTES:
            raise too_long(
                f"as JSON these {len(proof.steps):,} steps take more than the "
                f"{MAX_FILE_BYTES >> 20:,} MiB that can be loaded again"
            )
    return bytes(contents)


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
    with in_source(name):
        fields = documents.decoded(text, "proof", _object)
        if _is_answer_alone(fields):
            raise TollensError("this holds an answer but no proof")
        documents.require_format(fields, "proof", FORMAT, VERSION)
        query = sentence_field(fields, "query", "the proof")
        sources = _sources(field(fields, "sources", list, "the proof"))
        items = field(fields, "steps", list, "the proof")
        for index, item in enumerate(items):  # In place, so that both forms are never held whole.
            items[index] = _step(item, index + 1, sources)
        return query, tuple(items), optional_field(fields, "backend", str, "the proof")


def _is_answer_alone(fields: Any) -> bool:
    is_foreign = isinstance(fields, dict) and fields.get("format") != FORMAT
    return is_foreign and "verdict" in fields and fields.get("steps") is None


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
        number = field(item, "id", int, owner)
        if number in sources:
            raise TollensError(f"two sources are numbered {number}")
        place = Place(
            optional_field(item, "file", str, owner),
            optional_field(item, "line", int, owner),
            optional_field(item, "column", int, owner),
        )
        sentence = sentence_field(item, "sentence", owner)
        label = optional_field(item, "label", str, owner)
        sources[number] = Source(number, sentence, None if place == Place() else place, label)
    return sources


def _step(item: Any, number: int, sources: dict[int, Source]) -> Step:
    owner = f"step {number}"
    if field(item, "id", int, owner) != number:
        raise TollensError(f"{owner} is numbered {item['id']}")
    if type(item.get("clause")) is not tuple:
        raise TollensError(f'the "clause" of {owner} must be a list such as ["~A", "B"]')
    try:
        kind = StepKind(field(item, "kind", str, owner))
    except ValueError:
        raise TollensError(f'the "kind" of {owner} must be one of {", ".join(StepKind)}') from None
    parents = field(item, "parents", list, owner)
    if len(parents) not in (0, 2) or not all(type(p) is int and 0 < p < number for p in parents):
        raise TollensError(f'the "parents" of {owner} must be two earlier steps, or none')
    pivot = optional_field(item, "pivot", str, owner)
    source = optional_field(item, "source", int, owner)
    if source is not None and source not in sources:
        raise TollensError(f"{owner} cites source {source}, which is not listed")
    cited = None if source is None else sources[source]
    return Step(number, item["clause"], kind, tuple(parents), pivot and sys.intern(pivot), cited)
