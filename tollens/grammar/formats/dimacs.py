"""DIMACS CNF files: comments, a header `p cnf VARIABLES CLAUSES`, and clauses that end in 0.

Every clause in the file is kept, whatever the header says. A file with fewer clauses than its
header promises is refused, since what is missing could turn "unsatisfiable" into "satisfiable".
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from tollens.errors import LimitError, Place, TollensError
from tollens.files import FilePath, read_text, source_name
from tollens.grammar.clauses.cnf import CNF
from tollens.grammar.clauses.packed import MAX_VARIABLE, PackedClauses
from tollens.grammar.formats.dimacs_scanner import scan
from tollens.grammar.spellings import DASHES
from tollens.grammar.syntax.parse_errors import error_at, place_of, warn

_BLOCK = 2**18
_PREAMBLE = re.compile(r"(?:\s++|[cC#].*+)*")
_HEADER = re.compile(r"(?i)p[ \t]+cnf[ \t]+([0-9]+)[ \t]+([0-9]+)(?!\S)")
_COMMENT = re.compile(r"(?m)^[ \t]*+[cC].*|(?<=\b0)[ \t]++[cC]\b.*|#.*")
_PERCENT_LINE = re.compile(r"(?m)^[ \t]*+%")
_AFTER_PERCENT = re.compile(r"\s*+(?:0(?!\S))?(?:\s++|[cC#].*+)*")

_Scanned: TypeAlias = "tuple[array[int], int, int]"
"""A block's numbers, how many of them are 0, and its highest variable."""


@dataclass(frozen=True, slots=True)
class Dimacs:
    """Clauses over the variables 1 to `variables`."""

    variables: int
    clauses: PackedClauses


def read_dimacs(path: FilePath) -> Dimacs:
    """The formula in a DIMACS file, or on standard input for `-`."""
    return parse_dimacs(read_text(path), source_name(path))


def is_dimacs(text: str) -> bool:
    """Whether the first line that is no comment starts like a header."""
    return bool(re.compile(r"(?i)p[ \t]+cnf\b").match(text, _end(_PREAMBLE, text, 0)))


def parse_dimacs(text: str, source: str | None = None) -> Dimacs:
    """The formula that `text` holds."""
    header = _header(text, source)
    variables, promised = int(header[1]), int(header[2])
    literals, count, highest = array("i"), 0, 0
    for start, end in _blocks(text, header.end(), _body_end(text, header.end(), source)):
        numbers, zeros, largest = _quickly(text[start:end]) or _carefully(text, start, end, source)
        literals += numbers
        count += zeros
        highest = max(highest, largest)
    place = Place(source, place_of(text, header.start()).line)
    count = _settle_count(literals, count, promised, place)
    if highest > variables:
        warn(f"the header declares {variables:,} variables, but {highest:,} is used", place)
    return Dimacs(max(variables, highest), PackedClauses(literals, count))


def clause_lines(text: str) -> Iterator[int]:
    """The line on which each clause starts, in a text that `parse_dimacs` accepts."""
    start = _header(text, None).end()
    body = _COMMENT.sub("", text[start : _body_end(text, start, None)])
    is_open = False
    for number, line in enumerate(body.split("\n"), text.count("\n", 0, start) + 1):
        for word in line.split():
            if not is_open:
                yield number
            is_open = bool(word.strip("+0"))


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
        message = "this is not DIMACS CNF: expected the header 'p cnf VARIABLES CLAUSES'"
        raise error_at(message, text, start, source)
    if len(header[1]) > 20 or int(header[1]) > MAX_VARIABLE:
        message = f"the header declares more variables than the limit of {MAX_VARIABLE:,}"
        raise LimitError(message, place_of(text, header.start(1), source))
    if len(header[2]) > 20:
        message = "the header's count of clauses is more than any file can hold"
        raise error_at(message, text, header.start(2), source)
    return header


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


def _quickly(block: str) -> _Scanned | None:
    """What `block` holds if it is in good order, or else None."""
    if "c" in block or "C" in block or "#" in block:
        block = _COMMENT.sub("", block)
    numbers = array("i", [0]) * (len(block) // 2 + 1)
    scanned = scan(block.encode(errors="replace") + b"\n", numbers, MAX_VARIABLE)
    return scanned and (numbers[: scanned[0]], scanned[1], scanned[2])


def _carefully(text: str, start: int, end: int, source: str | None) -> _Scanned:
    """The same for a block with odd spellings, or an error that points at the fault."""
    numbers = array("i", _careful_numbers(text, start, end, source))
    return numbers, numbers.count(0), max(map(abs, numbers), default=0)


def _careful_numbers(text: str, start: int, end: int, source: str | None) -> Iterator[int]:
    block = _COMMENT.sub(lambda comment: " " * len(comment[0]), text[start:end])
    for word in re.finditer(r"\S+", block):
        number = re.fullmatch(rf"(?:\+|([-{DASHES}])(?!0+$))?([0-9]+)", word[0])
        if number is None:
            message = "expected a literal (a whole number), or the 0 that ends a clause"
            raise error_at(message, text, start + word.start(), source)
        if len(number[2]) > 20 or int(number[2]) > MAX_VARIABLE:
            message = f"this variable is over the limit of {MAX_VARIABLE:,}"
            raise LimitError(message, place_of(text, start + word.start(), source))
        yield -int(number[2]) if number[1] else int(number[2])


def _settle_count(literals: array[int], count: int, promised: int, place: Place) -> int:
    """The number of clauses, once the end of `literals` is mended and the header is checked."""
    is_open = bool(literals) and literals[-1] != 0
    if is_open:
        literals.append(0)
        count += 1
    counts = f"the header's count of clauses is {promised:,}, but the file has {count:,}"
    if count < promised:
        advice = "it may be cut short or lack closing zeros; if it is whole, correct the header"
        raise TollensError(f"{counts}: {advice}", place)
    if is_open:
        warn("the last clause has no closing 0", Place(place.source))
    if count == promised + 1 and not any(literals[-2:]):
        warn("a lone 0 after the header's count of clauses was not read as a clause", place)
        literals.pop()
        return promised
    if count > promised:
        warn(f"{counts}; all of them were read", place)
    return count
