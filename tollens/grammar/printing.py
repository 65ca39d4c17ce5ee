"""Sentences as text, with the fewest brackets that parse back to the same sentence."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from tollens.errors import LimitError
from tollens.grammar.names import normalise
from tollens.grammar.spellings import GREEK
from tollens.grammar.structure import COUNTING, Form, fold

if TYPE_CHECKING:
    from tollens.grammar.sentences import Sentence

MAX_PRINTED_PARTS = 10_000_000
"""Parts that are shared in memory are repeated in print, so a small sentence can pass this."""

_LONG = 50_000
_TIGHTNESS: dict[Form, int] = {
    Form.IFF: 1,
    Form.IMPLIES: 2,
    Form.OR: 3,
    Form.XOR: 4,
    Form.AND: 5,
    Form.NOT: 6,
}
_ATOM = 7
_GREEK_COMMANDS = {letter: command for command, letter in GREEK.items()}


@dataclass(frozen=True)
class Notation:
    """How one notation writes connectives, constants (false first), counting words and names."""

    connectives: Mapping[Form, str]
    constants: tuple[str, str]
    counting: str = "{}"
    name: Callable[[str], str] = str


def latex_name(name: str) -> str:
    r"""A symbol's name in math mode.

    >>> print(latex_name("P1,2"), latex_name("is_wet"))
    P_{1,2} \mathit{is\_wet}
    """
    bare = name.rstrip("'")
    stem, subscript = _split_subscript(bare)
    if stem in _GREEK_COMMANDS:
        stem = _GREEK_COMMANDS[stem]
    elif not re.fullmatch("[A-Za-z]", stem):
        font = "mathit" if stem.isascii() else "textit"
        stem = f"\\{font}{{" + stem.replace("_", r"\_") + "}"
    return stem + subscript + name[len(bare) :]


def _split_subscript(name: str) -> tuple[str, str]:
    """A stem and a subscript that parse back to `name`: `P1` gives `P_{1}`, and `P_1` itself."""
    if re.fullmatch(r"[^_]_[0-9]", name):
        return name[0], name[1:]
    stem, _, index = name.removesuffix("]").partition("[")
    if not index:
        stem = name.rstrip("0123456789,")
        index = name[len(stem) :]
        # `or1` is a name, but `or` is not.
        if stem[-1].isdecimal() or stem[-1] == "_" or normalise(stem) is None:
            return name, ""
    return (stem, f"_{{{index}}}") if index and "_" not in index else (name, "")


def _connectives(*spellings: str) -> dict[Form, str]:
    return dict(
        zip((Form.NOT, Form.AND, Form.XOR, Form.OR, Form.IMPLIES, Form.IFF), spellings, strict=True)
    )


ASCII = Notation(_connectives("~", " & ", " xor ", " | ", " => ", " <=> "), ("False", "True"))
UNICODE = Notation(_connectives("¬", " ∧ ", " ⊕ ", " ∨ ", " ⇒ ", " ⇔ "), ("⊥", "⊤"))
LATEX = Notation(
    _connectives(
        r"\neg ", r" \land ", r" \oplus ", r" \lor ", r" \Rightarrow ", r" \Leftrightarrow "
    ),
    (r"\bot", r"\top"),
    r"\mathrm{{{}}}",
    latex_name,
)


def render(sentence: Sentence, notation: Notation) -> str:
    """`sentence` written in `notation`."""
    written: list[str] = []
    pending: list[Sentence | str] = [sentence]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            written.append(item)
        elif item._form is Form.SYMBOL:
            written.append(notation.name(item._parameter))
        else:
            pending += reversed(_pieces(item, notation))
            continue
        if len(written) == _LONG:
            _check_length(sentence)
    return "".join(written)


def _pieces(sentence: Sentence, notation: Notation) -> list[Sentence | str]:
    """The text and the operands that `sentence` is written as, in order."""
    if sentence._form is Form.CONSTANT:
        return [notation.constants[sentence._parameter]]
    form, operands = sentence._form, sentence.operands
    pieces: list[Sentence | str] = []
    if form in COUNTING:
        for operand in operands:
            pieces += (", ", operand)
        return [f"{notation.counting.format(form)}({sentence._parameter}", *pieces, ")"]
    # The side that a connective groups towards may hold the same connective unbracketed.
    grouping_side = 1 if form is Form.IMPLIES else 0
    for side, operand in enumerate(operands):
        if side or form is Form.NOT:
            pieces.append(notation.connectives[form])
        needed = _TIGHTNESS[form] + (side != grouping_side)
        is_loose = _TIGHTNESS.get(operand._form, _ATOM) < needed
        pieces += ("(", operand, ")") if is_loose else (operand,)
    return pieces


def is_longer(sentence: Sentence, parts: int) -> bool:
    """Whether `sentence` has more than so many `parts` once it is written out."""
    length: int = fold(sentence, lambda _, operands: min(1 + sum(operands), parts + 1))
    return length > parts


def _check_length(sentence: Sentence) -> None:
    if is_longer(sentence, MAX_PRINTED_PARTS):
        raise LimitError(f"written out, the sentence is over {MAX_PRINTED_PARTS:,} parts long")
