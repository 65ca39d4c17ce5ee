"""Counting constraints with weights, as circuits: for weights too large to repeat an operand.

- *By deciding*: a gate for each weight that may still be needed after the first so many operands.
  This is a binary decision diagram. It propagates well, and is small if the operands are few.
- *By adding*: the weights are summed in binary, two numbers at a time.

Saved proofs cite these clauses, so they must not change.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence

from tollens.grammar.clauses.cardinality import binary_at_least, binary_sum
from tollens.grammar.clauses.circuit import ALWAYS, NEVER, Circuit, Wire
from tollens.grammar.clauses.linear import Term

MOST_DECISIONS = 2000


def weighing(circuit: Circuit, least: int, most: int, given: Sequence[Term]) -> Wire:
    """True where the true wires of the terms weigh from `least` to `most`."""
    terms, certain = [], 0
    for weight, wire in given:
        if weight < 0:
            certain, weight, wire = certain + weight, -weight, -wire
        if wire == ALWAYS:
            certain += weight
        elif weight and wire != NEVER:
            terms.append((weight, wire))
    terms.sort(key=lambda term: -term[0])
    enough, too_much = (_at_least(circuit, need - certain, terms) for need in (least, most + 1))
    return circuit.all_of([enough, -too_much])


def _at_least(circuit: Circuit, need: int, terms: Sequence[Term]) -> Wire:
    left = sum([weight for weight, _ in terms])
    if not 0 < need <= left:
        return ALWAYS if need <= 0 else NEVER
    layers, decisions = [[need]], 0
    for weight, _ in terms:
        left -= weight
        needs = {each - taken for each in layers[-1] for taken in (0, weight)}
        layers.append(sorted([each for each in needs if 0 < each <= left]))
        decisions += len(layers[-1])
        if decisions > MOST_DECISIONS:
            return binary_at_least(circuit, need, _total(circuit, terms))
    return _by_deciding(circuit, terms, layers[:-1])


def _by_deciding(circuit: Circuit, terms: Sequence[Term], layers: list[list[int]]) -> Wire:
    """`layers[i]` has the needs that are undecided before term `i`."""
    later: dict[int, Wire] = {}
    for (weight, wire), needs in zip(reversed(terms), reversed(layers), strict=True):
        here = {}
        for need in needs:
            without = later.get(need, NEVER)
            given = ALWAYS if need <= weight else later.get(need - weight, NEVER)
            either = circuit.any_of([wire, without])
            here[need] = given if given == without else circuit.all_of([given, either])
        later = here
    return later[layers[0][0]]


def _total(circuit: Circuit, terms: Sequence[Term]) -> list[Wire]:
    """The binary digits of the weight of the true wires, lowest first."""
    numbers = deque(
        [wire if weight >> place & 1 else NEVER for place in range(weight.bit_length())]
        for weight, wire in terms
    )
    while len(numbers) > 1:
        numbers.append(binary_sum(circuit, numbers.popleft(), numbers.popleft(), NEVER))
    return numbers[0]
