"""Knowledge bases in files: plain lists of sentences, courses' TELL/ASK files, and DIMACS."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from tollens.errors import LimitError, Place, TollensError
from tollens.files import FilePath, read_text, source_name, write_atomically
from tollens.grammar.formats.dimacs import is_dimacs
from tollens.grammar.formats.kb_sections import HEADING, Piece, Sections
from tollens.grammar.formats.kb_warnings import warn_of_doubts, warn_of_told_query
from tollens.grammar.sentences import Sentence
from tollens.grammar.statements import KBFile, Statement
from tollens.grammar.syntax.cached_parser import as_sentence, parse
from tollens.grammar.syntax.labels import split_label
from tollens.grammar.syntax.lark_parser import MAX_NESTING, readings
from tollens.grammar.syntax.parse_errors import ParseError, error_at, warn

FORMAT_VERSION = 1

_VERSION = re.compile(r"\s*# tollens kb, version ([0-9]{1,9})\b")


def read_kb(
    path: FilePath, *, caret: str | None = None, plus: str | None = None, names: bool = False
) -> KBFile:
    """The knowledge base in a file, or on standard input for `-`. Content decides the format."""
    return parse_kb(read_text(path), source_name(path), caret=caret, plus=plus, names=names)


def read_statements(path: FilePath, **options: Any) -> tuple[Statement, ...]:
    """A file's sentences alone, with a warning if that changes how its models are counted."""
    contents = read_kb(path, **options)
    if contents.extras:
        advice = "read_kb returns .shown and .weights, to pass to count_models or weighted_count"
        message = f"a KnowledgeBase does not keep this file's {contents.extras}: {advice}"
        warn(message, Place(source_name(path)))
    return contents.statements


def parse_kb(
    text: str,
    source: str | None = None,
    *,
    caret: str | None = None,
    plus: str | None = None,
    names: bool = False,
) -> KBFile:
    """The knowledge base that `text` holds. `source` is its name in messages.

    >>> parse_kb("TELL\\np => q; p;\\nASK\\nq").query
    parse('q')
    """
    readings(caret=caret, plus=plus)
    text = re.sub("\r\n?", "\n", text) if "\r" in text else text
    if is_dimacs(text):
        from tollens.grammar.formats.dimacs_kb import dimacs_kb

        return dimacs_kb(text, source, names=names)
    if (version := _VERSION.match(text)) and int(version[1]) > FORMAT_VERSION:
        message = f"this file is in format version {version[1]}, which needs a newer Tollens"
        raise TollensError(message, Place(source))

    def statement(piece: Piece) -> Statement:
        try:
            sentence = parse(piece.text, caret=caret, plus=plus)
        except (ParseError, LimitError) as error:
            located = error_at(error.message, text, piece.start + (error.column or 1) - 1, source)
            if isinstance(error, LimitError):
                raise LimitError(error.message, located.place) from None
            raise located from None
        return Statement(sentence, Place(source, piece.line), piece.label)

    sections = Sections(text, source)
    statements = tuple(map(statement, sections.told))
    if not (statements or sections.asked or version):
        warn("the file holds no sentences", Place(source))
    if not version:  # A saved KB has the names that its program chose.
        warn_of_doubts(statements, boolean_algebra=plus is not None)
        if not sections.asked:
            warn_of_told_query(statements)
    return KBFile(statements, statement(sections.asked).sentence if sections.asked else None)


def write_kb(path: FilePath, statements: Iterable[Statement | Sentence | str]) -> None:
    """Save `statements` atomically, as a file that reads back to the same sentences and labels."""
    lines = [f"# tollens kb, version {FORMAT_VERSION}"]
    for each in statements:
        statement = each if isinstance(each, Statement) else Statement(as_sentence(each))
        lines.append(_line(statement))
    write_atomically(path, "\n".join(lines) + "\n")


def _line(statement: Statement) -> str:
    text = str(statement.sentence)
    if len(text) > MAX_NESTING:
        parse(text)  # refuse now what could not be read later
    if HEADING.match(text):  # a symbol called `ask`
        text = f"({text})"
    if statement.label is None:
        return text
    labelled = f"{statement.label}: {text}"
    if split_label(labelled)[0] == statement.label and not HEADING.match(labelled):
        return labelled
    return f"{text}  # {statement.label!r}"
