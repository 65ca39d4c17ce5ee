# cython: infer_types=True
"""Other ways to search with linear constraints, which take turns with a long search.

No one way is best. The main search, which learns clauses over the variables that it was given, is
quickest at finding models. Its *rivals* each work on a copy of the problem:

- `cutting` learns linear constraints, and so can count.
- The *clausal* rival has a circuit of clauses for each linear constraint, and so can learn about
  partial sums.

A rival starts only when the main search has worked long enough to pay for making it, and then gets
a share of the work. If it finds that there is no model, that is the answer. If it finds a model,
that becomes the phases of the main search, which then walks straight to it.
"""

from __future__ import annotations

from math import inf

from tollens.grammar.clauses.expansion import clauses_for, rough_size
from tollens.grammar.clauses.linear import Linear
from tollens.kb.backends import buffers
from tollens.kb.backends.buffers import END, SLICE
from tollens.kb.backends.cdcl.cutting import Cutting
from tollens.kb.backends.cdcl.layout import NONE, SATISFIABLE, SWITCH_OFF, SWITCH_ON, UNSATISFIABLE
from tollens.kb.backends.cdcl.search import Search
from tollens.kb.backends.protocol import Control

# In ticks, at a `reduce_interval` of 1000.
FIRST_TURN = 200_000
COPY_COST = 20  # For each word of the arena, and each term.
CLAUSE_COST = 4000  # For each clause of the circuits.
MOST_CLAUSES = 200_000  # With more there is no clausal rival, which would need too much memory.

# In hundredths of the main search's ticks.
FIRST_CUTTING_SHARE, CUTTING_SHARE = 100, 15
CLAUSAL_SHARE = 60


class Rivals:
    def __init__(self, main: Search) -> None:
        self.main = main
        self.cutting: Cutting | None = None
        self.clausal: Search | None = None
        self.clausal_cost = inf
        self.turns: dict[str, int] = {}  # For the statistics.

    def run(self, control: Control) -> bool | None:
        """As `Search.run`. The turns grow by half each time."""
        main, spent = self.main, 0
        turn = self.scaled(FIRST_TURN + COPY_COST * self.size())
        while True:
            verdict = main.run(control, turn)
            spent += turn
            if verdict is not None or control.expired():
                return verdict
            if main.is_searching() and self.refutes(control, turn, spent):
                return False
            turn += turn // 2

    def refutes(self, control: Control, turn: int, spent: int) -> bool:
        """Give each rival its turn; whether one has shown that there is no model."""
        share = FIRST_CUTTING_SHARE if spent < 8 * FIRST_TURN else CUTTING_SHARE
        if self.cutting is None:
            self.cutting = Cutting(self.copy(False))
            clauses = sum(map(rough_size, self.linears()))
            self.clausal_cost = (
                self.scaled(CLAUSE_COST * clauses) if clauses <= MOST_CLAUSES else inf
            )
        rival = self.cutting.search
        self.note_turn("cutting turns")
        verdict = self.cut(control, turn * share // 100)
        if verdict is None and not control.expired():
            if self.clausal is None and spent >= self.clausal_cost:
                self.clausal = self.copy(True)
            if self.clausal is not None:
                self.note_turn("clausal turns")
                rival = self.clausal
                verdict = rival.run(control, turn * CLAUSAL_SHARE // 100)
        if verdict:
            self.follow(rival)
        elif verdict is not None:
            self.main.failed = rival.failed
            self.main.database.refuted |= (
                not rival.failed and self.main.database.query_start == NONE
            )
        return verdict is False

    def note_turn(self, name: str) -> None:
        self.turns[name] = self.turns.get(name, 0) + 1

    def cut(self, control: Control, work: int) -> bool | None:
        assert self.cutting is not None
        last_tick = self.cutting.state.ticks + work
        while self.cutting.state.ticks < last_tick and not control.expired():
            outcome = self.cutting.advance(min(SLICE, last_tick - self.cutting.state.ticks))
            if outcome in (SATISFIABLE, UNSATISFIABLE):
                return outcome == SATISFIABLE
        return None

    def follow(self, rival: Search) -> int:
        """Make the rival's model the phases."""
        self.main.backjump(0)
        rival.keep_model()
        for variable in range(1, self.main.decisions.variables + 1):
            self.main.phases.saved[variable] = rival.last_model.values[variable]
        self.cutting = self.clausal = None
        return self.main.phases.reset_target()

    def copy(self, as_clauses: bool) -> Search:
        """A new search of the same problem. The query's switch is on for good."""
        main, state = self.main, self.main.state
        main.backjump(0)
        rival = Search(main.restart_interval, main.reduce_interval, False)
        rival.reserve(main.decisions.variables)
        codes = main.database.open_codes()
        codes.extend((SWITCH_ON, END))
        for index in range(state.assigned):
            codes.extend((state.trail[index], END))
        if as_clauses:
            codes.extend(buffers.encode(clauses_for(self.linears(), main.decisions.variables)))
            rival.reserve(buffers.highest_variable(codes))
        rival.database.add(codes, codes.count(END), False)
        if not as_clauses:
            rival.database.refuted |= not rival.linears.copy(main.linears)
        rival.assumptions = main.assumptions
        rival.begin(main.assumption_count)
        return rival

    def linears(self) -> list[Linear]:
        """Those of the main search, without the switch."""
        table, found = self.main.linears, []
        for constraint in range(table.count):
            unless, literals, weights = [], [], []
            for term in range(table.starts[constraint], table.starts[constraint + 1]):
                if table.weights[term]:
                    literals.append(buffers.literal_of(table.literals[term]))
                    weights.append(table.weights[term])
                elif table.literals[term] != SWITCH_OFF:
                    unless.append(buffers.literal_of(table.literals[term]))
            need = sum(weights) - table.spares[constraint]
            found.append(Linear(tuple(literals), tuple(weights), need, tuple(unless)))
        return found

    def size(self) -> int:
        return self.main.state.arena_end + self.main.linears.starts[self.main.linears.count]

    def scaled(self, ticks: int) -> int:
        return max(2, ticks * min(self.main.reduce_interval, 1000) // 1000)
