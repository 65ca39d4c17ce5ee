"""The verdict on a question, and its evidence: the sentences that it needs, or a model."""

from __future__ import annotations

from typing import Any

from tollens import Truth
from tollens.grammar import Statement
from tollens.questions.question import Question
from tollens.questions.time_limit import TimeLimit
from tollens.questions.verdicts import truth_after
from tollens.views.answer import truth_line
from tollens.views.explanation import CounterModel, Support, explanation
from web.glue import blocks
from web.glue.blocks import Block, Row, State
from web.glue.question import question_of

SECOND_SEARCH_SECONDS = 2.0
"""How long a verdict may wait for the news that the query is false, or undetermined."""


def remarks(state: State) -> list[dict[str, Any]]:
    return question_of(state).remarks


def verdict(state: State) -> dict[str, str]:
    """The `headline`, its `tone`, the `claim` in symbols, and a `detail` in words."""
    question = question_of(state)
    if question.is_faulty:
        return _said("error", "no answer", detail="Correct the marked mistake first.")
    if question.is_empty:
        return _said("", "nothing to answer yet", detail="Tell some sentences, or type a query.")
    answer = question.kb.ask(question.goal)
    if question.query is None:
        if answer:
            return _said("no", "inconsistent", detail="No model makes every sentence true.")
        return _said("yes", "consistent", detail="Type a query to see what follows.")
    alone = not len(question.kb)
    claim = f"{'' if alone else 'KB '}{'⊨' if answer else '⊭'} {question.query.unicode()}"
    if question.overridden:
        detail = f"This answers the Query box. The text's own conclusion is {question.overridden}."
        return _said("doubt", str(answer), claim, detail)
    if answer.vacuous:
        return _said("doubt", str(answer), claim)
    truth = truth_after(answer, question.kb, TimeLimit(SECOND_SEARCH_SECONDS))
    detail = "" if truth is Truth.UNKNOWN else f"The query is {truth_line(truth, alone=alone)}."
    return _said("yes" if answer else "no", str(answer), claim, detail)


def evidence(question: Question, state: State) -> list[Block]:
    found = explanation(question.kb, question.goal, None)
    if isinstance(found, CounterModel):
        lead = "In this model every sentence is true."
        if question.query is not None:
            lead = "In this counter-model every told sentence is true, and the query is false."
        values = {name: found.model[name] for name in found.related} | found.model
        return [blocks.paragraph(lead), *blocks.model(values)]
    assert isinstance(found, Support)  # No steps were asked for.
    lead = found.lead(unicode=True)
    shown = [blocks.paragraph(lead if question.query is not None else blocks.as_sentence(lead))]
    if found.statements:
        rows = map(_statement_row, found.statements[: blocks.MOST_ROWS])
        shown.append(blocks.table([("Line", "number"), ("Sentence", "formula")], rows))
    return shown + blocks.left_out(len(found.statements), "sentences")


def _statement_row(statement: Statement) -> Row:
    label = f"{statement.label}: " if statement.label else ""
    line = statement.place.line if statement.place else None
    return blocks.row(line or "", label + statement.sentence.unicode())


def _said(tone: str, headline: str, claim: str = "", detail: str = "") -> dict[str, str]:
    return {"tone": tone, "headline": headline, "claim": claim, "detail": detail}
