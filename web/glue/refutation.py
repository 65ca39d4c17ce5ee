"""A resolution proof, as a graph and as numbered steps."""

from __future__ import annotations

from contextlib import suppress

from tollens import Proof, TollensError
from tollens.kb.proofs import saving
from tollens.kb.proofs.pictures import Pictures, folded_in
from tollens.kb.proofs.wording import clause_text, reason_text
from tollens.questions.question import Question
from web.glue import blocks
from web.glue.blocks import Block, State

COLUMNS = [("", "number"), ("Clause", "formula"), ("Reason", "words")]
FILES = {"LaTeX": "proof.tex", "JSON": "proof.json"}


def resolution(question: Question, state: State) -> list[Block]:
    return [*proof_blocks(question.kb.prove(question.goal), state), blocks.downloads(FILES)]


def proof_file(question: Question, state: State, suffix: str) -> str:
    proof = question.kb.prove(question.goal)
    contents, _ = saving.PROOF.contents(saving.View(proof, proof.steps), suffix)
    return contents if isinstance(contents, str) else contents.decode()


def proof_blocks(proof: Proof, state: State) -> list[Block]:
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
        *_pictured(proof, state.get("lemma", "")),
        blocks.table(COLUMNS, rows),
        *blocks.left_out(len(proof.steps), "steps"),
    ]


def _pictured(proof: Proof, lemma: str) -> list[Block]:
    """A long proof is folded into lemmas, and a menu opens any that the picture shows."""
    pictures = Pictures(proof.query, proof.steps)
    drawing = pictures.whole()
    lemmas = folded_in(drawing)
    if not lemmas:
        return [blocks.picture(drawing, "proof")]
    with suppress(ValueError, TollensError):  # The link may name a lemma of an earlier proof.
        drawing = pictures.lemma(int(lemma))
        lemmas += [int(lemma), *folded_in(drawing)]
    choices = {"": "the whole proof"} | {str(number): f"lemma {number}" for number in lemmas}
    return [blocks.menu("lemma", "Show", choices), blocks.picture(drawing, "proof")]
