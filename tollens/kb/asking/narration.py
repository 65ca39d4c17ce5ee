"""A search's steps in words, a line each."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from tollens.grammar.names import written_name
from tollens.kb.backends import steps
from tollens.kb.backends.problem import Problem
from tollens.kb.backends.protocol import Clause, Shows, is_tautology, shown_by

DEEPEST_INDENT = 24


class Narrator:
    """A listener that writes each step.

    It starts by numbering the clauses, and listing those of the KB that were `cut` away.
    """

    def __init__(self, problem: Problem, write: Callable[[str], object]) -> None:
        shows = shown_by(problem.backend)
        self.name_of = problem.name_of
        self.write = write
        self.verb = "learn " if shows is Shows.LEARNING else ""
        self.count = 0
        if shows is not Shows.TABLE:  # A table is about sentences.
            for origin, given in (("KB", problem.clauses), ("negated query", problem.query or ())):
                for clause in given:
                    write(f"{self.number()}. {self.clause(clause)}  [{origin}]")
        for clause in problem.cut:
            write(f"cut away {self.clause(clause)}  [no chain of symbols ties it to the query]")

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
                why = resolve(parents) + "; a tautology, never used" * is_tautology(clause)
                return f"{self.number()}. {self.verb}{self.clause(clause)}  [{why}]"
            case steps.Skipped(clause, short_cut, parents, by, literal):
                why = f"{resolve(parents)}; {short_cut}" if parents else short_cut
                why += "" if by is None else f" by {by + 1}"
                why += f" on {self.literal(literal)}" if literal else ""
                return f"{'skip' if parents else 'drop'} {self.clause(clause)}  [{why}]"
            case steps.Round(number):
                return f"round {number}"
            case steps.Checked(kb, query, depth):
                return indent(depth) + row_text(kb, query)
            case steps.Noted(text):
                return text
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
                return f"{indent(depth)}goal {self.symbol(variable)}"
            case steps.Inferred(variable, premises):
                source = "from " + ", ".join(map(self.literal, premises)) if premises else "fact"
                return f"{self.literal(variable) if variable else 'contradiction'}  [{source}]"
            case steps.Agenda(literals, taken, again):
                left = "agenda: " + (", ".join(map(self.symbol, literals)) or "empty")
                took = "" if taken is None else f"take {self.symbol(taken)}"
                return f"{took}{', inferred already' * again}  [{left}]" if took else left
            case steps.Counted(variable, premises, count):
                fired = f"  [it fires: {self.symbol(variable)} joins the agenda]" * (count == 0)
                return f"| count of {self.rule(premises, variable)} is {count}{fired}"
            case steps.Tried(variable, premises, depth):
                return f"{indent(depth)}try {self.rule(premises, variable)}"
            case steps.Failed(variable, cause, depth):
                return f"{indent(depth)}{self.symbol(variable)} fails  [{cause}]"

    def symbol(self, variable: int) -> str:
        return self.literal(variable) if variable else "False"

    def rule(self, premises: Clause, conclusion: int) -> str:
        return f"{' & '.join(map(self.symbol, premises))} => {self.symbol(conclusion)}"

    def number(self) -> int:
        self.count += 1
        return self.count

    def literal(self, literal: int) -> str:
        name = self.name_of(abs(literal))
        return "~" * (literal < 0) + (written_name(name) if name else f"${abs(literal)}")

    def value(self, literal: int) -> str:
        return f"{self.literal(abs(literal))} = {str(literal > 0).lower()}"

    def clause(self, clause: Clause) -> str:
        return "{" + ", ".join(map(self.literal, clause)) + "}"


def resolve(parents: Sequence[int]) -> str:
    return "resolve " + ", ".join(str(parent + 1) for parent in parents)


def row_text(kb: bool, query: bool | None) -> str:
    if not kb:
        return "KB false"
    return "KB true, query true" if query else "KB true, query false"


def indent(depth: int) -> str:
    return "| " * depth if depth <= DEEPEST_INDENT else "| " * DEEPEST_INDENT + f"({depth}) "
