"""Text to sentences by Lark's LALR parser, which builds each part as it is recognised."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedToken
from lark.lexer import Lexer

from tollens.errors import LimitError
from tollens.grammar.sentences import (
    FALSE,
    MAX_COUNTED,
    TRUE,
    And,
    AtLeast,
    AtMost,
    Exactly,
    Iff,
    Implies,
    Not,
    Or,
    Sentence,
    Xor,
    trusted_symbol,
)
from tollens.grammar.syntax.labels import split_label
from tollens.grammar.syntax.lexer import UNKNOWN, Lexeme, lexemes
from tollens.grammar.syntax.parse_errors import CLOSERS, END, describe, error_at, place_of

MAX_NESTING = 20_000
"""The most brackets and negations that may be open at one place."""

COUNTING = {"exactly": Exactly, "atmost": AtMost, "atleast": AtLeast}


def parse_with_lark(text: str, signs: Mapping[str, str]) -> Sentence:
    """The sentence in `text`, after any label. `signs` gives the terminals of `^` and `+`."""
    start = split_label(text)[1]
    feed = Feed(text, lexemes(text, start), signs, start)
    with suppress(UnexpectedToken):  # As our error's context, it would keep that from pickling.
        return _lark().parse(feed)  # type: ignore[return-value]
    raise error_at(describe(feed.current, feed.previous, feed.brackets), text, feed.current.start)


class Feed:
    """Hands lexemes to the parser, holds them to the limits, and knows where it has got to."""

    def __init__(
        self, text: str, found: Iterable[Lexeme], signs: Mapping[str, str], start: int
    ) -> None:
        self.text = text
        self.found = found
        self.signs = signs
        self.previous: Lexeme | None = None
        self.current = Lexeme(END, "", start, start)
        self.brackets: list[str] = []
        self.commas: list[int] = []
        self.depths = [0]
        self.negations = 0

    def tokens(self) -> Iterator[Token]:
        for lexeme in self.found:
            if lexeme.value in self.signs and lexeme.terminal == UNKNOWN:
                lexeme = lexeme._replace(terminal=self.signs[lexeme.value])
            self.current = lexeme
            yield Token(lexeme.terminal, lexeme.value, lexeme.start)
            self._accepted(lexeme)
            self.previous = lexeme
        self.current = Lexeme(END, "", self.current.end, self.current.end)

    def _accepted(self, lexeme: Lexeme) -> None:
        terminal = lexeme.terminal
        if terminal in CLOSERS:
            before = self.previous.terminal if self.previous else ""
            self.brackets.append(before if before in ("COUNT", "CALL") else terminal)
            self.commas.append(0)
            self.depths.append(self.depths[-1] + self.negations + 1)
        elif terminal.startswith("_CLOSE"):
            del self.brackets[-1], self.commas[-1], self.depths[-1]
        elif terminal == "NUMBER":
            self._check_count(int(lexeme.value) if len(lexeme.value) < 20 else MAX_COUNTED + 1)
        elif terminal == "_COMMA" and self.brackets[-1:] == ["COUNT"]:
            self.commas[-1] += 1
            self._check_count(self.commas[-1])
        self.negations = self.negations + 1 if terminal == "_NOT" else 0
        if self.depths[-1] + self.negations > MAX_NESTING:
            raise self._past_limit(f"the nesting is deeper than the limit of {MAX_NESTING:,}")

    def _check_count(self, count: int) -> None:
        if count > MAX_COUNTED:
            advice = "if it has weights, use a larger unit"
            raise self._past_limit(f"the count is over the limit of {MAX_COUNTED:,}; {advice}")

    def _past_limit(self, message: str) -> LimitError:
        return LimitError(message, place_of(self.text, self.current.start))


class _FromFeed(Lexer):
    """Lark's view of a `Feed`, which it is given in place of text."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, feed: Feed) -> Iterator[Token]:  # type: ignore[override]
        return feed.tokens()


class Build(Transformer[Token, Sentence]):
    """A method for each `-> name` in the grammar."""

    def symbol(self, tokens: list[Token]) -> Sentence:
        return trusted_symbol(tokens[0].value)

    def true(self, _: list[Sentence]) -> Sentence:
        return TRUE

    def false(self, _: list[Sentence]) -> Sentence:
        return FALSE

    def negation(self, operands: list[Sentence]) -> Sentence:
        return Not(*operands)

    def both(self, operands: list[Sentence]) -> Sentence:
        return And(*operands)

    def xor(self, operands: list[Sentence]) -> Sentence:
        return Xor(*operands)

    def either(self, operands: list[Sentence]) -> Sentence:
        return Or(*operands)

    def implies(self, operands: list[Sentence]) -> Sentence:
        return Implies(*operands)

    def implied_by(self, operands: list[Sentence]) -> Sentence:
        return Implies(*reversed(operands))

    def iff(self, operands: list[Sentence]) -> Sentence:
        return Iff(*operands)

    def counting(self, children: list[Any]) -> Sentence:
        word, k, *operands = children
        return COUNTING[word.lower()](int(k), *operands)


def make_parser(builder: Transformer[Token, Any], *files: str) -> Lark:
    """A parser for the grammar in these `files`, which are named from this folder."""
    grammar = ""
    for name in files:
        with open(os.path.join(os.path.dirname(__file__), name), encoding="utf-8") as file:
            grammar += file.read()
    return Lark(
        grammar, parser="lalr", lexer=_FromFeed, transformer=builder, maybe_placeholders=False
    )


@cache
def _lark() -> Lark:
    return make_parser(Build(), "sentence.lark")
