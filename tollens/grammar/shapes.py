"""A sentence taken apart into its symbols' names and its *shape*, which is all the rest.

`~P1,2 & ~W1,2` and `~A & ~B` have one shape, so whatever is worked out for one serves the other.
A shape is a flat list of *steps*, each of which makes a part from earlier ones. Parts are numbered:
the symbols -1, -2, … in order of appearance, and the steps' results 0, 1, …. The last step makes
the whole; a lone symbol has no steps.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

from tollens.grammar.sentences import Sentence, Symbol, trusted_symbol

Step: TypeAlias = tuple[Any, Any, tuple[int, ...]]
"""The part's class, its count, `Weighing` or truth value if any, and its operands' numbers."""
Shape: TypeAlias = tuple[Step, ...]


def shape_of(sentence: Sentence) -> tuple[Shape, tuple[str, ...]]:
    """The shape of `sentence` and the names that fill it. Equal parts become one step."""
    if type(sentence) is Symbol:
        return (), (sentence.name,)
    names: dict[str, int] = {}
    steps: dict[Step, int] = {}
    done: dict[int, int] = {}
    path: list[tuple[Sentence, Any, list[int]]] = [(sentence, iter(sentence.operands), [])]
    while path:
        whole, remaining, numbers = path[-1]
        for part in remaining:
            if type(part) is Symbol:
                numbers.append(names.setdefault(part._content, ~len(names)))
            elif id(part) in done:
                numbers.append(done[id(part)])
            else:
                path.append((part, iter(part.operands), []))
                break
        else:
            step = (type(whole), whole._parameter, tuple(numbers))
            number = done[id(whole)] = steps.setdefault(step, len(steps))
            path.pop()
            if path:
                path[-1][2].append(number)
    return tuple(steps), tuple(names)


def fill(shape: Shape, names: Sequence[str]) -> Sentence:
    """The sentence of this shape over these names."""
    if not shape:
        return trusted_symbol(names[0])
    parts: list[Any] = [*shape, *map(trusted_symbol, reversed(names))]
    part = parts.__getitem__
    for number, (kind, parameter, operands) in enumerate(shape):
        if parameter is None:
            whole: Sentence = kind(*map(part, operands))
        else:
            whole = kind(parameter, *map(part, operands))
        parts[number] = whole
    return whole
