"""The truth table of a question, and its sentences' steps to conjunctive normal form."""

from __future__ import annotations

from itertools import islice

from tollens import Not, Sentence
from tollens.grammar import cnf_steps
from tollens.grammar.clauses.rewrites import DROPPED
from tollens.grammar.printing import Brackets, at_least
from tollens.kb.table import Column, Mark, Table, truth_table
from tollens.questions.question import Question
from web.glue import blocks
from web.glue.blocks import Block, State

TONES = {Mark.NONE: "", Mark.MODEL: "yes", Mark.COUNTER_EXAMPLE: "no"}
FILES = {"CSV": "table.csv", "Markdown": "table.md", "LaTeX": "table.tex"}
MOST_CONVERSIONS = 50


def table(question: Question, state: State) -> list[Block]:
    whole = _table(question, state)
    columns = [(_heading(column), "truth") for column in whole.columns] + [("", "words")]
    rows = [
        blocks.row(*["FT"[value] for value in values], mark, tone=TONES[mark])
        for values, mark in islice(whole.rows(), blocks.MOST_ROWS)
    ]
    size = whole.size
    if whole.only_models:
        size = whole.kb_models if whole.kb else size - whole.counter_examples
    return [
        blocks.paragraph(whole.summary()),
        blocks.table(columns, rows),
        *blocks.left_out(size, "rows; a download has them all"),
        blocks.downloads(FILES),
    ]


def table_file(question: Question, state: State, suffix: str) -> str:
    whole = _table(question, state)
    return {".csv": whole.csv, ".md": whole.markdown, ".tex": whole.latex}[suffix]()


def cnf(question: Question, state: State) -> list[Block]:
    """The query itself comes first only when it stands alone. A proof needs its negation."""
    told = question.kb.statements
    named = [
        (each.label or f"Sentence {number}", each.sentence)
        for number, each in enumerate(told[:MOST_CONVERSIONS], 1)
    ]
    if question.query is not None:
        named += [] if told else [("The query", question.query)]
        named.append(("The negated query", Not(question.query)))
    with at_least(Brackets.CLEAR):
        shown = [block for name, sentence in named for block in _conversion(name, sentence)]
    if len(told) > MOST_CONVERSIONS:
        text = f"These are the first {MOST_CONVERSIONS} of {len(told):,} sentences."
        shown.insert(0, blocks.paragraph(text, "aside"))
    return shown


def _conversion(name: str, sentence: Sentence) -> list[Block]:
    steps = cnf_steps(sentence)
    rows, before = [blocks.row("Sentence", sentence.unicode())], sentence
    for rewrite, after in steps.rewrites:
        if after != before:
            rows.append(blocks.row(rewrite, after.unicode()))
        before = after
    if steps.tautologies:
        rows.append(blocks.row(DROPPED, "\n".join(each.unicode() for each in steps.tautologies)))
    clauses = "\n".join(clause.unicode() for clause in steps.clauses)
    rows.append(blocks.row("Clauses", clauses or "none: the sentence is valid", tone="goal"))
    return [blocks.heading(name), blocks.table([("", "label"), ("", "formula")], rows)]


def _table(question: Question, state: State) -> Table:
    parts, only_models = bool(state.get("parts")), bool(state.get("models"))
    return truth_table(question.query, question.kb, parts=parts, only_models=only_models)


def _heading(column: Column) -> str:
    sentence = None if column.sentence is None else column.sentence.unicode()
    return "\n".join(filter(None, (column.label, sentence)))
