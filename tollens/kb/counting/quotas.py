"""Counting constraints, handed to the counter whole.

A *quota* says that at least so many of some literals are true; a clause is a quota of one. The
circuit that encodes `exactly(50, …)` suits a solver, but has exponentially many inner states to
count through. Its two quotas have one state for each number still needed.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from tollens.grammar import Not, Sentence, Symbol
from tollens.grammar.sentences import Counting
from tollens.kb.backends.protocol import Clause
from tollens.kb.store import Store


class Constraints(NamedTuple):
    """Quotas and then clauses. The quota `clauses[i]` needs `needs[i]` of its literals."""

    clauses: list[Clause]
    needs: tuple[int, ...] = ()


def joined(several: Sequence[Constraints]) -> Constraints:
    quotas = [quota for clauses, needs in several for quota in clauses[: len(needs)]]
    rest = [clause for clauses, needs in several for clause in clauses[len(needs) :]]
    return Constraints(quotas + rest, tuple([need for _, needs in several for need in needs]))


class Circuit(NamedTuple):
    """From `fewest` to `most` of `literals` are true; `helpers` are those of its encoding."""

    literals: list[int]
    fewest: int
    most: int
    helpers: Sequence[int]

    def quotas(self, forced: Mapping[int, None]) -> Iterator[tuple[Clause, int]]:
        """Each quota that `forced` leaves unmet, with its need."""
        negated = [-literal for literal in self.literals]
        for literals, need in ((self.literals, self.fewest), (negated, len(negated) - self.most)):
            need -= sum(literal in forced for literal in literals)
            if need > 0:
                yield tuple([x for x in literals if x not in forced and -x not in forced]), need


def circuits(encoded: Iterable[tuple[Sentence, Sequence[int]]]) -> dict[int, Circuit]:
    """By helper, the circuits of those sentences that count literals of distinct symbols.

    Each sentence comes with its variables: one for each symbol in order, and then its helpers.
    """
    found: dict[int, Circuit] = {}
    for sentence, variables in encoded:
        if not isinstance(sentence, Counting) or sentence.is_weighted:
            continue
        if len(variables) > (size := len(sentence.operands)):
            signs = [-1 if isinstance(operand, Not) else 1 for operand in sentence.operands]
            bare = [
                each.operands[0] if isinstance(each, Not) else each for each in sentence.operands
            ]
            if all(isinstance(each, Symbol) for each in bare) and len(set(bare)) == size:
                literals = [sign * v for sign, v in zip(signs, variables, strict=False)]
                circuit = Circuit(literals, *sentence.bounds(sentence.k, size), variables[size:])
                found.update(dict.fromkeys(circuit.helpers, circuit))
    return found


def with_quotas(
    clauses: list[Clause], by_helper: Mapping[int, Circuit], forced: Mapping[int, None]
) -> Constraints:
    """`clauses`, with quotas in place of those that hold a circuit's helper."""
    kept = []
    met: dict[int, Circuit] = {}
    for clause in clauses:
        circuit = next(filter(None, map(by_helper.get, map(abs, clause))), None)
        if circuit is None:
            kept.append(clause)
        else:
            met[circuit.helpers[0]] = circuit
    quotas = [quota for circuit in met.values() for quota in circuit.quotas(forced)]
    return Constraints([each for each, _ in quotas] + kept, tuple([need for _, need in quotas]))


class Told:
    """A store's open constraints, for as long as the store does not change."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self.residue = store.residue()

    def touched(self, variables: Iterable[int]) -> Constraints:
        """Those that a chain of shared variables connects to `variables`."""
        clauses = self.residue.touched(variables)
        names = map(self._store.names.__getitem__, map(abs, chain.from_iterable(clauses)))
        if None in names and self._circuits:
            return with_quotas(clauses, self._circuits, self.residue.forced)
        return Constraints(clauses)

    @cached_property
    def _circuits(self) -> dict[int, Circuit]:
        return circuits((each.statement.sentence, each.variables) for each in self._store.entries)
