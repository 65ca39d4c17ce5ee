"""Linear constraints as clauses after all, and how many clauses that takes."""

from __future__ import annotations

from collections.abc import Sequence

from tollens.errors import LimitError
from tollens.grammar.clauses.cardinality import MOST_SORTING_WORK, between
from tollens.grammar.clauses.circuit import Circuit
from tollens.grammar.clauses.encoding import encode
from tollens.grammar.clauses.linear import Linear, only_clauses
from tollens.grammar.clauses.packed import Clause
from tollens.grammar.clauses.weights import weighing

MAX_CLAUSES = 30_000_000
CLAUSES_AN_ADDER = 14


def clauses_for(linears: Sequence[Linear], variables: int) -> list[Clause]:
    """Clauses that say the same, with helpers numbered from after `variables`."""
    circuit, wires = Circuit(variables), []
    for linear in linears:
        terms = sorted(zip(linear.weights, linear.literals, strict=True), key=lambda t: abs(t[1]))
        if set(linear.weights) == {1}:
            met = between(circuit, linear.need, len(terms), [literal for _, literal in terms])
        else:
            met = weighing(circuit, linear.need, sum(linear.weights), terms)
        wires.append(circuit.any_of([met, *linear.unless]))
    return only_clauses(list(encode(circuit, circuit.all_of(wires))[1]))


def rough_size(linear: Linear) -> int:
    """About how many clauses `linear` makes."""
    return rough_size_of(len(linear.literals), linear.need, max(linear.weights, default=1))


def rough_size_of(operands: int, bound: int, heaviest: int) -> int:
    sorting = operands * max(1, min(bound, operands - bound)).bit_length() ** 2
    if heaviest == 1 and sorting <= MOST_SORTING_WORK:
        return 2 * sorting
    return CLAUSES_AN_ADDER * operands * heaviest.bit_length()


def require_room(clauses: int) -> None:
    """Refuse, before any is made, more clauses than memory is likely to hold."""
    if clauses > MAX_CLAUSES:
        raise LimitError(
            f"this needs the counting constraints as clauses, and they would make more than "
            f"{MAX_CLAUSES:,}; the default backend answers questions without them"
        )
