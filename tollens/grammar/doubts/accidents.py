"""Symbols that arose by accident, which shows only beside the other names.

Such a name is another one misspelt (`b1,1` beside `B1,1`), or other names glued to a connective
(`notRain`, `RainvWet`), or a call whose arguments are sentences (`Pick(tea, milk)` beside `tea`).
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Set
from functools import lru_cache
from typing import NamedTuple

from tollens.errors import Message, Setting, abridged
from tollens.grammar.doubts.ambiguities import CALL_ADVICE, JOINED_BY_V
from tollens.grammar.names import written_name
from tollens.grammar.sentences import And, Or, Sentence, trusted_symbol
from tollens.grammar.syntax.lexer import regex

# Greek and Cyrillic letters that are drawn just like Latin ones.
_AS_LATIN = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΧАВЕКМНОРСТХаеорсух", "ABEZHIKMNOPTXABEKMHOPCTXaeopcyx")
_PUNCTUATION = r"[_,\[\] .]|(?<![\[,])-"
_MAY_BE_GLUED = r"(?m)\w(?:v|and|or)\w|^(?:not|ø|_++$|falsum$|verum$)|\]$|,[0-9]++,"
_WORD = r"[^\W\d_][^\W_]*+"
_GLUES = {"v": Or, "or": Or, "and": And}


class Guess(NamedTuple):
    """What `name` may mean, as a sentence like `AB <=> A & B`; None if that cannot be told."""

    name: str
    sentence: Sentence | None
    reason: str
    advice: str | Setting
    may_be_chosen: bool = False
    """Whether someone may want such a name. Then only one that is used once is an accident."""

    @property
    def message(self) -> Message:
        return Message(self.reason, self.advice, kind="name", names=[self.name])


@lru_cache(maxsize=64)
def may_have_accidents(names: tuple[str, ...]) -> bool:
    """A quick test of these distinct names, which spares most of them `accidents`."""
    lines = "\n".join(names).lower()
    are_alike = len(set(regex(_PUNCTUATION).sub("", lines).split("\n"))) < len(names)
    return are_alike or not lines.isascii() or bool(regex(_MAY_BE_GLUED).search(lines))


@lru_cache(maxsize=64)
def accidents(names: tuple[str, ...]) -> list[Guess]:
    """The guesses at these names. Of two that are alike, the later comes first."""
    known = dict.fromkeys(names).keys()
    if not may_have_accidents(tuple(known)):
        return []
    uses = Counter(regex(_WORD).findall(" ".join(known)))
    return [*_misspelt(known), *[guess for name in known for guess in _glued(name, known, uses)]]


def _misspelt(names: Set[str]) -> Iterator[Guess]:
    first: dict[str, str] = {}
    for name in names:
        other = first.setdefault(regex(_PUNCTUATION).sub("", _latin(name)).casefold(), name)
        if other == name:
            continue
        numbers = [re.findall("[0-9]+", each) for each in (name, other)]
        if numbers[0] != numbers[1] and min(map(len, numbers)) > 1:
            continue  # P1,11 and P11,1 are two squares.
        how = "in different alphabets" if _latin(name) == _latin(other) else "different symbols"
        reason = f"{written_name(other)} and {written_name(name)} are {how}"
        may_be_chosen = _latin(name).replace("_", "") != _latin(other).replace("_", "")
        same = trusted_symbol(name).iff(trusted_symbol(other))
        for each in (name, other):
            yield Guess(each, same, reason, "spell them alike if they are one", may_be_chosen)


def _latin(name: str) -> str:
    return latin if (latin := name.translate(_AS_LATIN)).isascii() else name


def _glued(name: str, names: Set[str], uses: Mapping[str, int]) -> Iterator[Guess]:
    symbol, reason = trusted_symbol(name), f"{abridged(written_name(name), 60)} is one symbol"
    if not name.strip("_") or name.lower() in ("falsum", "verum"):
        meaning = symbol if name.lower() == "verum" else ~symbol
        yield Guess(name, meaning, reason, "for a constant, write True or False")
    elif name[0] == "Ø" and (name[1:] in names or name[1:2].isupper()):
        meaning = symbol.iff(~trusted_symbol(name[1:]))
        yield Guess(name, meaning, reason, "if the Ø was a slide's 'not', write ~")
    elif name[:3].lower() == "not" and (rest := name[3:].removeprefix("_")) in names:
        yield Guess(name, symbol.iff(~trusted_symbol(rest)), reason, "for 'not', write ~", True)
    elif _is_call(name, names, uses):
        yield Guess(name, None, reason, CALL_ADVICE, True)
    elif not regex(JOINED_BY_V).fullmatch(name):  # That may be a notation: see ambiguities.py.
        for word, join in _GLUES.items():
            parts = regex(f"_?(?i:{word})_?").split(name)
            if len(parts) > 1 and all(part in names for part in parts):
                meaning = symbol.iff(join(*map(trusted_symbol, parts)))
                advice = f"for '{join.__name__.lower()}', put spaces round the {word}"
                yield Guess(name, meaning, reason, advice, word != "v")


def _is_call(name: str, names: Set[str], uses: Mapping[str, int]) -> bool:
    """Whether a word of its index is a symbol, or it has a long index that no other name echoes.

    A predicate, such as `Gave[ann,bob,tea]`, shares its stem or its words with other names.
    """
    stem, *words = regex(_WORD).findall(name) or [""]
    if name.endswith("]") and not names.isdisjoint(words):
        return True
    is_long = name.count(",") > 1 and (len(words) > 1 or len(names) == 1)
    return is_long and all(uses[it] == 1 for it in (stem, *words)) and written_name(name) == name
