"""The *backbone*: the literals that are true in every model. Fixing them cuts the graph.

`sat/backbone` finds all of it, whatever that takes. Here any part will do, the work is bounded, and
there may be quotas, which only the counter's own solver knows.
"""

from __future__ import annotations

from tollens.kb.counting.layout import NO_MODEL
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.solving.first_model import witness_of

PATIENCE = 100  # The conflicts that one literal may take.


def backbone(problem: Problem, meter: Meter, hint: bytes, steps: int) -> list[int]:
    """As much of it as can be found in about so many steps. `hint` is a model."""
    end = meter.steps + steps
    witness = witness_of(problem, meter, hint)
    found = []
    for variable in range(1, problem.variables + 1):
        if witness is None or meter.steps > end:
            break
        literal = variable if hint[variable] else -variable
        if witness.test((-literal,), PATIENCE) == NO_MODEL:
            found.append(literal)
    return found
