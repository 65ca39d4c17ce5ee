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
    r"|(?!0\.\S[^<=]*+=(?!=?>))"  # `0.A = 0` is a product, and `1.0` is no label and a constant.
    r"([0-9]++(?:\.[0-9]++)*+)[.)\t]"
    r"|[(\[]([0-9]++)[)\]](?!\s*+(?:[&∧∨→⇒⇔↔≡=<+]|->|\|(?![-=])))[.:]?"  # not `(1) & A`
    rf'|("(?>(?:[^"\\\n]++|\\.)+)") *+:(?![-={DASHES}])'
    r")?"
)
_LETTER = (
    r"\s*+(\()?([ivx]++|[A-Za-z][0-9]*+)(?(1)\)|[.)])\s++"
    r"(?!(?i:v|and|or|xor|implies|iff)\b)(?=[\w(\[~¬!{$\"“]|\\(?:neg|lnot))"
)
_ESCAPE = r'\\(["\\])|\\u\{([0-9a-f]{1,5}|10[0-9a-f]{4})\}'
_JOINERS = "\u200c\u200d"


def split_label(text: str) -> tuple[str | None, int]:
    """The label at the start of `text`, if any, and the position where the sentence starts.

    >>> split_label("R1: ¬P1,1")
    ('R1', 3)
    """
    match = _LABEL.match(text)
    assert match is not None  # every part is optional
    label = match[match.lastindex] if match.lastindex else None
    if label and label.startswith('"'):
        return re.sub(_ESCAPE, _unescaped, label[1:-1]), match.end()
    return label and re.sub(r"_\{(\w+)\}", r"\1", label), match.end()


def quoted_label(label: str) -> str:
    r"""`label` in quotes. A character that a file would not keep is written as its code.

    >>> print(quoted_label('No.\xa01, "the first"'))
    "No.\u{a0}1, \"the first\""
    """
    escaped = label.replace("\\", "\\\\").replace('"', '\\"')
    kept = [c if c.isprintable() or c in _JOINERS else f"\\u{{{ord(c):x}}}" for c in escaped]
    return f'"{"".join(kept)}"'


def _unescaped(escape: re.Match[str]) -> str:
    character = escape[1] or chr(int(escape[2], 16))
    return "\ufffd" if "\ud800" <= character <= "\udfff" else character  # No text holds those.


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
