"""KB ⊨ α exactly when KB ∧ ¬α is unsatisfiable: put that to a backend, and make it an answer."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from tollens.errors import TollensError, abridged
from tollens.grammar import Sentence, as_sentence, to_cnf
from tollens.kb.answer import Answer
from tollens.kb.asking.solving import is_incremental, refute
from tollens.kb.backends.protocol import Backend, Control, Result, Scope, UnsuitableClause
from tollens.kb.store import DEFAULT_BACKEND, Store

if TYPE_CHECKING:
    from tollens.kb.asking.posing import Watch


def ask(
    store: Store,
    asked: Sentence | str,
    backend: Backend,
    control: Control,
    trace: Callable[[str], object] | None = None,
    watch: Watch | None = None,
) -> Answer:
    cnf = to_cnf(asked, negated=True)
    query = store.encode(cnf)
    is_watched = trace is not None or watch is not None
    try:
        if (
            cnf.helpers  # To match two sets of helpers could take exponential time.
            and backend.scope is Scope.TOUCHED
            and watch is None
            and (trace is None or backend.name == "tt")
            and store.was_told(as_sentence(asked))
        ):
            note = (
                f"a lookup decided this: the query was itself told, so {backend.name} did not run"
            )
            result = Result(False, decided_by="lookup", notes=[note])
        elif not is_watched and is_incremental(backend):
            result = store.solve(query.clauses, control, backend)
        elif is_watched or getattr(backend, "textbook", False):
            from tollens.kb.asking.posing import solve_afresh

            result = solve_afresh(store, as_sentence(asked), query, backend, control, trace, watch)
        else:
            result = refute(store, query.clauses, backend, control)
    except UnsuitableClause as error:
        raise by_name(error, store, asked) from None
    vacuous: bool | None = None
    if result.satisfiable is not None:
        vacuous = not result.satisfiable and is_inconsistent(store, backend, control)
    return Answer(asked, query, backend.name, result, vacuous, store.names, store.live_now())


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
