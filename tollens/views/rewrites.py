"""The steps to conjunctive normal form, each under its name and its rule."""

from __future__ import annotations

from collections.abc import Callable

from rich.console import Console
from rich.text import Text

from tollens.grammar import CNFSteps, Sentence, parse
from tollens.grammar.clauses.rewrites import DROPPED, spelled_out
from tollens.grammar.sentences import Counting, Iff, Xor

# For each rewrite, a sentence that it applies to and what that becomes.
_FIRST_RULES = {
    Iff: ("A <=> B", "(A => B) & (B => A)"),
    Xor: ("A xor B", "(A | B) & ~(A & B)"),
    Counting: ("atleast(2, A, B, C)", "(A | B) & (A | C) & (B | C)"),
}
_LATER_RULES = (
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
    used = [[_FIRST_RULES[kind] for kind in spelled_out(before)], *([x] for x in _LATER_RULES)]
    for number, ((name, after), rules) in enumerate(zip(steps.rewrites, used, strict=True), 1):
        note = ": " + "; ".join(f"{write(parse(a))} becomes {write(parse(b))}" for a, b in rules)
        section(f"{number}. {name}", note, ["nothing to do" if after == before else write(after)])
        before = after
    if steps.tautologies:
        section(DROPPED, "", list(map(write, steps.tautologies)))
    section("Clauses", "", [write(c) for c in steps.clauses] or ["none: the sentence is valid"])
