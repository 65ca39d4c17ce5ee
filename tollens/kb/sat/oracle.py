"""A solver that is asked, many times over, whether some literals can all be true.

The literals of one question are its *assumptions*. A *core* is a set of assumptions that no model
of the clauses satisfies.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from copy import copy
from functools import partial

from tollens.grammar.clauses.linear import Constraint
from tollens.kb.backends.cdcl.backend import CDCL
from tollens.kb.backends.protocol import (
    Control,
    Progress,
    Result,
    Statistics,
    check_time,
    decided_model,
)

ONE_SLICE = Control(0)  # A search looks at the clock only after a fixed amount of work.


class Oracle:
    """`clauses`, some of which may be linear, are over 1 to `variables`. A timeout raises."""

    def __init__(self, clauses: Sequence[Constraint], variables: int, control: Control) -> None:
        self.variables = variables
        self.control = control
        self.figures: Statistics | None = None  # For progress reports, in place of the solver's.
        self._searching = control
        if control.progress is not None:
            self._searching = copy(control)
            self._searching.progress = partial(self._report, control.progress)
        self._session = CDCL().open()
        self._session.add(clauses)

    def new_variable(self) -> int:
        self.variables += 1
        return self.variables

    def add(self, clauses: Sequence[Constraint]) -> None:
        self._session.add(clauses)

    def solve(self, assumptions: Iterable[int], *, briefly: bool = False) -> Result:
        """The solver's own result, which may be undecided. `briefly`, it gives up soon."""
        control = ONE_SLICE if briefly else self._searching
        return self._session.solve(list(zip(assumptions)), control)

    def model(self, assumptions: Iterable[int] = ()) -> bytes | None:
        """A model in which the assumptions hold, or None if they contain a core."""
        return decided_model(self.solve(assumptions), self.variables)

    def core(self) -> list[int]:
        """A core among the assumptions that last had no model."""
        return self._session.core()

    def check_time(self) -> None:
        check_time(self.control, self.figures)

    def _report(self, progress: Progress, statistics: Statistics) -> None:
        progress(self.figures or statistics)


def holds(literal: int, model: bytes | bytearray) -> bool:
    return model[abs(literal)] == (literal > 0)
