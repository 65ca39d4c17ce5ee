"""A problem, loaded into a propagator and given its first model."""

from __future__ import annotations

from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import decided_model
from tollens.kb.counting.layout import FOR_EVER, FOUND, GAVE_UP
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.solving.propagation import Propagator
from tollens.kb.counting.solving.witness import Witness

# After this many conflicts the search goes to the full solver, unless there are quotas.
PATIENCE = 2000


def witness_of(problem: Problem, meter: Meter, hint: bytes = b"") -> Witness | None:
    """A witness for `problem`, or None if it has no model. A `hint` is a model to start from."""
    witness = Witness(Propagator(problem.variables, problem.clauses, problem.needs, meter))
    outcome = witness.find_first(FOR_EVER if problem.needs else PATIENCE, hint)
    if outcome == GAVE_UP:
        model = decided_model(CDCL().solve(problem.clauses, [], meter.control))
        return None if model is None else witness_of(problem, meter, model)
    return witness if outcome == FOUND else None
