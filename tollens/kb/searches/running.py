"""Running a backend so that its search is kept."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from tollens.errors import TollensError
from tollens.grammar import Dimacs
from tollens.grammar.names import written_name
from tollens.grammar.reader import SentenceLike
from tollens.kb.asking.pipeline import ask, literals_of, satisfy
from tollens.kb.asking.solve import Trace, Watch
from tollens.kb.backends.protocol import Backend, Control, Result, Shows, has_textbook, shown_by
from tollens.kb.searches.recording import Recording, SearchTooLarge
from tollens.kb.searches.search import Search
from tollens.kb.store import Store

_T = TypeVar("_T")


def drawable(backend: Backend) -> Backend:
    """`backend`, or its textbook form if only that has steps to show."""
    if shown_by(backend) is Shows.NOTHING and has_textbook(backend):
        backend = replace(backend, textbook=True)  # type: ignore[type-var]
    if shown_by(backend) in (None, Shows.NOTHING):
        raise TollensError(
            f"{backend.name} shows no search to draw; "
            "these do: cdcl, dpll, resolution, tt, walksat, forward, backward"
        )
    return backend


def search_query(
    store: Store, query: SentenceLike, backend: Backend, control: Control, trace: Trace = None
) -> Search:
    backend = drawable(backend)
    recording, answer = _recorded(
        lambda watch: ask(store, query, backend, control, trace, watch), backend, trace
    )
    model = [_shown(name, value) for name, value in (answer.counter_model or {}).items()]
    return Search(answer, recording, answer._result, model)


def search_formula(
    formula: Dimacs,
    name_of: Callable[[int], str | None],
    backend: Backend,
    control: Control,
    trace: Trace = None,
) -> tuple[Result, Search]:
    backend = drawable(backend)
    recording, result = _recorded(
        lambda watch: satisfy(formula, backend, control, trace, watch, name_of), backend, trace
    )
    literals = () if result.model is None else literals_of(result.model, formula.variables)
    model = [_shown(name, literal > 0) for literal in literals if (name := name_of(abs(literal)))]
    return result, Search(None, recording, result, model)


def _recorded(
    run: Callable[[Watch | None], _T], backend: Backend, trace: Trace
) -> tuple[Recording, _T]:
    """Learning is drawn a conflict at a time, so its first steps are of use however many follow."""
    learns = shown_by(backend) is Shows.LEARNING
    recording = Recording(stops_search=not (learns and trace))
    try:
        return recording, run(recording)
    except SearchTooLarge:
        if not learns:
            raise
    return recording, run(None)


def _shown(name: str, value: bool) -> str:
    return ("" if value else "¬") + written_name(name)
