"""Counting constraints: `Exactly`, `AtMost` and `AtLeast`, with or without weights."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, Self, SupportsIndex

from tollens.errors import LimitError, TollensError
from tollens.grammar.sentences.connectives import (
    FALSE,
    Operand,
    Sentence,
    Weighted,
    as_operand,
    new_sentence,
    unpacked,
)
from tollens.grammar.structure import Form, Weighing, bounds, limits
from tollens.scalars import as_int

MAX_COUNTED = 100_000
"""The most operands that one counting constraint may have."""
MAX_TOTAL = 2**63 - 1
"""The most that its bound may be, and the sum of its weights, signs aside."""
_MANY_OPERANDS = 256


class Counting(Sentence):
    """A bound `k` on how many operands are true, or on their total weight: `AtMost(9, 3*A, 7*B)`.

    An operand that is given twice counts twice, and `3*A` is short for `A, A, A`. Where that would
    make too many operands, or a weight is negative, the count `is_weighted`: each operand stands
    once. Either way, `weights` has the weight of each of the `operands`.
    """

    __slots__ = ("_parameter", "_unrepeated", "k")
    __match_args__ = ("k", "operands", "weights")
    k: int
    _parameter: int | Weighing
    _unrepeated: Counting  # If made from weights: the same count with each operand once.

    def __new__(
        cls, k: SupportsIndex, *operands: Operand | Weighted | Iterable[Operand | Weighted]
    ) -> Self:
        parameter: Any = k
        given: Any = operands
        if type(parameter) is not Weighing and not (type(k) is int and 0 <= k <= MAX_COUNTED):
            return cls._weighed(k, operands)
        try:
            hashes = [each._hash for each in given]
        except AttributeError:
            return cls._weighed(k, operands)
        return cls._made(parameter, given, hashes)

    @classmethod
    def _made(cls, parameter: Any, given: tuple[Sentence, ...], hashes: Iterable[int]) -> Self:
        """Of many operands only the first of each is hashed, so a weight costs nothing here."""
        if len(given) > _MANY_OPERANDS:
            hashes = len(given), *dict.fromkeys(hashes)
        if len(given) > MAX_COUNTED:
            raise LimitError(f"a counting constraint is over the limit of {MAX_COUNTED:,} operands")
        sentence = new_sentence(cls, given, hash((cls, parameter, *hashes)))
        object.__setattr__(sentence, "_parameter", parameter)
        object.__setattr__(sentence, "k", parameter if type(parameter) is int else parameter.k)
        return sentence

    @classmethod
    def _weighed(cls, k: object, given: Sequence[object]) -> Self:
        weighing, operands = _weighing(k, given)
        bound, weights = weighing
        weighted = cls._made(weighing, operands, [each._hash for each in operands])
        if min(weights, default=0) < 0 or max(bound, sum(weights) + weights.count(0)) > MAX_COUNTED:
            return weighted
        repeated: list[Sentence] = []
        # A weight of 0 keeps its symbols.
        kept = [each if n else each & FALSE for n, each in zip(weights, operands, strict=True)]
        for weight, operand in zip(weights, kept, strict=True):
            repeated += [operand] * (weight or 1)
        hashed = kept if len(repeated) > _MANY_OPERANDS else repeated
        sentence = cls._made(bound, tuple(repeated), [each._hash for each in hashed])
        if len(repeated) > max(_MANY_OPERANDS, len(kept)):
            object.__setattr__(sentence, "_unrepeated", weighted)
        return sentence

    @property
    def is_weighted(self) -> bool:
        """Whether its weights are kept as numbers, and not by repeating operands."""
        return isinstance(self._parameter, Weighing)

    @property
    def weights(self) -> tuple[int, ...]:
        """The weight of each of the `operands`."""
        parameter = self._parameter
        return parameter.weights if isinstance(parameter, Weighing) else (1,) * len(self._content)

    @property
    def terms(self) -> tuple[tuple[int, Sentence], ...]:
        """Pairs of a weight and an operand, as they are printed: `A, A, A` gives `(3, A)`."""
        if self.is_weighted:
            return tuple(zip(self.weights, self._content, strict=True))
        return tuple([(len(list(run)), operand) for operand, run in groupby(self._content)])

    @property
    def limits(self) -> tuple[int, int]:
        """The least and the most that the true operands may weigh."""
        return limits(self._form, self.k, self.weights)

    @classmethod
    def bounds(cls, k: int, size: int) -> tuple[int, int]:
        """The fewest and the most of `size` operands that may be true."""
        return bounds(cls._form, k, size)


def _weighing(k: object, given: Sequence[object]) -> tuple[Weighing, tuple[Sentence, ...]]:
    """The bound, weights and operands of a count, from whatever its caller may write."""
    terms = [
        (each.weight, each.operand) if isinstance(each, Weighted) else (1, as_operand(each))
        for each in unpacked(given)
    ]
    weights = tuple([weight for weight, _ in terms])
    is_signed = min(weights, default=0) < 0
    if (bound := as_int(k)) is None or (bound < 0 and not is_signed):
        wanted = "a whole number" if is_signed else "a whole number, zero or more"
        raise TollensError(f"a count must be {wanted}, not {k!r}")
    if max(abs(bound), sum(map(abs, weights))) > MAX_TOTAL:
        cause = f"a count, or the sum of its weights, is over the limit of {MAX_TOTAL:,}"
        raise LimitError(f"{cause}; use a larger unit")
    return Weighing(bound, weights), tuple([operand for _, operand in terms])


class Exactly(Counting):
    """True where exactly `k` operands are."""

    __slots__ = ()
    _form = Form.EXACTLY


class AtMost(Counting):
    """True where no more than `k` operands are."""

    __slots__ = ()
    _form = Form.ATMOST


class AtLeast(Counting):
    """True where `k` or more operands are."""

    __slots__ = ()
    _form = Form.ATLEAST
