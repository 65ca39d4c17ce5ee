"""Proofs as LaTeX: a whole document, whose table of steps can be pasted into another."""

from __future__ import annotations

from collections.abc import Sequence

from tollens.errors import LimitError
from tollens.grammar import Sentence, Symbol
from tollens.grammar.escaping import latex_text
from tollens.kb.proofs.steps import Step, StepKind, is_helper
from tollens.kb.proofs.wording import place_text, printable

MAX_LATEX_STEPS = 10_000
MAX_LATEX_SENTENCE = 600

_OPENING = r"""\documentclass{article}
\usepackage{amsmath,amssymb,array,longtable}
\begin{document}
"""
_TABLE = r"""\begin{longtable}{r>{\raggedright}p{0.4\linewidth}%
>{\raggedright\arraybackslash}p{0.44\linewidth}}
 & Clause & Reason \\ \hline \endhead
"""
_CLOSING = r"""\end{longtable}
\end{document}
"""


def latex(query: Sentence, steps: Sequence[Step]) -> str:
    if len(steps) > MAX_LATEX_STEPS:
        raise LimitError(
            f"the proof has {len(steps):,} steps, and a LaTeX table takes {MAX_LATEX_STEPS:,}; "
            "save it as .json, or as .pdf for a folded picture"
        )
    first_citing: dict[int, int] = {}
    rows = [f"{s.id}. & ${_clause(s)}$ & {_reason(s, first_citing)} \\\\\n" for s in steps]
    title = f"\\noindent Proof that $\\mathit{{KB}} \\models$ {_sentence(query, 'the query')}.\n"
    return "".join([_OPENING, title, _TABLE, *rows, _CLOSING])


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
