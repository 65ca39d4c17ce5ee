# cython: infer_types=True
"""A search that learns linear constraints, and not clauses.

Clauses cannot count: to see by them that "at most 8 of these 24" contradicts "at least 9", a search
must rule out every choice of 9. Adding the two constraints shows it at once.

Like `analysis`, this walks the trail back from a conflict. It keeps an `inequality` that is false,
and adds to it the reason for each of its false literals, so that the literal cancels. The sum is
sure to be false too if the reason is first divided by the literal's weight. The walk ends when the
sum would have propagated at an earlier level. This is the method of Elffers and Nordström's
RoundingSat, but for one thing: the search then restarts, since constraints enter only at level 0.
"""

from __future__ import annotations

from tollens.kb.backends.cdcl.inequality import Inequality
from tollens.kb.backends.cdcl.layout import NO_LITERAL, NONE, SEARCHING, UNSATISFIABLE
from tollens.kb.backends.cdcl.ranking import Ranking
from tollens.kb.backends.cdcl.search import Search

MOST_NEED = 1 << 30  # Larger needs are divided down, so that a product of two fits 64 bits.
MOST_LEARNT_TERMS = 200_000  # With more, all that was learnt is forgotten, but for units.
DECAY = 0.95


class Cutting:
    """It takes over `search`, which has its constraints and assumptions."""

    def __init__(self, search: Search) -> None:
        self.search = search
        self.state = self.search.state
        self.linears = self.search.linears
        self.sum = Inequality(self.state)
        self.reason = Inequality(self.state)
        self.terms = Ranking()

    def advance(self, work: int) -> int:
        """As the search's own. Since that meets no conflict, all that it does is decide."""
        last_tick = self.state.ticks + work
        outcome = SEARCHING
        while outcome == SEARCHING and self.state.ticks < last_tick:
            conflict = NONE if self.search.database.refuted else self.linears.propagate()
            outcome = self.search.step() if conflict == NONE else self.learn(conflict)
        return outcome

    def learn(self, conflict: int) -> int:
        if self.state.level == 0 or not self.derive(conflict):
            return UNSATISFIABLE
        for index in range(self.sum.size):
            self.bump(self.sum.variables[index])
        self.search.decisions.order.decay(DECAY)
        self.search.backjump(0)
        return SEARCHING if self.keep() else UNSATISFIABLE

    def derive(self, conflict: int) -> bool:
        """Leave the constraint to learn in `sum`, unless it is false even at level 0."""
        top, level = self.state.assigned, self.state.level
        if conflict < self.state.arena_end:
            self.load_clause(self.sum, conflict, NO_LITERAL)
        else:
            self.load_linear(self.sum, self.linears.broken)
        while level:
            if self.sum.need > MOST_NEED:
                self.sum.divide(self.sum.need // MOST_NEED + 1, top)
            start = self.state.level_starts[level - 1]
            slack = self.sum.slack(start)
            if slack < 0:
                top, level = start, level - 1
            elif slack < self.sum.heaviest_open(start):
                return True
            else:
                while self.sum.weights[self.state.trail[top - 1] ^ 1] == 0:
                    top -= 1
                top -= 1
                self.cancel(self.state.trail[top], top)
        return False

    def cancel(self, literal: int, top: int) -> int:
        """Add the reason for `literal`, which stands at `top` on the trail."""
        self.bump(literal >> 1)
        wanted = self.sum.weights[literal ^ 1]
        weight = self.load_reason(literal)
        if weight > 1 and not self.stays_false(wanted, weight, top):
            self.reason.divide(weight, top)
            weight = 1
        if self.reason.need > MOST_NEED:
            weight = self.load_explanation(literal)
        return self.sum.add(self.reason, wanted // weight)

    def stays_false(self, wanted: int, weight: int, top: int) -> bool:
        """Whether a multiple of the reason will do as it is. To divide it would lose something."""
        if wanted % weight or self.reason.need > MOST_NEED:
            return False
        return self.sum.slack(top + 1) + wanted // weight * self.reason.slack(top) < 0

    def load_reason(self, literal: int) -> int:
        """The weight of `literal` in its reason."""
        reason = self.state.reasons[literal >> 1]
        if reason > 0:
            return self.load_explanation(literal)
        self.load_linear(self.reason, ~reason)
        return self.reason.weights[literal]

    def load_explanation(self, literal: int) -> int:
        self.load_clause(self.reason, self.search.analysis.reason(literal >> 1), literal)
        return 1

    def load_clause(self, into: Inequality, clause: int, implied: int) -> int:
        into.clear(1)
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            into.add_term(self.state.arena[position], 1)
        if implied != NO_LITERAL:  # The clause may or may not have it.
            into.add_term(implied, 1)
        return into.saturate()

    def load_linear(self, into: Inequality, constraint: int) -> int:
        """An escape weighs as much as is needed."""
        body, end = self.linears.bodies[constraint], self.linears.starts[constraint + 1]
        into.clear(-self.linears.spares[constraint])
        for term in range(body, end):
            into.need += self.linears.weights[term]
            into.add_term(self.linears.literals[term], self.linears.weights[term])
        for term in range(self.linears.starts[constraint], body):
            into.add_term(self.linears.literals[term], into.need)
        return into.saturate()

    def bump(self, variable: int) -> int:
        return self.search.decisions.order.bump(variable)

    def keep(self) -> bool:
        """Add `sum` to the constraints; whether they can still be met."""
        linears = self.linears
        if linears.starts[linears.count] - linears.starts[linears.kept] > MOST_LEARNT_TERMS:
            linears.drop_from(linears.kept)
        self.terms.size = 0
        for index in range(self.sum.size):
            literal = self.sum.literal(index)
            self.terms.add(literal, -self.sum.weights[literal])
        self.terms.sort()
        start, spare = linears.reserve(self.terms.size), -self.sum.need
        for index in range(self.terms.size):
            weight = -self.terms.keys[index]
            weight = 0 if weight == self.sum.need else weight
            linears.literals[start + index] = self.terms.items[index]
            linears.weights[start + index] = weight
            spare += weight
        return linears.enter(start, start + self.terms.size, spare)
