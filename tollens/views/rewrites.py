"""The steps to conjunctive normal form, each under its name and its rule."""

from __future__ import annotations

from collections.abc import Callable

from rich.console import Console
from rich.text import Text

from tollens.grammar import CNFSteps, Sentence, parse

# For each rewrite, a sentence that it applies to and what that becomes.
_RULES = (
    ("A <=> B", "(A => B) & (B => A)"),
    ("A => B", "~A | B"),
    ("~(A & B)", "~A | ~B"),
    ("A | B & C", "(A | B) & (A | C)"),
)


def print_steps(steps: CNFSteps, console: Console, write: Callable[[Sentence], str]) -> None:
    """Print `steps`, with each sentence spelled by `write`."""

    def section(title: str, note: str, lines: list[str]) -> None:
        console.print(Text.assemble((title, "bold"), (note, "dim")), soft_wrap=True)
        console.print("\n".join(f"   {line}" for line in lines), soft_wrap=True)

    before = steps.sentence
    section("Sentence", "", [write(before)])
    for number, ((name, after), rule) in enumerate(zip(steps.rewrites, _RULES, strict=True), 1):
        note = ": " + " becomes ".join(write(parse(side)) for side in rule)
        section(f"{number}. {name}", note, ["nothing to do" if after == before else write(after)])
        before = after
    section("Clauses", "", [write(c) for c in steps.clauses] or ["none: the sentence is valid"])
