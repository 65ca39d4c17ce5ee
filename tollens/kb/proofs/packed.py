"""A million steps in little memory."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Mapping, Sequence
from operator import eq
from typing import overload

from tollens.kb.proofs.steps import Step, StepKind


class PackedSteps(Sequence[Step]):
    """Steps whose resolvents lie in flat arrays, at four bytes a literal, until they are read."""

    def __init__(self, names: Mapping[int, str]) -> None:
        self._names = names
        self.given: dict[int, Step] = {}
        self._literals = array("i")
        self._ends = array("q", [0])
        self._links = array("i")

    def add_given(self, step: Step) -> int:
        """Append a step that has no parents, and return its number."""
        self.given[step.id] = step
        return self.add_resolvent([], 0, 0, 0)

    def add_resolvent(self, clause: list[int], left: int, right: int, pivot: int) -> int:
        """Append a resolvent, and return its number."""
        self._literals.fromlist(clause)
        self._links.fromlist([left, right, pivot])
        self._ends.append(len(self._literals))
        return len(self._ends) - 1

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


def given_steps(steps: Sequence[Step]) -> list[Step]:
    """The steps that are not resolvents."""
    if isinstance(steps, PackedSteps):
        return list(steps.given.values())
    return [step for step in steps if step.kind != StepKind.RESOLVENT]
