"""Fill in a truth table.

Its first line heads the columns: the symbols in any order, any working, and the sentence. Only the
sentence's column is marked. Since `|` both parts columns and means "or", the headings of the
working are never read: it is enough to find which column is the sentence's.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import product

from tollens.courses.exercises.exercise import Exercise, Solution, shown, truth, written
from tollens.courses.keys import Keys
from tollens.courses.language import NAME, VALUES, Language, without_comments, written_parts
from tollens.courses.results import RIGHT, Outcome, Result
from tollens.errors import LimitError, TollensError, abridged
from tollens.grammar import And, Iff, Implies, Not, Or, Sentence, Symbol, Xor
from tollens.text import counted, display_width

MAX_SYMBOLS = 8
MAX_HEADING = 2000
MOST_WORKING = 12
"""A solution shows the parts of a sentence that has no more."""

_GAP = r"[\s|│┃,;&]"
_RULE = re.compile(r"[\s|│:+=_─┼—–-]+")
_SYMBOL = re.compile(rf"{_GAP}*({NAME})")
_CELL_ENDS = ("\t", "[│┃]", ";", ",", r"\|", r"[│┃]|\s\s+", r"\s\|\s|\s\s+", r"\s+")


class FillTable(Exercise):
    kind = "table"
    how = "Head the columns with the symbols and the sentence, then write a row of T and F a line."

    def __init__(self, name: str, keys: Keys, language: Language) -> None:
        super().__init__(name, keys, language)
        text = keys.text("table")
        with keys.at("table"):
            self.sentence = language.sentence(text)
        self._names = self.sentence.symbols()
        if not 1 <= len(self._names) <= MAX_SYMBOLS:
            cause = f"a table takes 1 to {MAX_SYMBOLS} symbols, and this has {len(self._names)}"
            raise keys.fault("table", cause)

    @property
    def task(self) -> tuple[str, str]:
        return "Fill in the truth table of this.", written(self.sentence)

    @property
    def starter(self) -> str:
        return self._text([self.sentence], filled=False)

    def solution(self) -> Solution:
        parts = [part for part in written_parts(self.sentence) if part.operands][:0:-1]
        working = sorted(dict.fromkeys(parts), key=lambda part: len(str(part)))
        columns = [*(working if len(working) <= MOST_WORKING else []), self.sentence]
        return Solution(self._text(columns, filled=True).rstrip())

    def _models(self) -> Iterator[dict[str, bool]]:
        for values in product((True, False), repeat=len(self._names)):
            yield dict(zip(self._names, values, strict=True))

    def _text(self, columns: Sequence[Sentence], *, filled: bool) -> str:
        sentences = [*map(Symbol, self._names), *columns]
        rows = [list(map(written, sentences))]
        rows += [["FT"[each.evaluate(model)] for each in sentences] for model in self._models()]
        widths, count, lines = list(map(display_width, rows[0])), len(self._names), []
        for row in rows:
            cells = [it + " " * (n - display_width(it)) for it, n in zip(row, widths, strict=True)]
            rest = " | ".join(cells[count:]).rstrip() if filled or row is rows[0] else ""
            lines.append(f"{' '.join(cells[:count])} | {rest}\n")
        return "".join(lines)

    def _mark(self, answer: str, seconds: float) -> Result:
        heading, *lines = [it for it in without_comments(answer) if not _RULE.fullmatch(it)] or [""]
        order, rest = self._heading(heading)
        rows = list(map(_values, lines))
        width = max(map(len, rows), default=0)
        column = len(order) + self._column(rest, width - len(order))
        filled = {number: row for number, row in enumerate(rows, 1) if len(row) != len(order)}
        for number, row in filled.items():
            if len(row) != width or width < len(order):
                cause = f"row {number} has {counted(len(row), 'value')}"
                raise TollensError(f"{cause}, but needs {max(width, len(order) + 1)}")
        done = set()
        for number, row in filled.items():
            model = dict(zip(order, row, strict=False))
            if (value := self.sentence.evaluate(model)) != row[column]:
                return Result(
                    Outcome.WRONG,
                    f"row {number} is wrong: {self.situation(model, order)}, "
                    f"{shown(self.sentence)} is {truth(value)}",
                )
            done.add(tuple([model[name] for name in self._names]))
        left = [model for model in self._models() if tuple(model.values()) not in done]
        if left:
            cause = f"the table lacks {counted(len(left), 'row')}"
            example = f"it has no value for the sentence {self.situation(left[0], order)}"
            return Result(Outcome.UNFINISHED, f"{cause}: {example}")
        return RIGHT

    def _heading(self, heading: str) -> tuple[list[str], str]:
        """The symbols in the order of their columns, and the rest of the heading."""
        if len(heading) > MAX_HEADING:
            raise LimitError(f"the heading is over the limit of {MAX_HEADING:,} characters")
        order: list[str] = []
        at = 0
        for _ in self._names:
            found = _SYMBOL.match(heading, at)
            symbol = self.language.answer_or_none(found[1]) if found else None
            name = symbol.name if isinstance(symbol, Symbol) else ""
            if not found or name not in self._names or name in order:
                example = abridged(self.starter.partition("\n")[0])
                raise TollensError(f"the first line must head the columns, as in {example}")
            order.append(name)
            at = found.end()
        return order, heading[at:].strip(" \t|│┃,;")

    def _column(self, heading: str, count: int) -> int:
        """Which of the `count` columns under `heading` is the sentence's. The last, if in doubt."""
        if count <= 1:
            return 0
        if self.language.answer_or_none(heading) == self.sentence:
            signs = _signs(self.sentence)
            for under in (signs, [sign for sign in signs if sign is not None]):
                if len(under) == count and True in under:
                    return under.index(True)
        for end in _CELL_ENDS:
            cells = [cell for cell in re.split(end, heading) if cell.strip()]
            if len(cells) == count:
                read = [self.language.answer_or_none(cell) for cell in cells]
                if self.sentence in read:
                    return read.index(self.sentence)
        longest = 4 * len(written(self.sentence))
        gaps = list(re.finditer(f"{_GAP}+", heading))
        starts = [heading[: gap.start()] for gap in gaps if gap.start() <= longest]
        ends = [heading[gap.end() :] for gap in gaps if len(heading) - gap.end() <= longest]
        is_first, is_last = (
            self.sentence in map(self.language.answer_or_none, texts) for texts in (starts, ends)
        )
        return 0 if is_first and not is_last else count - 1


def _values(line: str) -> list[bool]:
    values = []
    for word in filter(None, re.split(_GAP, line.lower())):
        for each in [word] if word in VALUES else word:
            if each not in VALUES:
                raise TollensError(f"in '{abridged(line, 60)}', write each value as T or F")
            values.append(VALUES[each])
    return values


def _signs(sentence: Sentence, is_main: bool = True) -> list[bool | None]:
    """For a table with a value under each sign: None for a symbol, True for the main connective."""
    if isinstance(sentence, Not):
        return [is_main, *_signs(sentence.operand, False)]
    if isinstance(sentence, (And, Or, Xor, Implies, Iff)):
        return [*_signs(sentence.left, False), is_main, *_signs(sentence.right, False)]
    return [None]
