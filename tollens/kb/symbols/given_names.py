"""Names given as arguments: how the KB spells them, and the text that was not meant as one."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import TypeAlias

from tollens.errors import Call, Message, TollensError, warn
from tollens.grammar import Symbol, parse
from tollens.grammar.names import bare_name, quoted_text, written_name
from tollens.kb.symbols.unseen import unseen_symbols

Names: TypeAlias = str | Symbol | Iterable[str | Symbol]


class Vetted(list[str]):
    """Distinct kept names, which a front end has checked as it read them. They draw no warning."""


def symbol_name(name: object) -> str:
    """The name by which a store knows a symbol, given as text in any spelling or as a `Symbol`."""
    if isinstance(name, str):
        return _normalised(name)
    if isinstance(name, Symbol):
        return name.name
    raise TollensError(f"expected the name of a symbol, not {name!r}")


@lru_cache(maxsize=16384)
def _normalised(name: str) -> str:
    return Symbol(name).name


def symbol_names(names: object) -> list[str]:
    """`symbol_name` of each, without repeats. A lone name stands for a list of one."""
    if isinstance(names, Vetted):
        return names
    if isinstance(names, str) or not isinstance(names, Iterable):
        return [symbol_name(names)]
    return list(dict.fromkeys(map(symbol_name, names)))


def check_names(names: Iterable[str], known: Collection[str]) -> None:
    """Warn of those `names` that are not `known`, or refuse them if they are no names at all."""
    if new := [name for name in names if name not in known]:
        refuse_misread(new, known)
        for message in () if isinstance(names, Vetted) else unseen_symbols(new, list(known)):
            warn(message)


def refuse_misread(names: Iterable[str], known: Collection[str]) -> None:
    """Any text can name a symbol. Refuse a new name that spells something about `known` ones."""
    for name in names:
        if name not in known and not bare_name(name) and (cause := _resemblance(name, known)):
            raise TollensError(f"the KB has no symbol called {written_name(name)}: " + cause)


def _resemblance(name: str, known: Collection[str]) -> str | None:
    text = quoted_text(name) or name
    if "*" in text and any(fnmatchcase(other, text.replace("[", "[[]")) for other in known):
        return Message("* is no wildcard here", Call("kb.symbols", "pick the names from {}"))
    if all(piece in known for piece in re.split(r",? +|,(?!\d)", text)):
        return "give several symbols as a list"
    with suppress(TollensError):
        if any(symbol in known for symbol in parse(text, notation="standard").symbols()):
            return "this takes the name of a symbol, and not a sentence"
    return None
