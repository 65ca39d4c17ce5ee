"""The number, label or bullet that may stand before a sentence: `R1:`, `3.`, `(b)`, `•`.

A label that is more than a few words goes in double quotes. An instance of a rule is labelled with
the rule's label and its own bindings: `Breeze [x=1, y=2]`.
"""

from __future__ import annotations

import re

from tollens.grammar.spellings import BULLETS, DASHES

_LABEL = re.compile(
    rf"\s*+(?:[{BULLETS}]\s*+)?(?:"
    # `A :- B` is a rule of Prolog, not a label and a negation.
    rf"\$?(\w++(?:\{{\w++\}}|(?:[ .]\w++){{0,2}}))\$? *+:(?![-={DASHES}])"
    r"|([0-9]++(?:\.[0-9]++)*)[.)\t]"
    r"|[(\[]([0-9]++)[)\]](?!\s*+(?:[&∧∨→⇒⇔↔≡=<+]|->|\|(?![-=])))[.:]?"  # not `(1) & A`
    rf'|("(?>(?:[^"\\\n]++|\\.)+)") *+:(?![-={DASHES}])'
    r")?"
)
_LETTER = (
    r"\s*+(\()?([ivx]++|[A-Za-z][0-9]*+)(?(1)\)|[.)])\s++"
    r"(?!(?i:v|and|or|xor|implies|iff)\b)(?=[\w(\[~¬!{$\"“]|\\(?:neg|lnot))"
)


def split_label(text: str) -> tuple[str | None, int]:
    """The label at the start of `text`, if any, and the position where the sentence starts.

    >>> split_label("R1: ¬P1,1")
    ('R1', 3)
    """
    match = _LABEL.match(text)
    assert match is not None  # every part is optional
    label = match[match.lastindex] if match.lastindex else None
    if label and label.startswith('"'):
        return re.sub(r'\\(["\\])', r"\1", label[1:-1]), match.end()
    return label and re.sub(r"_\{(\w+)\}", r"\1", label), match.end()


def split_letter(text: str) -> tuple[str | None, int]:
    """The same for `(a)`, `b.` or `iv)`. Outside a list, `(a) b` may just lack an operator."""
    match = re.match(_LETTER, text)
    return (match[2], match.end()) if match else (None, 0)


def instance_label(label: str | None, bindings: str) -> str | None:
    if not bindings:
        return label
    return f"{label} [{bindings}]" if label else f"[{bindings}]"


def answers_to(label: str) -> list[str]:
    """What finds a statement with this label: the label, and that of a rule it is an instance of.

    >>> answers_to("Breeze [x=1]")
    ['Breeze [x=1]', 'Breeze']
    """
    return [label, *[label[: bracket.start()] for bracket in re.finditer(r" \[", label)]]
