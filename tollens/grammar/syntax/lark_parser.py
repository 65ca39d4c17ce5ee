"""Runs Lark's contextual lexer and its LALR parser, which builds each part as it is recognised."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence, Set
from contextlib import suppress
from itertools import pairwise
from typing import Any

from lark import Token, UnexpectedToken

from tollens.errors import LimitError, TollensError
from tollens.grammar.sentences import MAX_COUNTED
from tollens.grammar.syntax.labels import split_label
from tollens.grammar.syntax.lexer import MAX_NESTING, Lexeme
from tollens.grammar.syntax.parse_errors import (
    END,
    describe,
    describe_in_value,
    error_at,
    place_of,
)
from tollens.grammar.syntax.readings import Reading
from tollens.grammar.syntax.second_look import SecondLook, is_in_value
from tollens.grammar.syntax.tables import shared_parser

_OPENERS = {"_OPEN": "_OPEN", "_OPEN_SQUARE": "_OPEN_SQUARE"} | dict.fromkeys(
    ["_OPEN_SET", "SET", "_SUBSCRIPT"], "_OPEN_SET"
)
_CLOSERS = frozenset({"_CLOSE", "_CLOSE_SQUARE", "_CLOSE_SET"})
_LIMITED = frozenset({*_OPENERS, *_CLOSERS, "_NOT", "_COMMA", "INTEGER"})
_BINARY = ("_AND", "_OR", "_XOR", "_IMPLIES", "_IFF", "_IMPLIED_BY")


class Parse:
    """One run of the parser. It holds the text to the limits, and knows where it has got to."""

    def __init__(self, text: str, reading: Reading, defined: Set[str]) -> None:
        self.text, self.start = text, split_label(text)[1]
        self.look = SecondLook(text, self.start, reading, defined)
        self.parser: Any = shared_parser().parse_interactive(self.look.text)
        self.seen: list[Token] = []
        self.expected: Container[str] = ()
        self.brackets: list[str] = []  # For each that is open, its terminal, or COUNT or CALL.
        self.commas: list[int] = []
        self.depths = [0]
        self.negations = 0

    def whole(self, found: Sequence[Lexeme] | None = None) -> Any:
        """What the builder makes of the text after its label, or of the lexemes `found` in it."""
        feed, seen = self.parser.parser_state.feed_token, self.seen
        with suppress(UnexpectedToken):  # As our error's context, it would keep that from pickling.
            for token in self._tokens() if found is None else map(_token, found):
                feed(token)
                if token.type in _LIMITED:
                    self._check_limits(token)
                seen.append(token)
            end = _lexeme(seen[-1]).end if seen else len(self.text[: self.start].rstrip())
            token = _token(Lexeme(END, "", end, end))
            return feed(token, True)
        raise self._error(_lexeme(token))

    def has_negative_number(self) -> bool:
        """Whether some `-` in a value is a sign, and no subtraction."""
        return any(
            token.type == "MINUS" and before.type not in ("INTEGER", "WORD", "_CLOSE")
            for before, token in pairwise(self.seen)
        )

    def _tokens(self) -> Iterator[Token]:
        """Lark's tokens, each after a second look if it needs one."""
        parser, look, text = self.parser, self.look, self.look.text
        tokens = parser.lexer_thread.lex(parser.parser_state)
        cursor = parser.lexer_thread.state.line_ctr
        cursor.char_pos = self.start
        while True:
            expected = self.expected = parser.choices()
            lexeme = None
            if "NAME_END" in expected or (look.has_star and "_WEIGHT" in expected):
                lexeme = look.before(cursor.char_pos, expected, self._inside)
            if lexeme is None:
                cursor.char_pos += text.startswith(" ", cursor.char_pos)  # Quicker than Lark.
                if (token := next(tokens, None)) is None:
                    return
                if look.is_plain and look.is_sure(token.type, token.value):
                    yield token
                    continue
                if (lexeme := self._corrected(_lexeme(token))) is None:
                    return
            cursor.char_pos = lexeme.end
            yield _token(lexeme)

    def _corrected(self, found: Lexeme) -> Lexeme | None:
        last = self.seen[-1].type if self.seen else ""
        if is_in_value(self.expected):
            return self.look.in_value(found, self._is_count_due)
        if "_RAISED" in self.expected:
            return self.look.in_name(found)
        is_listed = self._inside == "_OPEN_SET" or (self._inside, last) == ("COUNT", "_COMMA")
        return self.look.in_sentence(found, last, is_listed)

    @property
    def _inside(self) -> str:
        return self.brackets[-1] if self.brackets else ""

    @property
    def _is_count_due(self) -> bool:
        return len(self.seen) > 1 and self.seen[-2].type == "COUNT"

    def _check_limits(self, token: Token) -> None:
        terminal, last = token.type, self.seen[-1].type if self.seen else ""
        negations, count = self.negations if last == "_NOT" else 0, 0
        self.negations = negations + 1 if terminal == "_NOT" else 0
        if terminal in _OPENERS:
            self.brackets.append(last if last in ("COUNT", "CALL") else _OPENERS[terminal])
            self.commas.append(0)
            self.depths.append(self.depths[-1] + negations + 1)
        elif terminal in _CLOSERS:
            del self.brackets[-1], self.commas[-1], self.depths[-1]
        elif terminal == "_COMMA" and self._inside == "COUNT":
            count = self.commas[-1] = self.commas[-1] + 1
        if count > MAX_COUNTED:
            message = f"a counting constraint is over the limit of {MAX_COUNTED:,} operands"
        elif self.depths[-1] + self.negations > MAX_NESTING:
            message = f"the nesting is deeper than the limit of {MAX_NESTING:,}"
        else:
            return
        raise LimitError(message, place_of(self.text, _lexeme(token).start))

    def _error(self, found: Lexeme) -> TollensError:
        previous = _lexeme(self.seen[-1]) if self.seen else None
        if previous and previous.terminal == "_PRIME":
            previous = previous._replace(terminal="SYMBOL")
        marks = [each.type for each in self.seen if each.type in ("_WEIGHS", "_COMMA")]
        if is_in_value(self.expected) and not self._is_count_due:
            is_let = self.seen[0].type == "_LET"
            message = describe_in_value(found, self.expected, self.brackets, is_let)
        elif previous and _is_one_word(self.text, previous, found):
            message = "in this notation a symbol is one letter: put a longer name in double quotes"
        elif found.terminal in _BINARY and marks[-1:] == ["_WEIGHS"] and self._inside == "COUNT":
            message = "a weight goes with one operand: put brackets round it, as in 3*(A | B)"
        else:
            message = describe(found, previous, self.brackets)
        return error_at(message, self.text, found.start)


def _token(lexeme: Lexeme) -> Token:
    return Token(lexeme.terminal, lexeme.value, lexeme.start, end_pos=lexeme.end)


def _lexeme(token: Token) -> Lexeme:
    return Lexeme(token.type, token.value, token.start_pos or 0, token.end_pos or 0)


def _is_one_word(text: str, first: Lexeme, second: Lexeme) -> bool:
    are_letters = len(first.value) == len(second.value) == 1 and first.end == second.start
    return are_letters and text[second.start - 1 : second.start + 1].isalpha()
