"""What sentences mean: their truth in one model, or in many at once.

A *column* is an integer whose bit `r` is a truth value in model number `r`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import reduce
from operator import and_, or_
from typing import TYPE_CHECKING, Any, TypeVar, cast

from tollens.errors import TollensError
from tollens.grammar.names import normalise
from tollens.grammar.structure import COUNTING, Form, fold

if TYPE_CHECKING:
    from tollens.grammar.sentences import Counting, Sentence

_Name = TypeVar("_Name")
_Value = TypeVar("_Value")


def evaluate(sentence: Sentence, model: Mapping[Any, object], partial: bool) -> bool | None:
    """Whether `sentence` is true in `model`. None if the model is `partial` and leaves it open."""
    if not hasattr(model, "keys"):
        raise TollensError(f"a model maps symbols to True or False; this is {type(model).__name__}")
    values: dict[str, bool] = {}
    respelled = None
    for name in (names := sentence.symbols()):
        if name in model:
            value = model[name]
        else:
            respelled = by_name(model) if respelled is None else respelled
            try:
                value = respelled[name] if name in respelled else model[name]
            except KeyError:
                if partial:
                    continue
                advice = "for a model with gaps, pass partial=True"
                raise TollensError(f"the model gives no value to {name}; {advice}") from None
        if value is None and partial:
            continue
        if value is None or isinstance(value, str):  # Python's truth of "False" would mislead.
            raise TollensError(f"the model must give {name} True or False, not {value!r}")
        values[name] = bool(value)
    if len(values) < len(names):
        return fold(sentence, lambda part, operands: _settled(part, operands, values))
    return column(sentence, values, 1) == 1


def by_name(given: Mapping[Any, _Value]) -> dict[str, _Value]:
    """`given` by kept names, where its keys are symbols or names in any spelling."""
    found = {}
    for key, value in given.items():
        if isinstance(key, str):
            found[normalise(key) or key] = value
        elif getattr(key, "_form", None) is Form.SYMBOL:
            found[key.name] = value
    return found


def _settled(part: Any, operands: list[bool | None], values: Mapping[str, bool]) -> bool | None:
    """Kleene's three values: `part` has a value if its operands' known values decide it."""
    match part._form:
        case Form.SYMBOL:
            return values.get(part.name)
        case Form.CONSTANT:
            return bool(part.value)
        case Form.AND:
            return False if False in operands else None if None in operands else True
        case Form.OR:
            return True if True in operands else None if None in operands else False
        case Form.IMPLIES:
            is_true = operands[0] is False or operands[1] is True
            return True if is_true else None if None in operands else False
        case form if form in COUNTING:
            fewest, most = part.limits
            weighed = list(zip(part.weights, operands, strict=True))
            low = sum([w for w, value in weighed if value or (value is None and w < 0)])
            high = sum([w for w, value in weighed if value or (value is None and w > 0)])
            if max(low, fewest) > min(high, most):
                return False
            return True if fewest <= low and high <= most else None
    if None in operands:
        return None
    if part._form is Form.NOT:
        return not operands[0]
    return (operands[0] == operands[1]) == (part._form is Form.IFF)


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
                return _counted(cast("Counting", part), operands, every)
        return operands[0] ^ operands[1]

    return fold(sentence, combine)


def _counted(count: Counting, operands: list[int], every: int) -> int:
    """The column of a count. The total is added up as a column for each binary digit."""
    fewest, most = count.limits
    weights = count.weights
    digits = [0] * sum(map(abs, weights)).bit_length()
    for weight, bits in zip(weights, operands, strict=True):
        if weight < 0:  # -3*A is 3*~A, less 3.
            weight, bits, fewest, most = -weight, every ^ bits, fewest - weight, most - weight
        carry = 0
        for place, digit in enumerate(digits):
            if not (carry or weight >> place):
                break
            added = bits if weight >> place & 1 else 0
            digits[place], carry = digit ^ added ^ carry, digit & added | carry & (digit ^ added)
    return _at_least(max(fewest, 0), digits, every) & ~_at_least(max(most + 1, 0), digits, every)


def _at_least(k: int, digits: list[int], every: int) -> int:
    enough = every
    for place, digit in enumerate(digits):
        enough = enough & digit if k >> place & 1 else enough | digit
    return 0 if k >> len(digits) else enough
