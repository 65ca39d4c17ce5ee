"""A circuit's clauses: by distribution while that stays small, by definitions beyond.

The *size* of a wire is how many clauses and literals distribution would give it. Its *weight* is
how many symbols are written in it. A conjunct is distributed if that leaves it no more than
`GROWTH` times its weight, so the clauses stay in step with the input. Otherwise its parts get
*helpers*: new variables, each defined to be equivalent to a gate (Tseitin). As the definitions go
both ways, a model of the sentence extends to exactly one model of the clauses.

A threshold that is a conjunct becomes a linear constraint. Any other gets a helper, which two
linear constraints define.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from tollens.grammar.clauses.checkpoint import STRIDE, checkpoint
from tollens.grammar.clauses.circuit import ALWAYS, NEVER, Circuit, Wire
from tollens.grammar.clauses.linear import Constraint, at_least, at_most
from tollens.grammar.clauses.packed import Clause

GROWTH = 64

_SHARED_WEIGHT = 16  # a shared gate is written once, so it cannot pay for itself at each use
_HUGE = 2**40


def encode(circuit: Circuit, root: Wire) -> tuple[int, tuple[Constraint, ...]]:
    """How many helpers, and which constraints, say that `root` is true."""
    if abs(root) == ALWAYS:
        return 0, ((),) if root == NEVER else ()
    encoder = _Encoder(circuit)
    for conjunct in encoder.operands(root, 1):
        encoder.require(conjunct)
    encoder.define_helpers()
    return len(encoder.helpers), (*encoder.clauses.values(), *encoder.linears)


class _Encoder:
    def __init__(self, circuit: Circuit) -> None:
        self.circuit = circuit
        self.faces = circuit.faces
        self.clauses: dict[Clause, Clause] = {}
        self.linears: list[Constraint] = []
        self.helpers: dict[Wire, int] = {}
        self.undefined: list[Wire] = []
        uses = Counter(abs(wire) for inputs in circuit.inputs.values() for wire in inputs)
        self.shared = {gate for gate in circuit.inputs if uses[gate] > 1}
        self.sizes: dict[Wire, tuple[int, int]] = {}
        self.weights: dict[Wire, int] = {}
        for gate in circuit.inputs:
            if gate in self.faces:
                self._measure(gate)

    def _measure(self, gate: Wire) -> None:
        written = 0
        for wire in (gate, -gate):
            clauses = literals = 0
            for disjuncts in self.faces[wire]:
                count, length = 1, 0
                for disjunct in disjuncts:
                    factor, extra = self.sizes.get(disjunct, (1, 1))
                    count, length = count * factor, length * factor + extra * count
                    if length > _HUGE:
                        break
                clauses, literals = clauses + count, literals + length
                written += len(disjuncts)
            self.sizes[wire] = min(clauses, _HUGE), min(literals, _HUGE)
        weight = sum(self.weights.get(abs(wire), 1) for wire in self.circuit.inputs[gate])
        weight = max(weight, 2 * written // GROWTH)  # room for a count's direct clauses
        self.weights[gate] = min(weight, _SHARED_WEIGHT) if gate in self.shared else weight

    def operands(self, wire: Wire, sign: int) -> Iterator[Wire]:
        """The conjuncts of `wire` if `sign` is 1, or its disjuncts if -1, however nested."""
        pending, seen = [wire], set()
        while pending:
            part = pending.pop()
            if part in seen:
                continue
            seen.add(part)
            is_opaque = sign < 0 and part != wire and abs(part) in self.shared
            if sign * part in self.circuit.conjunctions and not is_opaque:
                pending += [sign * each for each in reversed(self.circuit.inputs[sign * part])]
            else:
                yield part

    def require(self, wire: Wire) -> None:
        """Add clauses that make the conjunct `wire` true."""
        if abs(wire) in self.circuit.thresholds:
            self._add_threshold(wire, [])
        elif wire not in self.faces:
            self._add([wire])
        elif self.sizes[wire][1] <= GROWTH * self.weights[abs(wire)]:
            self._distribute(wire)
        elif -wire in self.circuit.conjunctions:
            self._add(map(self._literal, self.operands(wire, -1)))
        else:
            for disjuncts in self.faces[wire]:
                self._add(map(self._literal, disjuncts))

    def _distribute(self, wire: Wire) -> None:
        """Add a clause for each way to pick one clause from every face that is met."""
        clause: list[int] = []
        # Each choice: how much of `clause` it keeps, its disjuncts, and a linked list of the rest.
        choices: list[tuple[int, tuple[Wire, ...], Any]] = [(0, (wire,), None)]
        while choices:
            kept, disjuncts, rest = choices.pop()
            del clause[kept:]
            for disjunct in reversed(disjuncts):
                rest = (disjunct, rest)
            while rest:
                disjunct, rest = rest
                if disjunct in self.faces:
                    choices += [(len(clause), each, rest) for each in self.faces[disjunct][::-1]]
                    break
                clause.append(self._literal(disjunct))
            else:
                self._add(clause)

    def _literal(self, wire: Wire) -> int:
        """The literal that stands for `wire`: a symbol's own, or a helper's."""
        gate = abs(wire)
        if gate <= self.circuit.symbols:
            return wire
        if gate not in self.helpers:
            self.helpers[gate] = self.circuit.symbols + len(self.helpers) + 1
            self.undefined.append(gate)
        return self.helpers[gate] if wire > 0 else -self.helpers[gate]

    def define_helpers(self) -> None:
        for gate in self.undefined:  # which grows as definitions name more gates
            for wire in (gate, -gate):
                unless = self._literal(-wire)
                if gate in self.circuit.thresholds:
                    self._add_threshold(wire, [unless])
                for disjuncts in self.faces.get(wire, ()):
                    self._add([unless, *map(self._literal, disjuncts)])

    def _add_threshold(self, wire: Wire, unless: list[int]) -> None:
        linear = self.circuit.thresholds[abs(wire)]
        terms = zip(linear.weights, map(self._literal, linear.literals), strict=True)
        if wire > 0:
            self.linears += at_least(linear.need, terms, unless)
        else:
            self.linears += at_most(linear.need - 1, terms, unless)

    def _add(self, literals: Iterable[int]) -> None:
        clause = tuple(dict.fromkeys(literals))
        if len(set(map(abs, clause))) == len(clause):
            self.clauses.setdefault(tuple(sorted(clause)), clause)
            if len(self.clauses) % STRIDE == 0:
                checkpoint()
