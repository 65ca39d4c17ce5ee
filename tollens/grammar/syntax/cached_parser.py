"""`parse`, and the short cut that spares most texts the parser.

Programs tell and ask thousands of texts that differ only in their symbols. One regular expression
cuts a text into plain names and the *gaps* between them. Where the gaps hold nothing but signs and
brackets, they decide the sentence's shape, so Lark parses each run of gaps once.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import TypeAlias

from tollens.errors import TollensError
from tollens.grammar.names import PLAIN_NAME
from tollens.grammar.sentences import Sentence
from tollens.grammar.shapes import Shape, fill, shape_of
from tollens.grammar.spellings import KEYWORDS
from tollens.grammar.syntax.lark_parser import parse_with_lark, readings

Layout: TypeAlias = tuple[str | int, ...]
"""A text's gaps; then, if any name is repeated, where each of its names first stood."""

_SHORT = 500
_cut = re.compile(f"({PLAIN_NAME})").split
_only_signs = re.compile(r"[ \t()~!&|<=>¬∧∨⊕→⇒←↔⇔-]*").fullmatch
_has_no_keyword = (KEYWORDS | {"v", "V"}).isdisjoint


def parse(text: str, *, caret: str | None = None, plus: str | None = None) -> Sentence:
    """The sentence that `text` spells.

    `caret` ("and" or "xor") and `plus` ("or" or "xor") say what `^` and `+` mean.

    >>> parse("B₁,₁ ⇔ (P[1,2] or P_{2,1})")
    parse('B1,1 <=> P1,2 | P2,1')
    """
    if not isinstance(text, str):
        raise TollensError(f"expected the text of a sentence, not {type(text).__name__}")
    signs = {} if caret is None and plus is None else readings(caret=caret, plus=plus)
    layout, names = layout_of(text)
    shape = shape_for(layout)
    return parse_with_lark(text, signs) if shape is None else fill(shape, names)


def as_sentence(sentence: Sentence | str) -> Sentence:
    """`sentence` itself, or parsed if it is text."""
    if isinstance(sentence, Sentence):
        return sentence
    if isinstance(sentence, str):
        return parse(sentence)
    raise TollensError(f"expected a sentence or its text, not {type(sentence).__name__}")


def layout_of(text: str) -> tuple[Layout, tuple[str, ...]]:
    """The layout of `text` and its distinct names. Both are empty if there is no short cut."""
    if len(text) > _SHORT:
        return (), ()
    pieces = tuple(_cut(text))
    names = pieces[1::2]
    if not _has_no_keyword(names):
        return (), ()
    if len(names) == 1 or len(set(names)) == len(names):
        return pieces[::2], names
    return (*pieces[::2], *map(names.index, names)), tuple(dict.fromkeys(names))


@lru_cache(maxsize=2048)
def shape_for(layout: Layout) -> Shape | None:
    """The shape of every text with this layout, or None if each must go to the parser."""
    gaps = [item for item in layout if isinstance(item, str)]
    if not gaps or not all(map(_only_signs, gaps)):
        return None
    numbers = layout[len(gaps) :] or range(len(gaps) - 1)
    text = "".join(f"{gap}name{n}" for gap, n in zip(gaps, numbers, strict=False)) + gaps[-1]
    try:
        shape, names = shape_of(parse_with_lark(text, {}))
    except TollensError:
        return None
    # `A <= B` meets its symbols in another order than its text does.
    return shape if names == tuple(dict.fromkeys(f"name{n}" for n in numbers)) else None
