"""Knowledge bases in files: plain lists of sentences, courses' TELL/ASK files, and DIMACS."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tollens.errors import LimitError, Place, TollensError, TollensWarning
from tollens.files import FilePath, read_text, source_name, write_atomically
from tollens.grammar.dimacs import clause_lines, is_dimacs, parse_dimacs
from tollens.grammar.labels import split_label
from tollens.grammar.lexer import lexemes
from tollens.grammar.mistakes import ParseError, error_at
from tollens.grammar.parser import MAX_NESTING, readings
from tollens.grammar.reading import as_sentence, parse
from tollens.grammar.sentences import Not, Or, Sentence, trusted_symbol
from tollens.grammar.spellings import DASHES
from tollens.grammar.statements import KBFile, Statement

FORMAT_VERSION = 1
MAX_UNUSED_VARIABLES = 100_000
"""How many variables of a DIMACS header may become symbols without being in any clause."""

_VERSION = re.compile(r"\s*# tollens kb, version ([0-9]{1,9})\b")
_LINE = re.compile(r"(?m)^[^\n#]+")
_PIECE = re.compile(r"(?:[^;\\]++|\\.?)++")  # LaTeX's `\;` is a space
_HEADING = re.compile(
    r"(?i)\s*+(?:(?P<tell>tell)|(?P<ask>ask)|(?:query|goal|conclusion|prove)(?=\s*:))"
    r"(?:\s*+:|\s*+$|\s++(?!(?:v|and|or|xor|implies|iff)\b)(?=[\w(~¬!{]))"
)
_MAYBE_BULLET = re.compile(rf"\s*+[-{DASHES}]\s")


class _Piece(NamedTuple):
    """The text of one sentence, its line's number, and its position in the file."""

    text: str
    line: int
    start: int


def read_kb(path: FilePath, *, caret: str | None = None, plus: str | None = None) -> KBFile:
    """The knowledge base in a file, or on standard input for `-`. Content decides the format."""
    return parse_kb(read_text(path), source_name(path), caret=caret, plus=plus)


def parse_kb(
    text: str, source: str | None = None, *, caret: str | None = None, plus: str | None = None
) -> KBFile:
    """The knowledge base that `text` holds. `source` is its name in messages.

    >>> parse_kb("TELL\\np => q; p;\\nASK\\nq").query
    parse('q')
    """
    readings(caret=caret, plus=plus)
    text = re.sub("\r\n?", "\n", text) if "\r" in text else text
    if is_dimacs(text):
        return KBFile(tuple(_dimacs_statements(text, source)))
    if (version := _VERSION.match(text)) and int(version[1]) > FORMAT_VERSION:
        message = f"this file is in format version {version[1]}, which needs a newer Tollens"
        raise TollensError(message, Place(source))

    def statement(piece: _Piece) -> Statement:
        label, start = split_label(piece.text)
        try:
            sentence = parse(piece.text[start:], caret=caret, plus=plus)
        except (ParseError, LimitError) as error:
            column = start + (error.column or 1) - 1
            located = error_at(error.message, text, piece.start + column, source)
            if isinstance(error, LimitError):
                raise LimitError(error.message, located.place) from None
            raise located from None
        return Statement(sentence, Place(source, piece.line), label)

    told, asked = _sections(text, source)
    _check_dashes(told, text, source)
    return KBFile(tuple(map(statement, told)), statement(asked).sentence if asked else None)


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
    if _HEADING.match(text):  # a symbol called `ask`
        text = f"({text})"
    if statement.label is None:
        return text
    labelled = f"{statement.label}: {text}"
    if split_label(labelled)[0] == statement.label and not _HEADING.match(labelled):
        return labelled
    return f"{text}  # {statement.label!r}"


def _lines(text: str) -> Iterator[_Piece]:
    """The lines that hold anything, without their comments."""
    number, position = 1, 0
    for match in _LINE.finditer(text):
        number += text.count("\n", position, match.start())
        position = match.start()
        if not match[0].isspace():
            yield _Piece(match[0], number, position)


def _pieces(line: _Piece, start: int) -> list[_Piece]:
    """The sentences of `line` from `start`. A lone `$$` or `\\[` is none."""
    return [
        _Piece(match[0], line.line, line.start + match.start())
        for match in _PIECE.finditer(line.text, start)
        if match[0].strip()[:1].isalpha() or next(lexemes(match[0]), None)
    ]


def _sections(text: str, source: str | None) -> tuple[list[_Piece], _Piece | None]:
    """The sentences told and the one asked. What follows the query's line is notes."""
    told: list[_Piece] = []
    lines = _lines(text)
    for line in lines:
        heading = _HEADING.match(line.text)
        pieces = _pieces(line, heading.end() if heading else 0)
        if heading and not heading["tell"]:
            return told, _query(line, pieces, lines, text, source)
        told += pieces
    return told, None


def _query(
    heading: _Piece, pieces: list[_Piece], rest: Iterator[_Piece], text: str, source: str | None
) -> _Piece:
    while not pieces and (line := next(rest, None)):
        pieces = _pieces(line, 0)
    if not pieces:
        raise error_at("expected a query after this", text, heading.start, source)
    if len(pieces) > 1:
        message = "a file asks one query; join these with & to ask them together"
        raise error_at(message, text, pieces[1].start, source)
    for index, line in enumerate(rest):
        if _HEADING.match(line.text):
            message = "a file has one TELL section and then one ASK section"
            raise error_at(message, text, line.start, source)
        if index == 0 and _looks_like_logic(line.text):
            message = "only the first line after ASK is the query; the rest was taken as notes"
            _warn(message, Place(source, line.line))
    return pieces[0]


def _looks_like_logic(note: str) -> bool:
    if re.match(r"(?i)\s*(?:yes|no|expect\w*|answer|result|output)\b", note):
        return False
    if re.match(r"\s*(?:[&|∧∨⇒→⇔↔]|<?[-=]>)", note):  # the query may go on here
        return True
    try:
        parse(note.partition(";")[0])
    except TollensError:
        return False
    return True


def _check_dashes(pieces: list[_Piece], text: str, source: str | None) -> None:
    """`- P` is a negation in a formula and a bullet in a list, where every line starts so."""
    starts = [piece for piece in pieces if text[piece.start - 1 : piece.start] != ";"]
    dashed = [piece for piece in starts if _MAYBE_BULLET.match(piece.text)]
    if dashed and len(dashed) == len(starts):
        message = "this dash may be a bullet or a negation: remove it, or write ~ for 'not'"
        indent = len(dashed[0].text) - len(dashed[0].text.lstrip())
        raise error_at(message, text, dashed[0].start + indent, source)
    if dashed:
        message = "the dash that starts this line was read as 'not'; if it is a bullet, remove it"
        _warn(message, Place(source, dashed[0].line))


def _dimacs_statements(text: str, source: str | None) -> Iterator[Statement]:
    """A statement for each clause, in which variable 7 is the symbol `x7`."""
    formula = parse_dimacs(text, source)
    literals: dict[int, Sentence] = {}
    for variable in set(map(abs, formula.clauses.literals)) - {0}:
        literals[variable] = trusted_symbol(f"x{variable}")
        literals[-variable] = Not(literals[variable])
    for clause, line in zip(formula.clauses, clause_lines(text), strict=False):
        yield Statement(Or(*map(literals.__getitem__, clause)), Place(source, line))
    # A variable that no clause uses still doubles the number of models.
    if (unused := formula.variables - len(literals) // 2) > MAX_UNUSED_VARIABLES:
        _warn(f"{unused:,} variables are in no clause, and were left out", Place(source))
        return
    for variable in range(1, formula.variables + 1):
        if variable not in literals:
            symbol = trusted_symbol(f"x{variable}")
            yield Statement(symbol | ~symbol, Place(source))


def _warn(message: str, place: Place) -> None:
    warnings.warn(str(TollensError(message, place)), TollensWarning, stacklevel=3)
