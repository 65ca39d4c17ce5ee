"""A model from a backend that is not ours is checked before anything relies on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tollens.errors import TollensError
from tollens.kb.backends.problem import Problem
from tollens.kb.backends.protocol import Backend, Clause, Control, IncrementalBackend, Result, Scope


def false_model(backend: Backend) -> TollensError:
    return TollensError(f"the backend {backend.name} gave a model that leaves a clause false")


def checked(result: Result, given: Problem, variables: Sequence[int] | None = None) -> Result:
    """`result`, if its model satisfies `given.clauses`. Its number `i` is `variables[i - 1]`."""
    backend = given.backend
    if not isinstance(result, Result):
        raise TollensError(f"the backend {backend.name} must return a Result")
    if not result.satisfiable:
        return result if result.model is None else replace(result, model=None)
    if result.model is None:
        raise TollensError(f"the backend {backend.name} said satisfiable, but gave no model")
    try:
        model = bytes([result.model[index] == 1 for index in range(len(result.model))])
    except (TypeError, LookupError):
        raise TollensError(f"the backend {backend.name} must give its model as bytes") from None
    numbered = range(1, len(model)) if variables is None else variables
    true = {variable for variable, value in zip(numbered, model[1:], strict=False) if value}
    if sentences := given.sentences:  # A truth table gives helpers no value.
        holds = sentences.hold([*sentences.told, ~sentences.asked], true)
    else:
        holds = all(any((abs(x) in true) == (x > 0) for x in clause) for clause in given.clauses)
    if not holds:
        raise false_model(backend)
    return replace(result, model=model)


@dataclass
class Checked:
    """Opens checked sessions. A store keeps their models, so checking the answer would be late."""

    backend: IncrementalBackend

    @property
    def name(self) -> str:
        return self.backend.name

    @property
    def scope(self) -> Scope:
        return self.backend.scope

    def open(self) -> CheckedSession:
        return CheckedSession(self.backend)

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        session = self.open()
        session.add(clauses)
        return session.solve(query, control)


class CheckedSession:
    def __init__(self, backend: IncrementalBackend) -> None:
        self._backend = backend
        self._session = backend.open()
        self._clauses: list[Clause] = []

    def add(self, clauses: Sequence[Clause]) -> None:
        self._clauses += clauses
        self._session.add(clauses)

    def solve(self, query: Sequence[Clause], control: Control) -> Result:
        given = Problem(self._backend, [*self._clauses, *query], None)
        return checked(self._session.solve(query, control), given)
