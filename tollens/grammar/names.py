r"""The names of symbols: how they may be written, and the one form in which each is kept.

A *bare* name is a *stem*, then perhaps an *index*, a *time* and primes. The stem is a word in any
script, in which a comma may stand between digits (`P1,2`). An index is written `_{1,2}`, `[1,2]`,
`(1,2)` or `₁,₂`. Numbers join the stem unless it ends in a digit, where joining would confuse
`P1[2]` with `P12`, or one is negative. A time is a raised number, `^3`, before or after the index.

Any other name is written in double quotes, and kept without them. The exceptions are names that
start with `~`, `@` or a quote. They keep their quotes, so that wherever literals are text, `~` in
front always means "not" and `@` always marks a proof's helper.
"""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from tollens.grammar.spellings import GREEK, GREEK_IN_BRACES, KEYWORDS, pattern
from tollens.text import latex_text

PLAIN_NAME = pattern("PLAIN_NAME")
"""Names that are kept just as they are written, unless they are keywords."""

QUOTED_NAME = pattern("QUOTED_NAME")
"""A name in straight quotes, in a word processor's, or in LaTeX's."""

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
_GREEK_IN_FONT = r"(?:\\ensuremath)?\{(\\[A-Za-z]++(?: \\?[A-Za-z]++)?)\}"
_IN_FONT = rf"(?>(?:{_GREEK_IN_FONT}|[^\s{{}}])+)"
ITEMS = r" *+(?:-[1-9][0-9]*+|\w++)(?: *+, *+(?:-[1-9][0-9]*+|\w++))* *+"
_INDEX = rf"_\{{{ITEMS}\}}|\[{ITEMS}\]|\({ITEMS}\)|[₀-₉]++(?:,[₀-₉]++)*"
_TIME = r"\^[0-9]++|\^\{[0-9]++\}|[²³¹⁰⁴-⁹]++"

WRITTEN_NAME = (
    rf"(?P<stem>{_WORD}|{_FONT}\{{ *+{_IN_FONT} *+\}}(?:_\w)?|\\[A-Za-z]++(?:_\w)?)"
    rf"(?P<early>{_TIME})?(?P<index>{_INDEX})?(?(early)|(?P<late>{_TIME})?)(?P<primes>['′’]*+)"
)
"""Whatever may be a bare name; `bare_name` has the last word."""

_plain = re.compile(PLAIN_NAME).fullmatch
_KEEP_QUOTES = ("~", "@", '"', "“", "\\textrm{``")


def normalise(written: str) -> str | None:
    """The kept form of a name in any spelling, or None if it is blank or not on one line.

    >>> {normalise(name) for name in ("P1,2", "P_{1,2}", "P[1, 2]", "P(1,2)", "P₁,₂", '"P1,2"')}
    {'P1,2'}
    """
    if _plain(written):
        return written
    if re.fullmatch(QUOTED_NAME, written):
        written = _unquoted(written)
    if name := _as_if_bare(written):
        return name
    if not written.isascii():
        written = re.sub(r"[^\S\x00-\x1f\x85\u2028\u2029]", " ", written)
        written = unicodedata.normalize("NFC", written)
    if not written.strip() or re.search("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]", written):
        return None
    return _quoted(written) if written.startswith(_KEEP_QUOTES) else _as_if_bare(written) or written


def _as_if_bare(quoted: str) -> str | None:
    """`bare_name`, but for a negative index. In saved files, `"P(-1)"` and `"P[-1]"` differ."""
    name = bare_name(quoted)
    return None if name != quoted and "-" in quoted else name


def bare_name(written: str) -> str | None:
    """The kept form of a name that needs no quotes, or None if `written` is not one."""
    if _plain(written):
        return None if written in KEYWORDS else written
    name = _kept_form(written)
    if name is None or name in KEYWORDS or _kept_form(name) != name:
        return None
    return name


def written_name(name: str) -> str:
    """A kept name as it stands in a sentence: in quotes if it needs them.

    >>> print(written_name("P1,2"), written_name("SKU-123"), written_name("and"))
    P1,2 "SKU-123" "and"
    """
    return name if _plain(name) and name not in KEYWORDS else _written_name(name)


def written_literal(literal: str, negation: str = "~") -> str:
    """The same for a name that may have `~` in front. A proof's helper is left as it is."""
    if literal.startswith("~"):
        return negation + written_name(literal[1:])
    return written_name(literal)


def quoted_text(name: str) -> str | None:
    """What stands between the quotes of a kept name, or None if it needs none."""
    written = written_name(name)
    return _unquoted(written) if written.startswith('"') else None


@lru_cache(maxsize=16384)
def _written_name(name: str) -> str:
    is_rule = name.startswith("___") and not name.strip("_")  # In a file, it would be a line.
    is_bare = name.startswith(('"', "@")) or (_as_if_bare(name) and not is_rule)
    return name if is_bare else _quoted(name)


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _unquoted(written: str) -> str:
    if written.startswith("\\"):
        return _from_latex(with_greek_letters(written[len("\\textrm{``") : -len("''}")]))
    return re.sub(r'\\(["\\])', r"\1", written[1:-1]) if written[0] == '"' else written[1:-1]


def _from_latex(text: str) -> str:
    signs = {latex_text(sign): sign for sign in "#$%&_{}\\~^<>|[]"} | {"{`}": "`"}
    return re.sub("|".join(map(re.escape, signs)), lambda match: signs[match[0]], text)


def with_greek_letters(latex: str) -> str:
    r"""`latex` with α for each `{\alpha}` and `\ensuremath{\alpha}`."""
    return re.sub(_GREEK_IN_FONT, lambda match: GREEK_IN_BRACES.get(match[1], match[0]), latex)


def bare_stem(stem: str) -> str:
    r"""`stem` without its typesetting.

    >>> bare_stem(r"\mathit{is\_wet}"), bare_stem(r"\alpha"), bare_stem("𝑃")
    ('is_wet', 'α', 'P')
    """
    if stem.startswith("\\"):
        if "{" in stem:
            stem = "".join(with_greek_letters(stem.partition("{")[2]).replace("}", "").split())
        else:
            command, bar, rest = stem.partition("_")
            stem = GREEK.get(command, command) + bar + rest
    return unicodedata.normalize("NFKC", stem.replace("\\_", "_"))


@lru_cache(maxsize=4096)
def _kept_form(written: str) -> str | None:
    match = re.fullmatch(WRITTEN_NAME, written)
    if match is None:
        return None
    stem = bare_stem(match["stem"])
    if "\\" in stem or stem in KEYWORDS:
        return None
    time = unicodedata.normalize("NFKC", match["early"] or match["late"] or "").strip("^{}")
    return indexed(stem, match["index"] or "") + (time and f"^{time}") + "'" * len(match["primes"])


def indexed(stem: str, index: str) -> str:
    """The kept name for a stem and an index such as `[1,2]`."""
    items = unicodedata.normalize("NFKC", index).removeprefix("_").strip("{}[]()").replace(" ", "")
    if not items:
        return stem
    if items.replace(",", "").isdecimal():
        return f"{stem}[{items}]" if stem[-1].isdecimal() else stem + items
    return f"{stem}[{items}]" if "," in items or "-" in items else f"{stem}_{items}"
