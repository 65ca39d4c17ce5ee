"""KB ⊨ α exactly when KB ∧ ¬α is unsatisfiable: hand that to a backend, in the scope it asks for.

An exponential backend sees only the clauses that the query touches. The others share no open
variable with them, so they matter in one way only: they may have no model, and then the KB entails
everything. The store's CDCL session settles that, and its model fills in the counter-model.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import chain
from typing import TypeGuard

from tollens.errors import LimitError, TollensError, abridged
from tollens.grammar import Sentence, as_sentence, to_cnf
from tollens.kb.answer import Answer
from tollens.kb.backends.protocol import (
    Backend,
    Clause,
    Control,
    IncrementalBackend,
    Result,
    Scope,
    UnsuitableClause,
    model_of,
)
from tollens.kb.backends.renumbering import compact
from tollens.kb.backends.steps import Listener, renumbered
from tollens.kb.narration import Narrator
from tollens.kb.store import DEFAULT_BACKEND, Query, Store


def ask(
    store: Store,
    asked: Sentence | str,
    backend: Backend,
    control: Control,
    trace: Callable[[str], object] | None = None,
) -> Answer:
    cnf = to_cnf(asked, negated=True)
    query = store.encode(cnf)
    try:
        if trace is not None and backend.name != "tt":
            result = narrated(store, query, backend, control, trace)
        elif cnf.helpers and backend.scope is Scope.TOUCHED and store.was_told(as_sentence(asked)):
            result = Result(False)  # To match the two sets of helpers could take exponential time.
        else:
            result = refute(store, query.clauses, backend, control)
    except UnsuitableClause as error:
        raise by_name(error, store, asked) from None
    vacuous: bool | None = None
    if result.satisfiable is not None:
        vacuous = not result.satisfiable and is_inconsistent(store, backend, control)
    return Answer(asked, query, backend.name, result, vacuous, store.names, store.live_now())


def is_incremental(backend: Backend) -> TypeGuard[IncrementalBackend]:
    return hasattr(backend, "open")  # `isinstance` on a protocol would take longer than an ask.


def refute(store: Store, query: list[Clause], backend: Backend, control: Control) -> Result:
    if is_incremental(backend):
        return store.solve(query, control, backend)
    if backend.scope is Scope.WHOLE:
        return checked(backend, store.clauses(), query, control)
    residue = store.residue()
    if residue.conflict:
        return checked(backend, [()], [], control)
    query = residue.simplify(query)
    if backend.scope is Scope.OPEN:
        result, variables = solve_renumbered(backend, residue.open_clauses(), query, control)
        return completed(result, variables, model_of(residue.forced))
    clauses = residue.touched(map(abs, chain.from_iterable(query)))
    try:
        result, variables = solve_renumbered(backend, clauses, query, control)
    except LimitError:
        if store.consistency(control).satisfiable is False:
            return Result(False)
        raise
    if result.satisfiable is False:
        return result
    rest = store.consistency(control)
    if rest.model is None:
        return Result(rest.satisfiable, None, result.statistics, rest.reason)
    return completed(result, variables, rest.model)


def completed(result: Result, variables: list[int], rest: bytes) -> Result:
    """A renumbered `result` in the old numbers, with the model `rest` for the other variables."""
    if result.model is None:
        return result
    model = bytearray(rest.ljust(max(variables, default=0) + 1, b"\0"))
    for number, variable in enumerate(variables, 1):
        model[variable] = number < len(result.model) and result.model[number]
    return Result(True, bytes(model), result.statistics)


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


def narrated(
    store: Store, query: Query, backend: Backend, control: Control, trace: Callable[[str], object]
) -> Result:
    """A fresh search of the whole KB, so that no step is hidden in a cut or in an earlier ask."""
    clauses = store.clauses()
    names = dict(enumerate(store.names)) | dict(zip(query.variables, query.symbols, strict=False))
    narrator = Narrator(backend.name, clauses, query.clauses, names.get, trace)
    return checked(backend, clauses, query.clauses, narrator.listening(control))


def is_inconsistent(store: Store, backend: Backend, control: Control) -> bool | None:
    judge = backend if is_incremental(backend) else DEFAULT_BACKEND
    satisfiable = store.consistency(control, judge).satisfiable
    return None if satisfiable is None else not satisfiable


def by_name(error: UnsuitableClause, store: Store, asked: Sentence | str) -> TollensError:
    """The same complaint, about the sentence that the clause came from."""
    for entry in store.entries:
        if error.clause in entry.clauses:
            sentence, place = entry.statement.sentence, entry.statement.place
            return TollensError(f"the sentence '{abridged(sentence)}' {error.message}", place)
    return TollensError(f"the negation of the query '{abridged(asked)}' {error.message}")
