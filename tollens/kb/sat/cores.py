"""Making a core smaller, by leaving out each of its assumptions in turn.

If the rest still has no model, the solver's new core replaces it. If it has one, the assumption
left out is *needed*. A core is *minimal* when all of it is needed.

Invariant: the needed assumptions and those still *doubtful* together make a core.
"""

from __future__ import annotations

from collections.abc import Iterable

from tollens.kb.backends.protocol import decided_model
from tollens.kb.sat.oracle import Oracle


class Shrinker:
    """It tries the last assumption first. The oracle's clauses alone must have a model.

    A subclass may choose otherwise, and learn more from each answer.
    """

    def __init__(self, oracle: Oracle, core: Iterable[int]) -> None:
        self.oracle = oracle
        self.doubtful = list(core)
        self.needed: list[int] = []

    def shrunk(self, *, minimal: bool = True) -> list[int]:
        """Unless it must be `minimal`, the attempt ends at the first question that is not easy."""
        while (tried := self.leave_one_out()) is not None:
            self.oracle.check_time()
            result = self.oracle.solve(self.assumptions(), briefly=not minimal)
            if result.satisfiable is None and not minimal:
                return [*self.needed, *self.doubtful, tried]
            model = decided_model(result, self.oracle.variables)
            if model is None:
                self.narrow(tried, set(self.oracle.core()))
            else:
                self.keep(tried, model)
        return self.needed + self.doubtful

    def leave_one_out(self) -> int | None:
        """Take the next assumption to try from among the doubtful, unless the work is done."""
        is_alone = len(self.needed) + len(self.doubtful) == 1
        return self.doubtful.pop() if self.doubtful and not is_alone else None

    def assumptions(self) -> list[int]:
        return self.needed + self.doubtful

    def narrow(self, tried: int, core: set[int]) -> None:
        """There is a `core` without `tried`."""
        self.doubtful = list(filter(core.__contains__, self.doubtful))

    def keep(self, tried: int, model: bytes) -> None:
        """There is a `model` without `tried`."""
        self.needed.append(tried)
