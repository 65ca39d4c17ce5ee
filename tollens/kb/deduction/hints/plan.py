"""A derivation that the hints follow, and the first thing in it that is not yet on the page."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tollens.grammar import Sentence
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.rules import Rule


class Subproof(NamedTuple):
    """A subproof of a plan, and the line that cites it."""

    first: Line
    last: Line
    user: Line


@dataclass(frozen=True)
class Plan:
    """The way to line `aim` of a derivation, which ends either the whole or a subproof."""

    lines: Sequence[Line]
    aim: Line

    def inside(self, subproof: Subproof) -> Plan:
        return Plan(self.lines, subproof.last)

    def has(self, sentence: Sentence | None) -> bool:
        return any(line.sentence == sentence for line in self.lines)

    def grounds(self, line: Line) -> list[Line | Subproof]:
        """What `line` cites."""
        return [
            self.lines[cite - 1]
            if isinstance(cite, int)
            else Subproof(self.lines[cite[0] - 1], self.lines[cite[1] - 1], line)
            for cite in line.cites
        ]

    def subproofs(self) -> Iterator[Subproof]:
        """Those that stand directly before the aim, at its own depth."""
        found: list[Subproof] = []
        for line in self._up_to_aim():
            if line.depth == self.aim.depth:
                found[:0] = [each for each in self.grounds(line) if isinstance(each, Subproof)]
        return iter(found)

    def first_unwritten(
        self, known: Container[Sentence], is_written: Callable[[Subproof], bool]
    ) -> Line | Subproof:
        """A line that the aim needs and whose grounds are all written, or a subproof to open."""
        line = self.aim
        while True:
            grounds = self.grounds(line)
            subproofs = [x for x in grounds if isinstance(x, Subproof) and not is_written(x)]
            needed = [each for each in grounds if isinstance(each, Line)]
            needed += [each for subproof in subproofs for each in self._cited_from(subproof)]
            unwritten = [each for each in needed if each.sentence not in known]
            if not unwritten:
                return subproofs[0] if subproofs else line
            line = min(unwritten, key=lambda each: each.number)

    def _up_to_aim(self) -> Iterator[Line]:
        """The lines of the aim's own subproof, last first."""
        for line in reversed(self.lines[: self.aim.number]):
            if line.depth == self.aim.depth and line.rule is Rule.ASSUMPTION:
                return
            yield line

    def _cited_from(self, subproof: Subproof) -> Iterator[Line]:
        """The earlier lines that it cites."""
        for line in self.lines[subproof.first.number : subproof.last.number]:
            for cite in line.cites:
                if isinstance(cite, int) and cite < subproof.first.number:
                    yield self.lines[cite - 1]
