"""What sentences mean: their truth in one model, or in many at once.

A *column* is an integer whose bit `r` is a truth value in model number `r`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import reduce
from operator import and_, or_
from typing import TYPE_CHECKING, TypeVar

from tollens.errors import TollensError
from tollens.grammar.structure import COUNTING, Form, bounds, fold

if TYPE_CHECKING:
    from tollens.grammar.sentences import Sentence

_Name = TypeVar("_Name")


def evaluate(sentence: Sentence, model: Mapping[str, bool]) -> bool:
    """Whether `sentence` is true in `model`."""
    try:
        values = {name: model[name] for name in sentence.symbols()}
    except KeyError as error:
        raise TollensError(f"the model gives no value to {error.args[0]}") from None
    for name, value in values.items():
        if value is None or isinstance(value, str):  # Python's truth of "False" would mislead.
            raise TollensError(f"the model must give {name} True or False, not {value!r}")
    return column(sentence, {name: int(bool(value)) for name, value in values.items()}, 1) == 1


def truth_columns(names: Iterable[_Name]) -> tuple[dict[_Name, int], int]:
    """The column of each symbol in the truth table over `names`, and the column of True.

    Rows count up in binary from all false, and the first name changes fastest.

    >>> columns, every = truth_columns("PQ")
    >>> [f"{each:04b}" for each in (columns["P"], columns["Q"], every)]
    ['1010', '1100', '1111']
    """
    columns: dict[_Name, int] = {}
    rows = every = 1
    for name in names:  # It doubles the table: the rows so far with it false, then with it true.
        columns = {other: bits | bits << rows for other, bits in columns.items()}
        columns[name] = every << rows
        every |= every << rows
        rows *= 2
    return columns, every


def column(sentence: Sentence, symbols: Mapping[str, int], every: int) -> int:
    """The column of `sentence`, given those of its `symbols`. `every` is the column of True."""

    def combine(part: Sentence, operands: list[int]) -> int:
        match part._form:
            case Form.SYMBOL:
                return symbols[part._parameter]
            case Form.CONSTANT:
                return every if part._parameter else 0
            case Form.NOT:
                return every ^ operands[0]
            case Form.AND:
                return reduce(and_, operands)
            case Form.OR:
                return reduce(or_, operands)
            case Form.IMPLIES:
                return (every ^ operands[0]) | operands[1]
            case Form.IFF:
                return every ^ operands[0] ^ operands[1]
            case form if form in COUNTING:
                fewest, most = bounds(form, part._parameter, len(operands))
                total = _total(operands)
                return _at_least(fewest, total, every) & ~_at_least(most + 1, total, every)
        return operands[0] ^ operands[1]

    return fold(sentence, combine)


def _total(operands: list[int]) -> list[int]:
    """How many operands are true, as a column for each binary digit, lowest first."""
    digits = [0] * len(operands).bit_length()
    for carry in operands:
        for place, digit in enumerate(digits):
            digits[place], carry = digit ^ carry, digit & carry
    return digits


def _at_least(k: int, digits: list[int], every: int) -> int:
    enough = every
    for place, digit in enumerate(digits):
        enough = enough & digit if k >> place & 1 else enough | digit
    return 0 if k >> len(digits) else enough
