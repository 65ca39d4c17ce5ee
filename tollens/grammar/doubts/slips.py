"""Slips in a rule that leave it valid: a variable that is not replaced, or a misspelt word."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Set

from tollens.errors import abridged
from tollens.grammar.names import QUOTED_NAME
from tollens.grammar.spellings import CALLS, KEYWORDS
from tollens.grammar.syntax.labels import split_label
from tollens.grammar.syntax.lexer import without_comment

_INDEX = re.compile(r"\b(\w++)(?:[\[({]([^\[\](){}]*+)[\])}]|\^(\w++))")
_SUBSCRIPT = re.compile(r"\b(?:[^\W_]++_(\w++)|[A-Z]([a-z]++))(?![\[({])")
_COMPARED = re.compile(r"[=!]=\s*+([^\W\d]\w*+)(?!\()")


def slips(
    text: str, bound: Set[str], earlier: Set[str], definitions: Mapping[str, object]
) -> Iterator[str]:
    """A warning for each, given the variables `bound` in `text`, and those of `earlier` rules."""
    text = re.sub(QUOTED_NAME, '""', without_comment(text[split_label(text)[1] :]))
    known = {*bound, *definitions}
    for word in _index_words(text):
        is_like_one = bound and word.isalpha() and (len(word) == 1 or set(word) <= bound)
        is_suspect = word not in known and (word in earlier or is_like_one)
        if is_suspect and not _is_member(word, definitions):
            yield (
                f"no 'for' binds {abridged(word, 60)} here, so it is just part of a name; "
                "a rule ends with its line, or at ;"
            )
    for name in _SUBSCRIPT.finditer(text) if bound else ():
        subscript = name[1] or name[2]
        items = [subscript] if subscript in bound else list(subscript.replace("_", ""))
        if items and set(items) <= bound and name[0] not in known:
            stem = name[0].removesuffix(subscript).rstrip("_")
            yield f"{name[0]} is one fixed symbol; for an index, write {stem}[{','.join(items)}]"
    for word in _COMPARED.findall(text.partition(" if ")[2].partition(":")[0]) if bound else ():
        is_listed = re.search(rf"[{{(,]\s*+{word}\s*+[,)}}]", text)
        if not (word in known or is_listed or _is_member(word, definitions)):
            yield f"{abridged(word, 60)} is in no set, so nothing is equal to it"


def _index_words(text: str) -> list[str]:
    indices = [
        index + time
        for stem, index, time in _INDEX.findall(text)
        if stem.lower() not in CALLS and stem not in KEYWORDS
    ]
    return re.findall(r"\w+", " ".join(indices))


def _is_member(word: str, definitions: Mapping[str, object]) -> bool:
    """Whether some `let` holds the word, alone, in a set or in a row."""
    for value in definitions.values():
        for member in value if isinstance(value, dict) else [value]:
            if word in (member if isinstance(member, tuple) else [member]):
                return True
    return False
