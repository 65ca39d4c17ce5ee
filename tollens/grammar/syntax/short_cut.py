"""The short cut that spares most texts the parser.

Programs tell and ask thousands of texts that differ only in their symbols. One regular expression
cuts a text into plain names and the *gaps* between them. Where the gaps hold nothing but signs and
brackets, they decide the sentence's shape, so Lark parses each run of gaps once. Text that may have
another reading takes no short cut, so that it gets its warning.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import TypeAlias

from tollens.errors import TollensError
from tollens.grammar.doubts.ambiguities import JOINED_BY_V, doubts_about
from tollens.grammar.names import PLAIN_NAME
from tollens.grammar.sentences import Sentence
from tollens.grammar.shapes import Shape, fill, shape_of
from tollens.grammar.spellings import KEYWORDS
from tollens.grammar.syntax.lark_parser import parse_with_lark
from tollens.grammar.syntax.lexer import regex
from tollens.grammar.syntax.readings import DEFAULT

Layout: TypeAlias = tuple[str | int, ...]
"""A text's gaps; then, if any name is repeated, where each of its names first stood."""

_SHORT = 500
_cut = re.compile(f"({PLAIN_NAME})").split
_only_signs = re.compile(r"[ \t()~!&|<=>¬∧∨⊕→⇒←↔⇔-]*").fullmatch
_has_no_keyword = (KEYWORDS | {"v", "V"}).isdisjoint
_has_no_special_name = (KEYWORDS | {"v", "V", "T", "F"}).isdisjoint
_JOINED_NAME = rf"\b(?:{JOINED_BY_V})\b"
_SUGGESTS_CONSTANTS = r"\b[a-z][0-9]*\b|<[-=]+>|[↔⇔]"


def layout_of(text: str) -> tuple[Layout, tuple[str, ...]]:
    """The layout of `text` and its distinct names. Both are empty if there is no short cut."""
    if len(text) > _SHORT:
        return (), ()
    pieces = tuple(_cut(text))
    names = pieces[1::2]
    if not _has_no_special_name(names) and (
        not _has_no_keyword(names) or regex(_SUGGESTS_CONSTANTS).search(text)
    ):
        return (), ()
    if ("v" in text or "V" in text) and regex(_JOINED_NAME).search(text):
        return (), ()
    if len(names) == 1 or len(set(names)) == len(names):
        return pieces[::2], names
    return (*pieces[::2], *map(names.index, names)), tuple(dict.fromkeys(names))


def by_short_cut(text: str) -> Sentence | None:
    """The sentence in `text`, if it needs no parser. Such text has no label and no doubts."""
    layout, names = layout_of(text)
    shape = shape_for(layout)
    return None if shape is None else fill(shape, names)


@lru_cache(maxsize=2048)
def shape_for(layout: Layout) -> Shape | None:
    """The shape of every text with this layout, or None if each must go to the parser."""
    gaps = [item for item in layout if isinstance(item, str)]
    if not gaps or not all(map(_only_signs, gaps)):
        return None
    numbers = layout[len(gaps) :] or range(len(gaps) - 1)
    text = "".join(f"{gap}name{n}" for gap, n in zip(gaps, numbers, strict=False)) + gaps[-1]
    try:
        sentence = parse_with_lark(text, {})
    except TollensError:
        return None
    signs = text.replace("<=>", "⇔").replace("=>", "⇒")
    if "=" in signs.replace("<=", ""):  # Whether `AB = BA` is doubted depends on its names.
        return None
    is_plain = signs.count("⇔") < 2 and not any(sign in signs for sign in "-→↔")
    if not is_plain and doubts_about(text, sentence, DEFAULT):
        return None
    shape, names = shape_of(sentence)
    # `A <= B` meets its symbols in another order than its text does.
    return shape if names == tuple(dict.fromkeys(f"name{n}" for n in numbers)) else None
