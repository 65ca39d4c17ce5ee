"""Text to the terminals of extended.lark.

A sentence and a value spell differently: `-` is "not" in one and minus in the other. So the lexer
reads a sentence until it comes to a place where a value is due, and hands over to value_lexer.py.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Set

from tollens.grammar.names import bare_stem
from tollens.grammar.rules.values import FUNCTIONS
from tollens.grammar.spellings import CALLS, KEYWORDS
from tollens.grammar.syntax.extended.letters import as_laws, letter_at, with_products
from tollens.grammar.syntax.extended.value_lexer import BINDER, value_lexemes
from tollens.grammar.syntax.lexer import ENDS_OPERAND, Lexeme, Scanner
from tollens.grammar.syntax.readings import Reading

_BINDERS = re.compile(rf"(?:\bfor\b|,)\s*+{BINDER}")
_AS_OPERAND = r"\s++(?i:and|x?n?or|nand|implies|iff|v)\s++(?!in\s)"  # `for or B` names a symbol.
_for = re.compile(
    rf"for(?!{_AS_OPERAND})(?=\s++[^\W\d]\w*+(?:\s++[^\W\d]|\s*+[,=∈])|\s*+{BINDER})"
).match
_let = re.compile(r"let(?=\s++[^\W\d]\w*+\s*+(?:=(?![=>])|:=))").match
_stem = re.compile(r"[^\W\d]\w*?(?=[\[(^]|_\{)").match
_one_letter_stem = re.compile(r"[^\W\d_](?=\[|_\{)").match
_opening = re.compile(r"\^[{(]|_\{|[\[(]").match
_plain_time = re.compile(r"\^(\w++)").match
_primes = re.compile("['′’]*+").match
_arithmetic = re.compile(r"\s*+([\w.]++|//|[-+*%(),])").match

_CLOSING = {"[": "]", "(": ")", "{": "}"}
_NUMERALS = {"0": "_FALSE", "1": "_TRUE"}


def loop_variables(text: str) -> set[str]:
    """The words that some `for` in `text` binds."""
    return {word for bound in _BINDERS.findall(text) for word in re.findall(r"\w+", bound)}


def extended_lexemes(text: str, start: int, reading: Reading, defined: Set[str]) -> list[Lexeme]:
    """The lexemes from `start`, given the names that are `defined` by `let`."""
    found: Iterable[Lexeme] = _Lexer(text, start, reading, {*defined, *loop_variables(text)}).run()
    if reading.notation == "algebra":
        found = with_products(found)
    return as_laws(list(found)) if reading.has_one_letter_names else list(found)


class _Lexer:
    def __init__(self, text: str, start: int, reading: Reading, variables: Set[str]) -> None:
        self.scanner = Scanner(text)
        self.text = self.scanner.text
        self.reading = reading
        self.variables = variables
        self.position = start
        self.last = ""  # The latest terminal.
        self.brackets: list[str] = []  # For each that is open, the terminal before it.

    def run(self) -> Iterator[Lexeme]:
        while True:
            before = self.position = self.scanner.skip(self.position)
            for lexeme in self._next():
                self._note(lexeme)
                yield lexeme
            if self.position == before:
                return

    def _note(self, lexeme: Lexeme) -> None:
        terminal, self.position = lexeme.terminal, lexeme.end
        if terminal.startswith("_OPEN"):
            self.brackets.append("SET" if terminal == "_OPEN_SET" else self.last)
        elif terminal.startswith("_CLOSE"):
            del self.brackets[-1:]
        self.last = "SYMBOL" if terminal == "_PRIME" else terminal

    def _next(self) -> Iterator[Lexeme]:
        """The lexemes of whatever starts here. Each is noted before the next is looked for."""
        text, start, last = self.text, self.position, self.last
        inside = self.brackets[-1] if self.brackets else ""
        if not last and _let(text, start):
            yield self._sign("_LET", 3)
            yield from self._values("")
        elif last in ("", "_COLON") and _for(text, start):
            yield self._sign("_FOR", 3)
            yield from self._values(":")
            yield from self._expect(":", "_COLON")
        elif last in ENDS_OPERAND and _for(text, start):
            yield self._sign("_FOR", 3)
            yield from self._values(",)")
        elif inside == "COUNT" and last == "_OPEN" and not text.startswith((",", ")"), start):
            yield from self._values(",)")
        elif inside == "COUNT" and last == "_COMMA" and (star := self._end_of_weight()):
            yield from self._values("", star)
            yield from self._expect("*", "_WEIGHS")
        elif stem := self._indexed_stem():
            yield self._sign("STEM", len(stem))
            yield from self._indices()
        elif lexeme := self._lexeme():
            is_listed = inside in ("COUNT", "SET") and last in ("_COMMA", "_OPEN_SET")
            yield self._in_context(lexeme, is_listed or inside == "SET")

    def _lexeme(self) -> Lexeme | None:
        if self.reading.has_one_letter_names:
            letter = letter_at(self.text, self.position, self.last, self.reading.notation)
            if letter:
                return letter
        return self.scanner.lexeme(self.position, self.last)

    def _in_context(self, lexeme: Lexeme, is_listed: bool) -> Lexeme:
        """In `exactly(1, P1, 1)` and `{1, -2}` a number is more likely a slip than a constant."""
        terminal, value, start, end = lexeme
        if terminal == "NUMBER" and not is_listed:
            terminal = _NUMERALS.get(value, terminal)
        elif terminal == "SYMBOL" and value in self.variables and self.text[start:end] == value:
            terminal = "VARIABLE"
        elif value.lower() in CALLS and self.last not in ENDS_OPERAND and terminal != "SYMBOL":
            terminal = "CALL" if self.text.startswith("(", self.scanner.skip(end)) else terminal
        return Lexeme(terminal, value, start, end)

    def _indexed_stem(self) -> str | None:
        """The stem of the name that starts here, if its index may hold variables."""
        if not self.variables or (self.last in ENDS_OPERAND and self.reading.notation != "algebra"):
            return None
        find = _one_letter_stem if self.reading.has_one_letter_names else _stem
        if (match := find(self.text, self.position)) is None or bare_stem(match[0]) in KEYWORDS:
            return None
        sign = self.text[match.end()]
        is_call = sign == "(" and match[0].lower() in CALLS
        return None if is_call or (sign == "^" and not self._is_time(match.end())) else match[0]

    def _is_time(self, caret: int) -> bool:
        """Whether the `^` here raises a time. With a chosen meaning for `^`, `A^B` has none."""
        if time := _plain_time(self.text, caret):
            return time[1] in self.variables or time[1].isdecimal()
        return self.text.startswith("^{" if self.reading.caret else ("^{", "^("), caret)

    def _indices(self) -> Iterator[Lexeme]:
        due = {"_INDEX", "_TIME"}
        while True:
            is_time = self.text.startswith("^", self.position) and self._is_time(self.position)
            opening = _opening(self.text, self.position)
            terminal = "_TIME" if self.text.startswith("^", self.position) else "_INDEX"
            if terminal not in due or not (is_time if terminal == "_TIME" else opening):
                break
            due.remove(terminal)
            if opening:
                closing = _CLOSING[opening[0][-1]]
                yield self._sign(terminal, len(opening[0]))
                yield from self._values(closing)
                yield from self._expect(closing, "_INDEX_END")
            elif time := _plain_time(self.text, self.position):
                yield self._sign(terminal, 1)
                yield from self._values("", time.end())
                yield self._sign("_INDEX_END", 0)
        primes = self.reading.notation != "algebra" and _primes(self.text, self.position)
        yield self._sign("NAME_END", len(primes[0]) if primes else 0)

    def _end_of_weight(self) -> int:
        """Where the `*` of a weight stands, or 0. In `2*i*A*B`, it is the one before `A`."""
        position, depth, star = self.position, 0, 0
        while match := _arithmetic(self.text, position):
            piece, position = match[1], match.end()
            depth += (piece == "(") - (piece == ")")
            if piece == "*" and depth == 0:
                star = match.start(1)
            elif piece[0].isalnum() or piece[0] == "_":
                is_indexed = self.text.startswith(("[", "(", "^", "_{"), position)
                is_number = piece[0].isdecimal() or (piece in self.variables and not is_indexed)
                if not (is_number or (piece in FUNCTIONS and is_indexed)):
                    break
            elif depth < 0 or (piece == "," and depth == 0):
                break
        return star

    def _values(self, stops: str, end: int = -1) -> Iterator[Lexeme]:
        return value_lexemes(self.scanner, self.position, stops, end)

    def _sign(self, terminal: str, length: int) -> Lexeme:
        start = self.position
        return Lexeme(terminal, self.text[start : start + length], start, start + length)

    def _expect(self, sign: str, terminal: str) -> Iterator[Lexeme]:
        self.position = self.scanner.skip(self.position)
        if self.text.startswith(sign, self.position):
            yield self._sign(terminal, 1)
