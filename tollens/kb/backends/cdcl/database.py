# cython: infer_types=True
"""Clauses coming and going: told ones, a query's, and the gaps that deleted ones leave.

Everything here happens at level 0, where no reason is needed any more, so clauses may move.

Variable 0 is the *switch*. A query's clauses carry its negation, and it is assumed true while they
count. No clause holds it unnegated, so whatever is learnt from them carries the negation too, and
deleting the clauses that hold it leaves no trace of the query.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from tollens.kb.backends.buffers import END, grown, zeros
from tollens.kb.backends.cdcl.layout import (
    DELETED,
    GLUE,
    HEADER,
    NONE,
    SWITCH_OFF,
    SWITCH_ON,
    TOLD,
)
from tollens.kb.backends.cdcl.linears import Linears

if TYPE_CHECKING:
    from tollens.grammar.clauses.linear import Linear
    from tollens.kb.backends.buffers import Ints
    from tollens.kb.backends.cdcl.tracer import Tracer


class Database:
    def __init__(self, linears: Linears) -> None:
        self.linears = linears
        self.state = linears.state
        self.tracer: Tracer | None = None
        self.tracing = False
        self.refuted = False  # The told clauses have no model.
        self.told = self.garbage = self.compactions = 0
        self.query_start = NONE  # No clause before this holds the switch. NONE: none at all.
        self.flags = zeros(0)  # By literal; all 0 between calls.

    def reserve(self, room: int) -> None:
        self.flags = grown(self.flags, 2 * room)

    def add(self, codes: Ints, clauses: int, switched: bool) -> int:
        """Take in so many `clauses`, and assign their units."""
        first = self.state.arena_end
        room = first + len(codes) + (HEADER + 1) * clauses
        if room > len(self.state.arena):
            self.state.grow_arena(room)
        if switched and self.query_start == NONE:
            self.query_start = first
        start = 0
        for end in range(len(codes)):
            if codes[end] == END:
                clause = self.store(codes, start, end, switched)
                if self.tracer is not None:
                    self.tracer.told(clause)
                start = end + 1
        self.told += 0 if switched else clauses
        if first == HEADER:
            self.lay_out_watches()
        self.activate_from(first)
        return 0

    def add_linear(self, linear: Linear, codes: Ints, switched: bool) -> int:
        assert self.tracer is None, "a resolution proof needs clauses"
        if switched and self.query_start == NONE:
            self.query_start = self.state.arena_end
        self.refuted |= not self.linears.add(linear, codes, switched)
        return 0

    def store(self, codes: Ints, start: int, end: int, switched: bool) -> int:
        """The new clause, without repeated literals; NONE if it is always true."""
        clause = self.state.allocate(end - start + switched, TOLD)
        size, always_true = 0, False
        for index in range(start, end):
            literal = codes[index]
            if not self.flags[literal]:
                self.flags[literal] = 1
                always_true |= self.flags[literal ^ 1] > 0 or self.state.values[literal] > 0
                size += 1
                self.state.arena[clause + size] = literal
        for index in range(start, end):
            self.flags[codes[index]] = 0
        if switched:
            size += 1
            self.state.arena[clause + size] = SWITCH_OFF
        self.state.arena[clause] = size
        self.state.arena_end = clause if always_true else self.state.after(clause)
        return NONE if always_true else clause

    def activate_from(self, clause: int) -> int:
        """Watch each clause from `clause` on, unless level 0 leaves it under two literals."""
        while clause < self.state.arena_end and not self.refuted:
            left = self.bring_forward(clause)
            if left >= 2:
                self.state.attach(clause)
            elif left == 0:
                self.refute(clause)
            elif self.state.values[self.state.arena[clause + 1]] == 0:
                self.state.assign(self.state.arena[clause + 1], clause)
            clause = self.state.after(clause)
        return 0

    def bring_forward(self, clause: int) -> int:
        """Move two literals that are not false to the front; how many were found."""
        found = 0
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            literal = self.state.arena[position]
            if self.state.values[literal] >= 0:
                found += 1
                self.state.arena[position] = self.state.arena[clause + found]
                self.state.arena[clause + found] = literal
                if found == 2:
                    break
        return found

    def refute(self, conflict: int) -> int:
        """`conflict` is false at level 0."""
        self.refuted = True
        if self.tracer is not None:
            self.tracer.refuted(conflict)
        return 0

    def lay_out_watches(self) -> int:
        """Empty every watch list, and give each the room that it is about to need."""
        clause, room = HEADER, 0
        while clause < self.state.arena_end:
            if self.state.arena[clause] >= 2:
                self.flags[self.state.arena[clause + 1]] += 3
                self.flags[self.state.arena[clause + 2]] += 3
                room += 6
            clause = self.state.after(clause)
        if room + len(self.flags) > len(self.state.watches):
            self.state.grow_watches(room + len(self.flags))
        self.state.watches_end = 0
        for literal in range(len(self.flags)):
            self.state.claim_watches(literal, (self.flags[literal] + 1) & ~1)
            self.flags[literal] = 0
        return 0

    def propagate_units(self) -> int:
        conflict = NONE if self.refuted else self.linears.propagate()
        return 0 if conflict == NONE else self.refute(conflict)

    def replace_told(self, codes: Ints, clauses: int) -> int:
        """Put `codes`, from `open_codes`, in place of all told clauses."""
        clause = HEADER
        while clause < self.state.arena_end:
            if self.state.arena[clause - GLUE] == TOLD:
                self.delete(clause)
            clause = self.state.after(clause)
        self.compact()
        told = self.told
        self.add(codes, clauses, False)
        self.told = told
        return 0

    def delete(self, clause: int) -> int:
        self.state.arena[clause - GLUE] = DELETED
        self.garbage += self.state.after(clause) - clause
        return 0

    def compact(self) -> int:
        """Close the gaps of deleted clauses and of those true for good, and watch afresh."""
        if self.refuted:
            return 0
        if self.tracer is not None:
            self.tracer.fix_units()  # While their reasons are still here.
        clause = new = HEADER
        while clause < self.state.arena_end:
            following = self.state.after(clause)
            if self.state.arena[clause - GLUE] != DELETED and not self.is_true(clause):
                for offset in range(-HEADER, 1 + self.state.arena[clause]):
                    self.state.arena[new + offset] = self.state.arena[clause + offset]
                if self.tracer is not None:
                    self.tracer.moved(clause, new)
                new += following - clause
            elif self.tracer is not None and self.state.arena[clause - GLUE] == DELETED:
                self.tracer.deleted(clause)
            clause = following
        self.state.arena_end = new
        self.garbage = 0
        self.compactions += 1
        if self.query_start != NONE:
            self.query_start = HEADER
        self.lay_out_watches()
        self.activate_from(HEADER)
        for literal in range(len(self.flags)):
            self.put_binaries_first(literal)
        return 0

    def put_binaries_first(self, literal: int) -> int:
        """They are the cheapest to visit, and make the shortest reasons."""
        write = self.state.watch_starts[literal]
        for read in range(write, self.state.watch_ends[literal], 2):
            if self.state.watches[read + 1] < 0:
                for offset in range(2):
                    moved = self.state.watches[read + offset]
                    self.state.watches[read + offset] = self.state.watches[write + offset]
                    self.state.watches[write + offset] = moved
                write += 2
        return 0

    def drop_query(self) -> int:
        """Delete every clause and linear constraint that holds the switch."""
        start, self.query_start = self.query_start, NONE
        self.release_switch()
        self.linears.drop_from(self.linears.kept)
        clause = last_kept_end = start
        while clause < self.state.arena_end:
            if self.holds_switch(clause):
                self.delete(clause)
            else:
                last_kept_end = self.state.after(clause)
            clause = self.state.after(clause)
        self.sweep_watches_from(start)
        self.garbage -= self.state.arena_end - last_kept_end
        self.state.arena_end = last_kept_end
        if 2 * self.garbage > self.state.arena_end + self.state.room:
            self.compact()
        return 0

    def release_switch(self) -> int:
        """Take the switch off the trail, where a refuted query leaves it. It implies nothing."""
        if self.state.values[SWITCH_OFF]:
            self.state.values[SWITCH_ON] = self.state.values[SWITCH_OFF] = 0
            self.state.assigned -= 1
            index = self.state.assigned
            carried = self.state.trail[index]
            while carried != SWITCH_OFF:
                index -= 1
                carried, self.state.trail[index] = self.state.trail[index], carried
            self.state.propagated = min(self.state.propagated, index)
        return 0

    def sweep_watches_from(self, start: int) -> int:
        """Unwatch the deleted clauses from `start` on. A flag keeps a list from a second sweep."""
        for flag in range(1, -1, -1):
            clause = start
            while clause < self.state.arena_end:
                if self.state.arena[clause - GLUE] == DELETED and self.state.arena[clause] >= 2:
                    for position in range(clause + 1, clause + 3):
                        literal = self.state.arena[position]
                        if flag and not self.flags[literal]:
                            self.sweep(literal)
                        self.flags[literal] = flag
                clause = self.state.after(clause)
        return 0

    def sweep(self, literal: int) -> int:
        write = self.state.watch_starts[literal]
        for read in range(write, self.state.watch_ends[literal], 2):
            reference = self.state.watches[read + 1]
            if self.state.arena[max(reference, ~reference) - GLUE] != DELETED:
                self.state.watches[write] = self.state.watches[read]
                self.state.watches[write + 1] = reference
                write += 2
        self.state.watch_ends[literal] = write
        return 0

    def is_true(self, clause: int) -> bool:
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            if self.state.values[self.state.arena[position]] > 0:
                return True
        return False

    def holds_switch(self, clause: int) -> bool:
        for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
            if self.state.arena[position] == SWITCH_OFF:
                return True
        return False

    def open_codes(self) -> Ints:
        """The told and query clauses that are not yet true, without their false literals."""
        result = zeros(self.state.arena_end)
        codes = result
        clause, size = HEADER, 0
        while clause < self.state.arena_end:
            if self.state.arena[clause - GLUE] == TOLD and not self.is_true(clause):
                for position in range(clause + 1, clause + 1 + self.state.arena[clause]):
                    if self.state.values[self.state.arena[position]] == 0:
                        codes[size] = self.state.arena[position]
                        size += 1
                codes[size] = END
                size += 1
            clause = self.state.after(clause)
        return result[:size]
