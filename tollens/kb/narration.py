"""A search's steps in words, a line each."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from tollens.kb.backends import steps
from tollens.kb.backends.protocol import Clause, Control

DEEPEST_INDENT = 24


class Narrator:
    """A listener that writes each step. `name_of` gives None for a helper variable."""

    def __init__(
        self,
        backend: str,
        clauses: Sequence[Clause],
        query: Sequence[Clause],
        name_of: Callable[[int], str | None],
        write: Callable[[str], object],
    ) -> None:
        self.name_of = name_of
        self.write = write
        self.verb = "learn " if backend == "cdcl" else ""
        self.count = 0
        for origin, given in (("KB", clauses), ("negated query", query)):
            for clause in given:
                write(f"{self.number()}. {self.clause(clause)}  [{origin}]")

    def listening(self, control: Control) -> Control:
        """`control`, with this as its listener."""
        narrated = Control(control.timeout, self, detailed=True)
        narrated.deadline = control.deadline
        return narrated

    def __call__(self, step: steps.Step) -> None:
        self.write(self.describe(step))

    def describe(self, step: steps.Step) -> str:
        match step:
            case steps.Assigned(literal, rule, depth, clause):
                because = f" {self.clause(clause)}" if clause else ""
                is_branch = rule in (steps.Rule.DECISION, steps.Rule.OTHER_BRANCH)
                tree = indent(depth - 1) + "+ " if is_branch else indent(depth)
                return f"{tree}{self.value(literal)}  [{rule}{because}]"
            case steps.Conflict(clause, depth):
                return f"{indent(depth)}conflict: {self.clause(clause)} is false"
            case steps.Derived(clause, parents):
                sources = ", ".join(str(parent + 1) for parent in parents)
                return f"{self.number()}. {self.verb}{self.clause(clause)}  [resolve {sources}]"
            case steps.Deleted(clause):
                return f"forget {self.clause(clause)}"
            case steps.Restarted(times):
                return f"restart {times}"
            case steps.Started(literals, unsatisfied):
                values = ", ".join(map(self.literal, literals))
                return f"start at {values}; false clauses: {unsatisfied}"
            case steps.Flipped(literal, rule, clause, unsatisfied):
                why = f"[{rule} in {self.clause(clause)}]"
                return f"flip to {self.value(literal)}  {why}; false clauses: {unsatisfied}"
            case steps.Sought(variable, depth):
                return f"{indent(depth)}goal {self.literal(variable)}"
            case steps.Inferred(variable, premises):
                source = "from " + ", ".join(map(self.literal, premises)) if premises else "fact"
                return f"{self.literal(variable) if variable else 'contradiction'}  [{source}]"

    def number(self) -> int:
        self.count += 1
        return self.count

    def literal(self, literal: int) -> str:
        return "~" * (literal < 0) + (self.name_of(abs(literal)) or f"${abs(literal)}")

    def value(self, literal: int) -> str:
        return f"{self.literal(abs(literal))} = {str(literal > 0).lower()}"

    def clause(self, clause: Clause) -> str:
        return "{" + ", ".join(map(self.literal, clause)) + "}"


def indent(depth: int) -> str:
    return "| " * depth if depth <= DEEPEST_INDENT else "| " * DEEPEST_INDENT + f"({depth}) "
