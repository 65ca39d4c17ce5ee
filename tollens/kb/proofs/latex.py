"""A proof's clauses and reasons in LaTeX."""

from __future__ import annotations

from collections.abc import Sequence

from tollens.errors import LimitError
from tollens.export.latex import document
from tollens.grammar import Sentence, Symbol
from tollens.kb.proofs.steps import Step, StepKind, is_helper
from tollens.kb.proofs.wording import place_text
from tollens.text import latex_text, printable

MAX_LATEX_STEPS = 10_000
MAX_LATEX_SENTENCE = 600


def latex(query: Sentence, steps: Sequence[Step]) -> str:
    if len(steps) > MAX_LATEX_STEPS:
        raise LimitError(
            f"the proof has {len(steps):,} steps, and a LaTeX table takes {MAX_LATEX_STEPS:,}; "
            "save it as .json, or as .pdf for a folded picture"
        )
    first_citing: dict[int, int] = {}
    rows = [(f"{s.id}.", f"${_clause(s)}$", _reason(s, first_citing)) for s in steps]
    title = f"Proof that $\\mathit{{KB}} \\models$ {_sentence(query, 'the query')}."
    return document(title, ("", "Clause", "Reason"), rows)


def _sentence(sentence: Sentence, if_too_long: str) -> str:
    text = sentence.latex()
    return f"${text}$" if len(text) <= MAX_LATEX_SENTENCE else if_too_long


def _clause(step: Step) -> str:
    return r" \lor ".join(map(_literal, step.clause)) or r"\square"


def _literal(literal: str) -> str:
    name = literal.removeprefix("~")
    symbol = f"@_{{\\text{{{latex_text(name[1:])}}}}}" if is_helper(name) else Symbol(name).latex()
    return symbol if name == literal else f"\\lnot {symbol}"


def _reason(step: Step, first_citing: dict[int, int]) -> str:
    if step.kind == StepKind.RESOLVENT:
        return f"resolve {', '.join(map(str, step.parents))} on ${_literal(str(step.pivot))}$"
    if step.source is None:
        return step.kind.replace("-", " ")
    first = first_citing.setdefault(step.source.number, step.id)
    if first != step.id:
        return f"from the same sentence as {first}"
    label, place = step.source.label, place_text(step.source, folders=False)
    return "".join(
        [
            f"from {latex_text(printable(label))}: " if label else "from ",
            _sentence(step.source.sentence, "a long sentence"),
            f" {{\\footnotesize({latex_text(place)})}}" if place else "",
        ]
    )
