"""Handing a backend as much of a store as it asks for, and making its result whole.

An exponential backend sees only the clauses that the query touches. The others share no open
variable with them, so they matter in one way only: they may have no model, and then the KB entails
everything. The store's CDCL session settles that, and its model fills in the counter-model. A
result says so whenever something other than the backend had a hand in it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import TypeGuard

from tollens.errors import LimitError, TollensError
from tollens.kb.backends.protocol import (
    PROPAGATION,
    Backend,
    Clause,
    Control,
    IncrementalBackend,
    Result,
    Scope,
    model_of,
)
from tollens.kb.backends.renumbering import compact
from tollens.kb.backends.steps import Listener, renumbered
from tollens.kb.store import Store


def is_incremental(backend: Backend) -> TypeGuard[IncrementalBackend]:
    return hasattr(backend, "open")  # `isinstance` on a protocol would take longer than an ask.


def refute(store: Store, query: list[Clause], backend: Backend, control: Control) -> Result:
    if is_incremental(backend):
        return store.solve(query, control, backend)
    if backend.scope is Scope.WHOLE:
        return checked(backend, store.clauses(), query, control)
    residue = store.residue()
    if residue.conflict:
        return by_propagation(checked(backend, [()], [], control), backend)
    left = residue.simplify(query)
    if backend.scope is Scope.OPEN:
        clauses = residue.open_clauses()
        result, variables = solve_renumbered(backend, clauses, left, control)
        result = completed(result, variables, model_of(residue.forced))
    else:
        clauses = residue.touched(map(abs, chain.from_iterable(left)))
        result = solve_part(store, clauses, left, backend, control, len(residue.forced))
    is_settled = () in left and () not in query
    is_spent = not clauses and not left and bool(residue.forced) and result.decided_by is None
    return by_propagation(result, backend) if is_settled or is_spent else result


def by_propagation(result: Result, backend: Backend) -> Result:
    if result.satisfiable is None:
        return result
    note = f"unit propagation decided this, and left {backend.name} nothing to search"
    return replace(result, decided_by=PROPAGATION, notes=[note])


def solve_part(
    store: Store,
    clauses: Sequence[Clause],
    query: Sequence[Clause],
    backend: Backend,
    control: Control,
    forced: int = 0,
) -> Result:
    """Solve the `clauses` that `query` touches, and leave the rest to cdcl.

    `forced` counts the variables that unit propagation has fixed, which are in neither part.
    """
    elsewhere = f"cdcl decided this: it found that the KB is inconsistent, and {backend.name} "
    try:
        result, variables = solve_renumbered(backend, clauses, query, control)
    except LimitError:
        if store.consistency(control).satisfiable is False:
            return Result(False, decided_by="cdcl", notes=[elsewhere + "was past its limit"])
        raise
    if result.satisfiable is False:
        return result
    rest = store.consistency(control)
    if rest.satisfiable is None:
        return Result(None, None, result.statistics, rest.reason)
    if rest.model is None:
        note = elsewhere + "had found no contradiction in the part that the query touches"
        return Result(False, None, result.statistics, decided_by="cdcl", notes=[note])
    result = completed(result, variables, rest.model)
    told = len(store.names) - 1
    if result.satisfiable and sum(variable <= told for variable in variables) + forced < told:
        note = "cdcl found the values of the symbols that the query does not touch"
        decided_by = result.decided_by if variables else "cdcl"
        return replace(result, decided_by=decided_by, notes=[*result.notes, note])
    return result


def completed(result: Result, variables: list[int], rest: bytes) -> Result:
    """A renumbered `result` in the old numbers, with the model `rest` for the other variables."""
    if result.model is None:
        return result
    model = bytearray(rest.ljust(max(variables, default=0) + 1, b"\0"))
    for number, variable in enumerate(variables, 1):
        model[variable] = number < len(result.model) and result.model[number]
    return replace(result, model=bytes(model), derivation=())


def solve_renumbered(
    backend: Backend, clauses: Sequence[Clause], query: Sequence[Clause], control: Control
) -> tuple[Result, list[int]]:
    """Solve with the variables numbered 1, 2, 3, …; also the variable behind each number."""
    part = compact([*query, *clauses], ordered=True)
    variables = list(part.numbers)
    query, clauses = list(part.clauses[: len(query)]), list(part.clauses[len(query) :])
    if control.listener is not None:
        control = in_old_numbers(control, control.listener, variables)
    return checked(backend, clauses, query, control), variables


def in_old_numbers(control: Control, listener: Listener, variables: list[int]) -> Control:
    """`control`, for a search in which number `i` stands for `variables[i - 1]`."""
    copy = control.quiet()
    copy.listener = lambda step: listener(renumbered(step, variables))
    copy.detailed = control.detailed
    return copy


def checked(
    backend: Backend, clauses: Sequence[Clause], query: Sequence[Clause], control: Control
) -> Result:
    result = backend.solve(clauses, query, control)
    if result.satisfiable and result.model is None:
        raise TollensError(f"the backend {backend.name} said satisfiable, but gave no model")
    return result
