"""The terminals of a rule's values: its counts, weights, indices, sets and conditions."""

from __future__ import annotations

import re
from collections.abc import Iterator

from tollens.grammar.names import QUOTED_NAME, normalise
from tollens.grammar.rules.values import FUNCTIONS
from tollens.grammar.syntax.lexer import UNKNOWN, Lexeme, Scanner

VARIABLES = r"\(?\s*+[^\W\d]\w*+(?:\s*+,\s*+[^\W\d]\w*+){0,20}\s*+\)?"
BINDER = rf"({VARIABLES})\s*+(?:\bin\b|∈)"
"""The start of `x in …` or `(x, y) in …`."""

ENDS_VALUE = frozenset({"INTEGER", "WORD", "TEXT", "_RIGHT", "_SET_END"})
_SIGNS = {
    spelling: terminal
    for terminal, spellings in {
        "COMPARE": "== != <= >= < > ≤ ≥ ≠",
        "PLUS": "+",
        "MINUS": "-",
        "TIMES": "* // %",
        "_DOTS": "..",
        "_IS": "=",
        "_IN": "∈",
        "_NEXT": ",",
        "_LEFT": "(",
        "_RIGHT": ")",
        "SET": "{",
        "_SET_END": "}",
    }.items()
    for spelling in spellings.split()
}
_OPERATORS = {"in": "_IN", "if": "_IF", "for": "_FOR", "and": "VALUE_AND", "or": "VALUE_OR"}
TERMINALS = frozenset(
    {*ENDS_VALUE, *_SIGNS.values(), *_OPERATORS.values()}
    | {"VALUE_NOT", "FUNCTION", "_LET", "_INDEX", "_TIME"}
)
"""After any of these, the parser is reading a value."""

_next = re.compile(
    rf"(?P<quoted>{QUOTED_NAME})|(?P<number>[0-9]++(?!\w))|(?P<word>[^\W\d]\w*+)"
    r"|\w++|[=!<>]=|//|\.\.\.?|\*\*|(?s:.)"
).match
_another_binder = re.compile(rf",\s*+{BINDER}").match
_ends_here = re.compile(r"\s*+[,\]}]|\s*+[.;]?\s*+\Z").match


def value_lexemes(scanner: Scanner, start: int, stops: str, end: int = -1) -> Iterator[Lexeme]:
    """The lexemes up to `end`, or to the first of the signs `stops` outside all brackets.

    A comma that another binder follows is no stop.
    """
    text, depth, terminal = scanner.text, 0, ""
    while match := _next(text, start := scanner.skip(start), len(text) if end < 0 else end):
        value = match[0]
        if depth == 0 and value in stops and not _another_binder(text, start):
            return
        if value in ".;" and _ends_here(text, start):
            return
        terminal = _terminal(match, operator_is_due=terminal in ENDS_VALUE)
        if match["quoted"]:
            name = normalise(scanner.written[start : match.end()])
            terminal, value = ("TEXT", name) if name else (UNKNOWN, '"')
        depth += (terminal in ("_LEFT", "SET")) - (terminal in ("_RIGHT", "_SET_END"))
        yield Lexeme(terminal, value, start, match.end())
        start = match.end()


def _terminal(match: re.Match[str], *, operator_is_due: bool) -> str:
    value, text = match[0], match.string
    if match["number"]:
        return "TEXT" if value[0] == "0" != value else "INTEGER"  # P[01] is not P[1].
    if not match["word"]:
        return _SIGNS.get(value, UNKNOWN)
    if value == "not" and not _ends_here(text, match.end()):
        return "VALUE_NOT"
    if value in _OPERATORS and (operator_is_due or _follows_not(match)):
        return _OPERATORS[value]
    return "FUNCTION" if value in FUNCTIONS and text.startswith("(", match.end()) else "WORD"


def _follows_not(match: re.Match[str]) -> bool:
    return match.string[max(0, match.start() - 20) : match.start()].split()[-1:] == ["not"]
