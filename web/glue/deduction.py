"""Natural deduction: the derivation that Tollens finds, and the marks for a student's own."""

from __future__ import annotations

from typing import Any

from tollens import NotEntailedError, TollensError
from tollens.kb.deduction import Derivation, Mark, Marking, Rule, mark
from tollens.kb.deduction.hints import next_line
from tollens.kb.deduction.writing import typeset
from tollens.kb.deduction.writing.text import reason_text
from tollens.questions.question import Question
from tollens.views.marking import hint_text
from web.glue import blocks
from web.glue.blocks import Block, State
from web.glue.question import question_of, readings_of
from web.glue.remedies import remark
from web.glue.rules import rules_of

COLUMNS = [("", "number"), ("Sentence", "formula"), ("Rule", "words")]
FILES = {"Text": "derivation.txt", "LaTeX": "derivation.tex"}
TONES = {Rule.PREMISE: "premise", Rule.ASSUMPTION: "assumption"}


def derivation(question: Question, state: State) -> list[Block]:
    lines = _derived(question, state).lines
    rows = [
        blocks.row(
            line.number,
            line.sentence.unicode(),
            reason_text(line),
            tone="goal" if line is lines[-1] else TONES.get(line.rule, ""),
            depth=line.depth,
        )
        for line in lines[: blocks.MOST_ROWS]
    ]
    left_out = blocks.left_out(len(lines), "lines; a download has them all")
    return [blocks.table(COLUMNS, rows), *left_out, blocks.downloads(FILES)]


def derivation_file(question: Question, state: State, suffix: str) -> str:
    found = _derived(question, state)
    return typeset.latex(found.query, found.lines) if suffix == ".tex" else f"{found.text()}\n"


def premises(state: State) -> str:
    """The first lines of a proof, for a student to go on from."""
    return "".join(f"{sentence.unicode()}  :PR\n" for sentence in question_of(state).kb)


def marks(state: State) -> dict[str, Any]:
    """The proof's `remarks`, its `numbers` by row of the text, summing-up `blocks`, a `hint`."""
    question, text = question_of(state), state.get("proof", "")
    if question.is_faulty or not (text.strip() or state.get("hint")):
        return {"remarks": [], "numbers": {}, "blocks": []}
    # With neither a KB nor a query, the proof stands alone, on whatever premises it states.
    told = None if question.is_empty else question.kb
    goal = None if told is None else question.goal
    marking = mark(text, told, goal, **rules_of(state), **readings_of(state))
    return {
        "remarks": list(map(_remark, marking.marks)),
        "numbers": {each.row: each.number for each in marking.marks},
        "blocks": [_summary(marking)] if marking.marks or marking.objection else [],
        "valid": marking.valid,
        "hint": _hint(marking, question) if state.get("hint") and not marking.valid else None,
    }


def _derived(question: Question, state: State) -> Derivation:
    return question.kb.derive(question.goal, basic=bool(state.get("basic")))


def _remark(marked: Mark) -> dict[str, Any]:
    level = "error" if marked.fault else "right"
    return {"line": marked.row, "column": None, "level": level} | remark(marked.message or "")


def _summary(marking: Marking) -> Block:
    if marking.valid and marking.query is not None:
        return blocks.paragraph(f"This is a correct proof of {marking.query.unicode()}.", "yes")
    if marking.objection:
        return blocks.paragraph(blocks.as_sentence(str(marking.objection)), "no")
    if marking.faults:
        return blocks.paragraph(f"The proof first goes wrong at line {marking.step}.", "no")
    return blocks.paragraph(blocks.as_sentence(str(marking.reason)), "doubt")


def _hint(marking: Marking, question: Question) -> Block:
    if marking.faults:
        return blocks.paragraph(
            "Correct or remove what is marked, and then ask for a hint.", "doubt"
        )
    try:
        line = next_line(marking, question.kb, None)
    except NotEntailedError as error:
        return blocks.paragraph(f"No line can help, because {error.message}.", "no")
    except TollensError as error:
        return blocks.paragraph(blocks.as_sentence(str(error)), "doubt")
    assert line is not None  # The proof is unfinished.
    return blocks.paragraph("H" + hint_text(line, marking, unicode=True)[1:], "hint")
