"""A sentence as a circuit: the form from which its clauses are read off.

A *wire* is a signed integer: a symbol's number, a gate's number (above the symbols'), or the
negative of either for its negation. The *face* of a gate's wire says when that wire is true, as
clauses over earlier wires. Each gate has two, one for each sign, and that is all there is to it:

    g = a & b      face of g: (a) (b)            face of -g: (-a -b)
    g = a <=> b    face of g: (-a b) (-b a)      face of -g: (a b) (-a -b)

A *threshold* is a gate with no faces. It stays a linear constraint, over wires.

Constants are folded away as gates are made, so no face holds one. Equal gates are made once.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from tollens.grammar.clauses.checkpoint import STRIDE, checkpoint
from tollens.grammar.clauses.linear import Linear, Term, at_least

Wire: TypeAlias = int
Face: TypeAlias = Sequence[tuple[Wire, ...]]

ALWAYS: Wire = 2**60
NEVER: Wire = -ALWAYS


class Circuit:
    """Gates over the symbols 1 to `symbols`. `faces` lists them in the order made."""

    def __init__(self, symbols: int) -> None:
        self.symbols = symbols
        self.faces: dict[Wire, Face] = {}
        self.inputs: dict[Wire, tuple[Wire, ...]] = {}
        self.conjunctions: set[Wire] = set()
        self.thresholds: dict[Wire, Linear] = {}
        self._made: dict[tuple[object, tuple[Wire, ...]], Wire] = {}

    def gate(self, kind: object, inputs: tuple[Wire, ...], true: Face, false: Face) -> Wire:
        """The gate of this `kind` on these inputs, which has the faces `true` and `false`."""
        fresh = self.symbols + len(self._made) + 1
        wire = self._made.setdefault((kind, inputs), fresh)
        if wire == fresh:
            self.faces[wire], self.faces[-wire], self.inputs[wire] = true, false, inputs
            if len(self._made) % STRIDE == 0:
                checkpoint()
        return wire

    def all_of(self, wires: Iterable[Wire]) -> Wire:
        inputs = dict.fromkeys(wires)
        inputs.pop(ALWAYS, None)
        if NEVER in inputs:
            return NEVER
        if len(inputs) < 2:
            return next(iter(inputs), ALWAYS)
        true, false = list(zip(inputs)), [tuple([-wire for wire in inputs])]
        wire = self.gate("and", tuple(inputs), true, false)
        self.conjunctions.add(wire)
        return wire

    def any_of(self, wires: Iterable[Wire]) -> Wire:
        return -self.all_of([-wire for wire in wires])

    def threshold(self, need: int, terms: Sequence[Term]) -> Wire:
        """True where the true wires of `terms` weigh `need` or more."""
        need -= sum([weight for weight, wire in terms if wire == ALWAYS])
        constraints = at_least(need, [term for term in terms if abs(term[1]) != ALWAYS])
        return self.all_of(
            [self._whole(c) if isinstance(c, Linear) else self.any_of(c) for c in constraints]
        )

    def _whole(self, linear: Linear) -> Wire:
        wire = self._made.setdefault((linear, ()), self.symbols + len(self._made) + 1)
        self.thresholds[wire], self.inputs[wire] = linear, linear.literals
        return wire

    def same(self, a: Wire, b: Wire) -> Wire:
        if abs(a) == ALWAYS:
            return b if a == ALWAYS else -b
        if abs(b) == ALWAYS:
            return a if b == ALWAYS else -a
        if abs(a) == abs(b):
            return ALWAYS if a == b else NEVER
        return self.gate("iff", (a, b), [(-a, b), (-b, a)], [(a, b), (-a, -b)])
