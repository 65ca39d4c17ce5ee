"""From a query or a formula to its result: pose, solve, complete.

KB ⊨ α exactly when KB ∧ ¬α is unsatisfiable. `pose` picks as much of that as the backend asks for,
`solve` runs the backend on it, and `complete` makes the result speak for the whole KB.
An incremental backend has the KB already, so unless its steps are wanted it just gets the query.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from tollens.errors import LimitError, TollensError, abridged
from tollens.grammar import Dimacs, as_sentence, to_cnf
from tollens.grammar.clauses.cnf import to_constraints
from tollens.grammar.reader import SentenceLike
from tollens.kb.answer import Answer
from tollens.kb.backends.buffers import is_model
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import (
    Backend,
    Control,
    IncrementalBackend,
    Result,
    Scope,
    Shows,
    UnsuitableClause,
    shown_by,
)
from tollens.kb.backends.registry import is_ours
from tollens.kb.store import DEFAULT_BACKEND, Numbered, Query, Store

if TYPE_CHECKING:  # The other modules load when first used: a plain ask of cdcl needs none.
    from tollens.kb.asking.solve import Trace, Watch


def ask(
    store: Store,
    asked: SentenceLike,
    backend: Backend,
    control: Control,
    trace: Trace = None,
    watch: Watch | None = None,
) -> Answer:
    incremental: IncrementalBackend | None
    query: Numbered[Any]
    if type(backend) is CDCL and trace is None and watch is None:
        incremental, query = backend, store.encode(to_constraints(asked, True))
        result = store.solve(query.clauses, control, backend)
    else:
        incremental, store = _incremental(backend), store.as_clauses()
        query, result = _ask_of_clauses(store, asked, backend, control, trace, watch)
    vacuous = None if result.satisfiable is None else False
    if vacuous is False and not result.satisfiable:
        consistent = store.consistency(control, incremental or DEFAULT_BACKEND).satisfiable
        vacuous = None if consistent is None else not consistent
    return Answer(asked, query, backend.name, result, vacuous, store.names, store.live_now())


def unasked(asked: SentenceLike, backend: Backend, reason: str) -> Answer:
    """The answer to a query whose time ran out before the backend got it."""
    result = Result(None, reason=reason)
    return Answer(as_sentence(asked), Query((), [], []), backend.name, result, None, [None], b"")


def satisfy(
    formula: Dimacs,
    backend: Backend,
    control: Control,
    trace: Trace = None,
    watch: Watch | None = None,
    name_of: Callable[[int], str | None] = "x{}".format,
) -> Result:
    """A model is checked whoever found it, which costs little beside reading the formula."""
    from tollens.kb.asking.complete import in_old_numbers
    from tollens.kb.asking.model_check import false_model
    from tollens.kb.asking.pose import pose_formula
    from tollens.kb.asking.solve import solve

    posed = pose_formula(formula, backend, name_of)
    try:
        result = in_old_numbers(*solve(posed, control, trace, watch), rest=b"")
    except UnsuitableClause as error:
        written = f"the clause '{' '.join(map(str, error.clause))} 0'"
        raise TollensError(
            f"{'a clause' if posed.is_sparse else written} {error.message}"
        ) from None
    if result.model is not None and not is_model(result.model, formula.clauses.literals):
        raise false_model(backend)
    return result


def literals_of(model: bytes, variables: int) -> Iterator[int]:
    """The true literal of each variable from 1 to `variables`."""
    values = model[1 : variables + 1].ljust(variables, b"\0")
    return (variable if value else -variable for variable, value in enumerate(values, 1))


def _ask_of_clauses(
    store: Store,
    asked: SentenceLike,
    backend: Backend,
    control: Control,
    trace: Trace,
    watch: Watch | None,
) -> tuple[Query, Result]:
    """For a backend that takes no linear constraints, or a search whose steps are wanted."""
    cnf = to_cnf(asked, negated=True)
    query = store.encode(cnf)
    try:
        if cnf.helpers and _can_look_up(store, asked, backend, trace, watch):
            name = backend.name
            note = f"a lookup decided this: the query was itself told, so {name} did not run"
            return query, Result(False, decided_by="lookup", notes=[note])
        if trace is None and watch is None and (incremental := _incremental(backend)) is not None:
            return query, store.solve(query.clauses, control, incremental)
        return query, _refute(store, asked, query, backend, control, trace, watch)
    except UnsuitableClause as error:
        raise _about_its_sentence(error, store, asked) from None


def _incremental(backend: Backend) -> IncrementalBackend | None:
    """What opens the backend's sessions, if it has any."""
    if not hasattr(backend, "open"):  # `isinstance` on a protocol is slow.
        return None
    if is_ours(type(backend)):
        return backend  # type: ignore[return-value]
    from tollens.kb.asking.model_check import Checked

    return Checked(backend)  # type: ignore[arg-type]


def _can_look_up(
    store: Store, asked: SentenceLike, backend: Backend, trace: Trace, watch: Watch | None
) -> bool:
    """To match the helpers of a query with those of the same sentence can take exponential time."""
    has_steps = watch is not None or (trace is not None and shown_by(backend) is not Shows.NOTHING)
    return backend.scope is Scope.TOUCHED and not has_steps and store.was_told(as_sentence(asked))


def _refute(
    store: Store,
    asked: SentenceLike,
    query: Query,
    backend: Backend,
    control: Control,
    trace: Trace,
    watch: Watch | None,
) -> Result:
    from tollens.kb.asking.complete import complete, despite
    from tollens.kb.asking.pose import pose_query
    from tollens.kb.asking.solve import solve

    is_watched = trace is not None or watch is not None
    posed = pose_query(store, asked, query, backend, is_watched=is_watched)
    try:
        result, variables = solve(posed, control, trace, watch)
    except LimitError as error:
        return despite(error, posed, store, control)
    return complete(result, variables, posed, store, control)


def _about_its_sentence(error: UnsuitableClause, store: Store, asked: SentenceLike) -> TollensError:
    """The same complaint, about the sentence that the clause came from."""
    for entry in store.entries:
        if error.clause in entry.clauses:
            sentence, place = entry.statement.sentence, entry.statement.place
            return TollensError(f"the sentence '{abridged(sentence)}' {error.message}", place)
    return TollensError(f"the negation of the query '{abridged(asked)}' {error.message}")
