"""A million steps in little memory."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from operator import eq
from typing import NamedTuple, overload

from tollens.kb.proofs.steps import Step, StepKind


class Skeleton(NamedTuple):
    """By a step's number: its parents, or 0 for a given clause, and its count of literals."""

    left: Sequence[int]
    right: Sequence[int]
    widths: Sequence[int]


class PackedSteps(Sequence[Step]):
    """Steps whose resolvents lie in flat arrays, at four bytes a literal, until they are read."""

    def __init__(self, names: Mapping[int, str]) -> None:
        self._names = names
        self.given: dict[int, Step] = {}
        self._literals = array("i")
        self._ends = array("q", [0])
        self._links = array("i")

    def add(self, clause: list[int], left: int = 0, right: int = 0, pivot: int = 0) -> int:
        """Append a step, and return its number. One without parents must be put in `given`."""
        self._literals.fromlist(clause)
        self._links.fromlist([left, right, pivot])
        self._ends.append(len(self._literals))
        return len(self._ends) - 1

    def literals(self, number: int) -> Sequence[int]:
        return self._literals[self._ends[number - 1] : self._ends[number]]

    def keep_ancestors(self, root: int) -> Sequence[int]:
        """Drop each step that does not lead to `root`. By old number: the new one, or else 0."""
        literals, ends, links = self._literals, self._ends, self._links
        new = array("i", bytes(4 * (len(self) + 1)))
        new[root] = 1
        for old in range(root, 0, -1):
            if new[old]:
                new[links[3 * old - 3]] = new[links[3 * old - 2]] = 1
        new[0] = count = start = 0
        for old in range(1, root + 1):  # In place, since a long proof fills much of the memory.
            end = ends[old]
            if new[old]:
                left, right, pivot = links[3 * old - 3 : 3 * old]
                links[3 * count : 3 * count + 3] = array("i", [new[left], new[right], pivot])
                new[old] = count = count + 1
                ends[count] = ends[count - 1] + end - start
                literals[ends[count - 1] : ends[count]] = literals[start:end]
            start = end
        del literals[ends[count] :], ends[count + 1 :], links[3 * count :]
        return new

    def skeleton(self) -> Skeleton:
        widths = array("i", [end - start for start, end in pairwise(self._ends)])
        none = array("i", [0])
        return Skeleton(none + self._links[0::3], none + self._links[1::3], none + widths)

    @property
    def literal_count(self) -> int:
        return len(self._literals)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and len(self) == len(other) and all(map(eq, self, other))

    def __repr__(self) -> str:
        return repr(self[:]) if len(self) <= 100 else f"<{len(self):,} steps>"

    def __len__(self) -> int:
        return len(self._ends) - 1

    def __iter__(self) -> Iterator[Step]:
        return map(self._step, range(len(self)))

    @overload
    def __getitem__(self, index: int) -> Step: ...

    @overload
    def __getitem__(self, index: slice) -> list[Step]: ...

    def __getitem__(self, index: int | slice) -> Step | list[Step]:
        chosen = range(len(self))[index]
        return self._step(chosen) if isinstance(chosen, int) else list(map(self._step, chosen))

    def _step(self, index: int) -> Step:
        left, right, pivot = self._links[3 * index : 3 * index + 3]
        if not pivot:
            return self.given[index + 1]
        literals = sorted(self._literals[self._ends[index] : self._ends[index + 1]], key=abs)
        clause = tuple(map(self._names.__getitem__, literals))
        parents = (left, right) if left < right else (right, left)
        return Step(index + 1, clause, StepKind.RESOLVENT, parents, self._names[pivot])


def skeleton(steps: Sequence[Step]) -> Skeleton:
    if isinstance(steps, PackedSteps):
        return steps.skeleton()
    rows = [(*(step.parents or (0, 0)), len(step.clause)) for step in steps]
    return Skeleton(*zip((0, 0, 0), *rows, strict=True))


def given_steps(steps: Sequence[Step]) -> list[Step]:
    """The steps that are not resolvents."""
    if isinstance(steps, PackedSteps):
        return list(steps.given.values())
    return [step for step in steps if step.kind != StepKind.RESOLVENT]
