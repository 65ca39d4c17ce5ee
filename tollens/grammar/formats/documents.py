"""The versioned JSON that proofs and derivations are saved in: one row of a list to a line.

A field's *owner* is what an error calls the object that holds it, such as "step 3".
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeVar

from tollens.errors import LimitError, Place, TollensError
from tollens.grammar.reader import parse
from tollens.grammar.sentences import Sentence

_T = TypeVar("_T")
_TYPE_NAMES = {int: "a whole number", str: "text", list: "a list"}


def pieces(heading: Mapping[str, object], **lists: Iterable[object] | None) -> Iterator[str]:
    """The document in pieces, all ASCII. A list that is None is left out."""
    yield json.dumps(heading).removesuffix("}")
    for key, rows in lists.items():
        if rows is not None:
            yield f',\n "{key}": ['
            for index, row in enumerate(rows):
                yield f"{',' if index else ''}\n  {json.dumps(row)}"
            yield "\n ]"
    yield "}\n"


def decoded(
    text: str, what: str, make_object: Callable[[list[tuple[str, Any]]], object] | None = None
) -> Any:
    try:
        return json.loads(text, object_pairs_hook=make_object)
    except json.JSONDecodeError as error:
        raise TollensError(
            f"this is not the JSON of a {what}: {error.msg[0].lower()}{error.msg[1:]}",
            Place(None, error.lineno, error.colno),
        ) from None
    except (RecursionError, ValueError):
        raise LimitError("this JSON is nested too deeply, or has too long a number") from None


def require_format(fields: Any, what: str, format: str, version: int) -> None:
    if not isinstance(fields, dict) or fields.get("format") != format:
        raise TollensError(f'this is not a Tollens {what}: it lacks "format": "{format}"')
    if (found := field(fields, "version", int, f"the {what}")) != version:
        raise TollensError(f"the {what} has version {found}, and this Tollens reads {version}")


def field(fields: Any, key: str, expected: type[_T], owner: str) -> _T:
    value = fields.get(key) if isinstance(fields, dict) else None
    if type(value) is not expected:
        raise TollensError(f'the "{key}" of {owner} must be {_TYPE_NAMES[expected]}')
    return value


def optional_field(fields: dict[str, Any], key: str, expected: type[_T], owner: str) -> _T | None:
    return None if fields.get(key) is None else field(fields, key, expected, owner)


def sentence_field(fields: Any, key: str, owner: str) -> Sentence:
    text = field(fields, key, str, owner)
    try:
        return parse(text, notation="standard")
    except TollensError as error:
        raise TollensError(f'the "{key}" of {owner} cannot be read: ' + error.message) from None
