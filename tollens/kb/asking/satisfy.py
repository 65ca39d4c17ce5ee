"""Satisfiability of a DIMACS formula: the backend gets all of it, and its model is checked."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from tollens.errors import TollensError
from tollens.grammar import Dimacs
from tollens.kb.asking.solving import checked, completed, solve_renumbered
from tollens.kb.backends.buffers import is_model
from tollens.kb.backends.protocol import (
    Backend,
    Clause,
    Control,
    Result,
    UnsuitableClause,
    is_textbook,
)

if TYPE_CHECKING:
    from tollens.kb.asking.posing import Watch


def satisfy(
    formula: Dimacs,
    backend: Backend,
    control: Control,
    trace: Callable[[str], object] | None = None,
    watch: Watch | None = None,
    name_of: Callable[[int], str | None] = "x{}".format,
) -> Result:
    clauses: Sequence[Clause] = formula.clauses
    if trace is not None or watch is not None or is_textbook(backend):
        from tollens.kb.asking.posing import pose_formula

        posed = pose_formula(clauses, backend, name_of)
        backend, clauses = posed.backend, posed.clauses
        control = posed.watched(control, trace, watch)
    # Engines set memory aside for every number up to the highest, used or not.
    is_sparse = formula.variables > 10_000 + len(formula.clauses.literals)
    try:
        if is_sparse and not getattr(backend, "start", None):
            result = completed(*solve_renumbered(backend, clauses, (), control), b"")
        else:
            result = checked(backend, clauses, (), control)
    except UnsuitableClause as error:
        which = "a clause" if is_sparse else f"the clause '{' '.join(map(str, error.clause))} 0'"
        raise TollensError(f"{which} {error.message}") from None
    if result.model is not None and not is_model(result.model, formula.clauses.literals):
        raise TollensError(f"the backend {backend.name} gave a model that leaves a clause false")
    return result


def literals_of(model: bytes, variables: int) -> Iterator[int]:
    """The true literal of each variable from 1 to `variables`."""
    values = model[1 : variables + 1].ljust(variables, b"\0")
    return (variable if value else -variable for variable, value in enumerate(values, 1))
