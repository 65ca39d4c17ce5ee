"""Costs as people write them: `Roof = 900` on each line, two columns of a sheet, or JSON."""

from __future__ import annotations

import csv
import json
import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from tollens.errors import Place, TollensError, abridged
from tollens.files import FilePath, read_text, source_name
from tollens.grammar.formats.foreign import refuse_foreign
from tollens.grammar.sentences import Sentence

# The lengths keep a slip such as 1e999999999 from becoming a number of that size.
_NUMBER = re.compile(
    r"[-+]?(?:\d{1,50}/0{0,50}[1-9]\d{0,50}|(?:\d{1,50}\.?|\d{0,50}\.\d{1,50})(?:[eE][-+]?\d{1,2})?)",
    re.ASCII,
)
_BROKEN_NUMBER = r"[=:]\s*+([-+−$]?[0-9][0-9.]*+(?:[,;\s]++[0-9][0-9.]*+){1,9})[,;]*+$"
_HEADINGS = {"cost", "costs", "price", "prices", "weight", "weights", "value"}
_EXPECTED = "expected a sentence, = and a number, as Roof=900"

Reader: TypeAlias = Callable[[str], Sentence]


class Priced(NamedTuple):
    """The text of a sentence and of its cost, and where they stand."""

    sentence: str
    cost: str
    place: Place


def setting(text: str, place: Place) -> Priced:
    """The two sides of the last `=`."""
    sentence, _, cost = text.rpartition("=")
    return Priced(sentence.strip(), cost.strip(), place)


def read_costs(path: FilePath) -> list[Priced]:
    text, source = read_text(path), source_name(path)
    refuse_foreign(text, source)
    is_json = re.match(r'\s*\{\s*["}]', text)
    found = list(_in_json(text, source) if is_json else _on_lines(text, source))
    if found and found[0].cost.casefold() in _HEADINGS and not is_json:
        del found[0]
    if not found:
        raise TollensError("this file holds no costs", Place(source))
    return found


def costs_of(listed: list[Priced], read: Reader) -> dict[Sentence, Fraction]:
    """Each sentence with its cost. `read` makes a sentence of text."""
    costs: dict[Sentence, Fraction] = {}
    places: dict[Sentence, Place] = {}
    for text, cost, place in listed:
        number = cost.replace("−", "-")
        if not text:
            raise TollensError(_EXPECTED, place)
        if not _NUMBER.fullmatch(number):
            problem = f"expected a number such as 900, 12.5 or 1/3, not '{abridged(cost, 40)}'"
            raise TollensError(problem, place)
        try:
            refuse_rule(text)
            sentence = read(text)
        except TollensError as error:
            raise TollensError(f"in '{abridged(text, 60)}': " + error.message, place) from None
        if sentence in costs:
            problem = f"{abridged(sentence)} already has a cost, from {places[sentence]}"
            raise TollensError(problem, place)
        costs[sentence], places[sentence] = Fraction(number), place
    return costs


def refuse_rule(text: object) -> None:
    """One cost for each instance, or one for all of them together? A rule does not say."""
    if isinstance(text, str) and re.match(r"\s*+for\s++[\w(][^:]*?\sin\s[^:]*+:", text):
        raise TollensError(
            "a cost goes with one sentence, not with a rule: give each instance its own, "
            "or write all(… for …) to pay once when they all hold"
        )


def _on_lines(text: str, source: str) -> Iterator[Priced]:
    for number, line in enumerate(re.split("\r\n?|\n", text), 1):
        line = re.sub(r'(^|\s)#[^"]*$', "", line).strip()
        if line.strip(",;") and not re.fullmatch("sep=.", line):
            yield _on_line(line, Place(source, number))


def _on_line(line: str, place: Place) -> Priced:
    if broken := re.search(_BROKEN_NUMBER, line):  # It is refused whole, and not read in part.
        return Priced(line[: broken.start(1)], broken[1], place)
    if re.search(r'=[^>=",;\t]*$', line):
        return setting(line, place)
    for delimiter in "\t;,":
        try:
            cells = [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter))]
        except csv.Error as error:
            raise TollensError(str(error), place) from None
        cells = list(filter(None, cells))
        if len(cells) == 2 and (delimiter != "," or not _is_name_and_cost(line)):
            return Priced(cells[0], cells[1], place)
    if "=" in line:
        return setting(line, place)
    *sentence, cost = line.rsplit(None, 1)
    return Priced("".join(sentence).removesuffix(":").strip(), cost, place)


def _is_name_and_cost(line: str) -> bool:
    """In `P1,2 900` the comma is part of the name."""
    return re.search(r"\d,\d+\S*\s+\S+$", line) is not None


def _in_json(text: str, source: str) -> Iterator[Priced]:
    try:
        pairs = json.loads(text, object_pairs_hook=list, parse_float=str, parse_int=str)
    except json.JSONDecodeError as error:
        place = Place(source, error.lineno, error.colno)
        raise TollensError(f"this is not valid JSON: {error.msg}", place) from None
    except RecursionError:
        raise TollensError("this JSON is nested too deeply", Place(source)) from None
    for sentence, cost in pairs:
        yield Priced(sentence, str(cost), Place(f"{source}, the cost of {abridged(sentence, 40)}"))
