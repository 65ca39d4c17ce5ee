"""The tabs under the verdict, and the files that they offer."""

from __future__ import annotations

from pathlib import PurePath

from tollens import NotEntailedError
from web.glue import blocks, refutation, tables, verdict
from web.glue.blocks import Block, State
from web.glue.question import question_of

VIEWS = {
    "evidence": verdict.evidence,
    "resolution": refutation.resolution,
    "table": tables.table,
    "cnf": tables.cnf,
}
FILES = {"proof": refutation.proof_file, "table": tables.table_file}


def view(state: State) -> list[Block]:
    question = question_of(state)
    if question.is_faulty or (question.query is None and not len(question.kb)):
        return []
    try:
        return VIEWS[state["view"]](question, state)
    except NotEntailedError as error:
        lead = blocks.paragraph(f"There is no proof, because {error.message}.")
        return [lead, *verdict.evidence(question, state)]


def file(state: State) -> str:
    name = PurePath(state["file"])
    return FILES[name.stem](question_of(state), state, name.suffix)
