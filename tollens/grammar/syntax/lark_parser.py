"""Runs Lark's contextual lexer and its LALR parser, which builds each part as it is recognised."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence, Set
from contextlib import suppress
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
        self.parser = shared_parser().parse_interactive(self.look.text)
        self.seen: list[Lexeme] = []
        self.expected: Container[str] = ()
        self.brackets: list[str] = []  # For each that is open, its terminal, or COUNT or CALL.
        self.commas: list[int] = []
        self.depths = [0]
        self.negations = 0

    def whole(self, found: Sequence[Lexeme] | None = None) -> Any:
        """What the builder makes of the text after its label, or of the lexemes `found` in it."""
        feed, seen = self.parser.parser_state.feed_token, self.seen
        with suppress(UnexpectedToken):  # As our error's context, it would keep that from pickling.
            for lexeme in self._lexemes() if found is None else found:
                feed(Token(lexeme.terminal, lexeme.value, lexeme.start))
                if lexeme.terminal in _LIMITED:
                    self._check_limits(lexeme)
                seen.append(lexeme)
            end = seen[-1].end if seen else self.start
            lexeme = Lexeme(END, "", end, end)
            return feed(Token(END, ""), True)
        raise self._error(lexeme)

    def _lexemes(self) -> Iterator[Lexeme]:
        """Lark's tokens, each after a second look if it needs one."""
        parser, look = self.parser, self.look
        tokens = parser.lexer_thread.lex(parser.parser_state)
        cursor = parser.lexer_thread.state.line_ctr  # type: ignore[union-attr]
        cursor.char_pos = self.start
        while True:
            expected = self.expected = parser.choices()
            lexeme = None
            if "NAME_END" in expected or "_WEIGHT" in expected:
                lexeme = look.before(cursor.char_pos, expected, self._inside)
            if lexeme is None and (token := next(tokens, None)) is not None:
                lexeme = Lexeme(token.type, token.value, token.start_pos, token.end_pos)
                if not (look.is_plain and look.is_sure(lexeme)):
                    lexeme = self._corrected(lexeme)
            if lexeme is None:
                return
            cursor.char_pos = lexeme.end
            yield lexeme

    def _corrected(self, found: Lexeme) -> Lexeme | None:
        last = self.seen[-1].terminal if self.seen else ""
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
        return len(self.seen) > 1 and self.seen[-2].terminal == "COUNT"

    def _check_limits(self, lexeme: Lexeme) -> None:
        terminal, last = lexeme.terminal, self.seen[-1].terminal if self.seen else ""
        negations, count = self.negations if last == "_NOT" else 0, 0
        self.negations = negations + 1 if terminal == "_NOT" else 0
        if terminal in _OPENERS:
            self.brackets.append(last if last in ("COUNT", "CALL") else _OPENERS[terminal])
            self.commas.append(0)
            self.depths.append(self.depths[-1] + negations + 1)
        elif terminal in _CLOSERS:
            del self.brackets[-1], self.commas[-1], self.depths[-1]
        elif terminal == "INTEGER" and self._is_count_due:
            count = int(lexeme.value) if len(lexeme.value) < 20 else MAX_COUNTED + 1
        elif terminal == "_COMMA" and self._inside == "COUNT":
            count = self.commas[-1] = self.commas[-1] + 1
        if count > MAX_COUNTED:
            advice = "if it has weights, use a larger unit"
            message = f"the count is over the limit of {MAX_COUNTED:,}; {advice}"
        elif self.depths[-1] + self.negations > MAX_NESTING:
            message = f"the nesting is deeper than the limit of {MAX_NESTING:,}"
        else:
            return
        raise LimitError(message, place_of(self.text, lexeme.start))

    def _error(self, found: Lexeme) -> TollensError:
        previous = self.seen[-1] if self.seen else None
        if previous and previous.terminal == "_PRIME":
            previous = previous._replace(terminal="SYMBOL")
        marks = [each.terminal for each in self.seen if each.terminal in ("_WEIGHS", "_COMMA")]
        if is_in_value(self.expected) and not self._is_count_due:
            is_let = self.seen[0].terminal == "_LET"
            message = describe_in_value(found, self.expected, self.brackets, is_let)
        elif previous and _is_one_word(self.text, previous, found):
            message = "in this notation a symbol is one letter: put a longer name in double quotes"
        elif found.terminal in _BINARY and marks[-1:] == ["_WEIGHS"] and self._inside == "COUNT":
            message = "a weight goes with one operand: put brackets round it, as in 3*(A | B)"
        else:
            message = describe(found, previous, self.brackets)
        return error_at(message, self.text, found.start)


def _is_one_word(text: str, first: Lexeme, second: Lexeme) -> bool:
    are_letters = len(first.value) == len(second.value) == 1 and first.end == second.start
    return are_letters and text[second.start - 1 : second.start + 1].isalpha()
