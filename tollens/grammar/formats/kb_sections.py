"""The text of a KB file, cut into the sentences that it tells and the one that it asks.

A sentence ends with its line or at `;`, and `#` starts a comment. A course's file has the headings
TELL and ASK, and whatever follows its query's line is notes. In any file, a sentence marked
`Query:`, `Goal:` or `∴` is asked, not told: to tell it would make it follow. So is the conclusion
of an argument, after a turnstile or under a rule of dashes.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from tollens.errors import Place, TollensError, warn
from tollens.grammar.names import QUOTED_NAME
from tollens.grammar.reader import parse
from tollens.grammar.spellings import BULLETS, DASHES, SLIDE_NOT
from tollens.grammar.syntax.arguments import split_argument
from tollens.grammar.syntax.labels import split_label, split_letter
from tollens.grammar.syntax.lexer import BEFORE_COMMENT, lexemes, regex
from tollens.grammar.syntax.parse_errors import ParseError, error_at
from tollens.grammar.syntax.typesetting import without_layout, without_tabs

QUERY_WORDS = (
    "query|question|goal|conclusion|conclude|therefore|hence|thus|to be (?:proved|proven|shown)"
    "|(?:to )?(?:prove|show|derive|deduce)(?: that)?"
)
TITLE_WORDS = "premises|kb|knowledge base|facts|rules|given|axioms|assumptions|hypotheses"

_QUERY_MARK = (
    rf"(?:[{BULLETS}]\s*+)?(?:[(\[]?(?:[0-9]++|[a-z])[.)\]\t]\s*+)?"
    rf"(?:(?:the )?(?:{QUERY_WORDS}|ask)(?: ?[0-9]++| [a-z]| ?\(\w\))?\s*+:"
    r"|(?:/\s*+)?∴|[⊢⊨]|\|=|\|-(?=\s)|\$?\\(?:therefore|vdash|models)\b)"
)
HEADING = (
    r"(?i)\s*+(?:(?:(?P<tell>tell)|(?P<ask>ask))"
    r"(?:\s*+:|\s*+$|\s++(?!(?:v|and|or|xor|implies|iff)\b)(?=[\w(~¬!{\"“]))"
    rf"|{_QUERY_MARK})"
)

_SEMICOLON = rf"{QUOTED_NAME}|(?<!\\);"
_TITLE = rf"(?i)\s*+(?:{TITLE_WORDS})\s*+:\s*+"
_BAR = rf"\s*+[-_=─{DASHES}]{{3,}}+\s*+"
_LINE = f"(?m)^{BEFORE_COMMENT}"
_WEB_SIGN = r"&(?:amp|not|and|or|oplus|equiv|nbsp|[lg]t|[lrh][aA]rr);"
_SENTENCE = rf'(?:[^;\\"“]++|{QUOTED_NAME}|["“]|\\.?)+'  # LaTeX's `\;` is a space
_SIGN = r"[&|~¬∧∨⇒→⇔↔]|[-=]>"
_MOST_NOTES = 100
_MAYBE_BULLET = rf"\s*+[-{DASHES}]\s"


class Piece(NamedTuple):
    """Part of one line: its text, the line's number, its position in the file, and its label."""

    text: str
    line: int
    start: int
    label: str | None = None


class Sections:
    """The pieces that `text` tells, and the piece that it asks."""

    def __init__(self, text: str, source: str | None) -> None:
        self._text, self._source = text, source
        self._lines = _lines(without_tabs(text))
        self.told: list[Piece] = []
        self.asked: Piece | None = None
        self._read()
        self._check_web_signs()
        self._check_dashes()
        self._remove_labels()

    def _read(self) -> None:
        has_tell = False
        for line in self._lines:
            heading = regex(HEADING).match(line.text)
            if heading is None:
                if regex(_BAR).fullmatch(line.text):
                    self._read_conclusion(line)
                elif self._read_argument(line):
                    pass
                elif not regex(_TITLE).fullmatch(line.text):
                    self.told += _sentences(line, 0)
            elif heading["tell"]:
                if self.told and not has_tell:
                    raise self._error("TELL comes before all sentences; put # before a title", line)
                has_tell = True
                rest = Piece(line.text[heading.end() :], line.line, line.start + heading.end())
                if not self._read_argument(rest):
                    self.told += _sentences(rest, 0)
            elif not has_tell and line.text.strip() in ("ask", "Ask"):
                raise self._error("write 'ASK' for the heading, or '(ask)' for a symbol", line)
            else:
                self._read_query(line, heading.end())
                if heading["ask"] and has_tell:
                    self._skip_notes()

    def _read_argument(self, line: Piece) -> bool:
        """Read the line if it is an argument, and say whether it was."""
        if (argument := split_argument(line.text)) is None:
            return False
        for start, end in argument.premises:
            self.told.append(Piece(line.text[start:end], line.line, line.start + start))
        self._read_query(line, argument.conclusion)
        return True

    def _read_conclusion(self, bar: Piece) -> None:
        """A rule of dashes stands between the premises and one last line."""
        rest = list(islice(self._lines, 2))
        if not self.told or len(rest) != 1:
            message = "a rule of dashes has premises above it and one conclusion below; remove it"
            raise self._error(message, bar)
        title = self.told[0].text.strip()
        if len(self.told) == 1 and len(title) > 1 and title.isalpha() and title not in rest[0].text:
            raise self._error("if this underlines a title, put # before both", bar)
        mark = regex(HEADING).match(rest[0].text)
        self._read_query(rest[0], mark.end() if mark else 0)

    def _read_query(self, heading: Piece, start: int) -> None:
        found = _sentences(heading, start)
        while not found and (line := next(self._lines, None)):
            found = _sentences(line, 0)
        if not found:
            raise self._error("expected a query after this", heading)
        if self.asked or len(found) > 1:
            message = "a file asks one query; join the queries with & to ask them together"
            raise self._error(message, found[0 if self.asked else 1])
        self.asked = found[0]

    def _skip_notes(self) -> None:
        notes = list(self._lines)
        for line in notes:
            if _starts_a_section(line.text):
                raise self._error("a file has one TELL section and then one ASK section", line)
        for line in notes[:_MOST_NOTES]:
            if (line is notes[0] or regex(_SIGN).search(line.text)) and _looks_like_logic(
                line.text
            ):
                message = "only the first line after ASK is the query; the rest was taken as notes"
                return warn(message, Place(self._source, line.line))

    def _check_web_signs(self) -> None:
        """`A &rarr; B` would pass for two sentences."""
        if not regex(_WEB_SIGN).search(self._text):
            return
        for text, _, start, _ in [*self.told, *filter(None, [self.asked])]:
            end = start + len(text)
            unquoted = re.sub(QUOTED_NAME, lambda name: " " * len(name[0]), text)
            if sign := regex(_WEB_SIGN).search(unquoted + self._text[end : end + 1]):
                message = f"{sign[0]} is a web page's code: write its sign, or a space after the &"
                raise error_at(message, self._text, start + sign.start(), self._source)

    def _check_dashes(self) -> None:
        """`- P` is a negation in a formula, and a bullet in a list, where every line starts so."""
        starts = self._line_starts()
        dashed = [piece for piece in starts if regex(_MAYBE_BULLET).match(piece.text)]
        if dashed and len(dashed) == len(starts):
            message = "this dash may be a bullet or a negation: remove it, or write ~ for 'not'"
            raise self._error(message, dashed[0])
        if dashed:
            message = (
                "the dash that starts this line was read as 'not'; remove it if it is a bullet"
            )
            warn(message, Place(self._source, dashed[0].line))

    def _remove_labels(self) -> None:
        starts = self._line_starts()
        is_lettered = len(starts) > 1 and all(split_letter(piece.text)[0] for piece in starts)
        lettered = {piece.start for piece in starts} if is_lettered else set()
        for index, (text, line, start, _) in enumerate(self.told):
            label, end = split_letter(text) if start in lettered else split_label(text)
            if label:  # What follows a label is no bullet.
                sentence = text[end:].replace(SLIDE_NOT, "¬")
                self.told[index] = Piece(sentence, line, start + end, label)

    def _line_starts(self) -> list[Piece]:
        return list({piece.line: piece for piece in reversed(self.told)}.values())[::-1]

    def _error(self, message: str, piece: Piece) -> ParseError:
        indent = len(piece.text) - len(piece.text.lstrip())
        return error_at(message, self._text, piece.start + indent, self._source)


def _lines(text: str) -> Iterator[Piece]:
    """The lines that hold anything, without comments. A heading after `;` starts a new one."""
    number, position = 1, 0
    for match in regex(_LINE).finditer(text):
        number += text.count("\n", position, match.start())
        position = match.start()
        line, start = without_layout(match[0]), 0
        for cut in _headings_within(line) if ";" in line else ():
            yield Piece(line[start:cut], number, position + start)
            start = cut
        if not line[start:].isspace():
            yield Piece(line[start:], number, position + start)


def _headings_within(line: str) -> Iterator[int]:
    """Where a query's heading follows a `;`. There, a bare `ask` in lower case is a symbol."""
    for semicolon in regex(_SEMICOLON).finditer(line):
        heading = semicolon[0] == ";" and regex(HEADING).match(line, semicolon.end())
        if heading and not heading["tell"] and heading[0].strip() not in ("ask", "Ask"):
            yield semicolon.end()


def _sentences(line: Piece, start: int) -> list[Piece]:
    r"""The sentences of `line` from `start`. A lone `$$` or `\[` is none."""
    return [
        Piece(match[0], line.line, line.start + match.start())
        for match in regex(_SENTENCE).finditer(line.text, start)
        if match[0].lstrip()[:1].isalpha() or next(lexemes(match[0]), None)
    ]


def _starts_a_section(note: str) -> bool:
    """Whether it is like `ASK` or `tell p`, and not like `Ask the tutor`."""
    if re.match(r"\s*+(?:(?:TELL|ASK)\b|(?i:tell|ask)\s*+(?::|$))", note):
        return True
    word = re.match(r"\s*+(?i:tell|ask)\s", note)
    return word is not None and _looks_like_logic(note[word.end() :])


def _looks_like_logic(note: str) -> bool:
    if re.match(r"(?i)\s*(?:[01]\s*$|yes|no|expect\w*|answer|result|output)\b", note):
        return False
    if re.match(r"\s*(?:[&|∧∨⇒→⇔↔]|<?[-=]>)", note):  # the query may go on here
        return True
    try:
        parse(note.partition(";")[0], notation="standard")
    except TollensError:
        return False
    return True
