# cython: infer_types=True
"""A fixed set of clauses with, for each literal, the clauses that it occurs in.

Clause `c` is `literals[starts[c] : starts[c + 1]]`, and literal `l` occurs in the clauses
`occurrences[firsts[l] : firsts[l + 1]]`. Literals are codes (see `buffers`). No clause repeats a
literal, and tautologies are left out unless they are asked for.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from tollens.kb.backends import buffers
from tollens.kb.backends.buffers import END, zeros
from tollens.kb.backends.protocol import Clause, Control, is_tautology, remark
from tollens.kb.backends.steps import ShortCut, Skipped

if TYPE_CHECKING:
    from tollens.kb.backends.buffers import Ints


def report_tautologies(batches: Iterable[Iterable[Clause]], control: Control) -> None:
    """Tell a trace which clauses indexing will leave out."""
    for batch in batches if control.detailed else ():
        for clause in filter(is_tautology, batch):
            remark(control, Skipped(clause, ShortCut.TAUTOLOGY))


class IndexedClauses:
    def __init__(self, codes: Ints, keep_tautologies: bool = False) -> None:
        """`codes` must come from `buffers.encode`."""
        self.keep_tautologies = keep_tautologies
        self.variables = buffers.highest_variable(codes)
        self.size = 0
        self.has_empty_clause = False
        self.literals = zeros(len(codes))
        self.starts = zeros(codes.count(END) + 1)
        self.firsts = zeros(2 * self.variables + 4)
        self.occurrences = zeros(len(codes))
        self.read(codes, zeros(2 * self.variables + 2))
        self.index()

    def clause(self, clause: int) -> tuple[int, ...]:
        positions = range(self.starts[clause], self.starts[clause + 1])
        return tuple([buffers.literal_of(self.literals[position]) for position in positions])

    def read(self, codes: Ints, last_seen_in: Ints) -> int:
        number, end, tautology = 1, 0, False
        for position in range(len(codes)):
            literal = codes[position]
            if literal == END:
                if self.keep_tautologies or not tautology:
                    self.has_empty_clause |= end == self.starts[self.size]
                    self.size += 1
                    self.starts[self.size] = end
                number, end, tautology = number + 1, self.starts[self.size], False
            elif last_seen_in[literal] != number:
                last_seen_in[literal] = number
                tautology |= last_seen_in[literal ^ 1] == number
                self.literals[end] = literal
                end += 1
        return 0

    def index(self) -> int:
        """Sort the occurrences by literal, by counting."""
        for position in range(self.starts[self.size]):
            self.firsts[self.literals[position] + 2] += 1
        for literal in range(1, len(self.firsts)):
            self.firsts[literal] += self.firsts[literal - 1]
        for clause in range(self.size):
            for position in range(self.starts[clause], self.starts[clause + 1]):
                literal = self.literals[position]
                self.occurrences[self.firsts[literal + 1]] = clause
                self.firsts[literal + 1] += 1
        return 0
