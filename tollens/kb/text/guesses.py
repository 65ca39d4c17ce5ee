"""What a name that is one symbol to us may be to someone else: `T`, `A'`, `AB` or `AvB`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from tollens.errors import Setting
from tollens.grammar import And, Or, Symbol
from tollens.grammar.doubts.accidents import Guess
from tollens.grammar.doubts.ambiguities import JOINED_BY_V, constants_reason, disjuncts
from tollens.grammar.syntax.lexer import regex

MOST_SYMBOLS = 12
"""Names are guessed at in a KB of no more symbols, each of a few letters, as in an exercise."""

CONSTANTS = {"T": "SU", "F": "EG", "t": "su", "f": "eg"}
"""The letters that may stand for True and False, each with its neighbours in the alphabet."""
_PLACEHOLDERS = ("pqr", "abc", "xyz")
_OTHER = "for the other reading, {}"
_LETTERS, _ALGEBRA = (Setting("notation", each, _OTHER) for each in ("letters", "algebra"))
_SHORT = rf"(?:[A-Za-z][0-9]?|[A-Z]{{2,3}}|[a-z]{{2,3}}|{JOINED_BY_V})'?"


def guesses_at(symbols: tuple[str, ...]) -> list[Guess]:
    """The guesses at these names, each in the light of the others."""
    names = list(dict.fromkeys(symbols))
    if len(names) > MOST_SYMBOLS or not all(map(regex(_SHORT).fullmatch, names)):
        return []
    return [guess for name in names for guess in _guesses(name, names)]


def _guesses(name: str, names: Sequence[str]) -> Iterator[Guess]:
    symbol = Symbol(name)
    if name in CONSTANTS:  # Among A to G, or P to U, it is just the next letter.
        is_alone = set(CONSTANTS[name]).isdisjoint(names)
        if is_alone and (name.isupper() or _are_placeholders(names)):
            meaning = symbol if name in "Tt" else ~symbol
            advice = _LETTERS if name.isupper() else _OTHER.format("write True or False")
            yield Guess(name, meaning, constants_reason([name]), advice)
    elif name.endswith("'"):
        if name[:-1] in names:
            reason = f"{name} is a symbol of its own, not a negation"
            yield Guess(name, symbol.iff(~Symbol(name[:-1])), reason, _ALGEBRA)
    elif re.fullmatch(JOINED_BY_V, name):
        meaning = Or(*map(Symbol, disjuncts(name)))
        if any(disjunct in names for disjunct in disjuncts(name)):
            yield Guess(name, symbol.iff(meaning), f"{name} is one symbol, not an 'or'", _LETTERS)
    elif name.isalpha() and len(set(name)) == len(name) > 1:
        has_anagram = any(other != name and sorted(other) == sorted(name) for other in names)
        if has_anagram or any(letter in names for letter in name):
            meaning = And(*map(Symbol, name))
            yield Guess(name, symbol.iff(meaning), f"{name} is one symbol, not a product", _ALGEBRA)


def _are_placeholders(names: Sequence[str]) -> bool:
    """Whether, `t` and `f` aside, they are like `p`, `q` and `r`, and not the initials of words."""
    letters = {name.rstrip("0123456789").lower() for name in names} - {"t", "f"}
    if not letters:
        return {"t", "f"} <= set(names)
    return any(letters <= set(run) and letters != {run[-1]} for run in _PLACEHOLDERS)
