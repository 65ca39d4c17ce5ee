"""Truth tables, with the knowledge base's models and the counter-examples marked.

Rows count up in binary from all false, or down from all true, the first symbol changing slowest. A
column's truth values are the bits of one integer, row 0 lowest, so a connective works on all rows
at once.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from functools import reduce
from operator import and_
from typing import TYPE_CHECKING, NamedTuple

from tollens.errors import LimitError, TollensError
from tollens.export import tables
from tollens.grammar import Sentence, Statement, Symbol, as_sentence
from tollens.grammar.semantics import column, truth_columns
from tollens.grammar.structure import parts as parts_of

__all__ = ["Column", "Mark", "Row", "Table", "truth_table"]

if TYPE_CHECKING:
    from tollens.kb import View

MAX_SYMBOLS = 20
"""A table has at most 2 ** MAX_SYMBOLS rows."""
MAX_CELLS = 2**27
"""The most rows times parts of sentences, whether or not each part gets a column."""
MAX_PART_COLUMNS = 1000


class Mark(StrEnum):
    """What a row is to the knowledge base. A counter-example is a model where the query fails."""

    NONE = ""
    MODEL = "model"
    COUNTER_EXAMPLE = "counter-example"


class Row(NamedTuple):
    """A truth value for each column, and the row's mark."""

    values: tuple[bool, ...]
    mark: Mark


@dataclass(frozen=True, slots=True)
class Column:
    """The truth values of a `sentence`, or of the whole KB where that is None."""

    sentence: Sentence | None
    label: str | None
    bits: int = field(repr=False)

    @property
    def heading(self) -> str:
        return ": ".join(str(part) for part in (self.label, self.sentence) if part is not None)


@dataclass(frozen=True, slots=True, repr=False)
class Table:
    """A truth table. Its columns are the symbols, the told sentences, the KB and the query."""

    symbols: tuple[str, ...]
    columns: tuple[Column, ...]
    kb: Column | None
    query: Column | None
    only_models: bool = False

    @property
    def size(self) -> int:
        """How many rows the whole table has."""
        return 1 << len(self.symbols)

    @property
    def kb_models(self) -> int:
        """In how many rows all that was told is true."""
        return self.size if self.kb is None else self.kb.bits.bit_count()

    @property
    def counter_examples(self) -> int:
        """In how many of the KB's models the query is false. With none, it is entailed."""
        if self.query is None:
            return 0
        agreeing = self.query.bits if self.kb is None else self.query.bits & self.kb.bits
        return self.kb_models - agreeing.bit_count()

    def rows(self) -> Iterator[Row]:
        """The rows, made as they are asked for."""
        chooser = self.kb or self.query
        assert chooser is not None  # `truth_table` wants one or the other
        wanted = [chooser, self.query or chooser, *self.columns]
        digits = [f"{each.bits:0{self.size}b}"[::-1] for each in wanted]
        for is_model, query_holds, *values in zip(
            *(map("1".__eq__, d) for d in digits), strict=True
        ):
            if is_model and self.kb:
                yield Row(tuple(values), Mark.MODEL if query_holds else Mark.COUNTER_EXAMPLE)
            elif is_model or not self.only_models:
                yield Row(tuple(values), Mark.NONE)

    def summary(self) -> str:
        """What the table shows, in a sentence or two."""
        models, failures = self.kb_models, self.counter_examples
        if self.kb is None:
            kind = "unsatisfiable" if failures == models else "satisfiable, but not valid"
            kind = kind if failures else "valid"
            return f"True in {models - failures:,} of {models:,} rows: {kind}."
        told = f"The KB is true in {models:,} of {self.size:,} rows"
        if not models:
            return f"{told}: it is inconsistent, so it entails everything."
        if self.query is None:
            return f"{told}."
        if failures:
            return f"{told}. The query is false in {failures:,} of those: not entailed."
        return f"{told}. The query is true in each of those: entailed."

    def csv(self) -> str:
        return "\n".join(tables.csv_lines(self)) + "\n"

    def markdown(self) -> str:
        return "\n".join(tables.markdown_lines(self)) + "\n"

    def latex(self) -> str:
        """A `tabular`, which needs no package."""
        return "\n".join(tables.latex_lines(self)) + "\n"

    def __str__(self) -> str:
        return "\n".join(line for line, _ in tables.text_lines(self))

    def __repr__(self) -> str:
        return f"<Table. {self.summary()}>"

    def _repr_html_(self) -> str:
        return tables.html_table(self)


def truth_table(
    query: Sentence | str | None = None,
    kb: View | Iterable[Statement | Sentence | str] = (),
    *,
    parts: bool = False,
    only_models: bool = False,
    true_first: bool = False,
) -> Table:
    """The table of `query`, of `kb`, or of both. With `parts`, each part has a column too.

    >>> truth_table("Q", ["P => Q", "P"])
    <Table. The KB is true in 1 of 4 rows. The query is true in each of those: entailed.>
    """
    told = _statements(kb)
    if isinstance(query, str) and hasattr(kb, "parse"):
        query = kb.parse(query)  # In the KB's notation, and with its definitions.
    asked = [] if query is None else [as_sentence(query)]
    sentences = [statement.sentence for statement in told] + asked
    symbols = tuple(dict.fromkeys(name for sentence in sentences for name in sentence.symbols()))
    _check_size(sentences, len(symbols), parts)
    bits, every = truth_columns(reversed(symbols))
    if true_first:
        bits = {name: values ^ every for name, values in bits.items()}
    columns = [Column(Symbol(name), None, bits[name]) for name in symbols]
    shown = {each.sentence for each in columns}

    def add(sentence: Sentence, label: str | None) -> Column:
        for part in parts_of(sentence) if parts else ():
            if part not in shown and part is not sentence:
                columns.append(Column(part, None, column(part, bits, every)))
            shown.add(part)
        columns.append(Column(sentence, label, column(sentence, bits, every)))
        return columns[-1]

    premises = [add(statement.sentence, statement.label).bits for statement in told]
    whole = Column(None, "KB", reduce(and_, premises)) if told else None
    if whole:
        columns.append(whole)
    question = add(asked[0], "Query" if told else None) if asked else None
    return Table(symbols, tuple(columns), whole, question, only_models)


def _statements(kb: View | Iterable[Statement | Sentence | str]) -> list[Statement]:
    told = getattr(kb, "statements", kb)
    if isinstance(told, str) or not isinstance(told, Iterable):
        told = [told]
    return [each if isinstance(each, Statement) else Statement(as_sentence(each)) for each in told]


def _check_size(sentences: list[Sentence], symbols: int, shows_parts: bool) -> None:
    if not sentences:
        raise TollensError("a truth table needs a sentence or a knowledge base")
    advice = "ask, models and count work without a table"
    if symbols > MAX_SYMBOLS:
        limit = f"{2**MAX_SYMBOLS:,} rows, or {MAX_SYMBOLS} symbols"
        raise LimitError(f"{symbols:,} symbols are past a table's limit of {limit}; {advice}")
    parts = sum(bool(part.operands) for sentence in sentences for part in parts_of(sentence))
    if (parts + len(sentences)) << symbols > MAX_CELLS:
        raise LimitError(f"the table is past the limit of {MAX_CELLS:,} cells; {advice}")
    if shows_parts and parts > MAX_PART_COLUMNS:
        raise LimitError(f"{parts:,} parts are past the limit of {MAX_PART_COLUMNS:,} columns")
