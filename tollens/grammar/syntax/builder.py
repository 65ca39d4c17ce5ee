"""What each rule of sentence.lark builds. A part without variables becomes a sentence at once."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from itertools import pairwise
from typing import Any, NamedTuple

from lark import Token, Transformer

from tollens.errors import TollensError
from tollens.grammar.rules import templates, values
from tollens.grammar.rules.loops import Binder, Loop
from tollens.grammar.rules.templates import Part, Template, applied
from tollens.grammar.rules.values import Expression
from tollens.grammar.sentences import (
    FALSE,
    TRUE,
    And,
    AtLeast,
    AtMost,
    Exactly,
    Iff,
    Implies,
    Not,
    Or,
    Sentence,
    Symbol,
    Xor,
    trusted_symbol,
)
from tollens.grammar.spellings import CALLS

_COUNTING = {"exactly": Exactly, "atmost": AtMost, "atleast": AtLeast}


class Definition(NamedTuple):
    """`let NAME = VALUE`."""

    name: str
    position: int
    value: Expression


def _all_equivalent(*operands: Sentence) -> Sentence:
    return And(*[Iff(*pair) for pair in pairwise(operands)])


def _parity(*operands: Sentence) -> Sentence:
    return reduce(Xor, operands) if operands else FALSE


def _name(operand: Sentence) -> Sentence:
    if not isinstance(operand, Symbol):
        raise TollensError('Symbol takes a name, as in Symbol("Rain")')
    return operand


_CALLS: dict[str, tuple[int | None, Callable[..., Sentence]]] = {  # With how many operands.
    "AND": (None, And),
    "OR": (None, Or),
    "XOR": (None, _parity),
    "NAND": (None, lambda *operands: Not(And(*operands))),
    "NOR": (None, lambda *operands: Not(Or(*operands))),
    "XNOR": (2, Iff),
    "IMPLIES": (2, Implies),
    "IFF": (2, Iff),
    "EQUIVALENT": (None, _all_equivalent),
    "NEG": (1, Not),
    "ITE": (3, lambda test, then, otherwise: (test >> then) & (~test >> otherwise)),
    "SYMBOL": (1, _name),
}


def _connective(make: Callable[..., Sentence]) -> Callable[[Any, list[Part]], Part]:
    def build(_: Any, parts: list[Part]) -> Part:
        return applied(make, parts) if Template in map(type, parts) else make(*parts)

    return build


def _at(token: Token) -> int:
    return token.start_pos or 0


class Builder(Transformer[Token, Any]):
    """A method for each `-> name` in the grammar."""

    negation = _connective(Not)
    both = _connective(And)
    either = _connective(Or)
    parity = _connective(_parity)
    implies = _connective(Implies)
    implied_by = _connective(lambda conclusion, premise: Implies(premise, conclusion))
    iff = _connective(Iff)
    nand = _connective(_CALLS["NAND"][1])
    nor = _connective(_CALLS["NOR"][1])
    all_equivalent = _connective(_all_equivalent)
    true = _connective(lambda: TRUE)
    false = _connective(lambda: FALSE)

    def symbol(self, tokens: list[Token]) -> Part:
        return trusted_symbol(tokens[0].value)

    def call(self, children: list[Any]) -> Part:
        word, *parts = children
        connective = CALLS[word.lower()]
        arity, make = _CALLS[connective]

        def checked(*operands: Sentence) -> Sentence:
            if arity not in (None, len(operands)):
                raise TollensError(f"{word} takes {arity} in its brackets, not {len(operands)}")
            return make(*operands)

        whole = applied(checked, parts, _at(word))
        if connective == "AND" and len(parts) == 1 and isinstance(whole, Template):
            return replace(whole, loop=parts[0].loop)
        return whole

    def counting(self, children: list[Any]) -> Part:
        word, count, *parts = children
        return applied(_COUNTING[word.lower()], parts, _at(word), count)

    # Indexed rules

    def definition(self, children: list[Any]) -> Definition:
        return Definition(children[0].value, _at(children[0]), children[1])

    def rule(self, children: list[Any]) -> Part:
        instances = templates.repeated(children[1], children[0])
        whole = templates.as_template(applied(And, [instances]))
        return replace(whole, loop=instances.loop)

    def generator(self, children: list[Any]) -> Part:
        return templates.repeated(*children)

    def weight(self, children: list[Any]) -> Part:
        return templates.weighted(*children)

    def binders(self, binders: list[Binder]) -> Loop:
        return Loop(binders)

    def binder(self, children: list[Any]) -> Binder:
        words, *rest = children
        return Binder(tuple([word.value for word in words]), _at(words[0]), *rest)

    def variables(self, words: list[Token]) -> list[Token]:
        return words

    def variable(self, tokens: list[Token]) -> Part:
        return templates.variable_symbol(tokens[0].value, _at(tokens[0]))

    def indexed(self, children: list[Any]) -> Part:
        stem, *parts, primes = children
        index = next((part for part in parts if isinstance(part, list)), [])
        time = next((part for part in parts if isinstance(part, Expression)), None)
        return templates.indexed_symbol(stem.value, _at(stem), index, time, len(primes))

    def index(self, items: list[Expression]) -> list[Expression]:
        return items

    def time(self, items: list[Expression]) -> Expression:
        return items[0]

    # Values

    def integer(self, tokens: list[Token]) -> Expression:
        return values.integer(tokens[0].value, _at(tokens[0]))

    def word(self, tokens: list[Token]) -> Expression:
        return values.word(tokens[0].value, _at(tokens[0]))

    def text(self, tokens: list[Token]) -> Expression:
        return Expression(lambda _: tokens[0].value, _at(tokens[0]))

    def negative(self, children: list[Any]) -> Expression:
        return self.arithmetic([values.integer("0", _at(children[0])), *children])

    def arithmetic(self, children: list[Any]) -> Expression:
        left, sign, right = children
        return values.arithmetic(left, sign.value, _at(sign), right)

    def function(self, children: list[Any]) -> Expression:
        return values.function(children[0].value, _at(children[0]), children[1:])

    def comparison(self, children: list[Any]) -> Expression:
        links = zip(children[:-1:2], children[1::2], children[2::2], strict=True)
        each = [values.comparison(left, sign.value, right) for left, sign, right in links]
        return reduce(lambda left, right: values.junction(left, right, needs_both=True), each)

    def membership(self, children: list[Any]) -> Expression:
        is_member = values.membership(children[0], children[-1])
        return is_member if len(children) == 2 else values.denial(is_member)

    def both_hold(self, children: list[Any]) -> Expression:
        return values.junction(children[0], children[1], needs_both=True)

    def any_holds(self, children: list[Any]) -> Expression:
        return values.junction(children[0], children[1], needs_both=False)

    def denial(self, children: list[Any]) -> Expression:
        return values.denial(children[1])

    def span(self, ends: list[Expression]) -> Expression:
        return values.span(*ends)

    def row(self, items: list[Expression]) -> Expression:
        return values.row(items)

    def members(self, children: list[Any]) -> Expression:
        return values.members(children[1:], _at(children[0]))
