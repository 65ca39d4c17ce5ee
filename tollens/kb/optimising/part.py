"""One independent part of a problem, whose cost is closed in on from both sides.

Cores (`maxsat`) raise the lower bound, and alone can show that a model is a cheapest one. Local
search (`annealing`) lowers the upper bound. Each takes *turns*, and goes on from the best model
that either has found.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from time import monotonic
from typing import TYPE_CHECKING

from tollens.errors import UndecidedError
from tollens.grammar.clauses.checkpoint import STRIDE, checkpoint
from tollens.grammar.clauses.linear import Constraint, literals_in, renamed
from tollens.kb.backends.protocol import Control, Statistics
from tollens.kb.optimising.maxsat import Optimiser
from tollens.kb.optimising.tally import Tally
from tollens.kb.sat.oracle import Oracle, holds

if TYPE_CHECKING:
    from tollens.kb.optimising.annealing import Annealer

FIRST_TURN = 1 / 4  # Of the time. What cores solve in this, they solve as fast as with no timeout.
LATER_TURN = 1 / 20
SHORTEST_TURN = 0.02  # Seconds.


class Turn(Control):
    """A deadline that may be moved. Whenever the clock is read, `is_over` is asked too."""

    def __init__(self, timeout: float | None, is_over: Callable[[], bool]) -> None:
        super().__init__(timeout)
        self._is_over = is_over

    def expired(self, statistics: Statistics | None = None) -> bool:
        return self._is_over() or super().expired()


class Part:
    """`if_true` has each variable's price, and `model` is where the search starts."""

    def __init__(
        self,
        constraints: Sequence[Constraint],
        tallies: Sequence[Tally],
        if_true: Mapping[int, int],
        model: bytearray,
        turn: Turn,
    ) -> None:
        scopes = chain(map(literals_in, constraints), [tally.literals for tally in tallies])
        variables = dict.fromkeys(map(abs, chain.from_iterable(scopes)))
        # Solvers try false first, so each variable is numbered to be true when it is dear.
        self._dear = dear = [-v if if_true[v] < 0 else v for v in variables]
        local = {sign * x: sign * n for n, x in enumerate(dear, 1) for sign in (1, -1)}.__getitem__
        self._constraints: list[Constraint] = []
        for first in range(0, len(constraints), STRIDE):
            checkpoint()
            self._constraints += [renamed(x, local) for x in constraints[first : first + STRIDE]]
        self._tallies = [Tally(list(map(local, each.literals)), each.steps) for each in tallies]
        self._wishes = {-n: abs(if_true[v]) for n, v in enumerate(variables, 1) if if_true[v]}
        self._turn = turn
        oracle = Oracle(self._constraints, len(dear), turn)
        checkpoint()
        self.optimiser = Optimiser(oracle, self._wishes, self._tallies)
        self.optimiser.merge_rivals(self._constraints)
        self.optimiser.offer(bytes([0, *[holds(literal, model) for literal in dear]]))
        self.first_cost = self.optimiser.upper
        self._annealer: Annealer | None = None
        self._proving = self._annealing = LATER_TURN
        self._heat = 1.0

    @property
    def is_solved(self) -> bool:
        return self.optimiser.lower == self.optimiser.upper

    def values(self) -> dict[int, bool]:
        """The cheapest model so far, by the problem's variables."""
        best = self.optimiser.best
        assert best is not None
        return {abs(x): best[n] == (x > 0) for n, x in enumerate(self._dear, 1)}

    def prove(self, seconds: float | None) -> None:
        """Give cores a turn."""
        self._turn.deadline = None if seconds is None else monotonic() + max(seconds, SHORTEST_TURN)
        with suppress(UndecidedError):
            self.optimiser.close_in(last=True)

    def take_turns(self, allowed: float, deadline: float) -> None:
        """Give each search a turn, of the seconds that this part is `allowed` in all.

        Annealing gets longer turns while it finds cheaper models, and cores while it does not.
        """
        before = self.optimiser.upper
        self._anneal(self._annealing * allowed, deadline)
        if self.optimiser.upper < before:
            self._annealing, self._proving = 2 * self._annealing, LATER_TURN
            self._heat = 1.0
        else:
            self._proving *= 2
            self._heat = 1.5 - self._heat  # Every other time, stay nearer to the best model.
        # Annealing has the last turn, since it is the quicker to see that time is up.
        if (spare := deadline - monotonic() - LATER_TURN * allowed) > 0:
            self.prove(min(self._proving * allowed, spare))

    def _anneal(self, seconds: float, deadline: float) -> None:
        from tollens.kb.optimising.annealing import Annealer

        best, size = self.optimiser.best, len(self._dear)
        assert best is not None
        if self._annealer is None:
            singles = [Tally([-wish], [weight]) for wish, weight in self._wishes.items()]
            self._annealer = Annealer(self._constraints, self._tallies + singles, size)
        start = monotonic()
        seconds = min(seconds, deadline - start)
        self._turn.deadline = start + seconds

        def elapsed() -> float:
            return 1 if self._turn.expired() else (monotonic() - start) / seconds

        self.optimiser.offer(self._annealer.run(best[: size + 1], self._heat, elapsed))
