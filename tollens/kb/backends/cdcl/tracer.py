"""Turns the solver's events into the steps of `steps`, which make a resolution proof.

The solver treats a literal of level 0 as simply false. A proof has to resolve it away, so each
such literal is first derived as a unit clause.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from tollens.kb.backends.buffers import literal_of
from tollens.kb.backends.cdcl.layout import NONE
from tollens.kb.backends.protocol import Clause, Control
from tollens.kb.backends.steps import Assigned, Conflict, Deleted, Derived, Restarted, Rule

if TYPE_CHECKING:
    from tollens.kb.backends.cdcl.analysis import Analysis
    from tollens.kb.backends.cdcl.propagation import Propagator


class Tracer:
    def __init__(self, state: Propagator, analysis: Analysis, control: Control) -> None:
        assert control.listener is not None
        self.state = state
        self.analysis = analysis
        self.listener = control.listener
        self.shows_assignments = control.detailed
        self.count = 0  # The number of the next clause.
        self.numbers: dict[int, int] = {}  # By place in the arena.
        self.units: dict[int, int] = {}  # By variable of level 0.
        self.shown: list[int] = []  # The trail as last reported.

    def told(self, clause: int) -> None:
        self.numbers[clause] = self.count
        self.count += 1

    def moved(self, old: int, new: int) -> None:
        self.numbers[new] = self.numbers.pop(old)

    def deleted(self, clause: int) -> None:
        self.listener(Deleted(self.state.literals(clause)))

    def restarted(self, times: int) -> None:
        self.listener(Restarted(times))

    def learnt(self, conflict: int, clause: int) -> None:
        self.show_conflict(conflict)
        self.implied(conflict, clause)

    def implied(self, source: int, clause: int) -> None:
        """`clause` is what is left of `source` once resolved with the reasons on the trail."""
        self.fix_units()
        reasons, numbers, units = self.state.reasons, self.numbers, self.units
        parents = [numbers[source]]
        for code in self.analysis.ancestry(source, self.analysis.size):
            variable = code >> 1
            parents.append(units[variable] if variable in units else numbers[reasons[variable]])
        numbers[clause] = self.derive(self.state.literals(clause), parents)

    def resolved(self, clause: int, first: int, second: int) -> None:
        """`clause` is the resolvent of two clauses, or a copy of one, less its false literals."""
        self.fix_units()
        literals = self.state.literals(clause)
        parents = [self.numbers[parent] for parent in dict.fromkeys((first, second))]
        inherited = {*self.state.literals(first), *self.state.literals(second)}
        dropped = sorted(inherited.difference(literals))
        parents += [self.units[abs(x)] for x in dropped if -x not in inherited]
        self.numbers[clause] = self.derive(literals, parents)

    def refuted(self, conflict: int) -> None:
        self.show_conflict(conflict)
        falsified = self.state.literals(conflict)
        if falsified:
            self.derive((), [self.numbers[conflict], *[self.units[abs(x)] for x in falsified]])

    def fix_units(self) -> None:
        """Derive a unit clause for each literal of level 0 that lacks one."""
        state = self.state
        for index in range(len(self.units), state.assigned):
            unit = literal_of(state.trail[index])
            if state.levels[abs(unit)]:
                break
            reason = state.reasons[abs(unit)]
            others = [self.units[abs(x)] for x in state.literals(reason) if x != unit]
            number = self.numbers[reason]
            self.units[abs(unit)] = self.derive((unit,), [number, *others]) if others else number

    def derive(self, clause: Clause, parents: list[int]) -> int:
        self.listener(Derived(clause, tuple(parents)))
        self.count += 1
        return self.count - 1

    def show_conflict(self, conflict: int) -> None:
        self.show_trail()
        self.fix_units()
        self.listener(Conflict(self.state.literals(conflict), self.state.level))

    def show_trail(self) -> None:
        """Report the assignments made since the trail was last shown, if they are wanted."""
        if not self.shows_assignments:
            return
        state = self.state
        trail = list(state.trail[: state.assigned])
        pairs = enumerate(zip(trail, self.shown, strict=False))
        same = next((i for i, (new, old) in pairs if new != old), min(len(trail), len(self.shown)))
        for code in trail[same:]:
            level, reason = state.levels[code >> 1], state.reasons[code >> 1]
            if reason == NONE:
                self.listener(Assigned(literal_of(code), Rule.DECISION, level))
            else:
                clause = () if code >> 1 in self.units else state.literals(reason)
                self.listener(Assigned(literal_of(code), Rule.UNIT_CLAUSE, level, clause))
        self.shown = trail
