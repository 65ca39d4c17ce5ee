"""Text that was given as a symbol's name, but is a pattern, a list or a sentence."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from fnmatch import fnmatchcase

from tollens.errors import Call, Message, TollensError
from tollens.grammar import parse
from tollens.grammar.names import bare_name, quoted_text, written_name


def check_names(names: Iterable[str], known: Collection[str]) -> None:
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
