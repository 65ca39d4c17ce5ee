r"""Lexemes for text that no parser is following, and for names that come with typesetting.

Lark's contextual lexer asks the parser what may come next, so it stops at the first mistake. An
argument must be cut at its turnstile before it is parsed, and an error must say what it found.
Both use this scanner, which has the grammar's terminals and knows only the lexeme before.

It also reads each word that is not plain. Whether `\text{ and }` or `𝐧𝐨𝐭(A)` is a name shows only
once its typesetting is removed, which no regular expression can do.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from tollens.grammar.names import QUOTED_NAME, WRITTEN_NAME, bare_name, bare_stem, normalise
from tollens.grammar.spellings import CALLS, DASHES, INFIX_WORDS, SLIDE_NOT, TERMINALS, pattern

MAX_NESTING = 20_000
"""The most brackets and negations that may be open at one place."""

UNKNOWN = "UNKNOWN"
"""The terminal of whatever has no other. The grammar never accepts it."""

ENDS_OPERAND = frozenset(
    {"SYMBOL", "_TRUE", "_FALSE", "_CLOSE", "_CLOSE_SQUARE", "_CLOSE_SET", "VARIABLE", "NAME_END"}
)

HASH_IN_NAME = r"(?<=\w)\#(?![#\t ]*+[^\W\d])"
"""A `#` that starts no comment: it touches a name and no word follows, as in `C#` and `Pit#1`."""

BEFORE_COMMENT = rf'(?>(?:[^\n#"“\\]++|{QUOTED_NAME}|["“\\]|{HASH_IN_NAME})+)'

_ANY_SPACING = rf"(?>(?:{pattern('SPACING')})*)"
_PLAIN_DASHES = str.maketrans(DASHES, "-" * len(DASHES))


regex: Callable[[str], re.Pattern[str]] = cache(re.compile)
"""A pattern, compiled when it is first needed. Most commands need few, and start sooner."""


class Lexeme(NamedTuple):
    """A terminal, its value (a symbol's kept name, or else its text) and where it stands."""

    terminal: str
    value: str
    start: int
    end: int


def lexemes(text: str, start: int = 0) -> Iterator[Lexeme]:
    """The lexemes of `text` from `start`, without a final full stop or semicolon."""
    scanner, terminal = Scanner(text), ""
    while lexeme := scanner.lexeme(start, terminal):
        yield lexeme
        terminal, start = lexeme.terminal, lexeme.end


class Scanner:
    """Finds the lexeme at any position of one text. Its `text` has plain dashes."""

    def __init__(self, text: str) -> None:
        self.written = text
        self.text = text if text.isascii() else text.translate(_PLAIN_DASHES)

    def skip(self, start: int) -> int:
        """The position after any spacing at `start`."""
        match = regex(_ANY_SPACING).match(self.text, start)
        return match.end() if match else start

    def lexeme(self, start: int, after: str) -> Lexeme | None:
        """The first lexeme from `start`, given the terminal before it. None at the end."""
        text = self.text
        match = _scanner().match(text, start)
        if match is None or (group := match.lastgroup or "end") == "end":
            return None
        start, end = match.span(group)
        value = match[group]
        if group in ("plain", "name"):
            operator_is_due = after in ENDS_OPERAND
            terminal, value, end = _word(text, start, end, group == "plain", operator_is_due)
            if operator_is_due:
                terminal = INFIX_WORDS.get(value.lower(), terminal)
        elif group == "quoted":
            name = normalise(self.written[start:end])
            terminal, value = ("SYMBOL", name) if name else (UNKNOWN, '"')
        elif group == "number":
            terminal = "NUMBER"
        elif value == "~" and _may_be_a_tie(text, start):
            terminal = UNKNOWN
        elif value == "=" and text[end : end + 4].lstrip().startswith(">"):
            terminal = UNKNOWN  # A broken arrow.
        elif value == SLIDE_NOT and not after and not text[:start].strip():
            terminal = UNKNOWN  # Wingdings has a bullet there.
        else:
            terminal = TERMINALS.get(value, UNKNOWN)
        return Lexeme(terminal, value, start, end)


def without_comment(line: str) -> str:
    """`line` up to the `#` that starts a comment, if it has one."""
    match = re.match(BEFORE_COMMENT, line)
    return match[0] if match else ""


@cache
def _scanner() -> re.Pattern[str]:
    signs = [sign for sign in TERMINALS if len(sign) > 1 and not sign[-1].isalpha()]
    longest_first = sorted(signs, key=len, reverse=True)
    return re.compile(
        rf"{_ANY_SPACING}(?:(?P<plain>{pattern('PLAIN_SYMBOL')})"
        rf"|(?P<quoted>{QUOTED_NAME})"
        rf"|(?P<end>[.;]?{_ANY_SPACING}\Z)"
        r"|(?P<number>[0-9]+)"
        rf"|(?P<sign>(?:{'|'.join(map(re.escape, longest_first))})(?!(?<=_)[\w{{]))"
        r"|(?P<name>[^\W\d]|\\[A-Za-z])|(?P<other>.))"
    )


def _word(
    text: str, start: int, end: int, is_plain: bool, operator_is_due: bool
) -> tuple[str, str, int]:
    """The terminal, value and end of the name, keyword or LaTeX command at `start`."""
    if is_plain:
        word = text[start:end]
        return TERMINALS.get(word, "SYMBOL"), word, end
    match = regex(WRITTEN_NAME).match(text, start)
    if match is None:
        return UNKNOWN, text[start:end], end
    stem, end = bare_stem(match["stem"]), match.end("stem")
    if not operator_is_due and stem.lower() in CALLS and text.startswith("(", end):
        return "CALL", stem, end
    if terminal := TERMINALS.get(stem) or TERMINALS.get(stem.lower()):
        has_empty_group = stem.startswith("\\") and text.startswith("{}", end)  # \neg{}P
        return terminal, stem, end + 2 * has_empty_group
    if operator_is_due and (match["index"] or "").startswith("("):  # A v(B)
        return "SYMBOL", stem, end
    name = bare_name(match[0])
    return "SYMBOL" if name else UNKNOWN, name or match[0], match.end()


def _may_be_a_tie(text: str, position: int) -> bool:
    r"""Whether this `~` is like the one in `$A \land~B$`, which LaTeX sets as a space."""
    if not text[position - 1 : position].isalpha():
        return False
    return bool(re.search(r"\\[A-Za-z]+\Z", text[max(0, position - 24) : position])) and (
        any(opener in text[:80] for opener in ("$", r"\(", r"\["))
    )
