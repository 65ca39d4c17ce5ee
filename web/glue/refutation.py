"""A resolution proof, as a graph and as numbered steps."""

from __future__ import annotations

from tollens import Proof
from tollens.kb.export.formats import CAPACITY
from tollens.kb.proofs import saving
from tollens.kb.proofs.drawing import drawing
from tollens.kb.proofs.excerpt import excerpt
from tollens.kb.proofs.wording import clause_text, reason_text
from web.glue import blocks
from web.glue.blocks import Block, State
from web.glue.question import Question

COLUMNS = [("", "number"), ("Clause", "formula"), ("Reason", "words")]
FILES = {"LaTeX": "proof.tex", "JSON": "proof.json"}


def resolution(question: Question, state: State) -> list[Block]:
    return [*proof_blocks(question.kb.prove(question.goal)), blocks.downloads(FILES)]


def proof_file(question: Question, state: State, suffix: str) -> str:
    proof = question.kb.prove(question.goal)
    contents, _ = saving.contents(proof, proof.steps, suffix)
    return contents if isinstance(contents, str) else contents.decode()


def proof_blocks(proof: Proof) -> list[Block]:
    shown = excerpt(proof.query, proof.steps, len(proof.steps), CAPACITY[".svg"])
    rows = [
        blocks.row(
            step.id,
            clause_text(step.clause, unicode=True),
            reason_text(step, unicode=True),
            tone=step.kind if step.clause else "goal",
        )
        for step in proof.steps[: blocks.MOST_ROWS]
    ]
    return [
        blocks.picture(drawing(shown), "proof"),
        blocks.table(COLUMNS, rows),
        *blocks.left_out(len(proof.steps), "steps"),
    ]
