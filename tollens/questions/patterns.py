"""Symbols as people list them in an option: `P1,2 Q`, or with `*` for any run of characters."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fnmatch import translate

from tollens.errors import TollensError
from tollens.grammar import Symbol

# A comma between digits or stars, or anything within brackets or quotes, is part of a name.
_ITEM = re.compile(r'(?:"[^"]*"|[\[{(][^\]})]*[\]})]?|[^\s,]|(?<=[\d₀-₉*]),(?=[\d₀-₉*]))+')
_STAND_IN = "9081726354"  # Digits may stand anywhere in a name but first.


def items(lists: Iterable[str]) -> list[str]:
    """The names and patterns in `lists`.

    >>> items(["P1,2,P3,1 Q[1, *]", "R1,*,S*"])
    ['P1,2', 'P3,1', 'Q[1, *]', 'R1,*', 'S*']
    """
    return [item for text in lists for item in _ITEM.findall(text)]


def is_pattern(item: str) -> bool:
    return "*" in item


def name_of(item: str) -> str:
    """The name that `item` spells, with or without quotation marks."""
    if item == _unquoted(item) and re.search(r"[~¬&|∧∨=]", item):
        raise TollensError(f'{item} is no name of a symbol; if it is one, write "{item}"')
    return Symbol(_unquoted(item)).name


def matching(pattern: str, names: Sequence[str]) -> list[str]:
    """Those of `names` that fit `pattern`, which may spell an index in any way.

    >>> matching("P[1,*]", ["P1,2", "P2,1", "P1,10"])
    ['P1,2', 'P1,10']
    """
    spellings = {_unquoted(pattern)}
    with suppress(TollensError):
        spellings.add(name_of(pattern.replace("*", _STAND_IN)).replace(_STAND_IN, "*"))
    globs = (translate(re.sub(r"[\[?]", r"[\g<0>]", spelling)) for spelling in spellings)
    return list(filter(re.compile("|".join(globs)).match, names))


def _unquoted(item: str) -> str:
    return item[1:-1] if len(item) > 2 and item[0] == item[-1] == '"' else item
