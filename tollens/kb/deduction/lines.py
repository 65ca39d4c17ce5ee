"""One line of a derivation: the plain data that the search writes and the checker reads."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

from tollens.grammar import Sentence
from tollens.kb.deduction.rules import Rule

Cite: TypeAlias = int | tuple[int, int]
"""A line's number, or the first and last numbers of a subproof."""

MAX_LINES = 20_000
"""The most lines that a derivation may have."""


@dataclass(frozen=True, slots=True)
class Line:
    """`sentence` follows by `rule` from what it `cites`, inside `depth` subproofs.

    Numbers count from 1. A premise has the `label` that it was told with, if any. `name` is the
    rule's in a proof system that has its own, such as `∧e1`.
    """

    number: int
    depth: int
    sentence: Sentence
    rule: Rule
    cites: tuple[Cite, ...] = ()
    label: str | None = None
    name: str | None = None

    @property
    def reason(self) -> str:
        """The rule's name and what it cites, as in `Modus Ponens 1, 3`."""
        return f"{self.name or self.rule.words} {cites_text(self.cites)}".rstrip()

    @property
    def cited_numbers(self) -> list[int]:
        """The lines cited, with the first and last of each subproof."""
        return [n for cite in self.cites for n in ([cite] if isinstance(cite, int) else cite)]


def cites_text(cites: Iterable[Cite]) -> str:
    return ", ".join(str(c) if isinstance(c, int) else f"{c[0]}-{c[1]}" for c in cites)
