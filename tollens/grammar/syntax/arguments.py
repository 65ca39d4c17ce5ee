"""Arguments, such as `p → q, p ⊢ q`, cut into their premises and their conclusion."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from tollens.grammar.syntax.labels import split_label
from tollens.grammar.syntax.lexer import Lexeme, lexemes, regex

Span: TypeAlias = tuple[int, int]

_TURNSTILE = r"[⊢⊨⊧╞├∴]|\|[-=‐-―−]|\\(?:v[dD]ash|models)|[tT]herefore"


class Argument(NamedTuple):
    """Where each premise starts and ends in a text, and where its conclusion starts."""

    premises: list[Span]
    conclusion: int


def split_argument(text: str) -> Argument | None:
    """The parts of the argument in `text`, if it is one. The first premise keeps any label.

    >>> split_argument("p, q |= r")
    Argument(premises=[(0, 1), (2, 5)], conclusion=7)
    """
    if not regex(_TURNSTILE).search(text):
        return None
    found = list(lexemes(text, split_label(text)[1]))
    if (turnstile := _turnstile(found)) is None:
        return None
    before = [each for each in found if each.end <= turnstile[0]]
    start, end = 0, turnstile[0]
    if before and before[-1].value in (",", ";", "/"):
        end = before.pop().start
    if _is_one_set(before):
        start, end, before = before[0].end, before[-1].start, before[1:-1]
    if not before or (len(before) == 1 and before[0].value in ("∅", r"\emptyset")):
        return Argument([], turnstile[1])
    cuts = [each for each in outside_brackets(before) if _is_separator(each)]
    starts, ends = [start, *[cut.end for cut in cuts]], [*[cut.start for cut in cuts], end]
    return Argument(list(zip(starts, ends, strict=True)), turnstile[1])


def outside_brackets(found: Sequence[Lexeme]) -> list[Lexeme]:
    depth, outside = 0, []
    for lexeme in found:
        depth += lexeme.terminal.startswith("_OPEN")
        if depth == 0:
            outside.append(lexeme)
        depth -= lexeme.terminal.startswith("_CLOSE")
    return outside


def bare_turnstiles(outside: Sequence[Lexeme]) -> list[Span]:
    """Each `|-` that no space follows. In a sentence, that is an `or` and a negation."""
    return [
        (bar.start, dash.end)
        for bar, dash in pairwise(outside)
        if (bar[:2], dash[:2], bar.end) == (("_OR", "|"), ("_NOT", "-"), dash.start)
    ]


def _turnstile(found: Sequence[Lexeme]) -> Span | None:
    outside = outside_brackets(found)
    for lexeme in outside:
        if lexeme.terminal == "_TURNSTILE":
            return lexeme.start, lexeme.end
    for word, following in pairwise(found):
        is_no_symbol = following.terminal in ("SYMBOL", "CALL", "COUNT", "_NOT", "_OPEN")
        if word.value in ("therefore", "Therefore") and is_no_symbol and word in outside:
            return word.start, word.end
    bare = bare_turnstiles(outside)
    if len(bare) != 1 or any(each[:2] == ("SYMBOL", "for") for each in outside):
        return None
    before = [each for each in outside if each.end <= bare[0][0]]
    is_first = found[0].start == bare[0][0]
    return bare[0] if is_first or any(each.terminal == "_COMMA" for each in before) else None


def _is_separator(lexeme: Lexeme) -> bool:
    return lexeme.value in (",", ";") and lexeme.terminal != "SYMBOL"


def _is_one_set(found: Sequence[Lexeme]) -> bool:
    """Whether it is like `{p → q, p}`, and not a set of clauses."""
    terminals = [each.terminal for each in found]
    is_braced = terminals[:1] == ["_OPEN_SET"] and terminals[-1] == "_CLOSE_SET"
    return is_braced and terminals.count("_OPEN_SET") == 1
