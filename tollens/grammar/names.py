r"""The names of symbols: how they may be written, and the one form in which each is kept.

A name is a *stem*, then perhaps an *index*, then perhaps primes. The stem is a word in any script,
in which a comma may stand between digits (`P1,2`). An index is written `_{1,2}`, `[1,2]` or `₁,₂`.
Numbers join the stem unless it ends in a digit, where joining would confuse `P1[2]` with `P12`.
"""

from __future__ import annotations

import re
import unicodedata

from tollens.grammar.spellings import GREEK, KEYWORDS

# `(?>(?:…)*)` stands for `(?:…)*+`, which matches wrongly before Python 3.11.5.
PLAIN_NAME = r"[A-Za-z][A-Za-z0-9_]*+(?>(?:(?<=[0-9]),[0-9][A-Za-z0-9_]*+)*)"
"""Names that are kept just as they are written, unless they are keywords."""

_RAISED_OR_LOWERED = "²³¹⁰-₟"
# `\w` leaves out accents and the vowel signs of Indic and south-east Asian scripts.
# The overline, U+0305, is no accent: it means "not".
_MARKS = (
    "\u0300-\u0304\u0306-\u036f"
    "\u0483-\u0489\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u0610-\u061a\u064b-\u065f"
    "\u0670\u0730-\u074a\u07a6-\u07b0\u0900-\u0963\u0981-\u0df3\u0e31-\u0e3a\u0e47-\u0e4e"
    "\u0eb1-\u0ecd\u0f71-\u0fbc\u102b-\u109d\u17b4-\u17d3\u1dc0-\u1dff\u200c\u200d\u3099\u309a"
)
_LETTER = rf"[^\W\d{_RAISED_OR_LOWERED}]"
_WORD = rf"{_LETTER}(?>(?:[^\W_{_RAISED_OR_LOWERED}]++|\\?_(?!\{{)|[{_MARKS}]|(?<=\d),(?=\d))*)"
_FONT = r"\\(?:math(?:it|rm|sf|tt|bf)|text(?:it|rm|sf|tt|bf)?|operatorname)"
_ITEMS = r" *+\w++(?: *+, *+\w++)* *+"
_INDEX = rf"_\{{{_ITEMS}\}}|\[{_ITEMS}\]|[₀-₉]++(?:,[₀-₉]++)*"

WRITTEN_NAME = (
    rf"(?P<stem>{_WORD}|{_FONT}\{{ *+[^\s{{}}]++ *+\}}(?:_\w)?|\\[A-Za-z]++(?:_\w)?)"
    rf"(?P<index>{_INDEX})?(?P<primes>['′’]*+)"
)
"""Whatever may be a name; `normalise` has the last word."""

_plain = re.compile(PLAIN_NAME).fullmatch


def normalise(written: str) -> str | None:
    """The kept form of a name, or None if `written` is no name.

    >>> {normalise(name) for name in ("P1,2", "P_{1,2}", "P[1, 2]", "P₁,₂")}
    {'P1,2'}
    """
    if _plain(written):
        return None if written in KEYWORDS else written
    name = _kept_form(written)
    if name is None or name in KEYWORDS or _kept_form(name) != name:
        return None
    return name


def bare_stem(stem: str) -> str:
    r"""`stem` without its typesetting.

    >>> bare_stem(r"\mathit{is\_wet}"), bare_stem(r"\alpha"), bare_stem("𝑃")
    ('is_wet', 'α', 'P')
    """
    if stem.startswith("\\"):
        if "{" in stem:
            stem = "".join(stem.partition("{")[2].replace("}", "").split())
        else:
            command, bar, rest = stem.partition("_")
            stem = GREEK.get(command, command) + bar + rest
    return unicodedata.normalize("NFKC", stem.replace("\\_", "_"))


def _kept_form(written: str) -> str | None:
    match = re.fullmatch(WRITTEN_NAME, written)
    if match is None:
        return None
    stem = bare_stem(match["stem"])
    if "\\" in stem or ((match["index"] or match["primes"]) and stem in KEYWORDS):
        return None
    return _indexed(stem, match["index"] or "") + "'" * len(match["primes"])


def _indexed(stem: str, index: str) -> str:
    items = unicodedata.normalize("NFKC", index).removeprefix("_").strip("{}[]").replace(" ", "")
    if not items:
        return stem
    if items.replace(",", "").isdecimal():
        return f"{stem}[{items}]" if stem[-1].isdecimal() else stem + items
    return f"{stem}[{items}]" if "," in items else f"{stem}_{items}"
