"""Satisfiability of a DIMACS formula: the backend gets all of it, and its model is checked."""

from __future__ import annotations

from collections.abc import Iterator

from tollens.errors import TollensError
from tollens.grammar import Dimacs
from tollens.kb.backends.buffers import is_model
from tollens.kb.backends.protocol import Backend, Control, Result, UnsuitableClause
from tollens.kb.entailment import checked, completed, solve_renumbered


def satisfy(formula: Dimacs, backend: Backend, control: Control) -> Result:
    clauses = formula.clauses
    # Engines set memory aside for every number up to the highest, used or not.
    is_sparse = formula.variables > 10_000 + len(clauses.literals)
    try:
        if is_sparse:
            result = completed(*solve_renumbered(backend, clauses, (), control), b"")
        else:
            result = checked(backend, clauses, (), control)
    except UnsuitableClause as error:
        which = "a clause" if is_sparse else f"the clause '{' '.join(map(str, error.clause))} 0'"
        raise TollensError(f"{which} {error.message}") from None
    if result.model is not None and not is_model(result.model, clauses.literals):
        raise TollensError(f"the backend {backend.name} gave a model that leaves a clause false")
    return result


def literals_of(model: bytes, variables: int) -> Iterator[int]:
    """The true literal of each variable from 1 to `variables`."""
    values = model[1 : variables + 1].ljust(variables, b"\0")
    return (variable if value else -variable for variable, value in enumerate(values, 1))
