"""What Lark's lexer cannot decide. It knows the parser's state, and no more than that.

- Which words are *variables* depends on each `let` and `for`, even on a `for` further to the right.
  So does where a name ends: `P^t` has a time if `t` is a variable, and may be `P and t` if not.
- The user chooses the notation, and what `^` and `+` mean.
- In `exactly(3, 2*i*A*B)`, the weight ends at the last `*` that only numbers and variables precede.
- A name's typesetting must be removed before it can be told from a reserved word: see lexer.py.
"""

from __future__ import annotations

from collections.abc import Container, Set

from tollens.grammar.names import WRITTEN_NAME, bare_stem, normalise
from tollens.grammar.rules.values import FUNCTIONS
from tollens.grammar.spellings import CALLS, KEYWORDS, SLIDE_NOT
from tollens.grammar.syntax.letters import is_factor, law_terminals, letter_at
from tollens.grammar.syntax.lexer import ENDS_OPERAND, UNKNOWN, Lexeme, Scanner, lexemes, regex
from tollens.grammar.syntax.readings import Reading

_VARIABLES = r"\(?\s*+[^\W\d]\w*+(?:\s*+,\s*+[^\W\d]\w*+){0,20}\s*+\)?"
_BINDERS = rf"(?:\bfor\b|,)\s*+({_VARIABLES})\s*+(?:\bin\b|∈)"
_STEM = r"[^\W\d]\w*?(?=[\[(^]|_\{)"
_ONE_LETTER_STEM = r"[^\W\d_](?=\[|_\{)"
_ARITHMETIC = r"\s*+([\w.]++|//|[-+*%(),])"
_NUMERALS = {"0": "_FALSE", "1": "_TRUE"}


def loop_variables(text: str) -> set[str]:
    """The words that some `for` in `text` binds."""
    bound = regex(_BINDERS).findall(text) if "for" in text else []
    return set(regex(r"\w+").findall(" ".join(bound))) if bound else set()


def is_in_value(expected: Container[str]) -> bool:
    """Whether a parser that expects these terminals is reading a value, and not a sentence."""
    return "WORD" in expected or "TIMES" in expected or "_IN" in expected or "_IS" in expected


class SecondLook(Scanner):
    """Corrects the lexemes that Lark finds in one text, given the names `defined` by `let`."""

    def __init__(self, text: str, start: int, reading: Reading, defined: Set[str]) -> None:
        super().__init__(text)
        self.reading = reading
        self.variables = loop_variables(text).union(defined)
        if self.variables:  # Even `forx in S` binds x.
            self.variables |= loop_variables(text.replace("for", " for "))
        self.is_plain = not (self.variables or reading.has_one_letter_names)
        self.has_star = "*" in text
        self._unsure = {"=", SLIDE_NOT, *_NUMERALS, *(["~"] if "\\" in text else [])}
        self._laws = law_terminals(lexemes(text, start)) if reading.has_one_letter_names else {}
        self._due: set[str] = set()  # What the name being read may still have.
        self._factor: Lexeme | None = None  # What comes after the unwritten `and` of a product.
        self._star = -1  # Where the weight being read ends.

    def is_sure(self, terminal: str, value: str) -> bool:
        """Whether Lark is right about this, in the standard notation and with no variables."""
        if terminal == "SYMBOL":
            return value not in KEYWORDS and value[0].isalpha()
        return terminal not in (UNKNOWN, "TEXT", "TIMES") and value not in self._unsure

    def before(self, start: int, expected: Container[str], inside: str) -> Lexeme | None:
        """The mark that a name ends, or that a weight starts, if one belongs at `start`."""
        if "NAME_END" in expected and not self._continues_name(start):
            primes = regex("" if self.reading.notation == "algebra" else "['′’]*").match
            end = match.end() if (match := primes(self.text, start)) else start
            return Lexeme("NAME_END", self.text[start:end], start, end)
        if inside == "COUNT" and "_WEIGHT" in expected and (star := self._end_of_weight(start)):
            self._star = star
            return Lexeme("_WEIGHT", "", start, start)
        return None

    def in_value(self, found: Lexeme, is_count: bool) -> Lexeme | None:
        """What stands where Lark `found` this in a value. None at the end."""
        terminal, value, start, end = found
        if start == self._star:
            return Lexeme("_WEIGHS", "*", start, start + 1)
        if terminal == "TEXT" and value.isdecimal():
            return found._replace(terminal="INTEGER") if is_count else found
        if terminal == "TEXT":
            name = normalise(self.written[start:end])
            return Lexeme(terminal if name else UNKNOWN, name or '"', start, end)
        return None if value in (".", ";") and not self.lexeme(start, "") else found

    def in_sentence(self, found: Lexeme, last: str, is_listed: bool) -> Lexeme | None:
        """What stands where Lark `found` this, after the terminal `last`. None at the end."""
        if factor := self._factor:
            self._factor = None
            return factor
        if found.terminal in ("_FOR", "_LET"):
            return found
        last, reading = "SYMBOL" if last == "_PRIME" else last, self.reading
        lexeme = self._stem(found.start, last) if self.variables else None
        if lexeme is None and reading.has_one_letter_names:
            lexeme = letter_at(self.text, found.start, last, reading.notation)
        if lexeme is None:
            lexeme = found if self.is_sure(*found[:2]) else self.lexeme(found.start, last)
        if lexeme is None:
            return None
        terminal, value, start, end = lexeme
        if terminal == "NUMBER" and not is_listed:
            terminal = _NUMERALS.get(value, terminal)
        elif terminal == UNKNOWN:
            terminal = reading.signs.get(value, terminal)
        elif terminal == "SYMBOL":
            if value in self.variables and self.text[start:end] == value:
                terminal = "VARIABLE"
        elif terminal != "STEM" and value.lower() in CALLS and last not in ENDS_OPERAND:
            terminal = "CALL" if self.text.startswith("(", self.skip(end)) else terminal
        lexeme = Lexeme(self._laws.get((terminal, value), terminal), value, start, end)
        if reading.notation == "algebra" and last in ENDS_OPERAND and is_factor(lexeme):
            self._factor = lexeme
            return Lexeme("_AND", "", start, start)
        return lexeme

    def _stem(self, start: int, last: str) -> Lexeme | None:
        """The stem of the name that starts here, if its index or its time must be computed."""
        text, is_letter = self.text, self.reading.has_one_letter_names
        if last in ENDS_OPERAND and self.reading.notation != "algebra":
            return None
        match = regex(_ONE_LETTER_STEM if is_letter else _STEM).match(text, start)
        if match is None or bare_stem(stem := match[0]) in KEYWORDS:
            return None
        sign = text[end := match.end()]
        if (sign == "(" and stem.lower() in CALLS) or (sign == "^" and not self._is_time(end)):
            return None
        if not is_letter and (name := regex(WRITTEN_NAME).match(text, start)):
            words = [stem, *regex(r"\w+").findall(name[0])]
            if self.variables.isdisjoint(words) and not text.startswith((*"[(^_",), name.end()):
                return None
        self._due = {"index", "time"}
        return Lexeme("STEM", stem, start, end)

    def _continues_name(self, start: int) -> bool:
        if self.text.startswith("^", start):
            return "time" in self._due and self._is_time(start)
        return "index" in self._due and self.text.startswith(("[", "(", "_{"), start)

    def in_name(self, found: Lexeme) -> Lexeme:
        """`found`, which starts an index or a time. A name has at most one of each."""
        self._due.discard("time" if found.terminal == "_RAISED" else "index")
        return found

    def _is_time(self, caret: int) -> bool:
        """Whether the `^` here raises a time. With a chosen meaning for `^`, `A^B` has none."""
        if time := regex(r"\^(\w++)").match(self.text, caret):
            return time[1] in self.variables or time[1].isdecimal()
        return self.text.startswith("^{" if self.reading.caret else ("^{", "^("), caret)

    def _end_of_weight(self, start: int) -> int:
        """Where the `*` of a weight stands, or 0."""
        position, depth, star = self.skip(start), 0, 0
        while match := regex(_ARITHMETIC).match(self.text, position):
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
