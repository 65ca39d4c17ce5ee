# cython: infer_types=True
"""Flat buffers of integers, and the door through which clauses enter the compiled engines.

Inside an engine a literal is a *code*: `2 * variable`, plus 1 if it is negative. So `code ^ 1` is
its negation, `code >> 1` is its variable, and an array can be indexed by it.

Compiled loops check no bounds. They are safe because `encode` checks every literal.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from tollens.errors import TollensError
from tollens.grammar.clauses.linear import Constraint, Kind, Linear, renamed
from tollens.grammar.clauses.packed import MAX_VARIABLE, Clause, PackedClauses

if TYPE_CHECKING:
    Ints: TypeAlias = array[int]

END = -1  # Closes each clause in a buffer of codes.
HIGHEST = MAX_VARIABLE
LONGEST_BUFFER = 2**31 - 64  # Engines keep their indices in C ints.

# The clause visits between two looks at the clock: some hundredths of a second.
SLICE = 30_000 if __file__.endswith(".py") else 3_000_000


def zeros(size: int, typecode: str = "i") -> Ints:
    if size > LONGEST_BUFFER:
        raise MemoryError("the clauses do not fit in the engine")
    return array(typecode, (0,)) * size


def grown(buffer: array[Any], size: int) -> array[Any]:
    """A copy of `buffer`, padded with zeros to `size`."""
    old = memoryview(buffer)
    new = zeros(size, old.format)
    memoryview(new)[: len(old)] = old
    return new


def literal_of(code: int) -> int:
    return -(code >> 1) if code & 1 else code >> 1


def code_of(literal: int) -> int:
    if literal == 0 or literal > HIGHEST or literal < -HIGHEST:
        raise TollensError(f"{literal} is no literal: variables run from 1 to {HIGHEST:,}")
    return 2 * literal if literal > 0 else 1 - 2 * literal


def sorted_by_kind(constraints: Sequence[Constraint]) -> tuple[Sequence[Clause], list[Linear]]:
    """The clauses, and the linear constraints."""
    clauses: Any = constraints
    linears, kind = [], Linear
    if type(constraints) is not PackedClauses:
        linears = [each for each in clauses if type(each) is kind]
    return [each for each in clauses if type(each) is not kind] if linears else clauses, linears


def encode(clauses: Sequence[Sequence[int]]) -> Ints:
    """The codes of `clauses`, each clause closed by END."""
    if type(clauses) is PackedClauses:
        return encode_packed(clauses.literals)
    try:
        return encode_each(clauses)
    except (TypeError, OverflowError, IndexError) as error:
        raise TollensError(f"a clause must be a sequence of literals: {error}") from error


def encode_each(clauses: Sequence[Sequence[int]]) -> Ints:
    room, end = 0, END
    for clause in clauses:
        room += len(clause) + 1
    result = zeros(room)
    codes = result
    size = 0
    for clause in clauses:
        for literal in clause:
            if size + 1 >= room or not isinstance(literal, int):
                raise TypeError(f"{clause!r} is not")
            codes[size] = code_of(literal)
            size += 1
        if size >= room:
            raise TypeError("they changed while being read")
        codes[size] = end
        size += 1
    if size < room:
        raise TypeError("they changed while being read")
    return result


def encode_packed(literals: Ints) -> Ints:
    size, end = len(literals), END
    if size and literals[size - 1]:
        raise TollensError("the last clause lacks its closing 0")
    result = zeros(size)
    codes = result
    for index in range(size):
        codes[index] = code_of(literals[index]) if literals[index] else end
    return result


def renumber(clauses: Sequence[Kind], variables: Sequence[int]) -> list[Kind]:
    """`clauses` with each number `i` replaced by `variables[i - 1]`. Every ask and tell does it.

    >>> renumber([(1, -2), (-1,)], [7, 40])
    [(7, -40), (-7,)]
    """
    literal_for = [0]
    literal_for.extend(variables)
    for index in range(len(variables), 0, -1):
        literal_for.append(-literal_for[index])
    found: list[Any] = []
    for clause in clauses:
        if not isinstance(clause, tuple):
            found.append(renamed(clause, literal_for.__getitem__))
        elif len(clause) == 1:  # Most of a query's are.
            found.append((literal_for[clause[0]],))
        else:
            found.append(tuple([literal_for[literal] for literal in clause]))
    return found


def numbered(cnf: Any, numbers: dict[str, int], fresh: int) -> tuple[Any, list[int], list[Any]]:
    """The symbols, variables and clauses of `cnf`. What `numbers` lacks counts up from `fresh`."""
    symbols, variables = cnf[0], []
    for name in symbols:
        variable = numbers.get(name)
        if variable is None:
            variable, fresh = fresh, fresh + 1
        variables.append(variable)
    if cnf[1]:
        variables.extend(range(fresh, fresh + cnf[1]))
    return symbols, variables, renumber(cnf[2], variables)


def highest_variable(codes: Ints) -> int:
    highest = 0
    for index in range(len(codes)):
        highest = max(highest, codes[index])
    return highest >> 1


def is_model(model: bytes, literals: Ints) -> bool:
    """Whether `model` makes every clause true. These are DIMACS literals, with closing zeros."""
    is_true = False
    for index in range(len(literals)):
        literal = literals[index]
        if literal:
            value = abs(literal) < len(model) and model[abs(literal)] == 1
            is_true |= value == (literal > 0)
        elif is_true:
            is_true = False
        else:
            return False
    return True
