"""What to give up when sentences clash.

The *suspects* are the told sentences that may be blamed; all the others are *fixed*. A *conflict*
is a minimal set of suspects that has no model together with the fixed sentences. A *repair* is a
minimal set of suspects without which there is a model. Each repair meets every conflict.

Repairs are the cheapest models of a problem in which each suspect is a wish. Conflicts come from
the algorithm MARCO, which keeps a *map* of the sets of suspects that it has not yet explored.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from tollens.errors import TollensError
from tollens.grammar import Sentence
from tollens.grammar.clauses.linear import Constraint, literals_in, relaxed
from tollens.kb.backends.components import independent_parts
from tollens.kb.backends.protocol import Control
from tollens.kb.backends.renumbering import compact
from tollens.kb.optimising.maxsat import Optimiser
from tollens.kb.sat.cores import Shrinker
from tollens.kb.sat.oracle import Oracle
from tollens.kb.store import Store

FEW_SUSPECTS = 200  # With more, it pays to set aside the parts of the KB that have no conflict.


class FixedSentencesClashError(TollensError):
    """The sentences that may not be blamed have no model."""


class Suspect(NamedTuple):
    """A sentence, its clauses, and where each of its copies stands among the entries."""

    sentence: Sentence
    clauses: Sequence[Constraint]
    positions: list[int]


class Case:
    """A solver in which each suspect is switched on by a variable, its key in `suspects`."""

    def __init__(self, oracle: Oracle, suspects: Sequence[Suspect]) -> None:
        self.oracle = oracle
        self.suspects = {oracle.new_variable(): suspect for suspect in suspects}
        # A switch is off when true, so that a solver's first try, false, keeps the suspect.
        oracle.add([relaxed(c, off) for off, each in self.suspects.items() for c in each.clauses])

    def keeping(self, left_out: Collection[int] = ()) -> list[int]:
        """The assumptions that switch on all but `left_out`."""
        return [-off for off in self.suspects if off not in left_out]


def repairs(store: Store, among: Sequence[int], control: Control) -> Iterator[list[Sentence]]:
    """Each repair of the store as it is now, smallest first. `among` are positions of entries."""
    fixed, suspects = _divided(store, among)
    if len(suspects) > FEW_SUSPECTS:
        troubled = list(_troubled_parts(fixed, suspects, control))
        case = _small_case(
            [clause for clauses, _ in troubled for clause in clauses],
            [suspect for _, some in troubled for suspect in some],
            control,
        )
    else:
        case = _case(fixed, suspects, len(store.names) - 1, control)
    return _repairs(case)


def conflicts(store: Store, among: Sequence[int], control: Control) -> Iterator[list[Sentence]]:
    """Each conflict of the store as it is now. A conflict lies within one independent part."""
    troubled = list(_troubled_parts(*_divided(store, among), control))
    return chain.from_iterable(_conflicts(_small_case(*part, control)) for part in troubled)


def _repairs(case: Case) -> Iterator[list[Sentence]]:
    """A repair once found is ruled out, with its supersets, by keeping one of its members."""
    copies = {-off: len(suspect.positions) for off, suspect in case.suspects.items()}
    optimiser = Optimiser(case.oracle, copies)
    while (model := optimiser.minimum(last=False)) is not None:
        repair = {off: suspect for off, suspect in case.suspects.items() if model[off]}
        told = {at: suspect.sentence for suspect in repair.values() for at in suspect.positions}
        yield [told[position] for position in sorted(told)]
        case.oracle.add([tuple([-off for off in repair])])


def _conflicts(case: Case) -> Iterator[list[Sentence]]:
    """Take a largest unexplored set. If it has no model, shrink it to a new conflict."""
    oracle = case.oracle
    unexplored = Oracle([], oracle.variables, oracle.control)
    found: list[set[int]] = []
    while (seed := unexplored.model()) is not None:
        oracle.check_time()
        left_out = _fewest({off for off in set().union(*found) if seed[off]}, found)
        if oracle.model(case.keeping(left_out)) is not None:
            unexplored.add([tuple([-off for off in left_out])])
        else:
            conflict = sorted(-on for on in Shrinker(oracle, oracle.core()).shrunk())
            yield [case.suspects[off].sentence for off in conflict]
            found.append(set(conflict))
            unexplored.add([tuple(conflict)])


def _fewest(left_out: set[int], found: Sequence[set[int]]) -> set[int]:
    """A minimal part of `left_out` that still meets every conflict `found`."""
    for off in sorted(left_out):
        left_out.remove(off)
        if any(map(left_out.isdisjoint, found)):
            left_out.add(off)
    return left_out


def _divided(store: Store, among: Sequence[int]) -> tuple[list[Constraint], list[Suspect]]:
    """The fixed clauses, and the suspects in the order told."""
    blamed = set(among)
    fixed = [
        c for at, entry in enumerate(store.entries) if at not in blamed for c in entry.constraints
    ]
    copies: dict[Sentence, list[int]] = defaultdict(list)
    for position in sorted(blamed):
        copies[store.entries[position].statement.sentence].append(position)
    return fixed, [Suspect(s, store.entries[at[0]].constraints, at) for s, at in copies.items()]


def _troubled_parts(
    fixed: Sequence[Constraint], suspects: Sequence[Suspect], control: Control
) -> Iterator[tuple[list[Constraint], list[Suspect]]]:
    """The fixed clauses and the suspects of each independent part that has no model."""
    mentions = [list(chain.from_iterable(map(literals_in, each.clauses))) for each in suspects]
    for indices in independent_parts([*mentions, *map(literals_in, fixed)]):
        some = [suspects[index] for index in indices if index < len(suspects)]
        clauses = [fixed[index - len(suspects)] for index in indices[len(some) :]]
        case = _small_case(clauses, some, control)
        case.oracle.check_time()
        if case.oracle.model(case.keeping()) is None:
            yield clauses, some


def _small_case(fixed: Sequence[Constraint], suspects: Sequence[Suspect], control: Control) -> Case:
    part = compact([clause for suspect in suspects for clause in suspect.clauses] + list(fixed))
    clauses = iter(part.clauses)
    local = [each._replace(clauses=list(islice(clauses, len(each.clauses)))) for each in suspects]
    return _case(list(clauses), local, len(part.numbers), control)


def _case(
    fixed: Sequence[Constraint], suspects: Sequence[Suspect], variables: int, control: Control
) -> Case:
    oracle = Oracle(fixed, variables, control)
    if oracle.model() is None:
        raise FixedSentencesClashError(
            "the fixed sentences contradict one another, so giving up the others cannot help"
        )
    return Case(oracle, suspects)
