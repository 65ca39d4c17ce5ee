"""Knowledge bases in files: plain lists of sentences, courses' files, and DIMACS."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from tollens.errors import Message, Place, Setting, TollensError, warn
from tollens.files import FilePath, read_text, source_name, write_atomically
from tollens.grammar.formats import courses
from tollens.grammar.formats.dimacs import is_dimacs
from tollens.grammar.formats.foreign import refuse_foreign
from tollens.grammar.formats.kb_sections import HEADING, Piece, Sections
from tollens.grammar.formats.kb_warnings import MOST_STATEMENTS, doubted_names, warn_of_told_query
from tollens.grammar.reader import Reader, as_sentence, parse
from tollens.grammar.sentences import And, Sentence
from tollens.grammar.statements import KBFile, Statement
from tollens.grammar.syntax.labels import quoted_label, split_label
from tollens.grammar.syntax.lexer import MAX_NESTING, regex
from tollens.grammar.syntax.parse_errors import moved
from tollens.grammar.syntax.readings import check_choices, reading_of

FORMAT_VERSION = 2
"""Version 2 adds quotes, times and weights. A file that needs none is written as version 1."""

_VERSION = re.compile(r"\s*# tollens kb, version ([0-9]{1,9})\b")
_RULE = r"(?m)(?:^|[;:])[ \t]*+(?:let +\w+ *=(?!=?>)|for\b[\w ,()]+\bin\b)"

Result = TypeVar("Result")


def read_kb(
    path: FilePath,
    *,
    caret: str | None = None,
    plus: str | None = None,
    notation: str | None = None,
    goal: str | None = None,
    names: bool = False,
) -> KBFile:
    """The knowledge base in a file, or on standard input for `-`. Content decides the format.

    With `goal="last"`, its last line is the query. `names` takes DIMACS names from comments.
    """
    text, source = read_text(path), source_name(path)
    return parse_kb(text, source, caret=caret, plus=plus, notation=notation, goal=goal, names=names)


def parse_kb(
    text: str,
    source: str | None = None,
    *,
    caret: str | None = None,
    plus: str | None = None,
    notation: str | None = None,
    goal: str | None = None,
    names: bool = False,
) -> KBFile:
    """The knowledge base that `text` holds. `source` is its name in messages.

    >>> parse_kb("TELL\\np => q; p;\\nASK\\nq").query
    parse('q')
    """
    reader = Reader(reading_of(caret, plus, notation))
    contents = contents_of(text, source, reader, goal=goal, names=names)
    reader.warn()
    return contents


def contents_of(
    text: str, source: str | None, reader: Reader, *, goal: str | None = None, names: bool = False
) -> KBFile:
    """The same, by a `reader` that then holds the file's definitions and doubts."""
    check_choices(goal=goal)
    text = re.sub("\r\n?", "\n", text) if "\r" in text else text
    if is_dimacs(text):
        from tollens.grammar.formats.dimacs_kb import dimacs_kb

        if goal:
            raise TollensError("a DIMACS file has no goal: give the query", Place(source))
        return dimacs_kb(text, source, names=names)
    if not (version := _VERSION.match(text)):
        refuse_foreign(text, source)
        return _checked(_File(text, source, reader).read(goal), source, reader, goal)
    if int(version[1]) > FORMAT_VERSION:
        message = f"this file is in format version {version[1]}, which needs a newer Tollens"
        raise TollensError(message, Place(source))
    # A saved KB has the names that its program chose, in the notation that Tollens writes.
    own = Reader(reader.reading._replace(notation="standard"))
    contents = _File(text, source, own).read(goal)
    reader.definitions |= own.definitions
    return contents


def statements_of(
    text: str, reader: Reader, source: str | None = None, *, several: bool = False
) -> list[Statement]:
    """What one text tells. With `several`, a rule or a `let`, it may go on as a file does."""
    if not (("\n" in text or ";" in text) and (several or re.search(_RULE, text))):
        return reader.statements(text, Place(source) if source else None)
    contents = _File(re.sub("\r\n?", "\n", text), source, reader).read(None)
    if contents.query is not None:
        raise TollensError("this text holds a query, which is asked, not told", Place(source))
    return list(contents.statements)


def _checked(contents: KBFile, source: str | None, reader: Reader, goal: str | None) -> KBFile:
    """The same, after a look for what a person may have meant otherwise."""
    told = contents.statements
    if not (told or contents.query is not None or contents.definitions):
        warn("the file holds no sentences", Place(source))
    if len(told) <= MOST_STATEMENTS:
        names = doubted_names(contents, may_ignore_case=bool(goal))
        reader.doubts += names if reader.reading.notation != "standard" else []
        reader.doubt_labels(told)
    if contents.query is not None:
        return contents
    warn_of_told_query(told)
    if len(told) < 2 or not (told[-1].label or "1").isdecimal():
        return contents
    return replace(contents, statements=(*told[:-1], replace(told[-1], may_be_goal=True)))


class _File:
    def __init__(self, text: str, source: str | None, reader: Reader) -> None:
        self.text, self.source, self.reader = text, source, reader

    def read(self, goal: str | None) -> KBFile:
        told, asked = self._pieces(goal)
        statements: list[Statement] = []
        try:
            for piece in told:
                statements += self._at(piece, self.reader.statements, piece.label)
        except TollensError as error:
            if not asked and courses.are_spaced_clauses(told):
                phrase = "for clauses with spaces between literals and a goal, {}"
                error.message = Message(error.message, Setting("goal", "last", phrase))
            raise
        conclusions = []
        for piece in asked:
            premises, conclusion = self._at(piece, self.reader.argument)
            statements += [replace(each, place=Place(self.source, piece.line)) for each in premises]
            conclusions.append(conclusion)
        query = And(*conclusions) if asked else None
        return KBFile(tuple(statements), query, definitions=dict(self.reader.definitions))

    def _pieces(self, goal: str | None) -> tuple[Sequence[Piece], Sequence[Piece]]:
        """The pieces that are told, and those that together are the query."""
        sections = Sections(self.text, self.source)
        told, asked = sections.told, [sections.asked] if sections.asked else []
        if any(map(courses.is_count, told)):
            told, counted = courses.split_by_counts(told, self.text, self.source)
            if asked:
                raise TollensError("a file asks one query", Place(self.source, asked[0].line))
            asked = counted
        if goal and asked and told and asked[-1].line < told[-1].line:
            message = "this is the file's own query, so its last line was told, not asked"
            warn(message, Place(self.source, asked[0].line))
        if asked or not goal:
            return told, asked
        if not told:
            raise TollensError("the file holds no sentences, and so no goal", Place(self.source))
        if len(told) > 1 and told[-2].line == told[-1].line:
            message = "the last line holds several sentences; join them with & to ask them together"
            raise TollensError(message, Place(self.source, told[-1].line))
        if self.reader.reading.notation != "algebra" and courses.are_spaced_clauses(told):
            told = list(map(courses.with_bars, told))
        return told[:-1], told[-1:]

    def _at(self, piece: Piece, read: Callable[..., Result], *more: object) -> Result:
        """What `read` makes of the piece, or its error at its place in the file."""
        try:
            return read(piece.text, Place(self.source, piece.line), *more)
        except TollensError as error:
            raise moved(error, self.text, piece.start, self.source) from None


def write_kb(path: FilePath, statements: Iterable[Statement | Sentence | str]) -> None:
    """Save `statements` atomically, as a file that reads back to the same sentences and labels."""
    body = "".join([_line(_as_statement(each)) + "\n" for each in statements])
    version = FORMAT_VERSION if any(sign in body for sign in '"^*') else 1
    write_atomically(path, f"# tollens kb, version {version}\n{body}")


def _as_statement(told: Statement | Sentence | str) -> Statement:
    if isinstance(told, Statement):
        return told
    return Statement(as_sentence(told), None, split_label(told)[0] if type(told) is str else None)


def _line(statement: Statement) -> str:
    text, label = str(statement.sentence), statement.label
    if len(text) > MAX_NESTING:
        parse(text, notation="standard")  # refuse now what could not be read later
    if regex(HEADING).match(text):  # a symbol called `ask`
        text = f"({text})"
    if not label:
        return text
    bare = f"{label}: {text}"
    if label.isprintable() and split_label(bare)[0] == label and not regex(HEADING).match(bare):
        return bare
    return f"{quoted_label(label)}: {text}"
