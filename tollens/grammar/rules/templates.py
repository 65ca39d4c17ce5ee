"""Sentences with variables in them.

A *template* adds its sentences to a list, given a scope: one sentence, or several if it is a
generator or has a weight. It can also say how many steps that would take, without doing it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any, TypeAlias

from tollens.errors import LimitError, TollensError
from tollens.grammar.names import written_name
from tollens.grammar.rules.loops import Loop
from tollens.grammar.rules.values import (
    Expression,
    Mistake,
    Scope,
    Value,
    checked_depth,
    of_kind,
    shown,
    wrong_kind,
)
from tollens.grammar.sentences import MAX_COUNTED, Sentence, Symbol, Weighted

_UNREPEATED = "*"
"""No variable is so called. In a scope, it says to measure each weighted operand once."""


@dataclass(frozen=True, slots=True)
class Template:
    """`words` are those that it may look up, and `shaping` those that its steps depend on."""

    add: Callable[[Scope, list[Sentence]], None]
    steps: Callable[[Scope], int]
    position: int
    words: frozenset[str]
    shaping: frozenset[str] = frozenset()
    depth: int = 0
    loop: tuple[Loop, Template] | None = None
    """For a rule, a generator, or `all` of one generator: the loop and what it repeats."""
    is_constant: bool = False
    """Whether it is like `3*A`, which needs no scope and is cheap to build."""


Part: TypeAlias = Sentence | Template


def as_template(part: Part) -> Template:
    if isinstance(part, Template):
        return part
    return Template(lambda _, made: made.append(part), _one_step, 0, frozenset())


def _one_step(_: Scope) -> int:
    return 1


def applied(
    make: Callable[..., Sentence],
    parts: Sequence[Part],
    position: int | None = None,
    count: Expression | None = None,
) -> Part:
    """`make` of all that `parts` give, after the `count` if there is one."""
    find_count = count and _whole(count, "a count")
    variable = [part for part in parts if isinstance(part, Template)]
    at = variable[0].position if position is None and variable else position or 0

    def checked(scope: Scope, operands: Sequence[Part]) -> Sentence:
        try:
            return make(find_count(scope), *operands) if find_count else make(*operands)
        except TollensError as error:
            raise Mistake(error.message, at, is_limit=isinstance(error, LimitError)) from None

    if not variable and not (count and count.words):
        return checked({}, parts)
    templates = [as_template(part) for part in parts]

    def add(scope: Scope, made: list[Sentence]) -> None:
        operands: list[Sentence] = []
        for template in templates:
            template.add(scope, operands)
        made.append(checked(scope, operands))

    if not (count and count.words) and all(part.is_constant for part in variable):
        made: list[Sentence] = []
        add({}, made)
        return made[0]

    def steps(scope: Scope) -> int:
        if count:
            return _count_steps(templates, scope)
        return 1 + sum([template.steps(scope) for template in templates])

    return Template(
        add,
        steps,
        at,
        (count.words if count else frozenset()).union(*[part.words for part in variable]),
        frozenset[str]().union(*[part.shaping for part in variable]),
        checked_depth([part.depth for part in variable], at),
    )


def repeated(body: Part, loop: Loop) -> Template:
    """`body`, once for each binding of the loop."""
    each = as_template(body)
    for binder in loop.binders:
        for variable in binder.variables:
            if len(binder.variables) == 1 and variable not in each.words | loop.words:
                advice = f"write it in square brackets, as in P[{variable}]"
                raise Mistake(f"{variable} is never used: {advice}", binder.position)

    def add(scope: Scope, made: list[Sentence]) -> None:
        for _ in loop.bind(scope):
            each.add(scope, made)

    # The empty word is in no scope. It marks a cost that takes work to find.
    return Template(
        add,
        lambda scope: loop.steps(scope, each.steps, each.shaping),
        loop.position,
        (each.words | loop.words).difference(loop.variables),
        each.shaping.union(loop.words, [""]).difference(loop.variables),
        checked_depth([each.depth + loop.depth], loop.position),
        (loop, each),
    )


def _count_steps(templates: Sequence[Template], scope: Scope) -> int:
    """A count repeats each operand by its weight, unless that would make too many."""

    def total(own: Scope) -> int:
        return sum([template.steps(own) for template in templates])

    try:
        repeating = total({word: value for word, value in scope.items() if word != _UNREPEATED})
    except Mistake:  # If it is more than the weights' doing, it comes up again below.
        repeating = None
    if repeating is not None and repeating <= MAX_COUNTED:
        return 1 + repeating
    once = total(scope | {_UNREPEATED: 1})
    return 1 + (once if repeating is None or repeating - once > MAX_COUNTED else repeating)


def weighted(weight: Expression, operand: Part) -> Template:
    """`operand` with a weight, for a count."""
    times, each = _whole(weight, "a weight"), as_template(operand)

    def add(scope: Scope, made: list[Any]) -> None:
        each.add(scope, made)
        made[-1] = Weighted(times(scope), made[-1])

    def steps(scope: Scope) -> int:
        copies = 0 if _UNREPEATED in scope else times(scope)
        return each.steps(scope) + (copies if 0 <= copies <= MAX_COUNTED else MAX_COUNTED + 1)

    return Template(
        add,
        steps,
        weight.position,
        weight.words | each.words,
        weight.words | each.shaping | {""},
        checked_depth([weight.depth, each.depth], weight.position),
        is_constant=isinstance(operand, Sentence) and not weight.words,
    )


def _whole(expression: Expression, role: str, is_signed: bool = True) -> Callable[[Scope], int]:
    def value(scope: Scope) -> int:
        if type(number := expression.value(scope)) is not int:
            raise wrong_kind(number, [int], expression, role)
        if number < 0 and not is_signed:
            raise Mistake(f"{role} must be zero or more, but is {number}", expression.position)
        return number

    return value


def variable_symbol(name: str, position: int) -> Template:
    """The symbol that a variable's value names."""

    def add(scope: Scope, made: list[Sentence]) -> None:
        if type(value := scope.get(name, name)) is not str:
            advice = f'write an index, as in P[{name}], or "{name}" for a symbol of that name'
            raise Mistake(f"{name} is {shown(value)[:60]}, not a sentence: {advice}", position)
        made.append(_symbol(value, (), None, 0))

    return Template(add, _one_step, position, frozenset([name]))


def indexed_symbol(
    stem: str, position: int, index: Sequence[Expression], time: Expression | None, primes: int
) -> Template:
    """`Stem[index]^time`. A stem that is a variable for a word stands for that word."""
    items = [(item, of_kind(item, int, str, tuple)) for item in index]
    find_time = time and _whole(time, "a time", is_signed=False)

    def add(scope: Scope, made: list[Sentence]) -> None:
        values: list[int | str] = []
        for item, compute in items:
            value = compute(scope)
            for each in value if type(value) is tuple else (value,):
                if type(each) is int and each < 0 and not _has_negative(scope.values()):
                    message = f"this index is {each}; keep it from falling below 0 with 'if'"
                    raise Mistake(message, item.position)
                values.append(each)
        word = bound if type(bound := scope.get(stem)) is str else stem
        made.append(_symbol(word, tuple(values), find_time(scope) if find_time else None, primes))

    parts = [*index, time] if time else index
    words = frozenset([stem]).union(*[part.words for part in parts])
    return Template(add, _one_step, position, words, depth=max(part.depth for part in parts))


def _has_negative(values: Iterable[Value]) -> bool:
    """Where no number is negative, a negative index has fallen off the edge of a grid."""
    return any(
        _has_negative(islice(value, 1 if type(value) is range else None))
        if type(value) in (range, tuple, dict)
        else type(value) is int and value < 0
        for value in values
    )


@lru_cache(maxsize=65536)
def _symbol(stem: str, index: tuple[int | str, ...], time: int | None, primes: int) -> Symbol:
    items = f"[{','.join(map(str, index))}]" if index else ""
    if not items and time is None:
        return Symbol(written_name(stem))
    return Symbol(stem + items + ("" if time is None else f"^{time}") + "'" * primes)
