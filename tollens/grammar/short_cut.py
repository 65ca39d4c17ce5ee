"""The short cut that spares most texts the parser.

Programs tell and ask thousands of texts that differ only in their symbols. One regular expression
cuts a text into plain names and the *gaps* between them. Where the gaps hold nothing but signs,
words such as `and`, counts and brackets, they decide the sentence's shape, so each run of gaps is
parsed once. Text that may have another reading takes no short cut, so that it gets its warning.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import TypeAlias

from tollens.errors import TollensError
from tollens.grammar.doubts.ambiguities import JOINED_BY_V, doubts_about
from tollens.grammar.names import PLAIN_NAME
from tollens.grammar.sentences import And, Iff, Implies, Not, Or, Sentence, Xor, trusted_symbol
from tollens.grammar.shapes import Shape, fill, shape_of
from tollens.grammar.spellings import KEYWORDS, TERMINALS, spellings
from tollens.grammar.syntax.lexer import regex
from tollens.grammar.syntax.readings import DEFAULT

Layout: TypeAlias = tuple[str | int, ...]
"""A text's gaps; then, if any name is repeated, where each of its names first stood."""

_SHORT = 2000
_cut = re.compile(f"({PLAIN_NAME})").split
_COUNT = rf"(?:{'|'.join(spellings('COUNT'))})\("
_WORD = r"(?ai:not|and|x?or|implies|iff)\b"
_NAME_BUT_WORD = rf"\b(?!{_WORD}|{_COUNT})({PLAIN_NAME})"
_only_signs = re.compile(rf"(?:[ \t(),~!&|<=>¬∧∨⊕→⇒↔⇔-]|{_WORD}|{_COUNT}[0-9]++,)*").fullmatch
_pieces = re.compile(r"\w+|<?[-=]+>|<[-=]+|\|- |&&|\|\||\S").findall
_has_no_keyword = (KEYWORDS | {"v", "V"}).isdisjoint
_has_no_special_name = (KEYWORDS | {"v", "V", "T", "F"}).isdisjoint
_JOINED_NAME = rf"\b(?:{JOINED_BY_V})\b"
_SUGGESTS_CONSTANTS = r"\b[a-z][0-9]*\b|<[-=]+>|[↔⇔]|(?i:iff)"
_LOOSEST_FIRST = {"_IFF": Iff, "_IMPLIES": Implies, "_OR": Or, "_XOR": Xor, "_AND": And}
_BINDING = {terminal: rank for rank, terminal in enumerate(["_OPEN", *_LOOSEST_FIRST, "_NOT"])}


def layout_of(text: str) -> tuple[Layout, tuple[str, ...]]:
    """The layout of `text` and its distinct names. Both are empty if there is no short cut."""
    if len(text) > _SHORT:
        return (), ()
    pieces = tuple(_cut(text))
    names = pieces[1::2]
    if not _has_no_special_name(names):
        pieces = tuple(regex(_NAME_BUT_WORD).split(text))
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
    signs = text.replace("<=>", "⇔")
    if "=" in _pieces(text.replace("==", "=")):
        return None  # Whether `AB = BA` is doubted depends on its names.
    if (sentence := _by_grammar(text) if "," in text else _by_precedence(text)) is None:
        return None
    is_plain = signs.count("⇔") < 2 and not any(sign in signs for sign in "-→↔")
    if not is_plain and doubts_about(text, sentence, DEFAULT):
        return None
    shape, names = shape_of(sentence)
    # `A <= B` meets its symbols in another order than its text does, and `A(B, C)` is one symbol.
    return shape if names == tuple(dict.fromkeys(f"name{n}" for n in numbers)) else None


def _by_grammar(text: str) -> Sentence | None:
    from tollens.grammar.syntax.parser import Parsed

    try:
        return Parsed(text, DEFAULT, {}).sentence()
    except TollensError:
        return None


def _by_precedence(text: str) -> Sentence | None:
    """The sentence in a text of names, brackets and the commonest connectives; otherwise None.

    This is Dijkstra's shunting yard. It is here because loading Lark and building its tables takes
    longer than the rest of a small command. A test holds it to the grammar.
    """
    operands: list[Sentence] = []
    waiting = ["_OPEN"]
    operand_is_due = True
    for piece in [*_pieces(text), ")"]:
        terminal = TERMINALS.get(piece, "SYMBOL" if piece.isalnum() else "")
        if not waiting or operand_is_due != (terminal in ("SYMBOL", "_NOT", "_OPEN")):
            return None
        if terminal == "SYMBOL":
            operands.append(trusted_symbol(piece))
        elif operand_is_due:
            waiting.append(terminal)
        elif terminal == "_CLOSE" or terminal in _LOOSEST_FIRST:
            loosest = _BINDING.get(terminal, 1) + (terminal == "_IMPLIES")  # It groups rightward.
            while _BINDING[waiting[-1]] >= loosest:
                make = _LOOSEST_FIRST.get(waiting.pop())
                last = operands.pop()
                operands.append(make(operands.pop(), last) if make else Not(last))
            if terminal == "_CLOSE":
                waiting.pop()
            else:
                waiting.append(terminal)
        else:
            return None
        operand_is_due = terminal not in ("SYMBOL", "_CLOSE")
    return None if waiting else operands[0]
