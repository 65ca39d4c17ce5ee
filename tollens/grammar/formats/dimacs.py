"""DIMACS CNF files: comments, a header `p cnf VARIABLES CLAUSES`, and clauses that end in 0.

Every clause in the file is kept, whatever the header says. A file with fewer clauses than its
header promises is refused, since what is missing could turn "unsatisfiable" into "satisfiable".
A file may also hold XOR lines, its header again, and comments that say how to count its models.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count as count_from
from itertools import islice
from typing import TYPE_CHECKING, TypeAlias

from tollens.errors import LimitError, Message, Place, TollensError, warn
from tollens.files import FilePath, read_text, source_name
from tollens.grammar.clauses.cnf import CNF
from tollens.grammar.clauses.packed import MAX_VARIABLE, Clause, PackedClauses
from tollens.grammar.formats.dimacs_relatives import refusal, relative_at
from tollens.grammar.formats.dimacs_scanner import scan
from tollens.grammar.formats.foreign import refuse_foreign
from tollens.grammar.spellings import DASHES
from tollens.grammar.syntax.parse_errors import error_at, place_of

if TYPE_CHECKING:
    from fractions import Fraction

_BLOCK = 2**18
_PREAMBLE = re.compile(r"(?:\s++|[cC#].*+)*")
_HEADER = re.compile(r"(?i)p[ \t]+cnf[ \t]+([0-9]+)[ \t]+([0-9]+)(?!\S)")
_COMMENT = r"^[ \t]*+[cC].*|(?<=\b0)[ \t]++[cC]\b.*|#.*"
_XOR_LINE = r"(?m)^[ \t]*+[xX](.*)"
_HEADER_AGAIN = r"(?m)^[ \t]*+([pP].*)"
_NO_CLAUSE = rf"(?m){_COMMENT}|^[ \t]*+[xXpP].*"
_PERCENT_LINE = re.compile(r"(?m)^[ \t]*+%")
_AFTER_PERCENT = re.compile(r"\s*+(?:0(?!\S))?(?:\s++|[cC#].*+)*")

_Scanned: TypeAlias = "tuple[array[int], int, int]"
"""A block's numbers, how many of them are 0, and its highest variable."""


@dataclass(frozen=True, slots=True)
class Dimacs:
    """Clauses over the variables 1 to `variables`, and what the file says about counting.

    `clauses` is the whole formula. Its last `encoded` clauses stand for the `xors`, and may use
    `helpers`: the last so many variables, which are not the file's and never change a count.
    """

    variables: int
    clauses: PackedClauses
    shown: tuple[int, ...] | None = None
    """The variables that the models are projected on, if the file names any."""
    weights: Mapping[int, tuple[Fraction, Fraction]] = field(default_factory=dict, hash=False)
    """A variable's weights when true and when false."""
    xors: tuple[Clause, ...] = ()
    helpers: int = 0
    encoded: int = 0

    def written_clauses(self) -> Iterator[Clause]:
        """The clauses that stand in the file as clauses."""
        return islice(self.clauses, len(self.clauses) - self.encoded)


def read_dimacs(path: FilePath) -> Dimacs:
    """The formula in a DIMACS file, or on standard input for `-`."""
    return parse_dimacs(read_text(path), source_name(path))


def is_dimacs(text: str) -> bool:
    """Whether the first line that is no comment starts like DIMACS or one of its relatives."""
    start = _end(_PREAMBLE, text, 0)
    if re.compile(r"(?i)p[ \t]+cnf\b").match(text, start):
        return True
    has_numbers = re.compile(r"(?i)p inccnf|\w+[ \t]+(?:\w+[ \t]+)?-?[0-9]+\s").match(text, start)
    return bool(has_numbers and relative_at(text, start))


def parse_dimacs(text: str, source: str | None = None) -> Dimacs:
    """The formula that `text` holds."""
    from tollens.grammar.formats.dimacs_counting import DIRECTIVE, CountingComments

    header = _header(text, source)
    declared, promised = int(header[1]), int(header[2])
    body = header.end(), _body_end(text, header.end(), source)
    for again in _lines(_HEADER_AGAIN, "pP", text, *body):
        _check_same(header, again.start(1), source)
    literals, count, highest = array("i"), 0, 0
    for start, end in _blocks(text, *body):
        numbers, zeros, largest = _quickly(text[start:end]) or _carefully(text, start, end, source)
        literals += numbers
        count += zeros
        highest = max(highest, largest)
    xors = tuple([_xor(line, source) for line in _lines(_XOR_LINE, "xX", text, *body)])
    place = Place(source, place_of(text, header.start()).line)
    count = _settle_count(literals, count, len(xors), promised, place)
    comments = CountingComments(
        _lines(DIRECTIVE, "cC", text, 0, len(text)),
        lambda position: Place(source, place_of(text, position).line),
    )
    shown, weights = comments.shown(), comments.weights()
    highest = max([highest, *(shown or ()), *weights, *(abs(x) for xor in xors for x in xor)])
    if highest > declared:
        warn(f"the header declares {declared:,} variables, but {highest:,} is used", place)
    variables = max(declared, highest)
    encoded, helpers = _append_xors(literals, xors, variables, place) if xors else (0, 0)
    clauses = PackedClauses(literals, count + encoded)
    return Dimacs(variables + helpers, clauses, shown, weights, xors, helpers, encoded)


def clause_lines(text: str) -> Iterator[int]:
    """The line on which each clause starts, in a text that `parse_dimacs` accepts."""
    start = _header(text, None).end()
    body = re.sub(_NO_CLAUSE, "", text[start : _body_end(text, start, None)])
    is_open = False
    for number, line in enumerate(body.split("\n"), text.count("\n", 0, start) + 1):
        for word in line.split():
            if not is_open:
                yield number
            is_open = bool(word.strip("+0"))


def xor_lines(text: str) -> Iterator[int]:
    """The same for the XOR lines."""
    number, position = 1, 0
    for line in _lines(_XOR_LINE, "xX", text, 0, len(text)):
        number += text.count("\n", position, line.start())
        position = line.start()
        yield number


def format_dimacs(cnf: CNF) -> str:
    """`cnf` as DIMACS, with a comment that names each symbol's variable."""
    lines = [f"c {number} {name}" for number, name in enumerate(cnf.symbols, 1)]
    if cnf.helpers:
        lines.append(f"c variables above {len(cnf.symbols)} are helpers")
    lines.append(f"p cnf {len(cnf.symbols) + cnf.helpers} {len(cnf.clauses)}")
    lines += [" ".join(map(str, (*clause, 0))) for clause in cnf.clauses]
    return "\n".join(lines) + "\n"


def _end(pattern: re.Pattern[str], text: str, start: int) -> int:
    match = pattern.match(text, start)
    return match.end() if match else start


def _header(text: str, source: str | None) -> re.Match[str]:
    start = _end(_PREAMBLE, text, 0)
    header = _HEADER.match(text, start)
    if header is None:
        if relative := relative_at(text, start):
            raise error_at(refusal(relative), text, start, source)
        refuse_foreign(text, source)
        message = "this is not DIMACS CNF: expected the header 'p cnf VARIABLES CLAUSES'"
        raise error_at(Message(message, kind="not-dimacs"), text, start, source)
    if len(header[1]) > 20 or int(header[1]) > MAX_VARIABLE:
        message = f"the header declares more variables than the limit of {MAX_VARIABLE:,}"
        raise LimitError(message, place_of(text, header.start(1), source))
    if len(header[2]) > 20:
        message = "the header's count of clauses is more than any file can hold"
        raise error_at(message, text, header.start(2), source)
    return header


def _check_same(header: re.Match[str], start: int, source: str | None) -> None:
    """A header may be repeated, as some generators do, but two that differ are two files."""
    text = header.string
    again = _HEADER.match(text, start)
    if again is None or not re.compile(r"(?m)[ \t]*(?:$|#|[cC]\b)").match(text, again.end()):
        raise error_at("expected a clause, or the header again on a line", text, start, source)
    if again.groups() != header.groups():
        message = f"this header differs from the first, '{header[0]}'; a file holds one formula"
        raise error_at(message, text, start, source)


def _xor(line: re.Match[str], source: str | None) -> Clause:
    numbers = tuple(_careful_numbers(line.string, line.start(1), line.end(), source))
    if numbers.count(0) != 1 or numbers[-1] != 0:
        message = "expected an XOR on one line: x, literals and a closing 0"
        raise error_at(message, line.string, line.start(), source)
    return numbers[:-1]


def _append_xors(
    literals: array[int], xors: tuple[Clause, ...], variables: int, place: Place
) -> tuple[int, int]:
    """Add the clauses for `xors`; how many those are, and how many helpers they use."""
    from tollens.grammar.formats.dimacs_xor import xor_clauses

    fresh, encoded = count_from(variables + 1), 0
    for xor in xors:
        for clause in xor_clauses(xor, fresh):
            literals.extend((*clause, 0))
            encoded += 1
    if (last := next(fresh) - 1) > MAX_VARIABLE:
        raise LimitError(f"the XOR lines need variables over the limit of {MAX_VARIABLE:,}", place)
    return encoded, last - variables


def _body_end(text: str, start: int, source: str | None) -> int:
    """Where the clauses stop. SATLIB's files go on with a `%` line and a `0` that is no clause."""
    percent = _PERCENT_LINE.search(text, start) if "%" in text else None
    if percent is None:
        return len(text)
    rest = _end(_AFTER_PERCENT, text, percent.end())
    if rest < len(text):
        raise error_at("a '%' line ends the formula, but more follows it", text, rest, source)
    return percent.start()


def _blocks(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Runs of whole lines, so that one odd line slows the reading of its own run only."""
    while start < end:
        stop = text.find("\n", start + _BLOCK, end) + 1 or end
        yield start, stop
        start = stop


def _lines(
    pattern: str | re.Pattern[str], letters: str, text: str, start: int, end: int
) -> Iterator[re.Match[str]]:
    """The lines that match. Each holds one of `letters`, so blocks of numbers are passed over."""
    for first, last in _blocks(text, start, end):
        if any(text.find(letter, first, last) >= 0 for letter in letters):
            yield from re.compile(pattern).finditer(text, first, last)


def _quickly(block: str) -> _Scanned | None:
    """What `block` holds if it is in good order, or else None."""
    if any(letter in block for letter in "cC#xXpP"):
        block = re.sub(_NO_CLAUSE, "", block)
    numbers = array("i", [0]) * (len(block) // 2 + 1)
    scanned = scan(block.encode(errors="replace") + b"\n", numbers, MAX_VARIABLE)
    return scanned and (numbers[: scanned[0]], scanned[1], scanned[2])


def _carefully(text: str, start: int, end: int, source: str | None) -> _Scanned:
    """The same for a block with odd spellings, or an error that points at the fault."""
    numbers = array("i", _careful_numbers(text, start, end, source))
    return numbers, numbers.count(0), max(map(abs, numbers), default=0)


def _careful_numbers(text: str, start: int, end: int, source: str | None) -> Iterator[int]:
    block = re.sub(_NO_CLAUSE, lambda aside: " " * len(aside[0]), text[start:end])
    for word in re.finditer(r"\S+", block):
        number = re.fullmatch(rf"(?:\+|([-{DASHES}])(?!0+$))?([0-9]+)", word[0])
        if number is None:
            message = "expected a literal (a whole number), or the 0 that ends a clause"
            if relative := relative_at(text, start + word.start()):
                message = refusal(relative)
            raise error_at(message, text, start + word.start(), source)
        if len(number[2]) > 20 or int(number[2]) > MAX_VARIABLE:
            message = f"this variable is over the limit of {MAX_VARIABLE:,}"
            raise LimitError(message, place_of(text, start + word.start(), source))
        yield -int(number[2]) if number[1] else int(number[2])


def _settle_count(literals: array[int], count: int, xors: int, promised: int, place: Place) -> int:
    """The number of clauses, once the end of `literals` is mended and the header is checked.

    Most headers count the XOR lines among the clauses, and some do not.
    """
    is_open = bool(literals) and literals[-1] != 0
    if is_open:
        literals.append(0)
        count += 1
    counts = f"the header's count of clauses is {promised:,}, but the file has {count + xors:,}"
    if count != promised:
        promised -= xors
    if count < promised:
        advice = "it may be cut short or lack closing zeros; if it is whole, correct the header"
        raise TollensError(f"{counts}: {advice}", place)
    if is_open:
        warn("the last clause has no closing 0", Place(place.source))
    if count == promised + 1 > 0 and not any(literals[-2:]):
        warn("a lone 0 after the header's count of clauses was not read as a clause", place)
        literals.pop()
        return promised
    if count > promised:
        warn(f"{counts}; all of them were read", place)
    return count
