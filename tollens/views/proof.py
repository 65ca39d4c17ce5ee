"""A proof's numbered steps in the terminal."""

from __future__ import annotations

from collections.abc import Iterator

from rich.text import Text

from tollens.errors import Message, Setting
from tollens.kb.proofs import Proof, Step, StepKind
from tollens.kb.proofs.packed import given_steps
from tollens.kb.proofs.steps import is_helper
from tollens.kb.proofs.wording import WHOLE_WIDTH, columns, sentence_text
from tollens.text import counted

SHOWN_STEPS = 200
STYLES = {StepKind.PREMISE: "blue", StepKind.NEGATED_QUERY: "yellow", StepKind.RESOLVENT: ""}


def proof_lines(proof: Proof, *, unicode: bool, abridged: bool) -> Iterator[Text]:
    """The steps and what they show. If `abridged`, a long proof loses its middle."""
    steps, half = proof.steps, SHOWN_STEPS // 2
    left_out = len(steps) - SHOWN_STEPS if abridged else 0
    if left_out > 0:
        steps = [*steps[:half], *steps[-half:]]
    yield Text(f"Proof of {sentence_text(proof.query, unicode=unicode, width=WHOLE_WIDTH)}", "bold")
    for step, number, clause, reason in columns(steps, unicode=unicode):
        yield Text.assemble((number, "dim"), " ", (clause, _style(step)), "  ", (reason, "dim"))
        if left_out > 0 and step.id == half:
            yield gap(left_out, "step")
    yield from map(Text, _conclusion(proof))


def gap(left_out: int, thing: str) -> Text:
    """The line that stands for those left out of a long listing."""
    advice = Setting("all", True, "{} to print every one")
    return Text(Message(f"... {counted(left_out, thing)} left out", advice), "bold")


def _style(step: Step) -> str:
    return STYLES[step.kind] if step.clause else "bold red"


def _conclusion(proof: Proof) -> Iterator[str]:
    if proof.vacuous:
        yield "The knowledge base contradicts itself, so it entails everything."
    elif proof.sources:
        yield "The negated query leads to the empty clause, so the query is entailed."
    else:
        yield "The negated query contradicts itself, so the query is valid."
    if any(is_helper(literal) for step in given_steps(proof.steps) for literal in step.clause):
        yield "A symbol that starts with @ stands for a part of the sentence that it comes from."
