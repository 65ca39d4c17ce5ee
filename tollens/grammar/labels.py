"""The number, label or bullet that may stand before a sentence: `R1:`, `3.`, `(b)`, `•`."""

from __future__ import annotations

import re

from tollens.grammar.spellings import DASHES

_COUNTER = r"(?:[0-9]++(?:\.[0-9]++)*+|[A-Za-z][0-9]*+|[ivx]++)"
_LABEL = re.compile(
    r"\s*+(?:[•◦▪‣●·*]\s++)?(?:"
    # `A :- B` is a rule of Prolog, not a label and a negation.
    rf"\$?(?P<named>\w++(?:\{{\w++\}}|(?:[ .]\w++){{0,2}}))\$? *+:(?![-={DASHES}])"
    rf"|(?P<counted>{_COUNTER})(?:\)|\.(?![\s$]*+\Z))"
    r"|[(\[](?P<numbered>[0-9]++)[)\]][.:]?"
    # `(a)` is a sentence too, so it is a label only where no operator follows.
    rf"|\((?P<lettered>{_COUNTER})\)"
    r"(?=\s++(?!(?i:v|and|or|xor|implies|iff)\b)(?:[\w(~¬!{]|\\(?:neg|lnot)|\$[^\s$]))"
    r")?"
)


def split_label(text: str) -> tuple[str | None, int]:
    """The label at the start of `text`, if any, and the position where the sentence starts.

    >>> split_label("R1: ¬P1,1")
    ('R1', 3)
    """
    match = _LABEL.match(text)
    assert match is not None  # every part is optional
    label = match[match.lastgroup] if match.lastgroup else None
    return label and re.sub(r"_\{(\w+)\}", r"\1", label), match.end()
