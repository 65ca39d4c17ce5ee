"""Sentences as text, such that it parses back to the same sentence."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from enum import IntEnum
from typing import TYPE_CHECKING, cast

from tollens.errors import LimitError
from tollens.grammar.latex_names import latex_name
from tollens.grammar.names import written_name
from tollens.grammar.structure import COUNTING, Form, fold

if TYPE_CHECKING:
    from tollens.grammar.sentences import Counting, Sentence

MAX_PRINTED_PARTS = 10_000_000
"""Parts that are shared in memory are repeated in print, so a small sentence can pass this."""

LEAST_WEIGHT = 3
"""An operand of a count that stands so many times in a row is printed once, as in `3*A`."""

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
_JUNCTIONS = (Form.AND, Form.OR, Form.XOR)


class Brackets(IntEnum):
    """How many brackets are printed."""

    FEWEST = 0
    CLEAR = 1
    """Also where an arrow holds an arrow, and where `&`, `|` and xor meet."""
    FULL = 2
    """Round every operand that is more than an atom or a negation."""


_brackets = ContextVar("brackets", default=Brackets.FEWEST)
current_brackets = _brackets.get


@contextmanager
def at_least(brackets: Brackets) -> Iterator[None]:
    """Print with these `brackets` or more for the length of a `with` block, in this thread."""
    token = _brackets.set(max(brackets, _brackets.get()))
    try:
        yield
    finally:
        _brackets.reset(token)


def full_brackets() -> AbstractContextManager[None]:
    """Within `with full_brackets():`, every sentence is printed with all of its brackets.

    >>> from tollens import parse
    >>> with full_brackets():
    ...     print(parse("A & ~B | C => D"))
    ((A & ~B) | C) => D
    """
    return at_least(Brackets.FULL)


@dataclass(frozen=True)
class Notation:
    """How one notation writes connectives, constants (false first), counting words and names."""

    connectives: Mapping[Form, str]
    constants: tuple[str, str]
    counting: str = "{}"
    name: Callable[[str], str] = written_name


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
    brackets = _brackets.get()
    written: list[str] = []
    pending: list[Sentence | str] = [sentence]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            written.append(item)
        elif item._form is Form.SYMBOL:
            written.append(notation.name(item._parameter))
        else:
            pending += reversed(_pieces(item, notation, brackets))
            continue
        if len(written) == _LONG:
            _check_length(sentence)
    return "".join(written)


def _pieces(sentence: Sentence, notation: Notation, brackets: Brackets) -> list[Sentence | str]:
    """The text and the operands that `sentence` is written as, in order."""
    if sentence._form is Form.CONSTANT:
        return [notation.constants[sentence._parameter]]
    form, operands = sentence._form, sentence.operands
    pieces: list[Sentence | str] = []
    if form in COUNTING:
        count = cast("Counting", sentence)
        for weight, operand in count.terms:
            if weight == 1 or (weight < LEAST_WEIGHT and not count.is_weighted):
                pieces += (", ", operand) * weight
            else:
                is_loose = _TIGHTNESS.get(operand._form, _ATOM) < _TIGHTNESS[Form.NOT]
                pieces.append(f", {weight}*")
                pieces += ("(", operand, ")") if is_loose else (operand,)
        return [f"{notation.counting.format(form)}({count.k}", *pieces, ")"]
    # The side that a connective groups towards may hold the same connective unbracketed.
    grouping_side = 1 if form is Form.IMPLIES else 0
    for side, operand in enumerate(operands):
        if side or form is Form.NOT:
            pieces.append(notation.connectives[form])
        needed = _TIGHTNESS[form] + (side != grouping_side)
        is_loose = _TIGHTNESS.get(operand._form, _ATOM) < needed
        if brackets and _TIGHTNESS.get(operand._form, _ATOM) < _TIGHTNESS[Form.NOT]:
            is_alike = (form in _JUNCTIONS) == (operand._form in _JUNCTIONS)
            is_loose = is_loose or is_alike or brackets is Brackets.FULL
        pieces += ("(", operand, ")") if is_loose else (operand,)
    return pieces


def is_longer(sentence: Sentence, parts: int) -> bool:
    """Whether `sentence` has more than so many `parts` once it is written out."""
    length: int = fold(sentence, lambda _, operands: min(1 + sum(operands), parts + 1))
    return length > parts


def _check_length(sentence: Sentence) -> None:
    if is_longer(sentence, MAX_PRINTED_PARTS):
        raise LimitError(f"written out, the sentence is over {MAX_PRINTED_PARTS:,} parts long")
