"""The nodes and arrows of a proof's picture. An arrow bears the literal that its tail gives up."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from textwrap import wrap

from tollens.errors import abridged
from tollens.export import looks
from tollens.export.drawing import Arrow, Node, Stroke
from tollens.export.typesetting import LINE_WIDTH, clause_lines, short
from tollens.grammar import Not, Or, Symbol
from tollens.kb.proofs.steps import Source, Step, StepKind
from tollens.kb.proofs.wording import (
    clause_text,
    literal_text,
    place_text,
    reason_text,
    sentence_text,
    source_text,
)
from tollens.text import printable

CAPTION_WIDTH = LINE_WIDTH + 8

LOOKS = {
    "premise": looks.GIVEN._replace(name="premise"),
    "negated-query": looks.ASKED._replace(name="negated query"),
    "resolvent": looks.DERIVED._replace(name="resolvent"),
    "empty": looks.FINAL._replace(name="empty clause"),
    "folded": looks.LEMMA._replace(name="lemma"),
    "unused": looks.IDLE._replace(name="unused"),
}


def node(step: Step, captions: Sequence[str] = (), reason: str = "", role: str = "") -> Node:
    """A step's clause. What is not given is that of the step drawn by itself."""
    return Node(
        step.id,
        role or (step.kind.value if step.clause else "empty"),
        clause_lines([literal_text(literal, unicode=True) for literal in step.clause]),
        captions or _captions(step),
        f"{step.id}. {clause_text(step.clause, unicode=True)}",
        reason or reason_text(step, unicode=True),
    )


def arrow(parent: Step, step: Step, stroke: Stroke = Stroke.PLAIN) -> Arrow:
    pivot = str(step.pivot)
    kept = pivot in step.clause and f"~{pivot}" in parent.clause
    literal = pivot if pivot in parent.clause and not kept else f"~{pivot}"
    return Arrow(parent.id, step.id, "", stroke, short(literal_text(literal, unicode=True)))


def cited(sources: Sequence[Source]) -> list[str]:
    """Two lines or so on the sentences that a lemma rests on: their labels, or the shortest."""
    if len(sources) == 1:
        return [f"from {_told(sources[0])}"]
    # The label of an indexed rule's instance ends in its values, as in "Clue 2 [h=4]".
    rules = {_label(source).partition(" [")[0] for source in sources if source.label}
    labels = sorted(rules, key=_numbers_in_order)
    lines = wrap(_listed(labels), CAPTION_WIDTH, max_lines=2, placeholder=" …")
    if others := sorted((_told(source) for source in sources if not source.label), key=len):
        count = 1
        while count < len(others) and len("; ".join(others[: count + 1])) <= LINE_WIDTH:
            count += 1
        more = f"; {len(others) - count:,} more" * (count < len(others))
        lines.append(f"from {'; '.join(others[:count])}{more}")
    return lines


def _listed(labels: list[str]) -> str:
    """The labels, without a first word that the one before has too.

    >>> _listed(["Clue 2", "Clue 9", "R1", "R2"])
    'Clue 2, 9, R1, R2'
    """
    words = [label.rpartition(" ") for label in labels]
    return ", ".join(
        last if last.isdecimal() and stem == before[0] else stem + space + last
        for before, (stem, space, last) in pairwise([("", "", ""), *words])
    )


def all_cited(sources: Sequence[Source], most: int = 30) -> str:
    quoted = [source_text(source, unicode=True) for source in sources[:most]]
    return "; ".join(quoted + ["…"] * (len(sources) > most))


def _captions(step: Step) -> list[str]:
    """The step's number, and whatever the clause and its shape do not say already."""
    if step.kind == StepKind.NEGATED_QUERY:
        return [f"{step.id}. negated query"]
    if step.source is None:
        return [f"{step.id}"]
    if step.source.label and len(sentence_text(step.source.sentence, unicode=True)) > LINE_WIDTH:
        origin = f"{step.id}. from {_label(step.source)}"
    elif not _is_its_sentence(step, step.source):
        origin = f"{step.id}. from {_told(step.source)}"
    else:
        origin = f"{step.id}. {_label(step.source)}" if step.source.label else f"{step.id}"
    place = abridged(place_text(step.source, folders=False), 2 * LINE_WIDTH)
    return [origin, *([place] if place else [])]


def _is_its_sentence(step: Step, source: Source) -> bool:
    told = source.sentence.operands if isinstance(source.sentence, Or) else [source.sentence]
    atoms = (each.operands[0] if isinstance(each, Not) else each for each in told)
    return len(told) == len(step.clause) and all(isinstance(atom, Symbol) for atom in atoms)


def _told(source: Source) -> str:
    sentence = short(sentence_text(source.sentence, unicode=True), CAPTION_WIDTH)
    return f"{_label(source)}: {sentence}" if source.label else sentence


def _label(source: Source) -> str:
    return abridged(printable(source.label or ""), CAPTION_WIDTH)


def _numbers_in_order(label: str) -> str:
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(12), label)
