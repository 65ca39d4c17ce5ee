"""Text to sentences by Lark's LALR parser, which builds each part as it is recognised."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedToken
from lark.lexer import Lexer

from tollens.errors import LimitError, TollensError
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
from tollens.grammar.syntax.lexer import Lexeme, lexemes
from tollens.grammar.syntax.parse_errors import CLOSERS, END, describe, error_at, place_of

MAX_NESTING = 20_000
"""The most brackets and negations that may be open at one place."""

_READINGS = {"caret": ("^", ("and", "xor")), "plus": ("+", ("or", "xor"))}
_COUNTING = {"exactly": Exactly, "atmost": AtMost, "atleast": AtLeast}


def readings(**chosen: str | None) -> dict[str, str]:
    """The terminals that `^` and `+` stand for, given the options `caret` and `plus`."""
    terminals = {}
    for option, reading in chosen.items():
        sign, allowed = _READINGS[option]
        if reading in allowed:
            terminals[sign] = f"_{reading}".upper()
        elif reading is not None:
            raise TollensError(f"{option} is '{allowed[0]}' or '{allowed[1]}', not {reading!r}")
    return terminals


def parse_with_lark(text: str, signs: dict[str, str]) -> Sentence:
    """The sentence in `text`, after any label. `signs` comes from `readings`."""
    reader = _Reader(text, signs)
    with suppress(UnexpectedToken):  # As our error's context, it would keep that from pickling.
        return _lark().parse(reader)  # type: ignore[return-value]
    message = describe(reader.current, reader.previous, reader.brackets)
    raise error_at(message, text, reader.current.start)


class _Reader:
    """Hands lexemes to the parser, holds them to the limits, and knows where it has got to."""

    def __init__(self, text: str, signs: dict[str, str]) -> None:
        self.text = text
        self.signs = signs
        self.previous: Lexeme | None = None
        self.current = Lexeme(END, "", 0, 0)
        self.brackets: list[str] = []
        self.commas: list[int] = []
        self.depths = [0]
        self.negations = 0

    def tokens(self) -> Iterator[Token]:
        end = split_label(self.text)[1]
        for lexeme in lexemes(self.text, end):
            if lexeme.value in self.signs:
                lexeme = lexeme._replace(terminal=self.signs[lexeme.value])
            self.current, end = lexeme, lexeme.end
            yield Token(lexeme.terminal, lexeme.value)
            self._accepted(lexeme)
            self.previous = lexeme
        self.current = Lexeme(END, "", end, end)

    def _accepted(self, lexeme: Lexeme) -> None:
        terminal = lexeme.terminal
        if terminal in CLOSERS:
            counts = self.previous is not None and self.previous.terminal == "COUNT"
            self.brackets.append("COUNT" if counts else terminal)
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
            raise self._past_limit(f"the count is over the limit of {MAX_COUNTED:,} operands")

    def _past_limit(self, message: str) -> LimitError:
        return LimitError(message, place_of(self.text, self.current.start))


class _FromReader(Lexer):
    """Lark's view of a `_Reader`, which it is given in place of text."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, reader: _Reader) -> Iterator[Token]:  # type: ignore[override]
        return reader.tokens()


class _Build(Transformer[Token, Sentence]):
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
        return _COUNTING[word.lower()](int(k), *operands)


@cache
def _lark() -> Lark:
    path = os.path.join(os.path.dirname(__file__), "sentence.lark")
    with open(path, encoding="utf-8") as grammar:
        return Lark(
            grammar,
            parser="lalr",
            lexer=_FromReader,
            transformer=_Build(),
            maybe_placeholders=False,
        )
