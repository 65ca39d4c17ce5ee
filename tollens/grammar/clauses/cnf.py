"""Conjunctive normal form, worked out once for each shape of sentence."""

from __future__ import annotations

from functools import lru_cache
from itertools import count, islice
from typing import NamedTuple, TypeAlias

from tollens.grammar.clauses.cardinality import between
from tollens.grammar.clauses.circuit import ALWAYS, NEVER, Circuit, Wire
from tollens.grammar.clauses.encoding import encode
from tollens.grammar.clauses.packed import Clause
from tollens.grammar.reader import as_sentence
from tollens.grammar.sentences import (
    FALSE,
    And,
    Constant,
    Iff,
    Implies,
    Not,
    Or,
    Sentence,
    Symbol,
    Xor,
    trusted_symbol,
)
from tollens.grammar.shapes import Shape, Step, shape_of
from tollens.grammar.short_cut import Layout, layout_of, shape_for

_Encoding: TypeAlias = tuple[int, tuple[Clause, ...]]
_SMALL = 64  # only shapes this small are remembered, which bounds the memory held
_new = tuple.__new__


class CNF(NamedTuple):
    """Clauses over variables numbered from 1: first the `symbols`, then so many `helpers`.

    Each model of the sentence extends to exactly one model of the clauses. No clause is a
    tautology or repeats a literal, and False is the empty clause.
    """

    symbols: tuple[str, ...]
    helpers: int
    clauses: tuple[Clause, ...]

    def sentences(self) -> list[Sentence]:
        """Each clause as a sentence. The helpers are named `_h1`, `_h2` and so on."""
        taken = set(self.symbols)
        unused = (name for number in count(1) if (name := f"_h{number}") not in taken)
        symbols = [*map(trusted_symbol, (*self.symbols, *islice(unused, self.helpers)))]
        literals = [FALSE, *symbols, *map(Not, reversed(symbols))]
        return [Or(*map(literals.__getitem__, clause)) for clause in self.clauses]


def to_cnf(sentence: Sentence | str, *, negated: bool = False) -> CNF:
    """The clauses of `sentence`, or of its negation.

    >>> to_cnf("B <=> P | Q")
    CNF(symbols=('B', 'P', 'Q'), helpers=0, clauses=((-1, 2, 3), (-2, 1), (-3, 1)))
    """
    if isinstance(sentence, str):
        layout, names = layout_of(sentence)
        if encoding := _encode_layout(layout, negated):
            return _new(CNF, (names, *encoding))
    sentence = as_sentence(sentence)
    if cnf := _of_one_clause(sentence, negated):
        return cnf
    shape, names = shape_of(sentence)
    is_small = len(shape) <= _SMALL and sum([len(step[2]) for step in shape]) <= 2 * _SMALL
    return _new(CNF, (names, *(_encode_small if is_small else _encode)(shape, len(names), negated)))


def _of_one_clause(sentence: Sentence, negated: bool) -> CNF | None:
    """The CNF of a literal, or of a disjunction of literals on distinct symbols."""
    literals: dict[str, int] = {}
    for number, part in enumerate(sentence.operands if type(sentence) is Or else (sentence,), 1):
        if type(part) is Not:
            part, number = part._content[0], -number
        if type(part) is not Symbol or part._content in literals:
            return None
        literals[part._content] = number
    clause = tuple(literals.values())
    clauses = tuple([(-literal,) for literal in clause]) if negated else (clause,)
    return _new(CNF, (tuple(literals), 0, clauses))


@lru_cache(maxsize=2048)
def _encode_layout(layout: Layout, negated: bool) -> _Encoding | None:
    shape = shape_for(layout)
    if shape is None:
        return None
    symbols = -min((number for step in shape for number in step[2]), default=-1)
    return _encode(shape, symbols, negated)


def _encode(shape: Shape, symbols: int, negated: bool) -> _Encoding:
    circuit = Circuit(symbols)
    wires: list[Wire] = []
    for step in shape:
        wires.append(_wire(circuit, step, [-n if n < 0 else wires[n] for n in step[2]]))
    root = wires[-1] if wires else 1
    return encode(circuit, -root if negated else root)


_encode_small = lru_cache(maxsize=2048)(_encode)


def _wire(circuit: Circuit, step: Step, inputs: list[Wire]) -> Wire:
    kind, parameter, _ = step
    if kind is Not:
        return -inputs[0]
    if kind is And:
        return circuit.all_of(inputs)
    if kind is Or:
        return circuit.any_of(inputs)
    if kind is Implies:
        return circuit.any_of([-inputs[0], inputs[1]])
    if kind is Iff:
        return circuit.same(*inputs)
    if kind is Xor:
        return -circuit.same(*inputs)
    if kind is Constant:
        return ALWAYS if parameter else NEVER
    fewest, most = kind.bounds(parameter, len(inputs))
    return between(circuit, fewest, most, inputs)
