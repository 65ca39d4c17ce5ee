"""Conjunctive normal form, worked out once for each shape of sentence."""

from __future__ import annotations

from collections import Counter
from enum import IntEnum
from functools import lru_cache
from itertools import count, islice
from typing import NamedTuple, TypeAlias

from tollens.grammar.clauses.cardinality import between
from tollens.grammar.clauses.circuit import ALWAYS, NEVER, Circuit, Wire
from tollens.grammar.clauses.encoding import encode
from tollens.grammar.clauses.expansion import require_room, rough_size_of
from tollens.grammar.clauses.linear import Constraint, Linear, Term
from tollens.grammar.clauses.packed import Clause
from tollens.grammar.clauses.weights import weighing
from tollens.grammar.reader import SentenceLike, as_sentence
from tollens.grammar.sentences import (
    FALSE,
    And,
    Constant,
    Counting,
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
from tollens.grammar.structure import Weighing, limits


class Dialect(IntEnum):
    """The kinds of constraint that an encoding may hold. Each allows those before it."""

    CLAUSES = 0  # Exactly those of `to_cnf`.
    QUOTAS = 1  # Linear constraints with no weights and no `unless`.
    LINEAR = 2


_Encoded: TypeAlias = tuple[int, tuple[Constraint, ...], Dialect]
_CLAUSES, _LINEAR = Dialect.CLAUSES, Dialect.LINEAR  # An enum is slow to look into.
_FEW_OPERANDS = 4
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


class Encoding(NamedTuple):
    """As a `CNF`, but some `clauses` may be linear. `dialect` is the first that allows it."""

    symbols: tuple[str, ...]
    helpers: int
    clauses: tuple[Constraint, ...]
    dialect: Dialect


def to_cnf(sentence: SentenceLike, *, negated: bool = False) -> CNF:
    """The clauses of `sentence`, or of its negation.

    >>> to_cnf("B <=> P | Q")
    CNF(symbols=('B', 'P', 'Q'), helpers=0, clauses=((-1, 2, 3), (-2, 1), (-3, 1)))
    """
    return _new(CNF, to_constraints(sentence, negated, _CLAUSES)[:3])


def to_constraints(
    sentence: SentenceLike, negated: bool = False, dialect: Dialect = Dialect.LINEAR
) -> Encoding:
    """As `to_cnf`, but counting constraints stay whole as far as `dialect` allows.

    >>> to_constraints("atleast(3, A, B, C, D, 2*E)").clauses
    (Linear(literals=(5, 1, 2, 3, 4), weights=(2, 1, 1, 1, 1), need=3, unless=()),)
    """
    if isinstance(sentence, str):
        layout, names = layout_of(sentence)
        if encoded := _encode_layout(layout, negated, dialect):
            helpers, clauses, needed = encoded
            return _new(Encoding, (names, helpers, clauses, needed))
    sentence = as_sentence(sentence)
    if encoding := _of_one_clause(sentence, negated):
        return encoding
    if dialect is _LINEAR and isinstance(sentence, Counting):
        sentence = getattr(sentence, "_unrepeated", sentence)
    shape, names = shape_of(sentence)
    is_small = len(shape) <= _SMALL and sum([len(step[2]) for step in shape]) <= 2 * _SMALL
    encoded = (_encode_small if is_small else _encode)(shape, len(names), negated, dialect)
    return _new(Encoding, (names, *encoded))


def _of_one_clause(sentence: Sentence, negated: bool) -> Encoding | None:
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
    return _new(Encoding, (tuple(literals), 0, clauses, _CLAUSES))


@lru_cache(maxsize=2048)
def _encode_layout(layout: Layout, negated: bool, dialect: Dialect) -> _Encoded | None:
    shape = shape_for(layout)
    if shape is None:
        return None
    symbols = -min((number for step in shape for number in step[2]), default=-1)
    return _encode(shape, symbols, negated, dialect)


def _encode(shape: Shape, symbols: int, negated: bool, dialect: Dialect) -> _Encoded:
    if not dialect and symbols > _SMALL:
        require_room(sum(map(_rough_size, filter(_is_worth_keeping, shape))))
    circuit, used = Circuit(symbols), Dialect.CLAUSES
    wires: list[Wire] = []
    for step in shape:
        inputs = [-n if n < 0 else wires[n] for n in step[2]]
        if dialect and _is_worth_keeping(step):
            used = dialect
            wires.append(_thresholds(circuit, step, inputs))
        else:
            wires.append(_wire(circuit, step, inputs))
    root = wires[-1] if wires else 1
    helpers, constraints = encode(circuit, -root if negated else root)
    if used:
        used = Dialect.QUOTAS if all(map(_is_quota, constraints)) else Dialect.LINEAR
    if used > dialect:
        return _encode(shape, symbols, negated, Dialect.CLAUSES)
    return helpers, constraints, used


_encode_small = lru_cache(maxsize=2048)(_encode)


def _is_worth_keeping(step: Step) -> bool:
    """Whether this is a count whose clauses would be more than a few."""
    kind, parameter, operands = step
    is_count = parameter is not None and kind is not Constant
    return is_count and (len(operands) > _FEW_OPERANDS or isinstance(parameter, Weighing))


def _rough_size(step: Step) -> int:
    parameter, operands = step[1], len(set(step[2]))
    if isinstance(parameter, Weighing):
        return rough_size_of(operands, parameter.k, max([1, *map(abs, parameter.weights)]))
    return rough_size_of(operands, parameter or 0, 1)


def _is_quota(constraint: Constraint) -> bool:
    return not isinstance(constraint, Linear) or not (
        constraint.unless or constraint.weights[0] > 1
    )


def _thresholds(circuit: Circuit, step: Step, inputs: list[Wire]) -> Wire:
    least, most, terms = _weighed(step, inputs)
    opposite = [(-weight, wire) for weight, wire in terms]
    return circuit.all_of([circuit.threshold(least, terms), circuit.threshold(-most, opposite)])


def _weighed(step: Step, inputs: list[Wire]) -> tuple[int, int, list[Term]]:
    """The least and the most that a count allows, and a term for each distinct input."""
    kind, parameter, _ = step
    if isinstance(parameter, Weighing):
        terms = list(zip(parameter.weights, inputs, strict=True))
        return *limits(kind._form, *parameter), terms
    least, most = kind.bounds(parameter, len(inputs))
    return least, most, [(times, wire) for wire, times in Counter(inputs).items()]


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
    if isinstance(parameter, Weighing):
        return weighing(circuit, *_weighed(step, inputs))
    fewest, most = kind.bounds(parameter, len(inputs))
    return between(circuit, fewest, most, inputs)
