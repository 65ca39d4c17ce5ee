"""The values in a rule, and the expressions that compute them.

A *value* is a whole number, a word, a row such as `(wa, nt)`, a set, or the truth of a condition.
A *scope* gives a value to each name that a `let` or a `for` has bound. A word that is not in the
scope stands for itself. An expression is built from closures: no text is ever run as Python.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

from tollens.errors import abridged

Value: TypeAlias = Any
Scope: TypeAlias = dict[str, Value]

MAX_NUMBER = 2**63 - 1
MAX_MEMBERS = 1_000_000
"""The most members of a set in braces, whose ranges are written out."""
MAX_DEPTH = 150
"""How deeply the parts that hold variables may be nested."""

FUNCTIONS = ("abs", "min", "max", "len")
_ARITHMETIC = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "//": operator.floordiv,
    "%": operator.mod,
}
_COMPARISONS = {
    "==": operator.eq,
    **dict.fromkeys(["!=", "≠"], operator.ne),
    "<": operator.lt,
    ">": operator.gt,
    **dict.fromkeys(["<=", "≤"], operator.le),
    **dict.fromkeys([">=", "≥"], operator.ge),
}
_KINDS = {int: "number", str: "word", tuple: "row", range: "set", dict: "set", bool: "condition"}


class Mistake(Exception):
    """What is wrong at a position in a rule's text. The parser gives it a line and a column."""

    def __init__(self, message: str, position: int, *, is_limit: bool = False) -> None:
        self.message, self.position, self.is_limit = message, position, is_limit


class Expression(NamedTuple):
    """How to compute a value, where it is written, the words in it, and how deep it is."""

    value: Callable[[Scope], Value]
    position: int
    words: frozenset[str] = frozenset()
    depth: int = 0
    sign: str = ""
    """With its `parts`, the operation at its top, for those that narrowing.py understands."""
    parts: tuple[Expression, ...] = ()


def checked_depth(depths: Sequence[int], position: int) -> int:
    if (depth := 1 + max(depths, default=0)) > MAX_DEPTH:
        message = f"the rule is nested deeper than the limit of {MAX_DEPTH}"
        raise Mistake(message, position, is_limit=True)
    return depth


def made_of(
    parts: Sequence[Expression], value: Callable[[Scope], Value], sign: str = ""
) -> Expression:
    position = parts[0].position
    words = frozenset[str]().union(*[part.words for part in parts])
    depth = checked_depth([part.depth for part in parts], position)
    return Expression(value, position, words, depth, sign, tuple(parts))


def shown(value: Value) -> str:
    """A value as a rule would write it."""
    if type(value) is range:
        return f"{value.start}..{value.stop - 1}"
    if type(value) in (tuple, dict):
        members = ", ".join(map(shown, value))
        return f"({members})" if type(value) is tuple else f"{{{members}}}"
    return str(value)


def of_kind(expression: Expression, *kinds: type) -> Callable[[Scope], Value]:
    """The expression's function, which now refuses a value of any other kind."""
    compute = expression.value

    def value(scope: Scope) -> Value:
        if type(result := compute(scope)) in kinds:
            return result
        raise wrong_kind(result, kinds, expression)

    return value


def wrong_kind(
    value: Value, kinds: Sequence[type], expression: Expression, role: str = ""
) -> Mistake:
    wanted = role or " or ".join(dict.fromkeys(f"a {_KINDS[kind]}" for kind in kinds))
    message = f"expected {wanted}, but {abridged(shown(value), 60)} is a {_KINDS[type(value)]}"
    if type(value) is str and value in expression.words:
        message += " that no 'let' or 'for' defines"
    elif type(value) is int and range in kinds:
        message += f"; write 1..{value}"
    return Mistake(message, expression.position)


def integer(digits: str, position: int) -> Expression:
    number = _bounded(int(digits) if len(digits) < 20 else MAX_NUMBER + 1, position)
    return Expression(lambda _: number, position)


def word(name: str, position: int) -> Expression:
    return Expression(lambda scope: scope.get(name, name), position, frozenset([name]), sign="word")


def arithmetic(left: Expression, sign: str, position: int, right: Expression) -> Expression:
    operation, first, second = _ARITHMETIC[sign], of_kind(left, int), of_kind(right, int)

    def value(scope: Scope) -> int:
        try:
            return _bounded(operation(first(scope), second(scope)), position)
        except ZeroDivisionError:
            raise Mistake("this divides by zero", position) from None

    return made_of([left, right], value, sign)


def _bounded(number: int, position: int) -> int:
    if -MAX_NUMBER <= number <= MAX_NUMBER:
        return number
    raise Mistake("the number is over the limit of 2^63 - 1", position, is_limit=True)


def function(name: str, position: int, arguments: Sequence[Expression]) -> Expression:
    if (name in ("abs", "len")) != (len(arguments) == 1):
        wanted = "one value" if name in ("abs", "len") else "two or more numbers"
        raise Mistake(f"{name} takes {wanted}", position)
    kinds = (range, dict) if name == "len" else (int,)
    computes = [of_kind(argument, *kinds) for argument in arguments]
    apply: Any = {"abs": abs, "min": min, "max": max, "len": len}[name]
    whole = made_of(arguments, lambda scope: apply(*[compute(scope) for compute in computes]), name)
    return whole._replace(position=position)


def comparison(left: Expression, sign: str, right: Expression) -> Expression:
    """Numbers compare by size, and words alphabetically. To compare the two kinds is a mistake."""
    compare, first, second = _COMPARISONS[sign], left.value, right.value
    kinds = (int, str, tuple) if sign in ("==", "!=", "≠") else (int, str)

    def value(scope: Scope) -> bool:
        one, other = first(scope), second(scope)
        if type(one) is type(other) and type(one) in kinds:
            return compare(one, other)  # type: ignore[no-any-return]
        if type(one) not in kinds or (type(one) is str and one in left.words):
            raise wrong_kind(one, [type(other)] if type(other) in kinds else kinds, left)
        raise wrong_kind(other, [type(one)], right)

    return made_of([left, right], value, sign)


def junction(left: Expression, right: Expression, *, needs_both: bool) -> Expression:
    first, second = of_kind(left, bool), of_kind(right, bool)
    if needs_both:
        return made_of([left, right], lambda scope: first(scope) and second(scope), "and")
    return made_of([left, right], lambda scope: first(scope) or second(scope), "or")


def denial(condition: Expression) -> Expression:
    holds = of_kind(condition, bool)
    return made_of([condition], lambda scope: not holds(scope))


def membership(member: Expression, collection: Expression) -> Expression:
    find, among = of_kind(member, int, str, tuple), of_kind(collection, range, dict)

    def value(scope: Scope) -> bool:
        found, members = find(scope), among(scope)
        if type(members) is range and type(found) is not int:
            raise wrong_kind(found, [int], member)
        return found in members

    return made_of([member, collection], value)


def span(first: Expression, last: Expression) -> Expression:
    start, end = of_kind(first, int), of_kind(last, int)

    def value(scope: Scope) -> range:
        members = range(start(scope), end(scope) + 1)
        _bounded(max(members.stop - members.start, 0), first.position)  # Or `len` would overflow.
        return members

    return made_of([first, last], value)


def row(items: Sequence[Expression]) -> Expression:
    computes = [of_kind(item, int, str) for item in items]
    return made_of(items, lambda scope: tuple([compute(scope) for compute in computes]))


def members(items: Sequence[Expression], position: int) -> Expression:
    """A set, as a `dict` for its order. A set or a range among the items gives all its members."""
    computes = [of_kind(item, int, str, tuple, range, dict) for item in items]

    def value(scope: Scope) -> dict[Value, None]:
        found: dict[Value, None] = {}
        for compute in computes:
            item = compute(scope)
            more = item if type(item) in (range, dict) else (item,)
            if len(found) + len(more) > MAX_MEMBERS:
                message = f"the set is over the limit of {MAX_MEMBERS:,} members"
                raise Mistake(message, position, is_limit=True)
            found.update(dict.fromkeys(more))
        return found

    whole = made_of(items, value) if items else Expression(value, position)
    return whole._replace(position=position)
