"""A truth table as plain text, CSV, Markdown, LaTeX and HTML. Long tables come a line at a time."""

from __future__ import annotations

import csv
import html
import io
from collections.abc import Iterator, Sequence
from itertools import islice
from operator import getitem
from typing import Protocol

from tollens.text import csv_cell, display_width, latex_text, markdown_text

MOST_HTML_ROWS = 1024

_TINTS = {"model": "rgba(46, 160, 67, 0.2)", "counter-example": "rgba(248, 81, 73, 0.3)"}


class Formula(Protocol):
    def unicode(self) -> str: ...
    def latex(self) -> str: ...


class Column(Protocol):
    @property
    def sentence(self) -> Formula | None: ...
    @property
    def label(self) -> str | None: ...
    @property
    def heading(self) -> str: ...


class Table(Protocol):
    """What is written: rows of a truth value for each column, and a mark."""

    @property
    def symbols(self) -> Sequence[str]: ...
    @property
    def columns(self) -> Sequence[Column]: ...
    @property
    def kb(self) -> Column | None: ...
    def rows(self) -> Iterator[tuple[Sequence[bool], str]]: ...
    def summary(self) -> str: ...


def text_lines(table: Table, width: int = 100, unicode: bool = False) -> Iterator[tuple[str, str]]:
    """Each line with its role: "heading", a row's mark, or nothing.

    If the table is wider than `width`, its sentences move out of the headings into a key.
    """
    headings = [_heading(column, unicode) for column in table.columns]
    room = width - (len("counter-example") + 3 if table.kb else 0)
    if display_width("  ".join(headings)) + 2 > room:
        yield from ((line, "") for line in _move_to_key(table, headings))
    space = " " if display_width("  ".join(headings)) + 2 > room else "  "
    bar, rule, cross = "│─┼" if unicode else "|-+"
    fences = [index for index, column in enumerate(table.columns) if column is table.kb]
    gaps = [
        "" if index == 0 else f" {bar} " if index in (len(table.symbols), *fences) else space
        for index in range(len(headings))
    ]
    sized = list(zip(gaps, map(display_width, headings), strict=True))
    yield "".join(map(str.__add__, gaps, headings)), "heading"
    yield "".join(gap.replace(" ", rule).replace(bar, cross) + rule * n for gap, n in sized), ""
    cells = [(gap + "F".center(n), gap + "T".center(n)) for gap, n in sized]
    for values, mark in table.rows():
        yield f"{''.join(map(getitem, cells, values))}{space}{mark}".rstrip(), mark
    yield "", ""
    yield table.summary(), ""


def csv_lines(table: Table) -> Iterator[str]:
    """1 for true and 0 for false."""
    header = io.StringIO()
    headings = [csv_cell(column.heading) for column in table.columns]
    csv.writer(header).writerow(headings + ["mark"] * bool(table.kb))
    yield header.getvalue().removesuffix("\r\n")
    yield from map(",".join, _cells(table, "01"))


def markdown_lines(table: Table) -> Iterator[str]:
    headings = [markdown_text(_heading(column, True)) for column in table.columns]
    headings += [""] * bool(table.kb)
    yield f"| {' | '.join(headings)} |"
    yield "|" + " :-: |" * len(headings)
    for cells in _cells(table, "FT"):
        yield f"| {' | '.join(cells)} |"


def latex_lines(table: Table) -> Iterator[str]:
    groups = ["c" * len(table.symbols), "c" * (len(table.columns) - len(table.symbols))]
    yield rf"\begin{{tabular}}{{{'|'.join(groups)}{'l' * bool(table.kb)}}}"
    yield " & ".join([*map(_latex_heading, table.columns), *[""] * bool(table.kb)]) + r" \\ \hline"
    for cells in _cells(table, "FT"):
        yield " & ".join(cells) + r" \\"
    yield r"\end{tabular}"


def html_table(table: Table) -> str:
    """The table for a notebook, which would stall on more than `MOST_HTML_ROWS`."""
    headings = [_heading(column, True) for column in table.columns] + [""] * bool(table.kb)
    rows = list(islice(_cells(table, "FT"), MOST_HTML_ROWS + 1))
    lines = [f"<table><thead><tr>{_html_cells('th', headings)}</tr></thead><tbody>"]
    for cells in rows[:MOST_HTML_ROWS]:
        tint = f' style="background: {_TINTS[cells[-1]]}"' if cells[-1] in _TINTS else ""
        lines.append(f"<tr{tint}>{_html_cells('td', cells)}</tr>")
    cut = f" Only the first {MOST_HTML_ROWS:,} rows are shown." * (len(rows) > MOST_HTML_ROWS)
    return "\n".join([*lines, f"</tbody></table><p>{table.summary()}{cut}</p>"])


def _cells(table: Table, false_and_true: str) -> Iterator[list[str]]:
    for values, mark in table.rows():
        cells = [false_and_true[value] for value in values]
        yield [*cells, mark] if table.kb else cells


def _heading(column: Column, unicode: bool) -> str:
    if column.sentence is None or not unicode:
        return column.heading
    return (f"{column.label}: " if column.label else "") + column.sentence.unicode()


def _latex_heading(column: Column) -> str:
    label = [latex_text(column.label)] if column.label else []
    return ": ".join(label + ([] if column.sentence is None else [f"${column.sentence.latex()}$"]))


def _html_cells(tag: str, cells: list[str]) -> str:
    return "".join(f'<{tag} style="text-align: center">{html.escape(c)}</{tag}>' for c in cells)


def _move_to_key(table: Table, headings: list[str]) -> list[str]:
    """Shorten `headings` to labels or numbers; the lines of the key that explains them."""
    key = []
    for index, column in enumerate(table.columns):
        if column.sentence is not None and index >= len(table.symbols):
            short = column.label or f"({index - len(table.symbols) + 1})"
            key.append(headings[index] if column.label else f"{short} {headings[index]}")
            headings[index] = short
    return [*key, ""] if key else []
