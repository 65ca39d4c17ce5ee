"""Counting constraints as circuits, in one of three ways by size.

- *Directly*: one gate, with a clause for each subset that would break the bound. No helpers.
- *By sorting*: Batcher's odd-even merges, cut off above the bound, count in unary. That takes
  n log² k gates, and unit propagation finds all that the bound forces.
- *By adding*: full adders count in binary. That takes 2n gates, but propagates less.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from itertools import combinations, product, zip_longest
from math import comb, prod

from tollens.grammar.clauses.circuit import ALWAYS, NEVER, Circuit, Face, Wire

MOST_DIRECT_CLAUSES = 300
MOST_SORTING_WORK = 100_000


def between(circuit: Circuit, fewest: int, most: int, wires: Sequence[Wire]) -> Wire:
    """True where from `fewest` to `most` of `wires` are: one bound, or two that are equal."""
    inputs = tuple([wire for wire in wires if abs(wire) != ALWAYS])
    size, certain = len(inputs), wires.count(ALWAYS)
    fewest, most = max(fewest - certain, 0), min(most - certain, size)
    if fewest > most:
        return NEVER
    if (fewest, most) == (0, size):
        return ALWAYS
    if fewest + most > size:  # it is cheaper to count the false ones
        inputs, fewest, most = _negated(inputs), size - most, size - fewest
    if most == 0:
        return circuit.all_of(_negated(inputs))
    if most == size - 1 and fewest == 0:
        return circuit.any_of(_negated(inputs))
    if size <= MOST_DIRECT_CLAUSES and (
        comb(size, most + 1) + (fewest and comb(size, fewest - 1)) <= MOST_DIRECT_CLAUSES
    ):
        return _directly(circuit, fewest, most, inputs)
    if most <= 2 or size * min(most, size - most).bit_length() ** 2 <= MOST_SORTING_WORK:
        return _by_sorting(circuit, fewest, most, inputs)
    digits = _binary_count(circuit, inputs, {})
    enough, too_many = (binary_at_least(circuit, k, digits) for k in (fewest, most + 1))
    return circuit.all_of([enough, -too_many])


def _negated(wires: Sequence[Wire]) -> tuple[Wire, ...]:
    return tuple([-wire for wire in wires])


def _directly(circuit: Circuit, fewest: int, most: int, inputs: tuple[Wire, ...]) -> Wire:
    def at_least(k: int) -> Face:
        return list(combinations(inputs, len(inputs) - k + 1))

    true = [*at_least(fewest), *combinations(_negated(inputs), most + 1)]
    if fewest == 0:
        false = at_least(most + 1)
    else:
        false = [
            tuple([-wire if place in chosen else wire for place, wire in enumerate(inputs)])
            for chosen in combinations(range(len(inputs)), most)
        ]
    return circuit.gate((fewest, most), inputs, true, false)


def _by_sorting(circuit: Circuit, fewest: int, most: int, inputs: tuple[Wire, ...]) -> Wire:
    if fewest == 0 and 2 * most > len(inputs):  # at most nearly all: at least a few are false
        return _unary_count(circuit, _negated(inputs), len(inputs) - most)[-1]
    at_least = [ALWAYS, *_unary_count(circuit, inputs, most + 1)]
    return circuit.all_of([at_least[fewest], -at_least[most + 1]])


def _unary_count(circuit: Circuit, inputs: Sequence[Wire], limit: int) -> list[Wire]:
    """Wires for "at least 1", "at least 2", … "at least `limit`" of `inputs`."""
    runs = deque([wire] for wire in inputs)
    while len(runs) > 1:
        runs.append(_merge(circuit, runs.popleft(), runs.popleft())[:limit])
    return runs[0]


def _merge(circuit: Circuit, left: list[Wire], right: list[Wire]) -> list[Wire]:
    """Two sorted runs, true first, as one. Each call halves them, so the recursion is shallow."""
    if not left or not right:
        return left or right
    if len(left) == len(right) == 1:
        return [circuit.any_of(left + right), circuit.all_of(left + right)]
    even = _merge(circuit, left[0::2], right[0::2])
    odd = _merge(circuit, left[1::2], right[1::2])
    merged = even[:1]
    for pair in zip(even[1:], odd, strict=False):
        merged += circuit.any_of(pair), circuit.all_of(pair)
    return merged + even[len(odd) + 1 :] + odd[len(even) - 1 :]


def _binary_count(
    circuit: Circuit, inputs: tuple[Wire, ...], known: dict[tuple[Wire, ...], list[Wire]]
) -> list[Wire]:
    """The binary digits of how many `inputs` are true, lowest first.

    Each half is counted on its own, so that a solver can learn bounds on every partial sum.
    A weighted operand repeats its wire, so that many halves are alike, and already `known`.
    """
    if len(inputs) < 2:
        return list(inputs)
    if inputs in known:
        return known[inputs]
    # A left half of 2^j - 1 inputs fills its j digits, and the last input is the first carry.
    middle, carry = (1 << (len(inputs).bit_length() - 1)) - 1, inputs[-1]
    halves = [_binary_count(circuit, half, known) for half in (inputs[:middle], inputs[middle:-1])]
    return known.setdefault(inputs, binary_sum(circuit, halves[0], halves[1], carry))


def binary_sum(circuit: Circuit, left: list[Wire], right: list[Wire], carry: Wire) -> list[Wire]:
    digits = []
    for pair in zip_longest(left, right, fillvalue=NEVER):
        added = tuple([wire for wire in (*pair, carry) if wire != NEVER])
        digits.append(_odd(circuit, added) if len(added) > 1 else circuit.any_of(added))
        carry = between(circuit, 2, len(added), added)
    return [*digits, carry]


def _odd(circuit: Circuit, inputs: tuple[Wire, ...]) -> Wire:
    faces: dict[int, list[tuple[Wire, ...]]] = {1: [], -1: []}
    for signs in product((1, -1), repeat=len(inputs)):
        faces[prod(signs)].append(tuple([s * wire for s, wire in zip(signs, inputs, strict=True)]))
    return circuit.gate("odd", inputs, faces[1], faces[-1])


def binary_at_least(circuit: Circuit, k: int, digits: list[Wire]) -> Wire:
    enough = ALWAYS
    for place, digit in enumerate(digits):
        join = circuit.all_of if k >> place & 1 else circuit.any_of
        enough = join([enough, digit])
    return NEVER if k >> len(digits) else enough
