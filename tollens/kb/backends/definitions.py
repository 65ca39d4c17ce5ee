"""Which variables of a formula follow from others, so that a truth table need not vary them.

A variable is *defined* by some clauses if, whatever values their other variables have, they allow
it at most one. That is so when the clauses, with the variable struck out, have no model. Every
helper symbol is defined in this way, by the symbols of its sentence.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from tollens.kb.backends.dpll import DPLL
from tollens.kb.backends.protocol import Clause, Control
from tollens.kb.backends.renumbering import compact


class Definition(NamedTuple):
    """`variable` is true exactly where all the literals of one of `reasons` are false."""

    variable: int
    reasons: list[Clause]


class Definitions:
    """Splits the variables into `free` ones and `defined` ones, each of which uses earlier ones.

    The lowest number is freed first, since helpers come after their symbols. The split is left
    unfinished once more than `most_free` are free, or time is up.
    """

    def __init__(self, clauses: Sequence[Clause], most_free: int, control: Control) -> None:
        self.free: list[int] = []
        self.defined: list[Definition] = []
        self._control = control.quiet()
        self._clauses = clauses
        self._unplaced = [set(map(abs, clause)) for clause in clauses]  # By clause.
        self._holders: defaultdict[int, list[int]] = defaultdict(list)  # By unplaced variable.
        self._last_in: defaultdict[int, list[Clause]] = defaultdict(list)
        for index, variables in enumerate(self._unplaced):
            for variable in variables:
                self._holders[variable].append(index)
        for variable in sorted(self._holders):
            if variable in self._holders and len(self.free) <= most_free:
                self.free.append(variable)
                self._place_what_follows(variable)

    def _place_what_follows(self, free: int) -> None:
        candidates = self._place(free)
        while candidates and not self._control.expired():
            variable, _ = candidates.popitem()
            clauses = self._last_in[variable]
            rests = [tuple([x for x in clause if abs(x) != variable]) for clause in clauses]
            if DPLL().solve(compact(rests).clauses, (), self._control).satisfiable is False:
                pairs = zip(rests, clauses, strict=True)
                reasons = [rest for rest, clause in pairs if variable in clause]
                self.defined.append(Definition(variable, reasons))
                candidates |= self._place(variable)

    def _place(self, variable: int) -> dict[int, None]:
        """The variables that this leaves as the last unplaced one of some clause."""
        candidates: dict[int, None] = {}
        for index in self._holders.pop(variable):
            unplaced = self._unplaced[index]
            unplaced.remove(variable)
            if len(unplaced) == 1:
                [last] = unplaced
                self._last_in[last].append(self._clauses[index])
                candidates[last] = None
        return candidates
