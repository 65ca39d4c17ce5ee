"""The structure of a sentence: the form of each part, and walks over the parts.

Printing and semantics are written over forms, so that the sentence classes can call on them.
A sentence may be nested to any depth and may share its parts, so no walk recurses, and each visits
a shared part once.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from enum import StrEnum, auto
from typing import TYPE_CHECKING, NamedTuple, TypeVar

if TYPE_CHECKING:
    from tollens.grammar.sentences import Sentence

Value = TypeVar("Value")


class Form(StrEnum):
    """What a sentence is at its top: an atom, a connective, or a counting word."""

    SYMBOL = auto()
    CONSTANT = auto()
    NOT = auto()
    AND = auto()
    OR = auto()
    XOR = auto()
    IMPLIES = auto()
    IFF = auto()
    EXACTLY = auto()
    ATMOST = auto()
    ATLEAST = auto()


COUNTING = frozenset({Form.EXACTLY, Form.ATMOST, Form.ATLEAST})


def bounds(form: Form, k: int, size: int) -> tuple[int, int]:
    """The fewest and the most of `size` operands that a counting word allows to be true."""
    return 0 if form is Form.ATMOST else k, size if form is Form.ATLEAST else k


class Weighing(NamedTuple):
    """The parameter of a count whose operands have weights. That of any other is its `k`."""

    k: int
    weights: tuple[int, ...]


def limits(form: Form, k: int, weights: Sequence[int]) -> tuple[int, int]:
    """The least and the most that a counting word allows its true operands to weigh."""
    lightest = sum([weight for weight in weights if weight < 0])
    heaviest = sum(weights) - lightest
    return lightest if form is Form.ATMOST else k, heaviest if form is Form.ATLEAST else k


def parts(sentence: Sentence) -> Iterator[Sentence]:
    """Each part of `sentence` once, left to right, operands before what they make up."""
    seen = {id(sentence)}
    path = [(sentence, iter(sentence.operands))]
    while path:
        for part in path[-1][1]:
            if id(part) not in seen:
                seen.add(id(part))
                if operands := part.operands:
                    path.append((part, iter(operands)))
                    break
                yield part
        else:
            yield path.pop()[0]


def fold(sentence: Sentence, combine: Callable[[Sentence, list[Value]], Value]) -> Value:
    """The value that `combine(part, its operands' values)` gives the whole sentence."""
    values: dict[int, Value] = {}
    for part in parts(sentence):
        values[id(part)] = combine(part, [values[id(operand)] for operand in part.operands])
    return values[id(sentence)]
