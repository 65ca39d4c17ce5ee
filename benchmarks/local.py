"""Questions about one square, in a small cave's KB and in one a hundred times larger."""

from __future__ import annotations

import time
from collections.abc import Callable
from statistics import median

from benchmarks.asks import label, rules
from benchmarks.harness import duration, print_table, require_agreement
from tollens import KnowledgeBase

SIDES = (14, 140)
CALM = [(x, y) for x in range(2, 14, 3) for y in range(2, 14, 3)]


def retract_and_ask(kb: KnowledgeBase, percept: str, query: str) -> bool:
    kb.retract(percept)
    return kb.ask(query).verdict == "not-entailed"


QUESTIONS: dict[str, Callable[[KnowledgeBase, str, str], bool]] = {
    "explain": lambda kb, _, query: len(kb.explain(query)) == 2,
    "prove": lambda kb, _, query: len(kb.prove(query).sources) == 2,
    "retract, then ask": retract_and_ask,
}


def main(arguments: list[str]) -> None:
    small, large = map(median_times, SIDES)
    rows = [
        [name, duration(small[name]), duration(large[name]), f"{large[name] / small[name]:.2f}"]
        for name in QUESTIONS
    ]
    print_table("A question about one square", ["", *[f"{n}×{n}" for n in SIDES], "Ratio"], rows)


def median_times(side: int) -> dict[str, float]:
    """The percepts are told first, so that a retraction takes out one of the oldest sentences."""
    breezes = [rule for rule in rules(side) if rule.startswith("B")]
    kb = KnowledgeBase(*[f"~B{label(square)}" for square in CALM], *breezes)
    require_agreement("consistency", kb.ask("False").verdict, "not-entailed")
    medians = {}
    for name, question in QUESTIONS.items():
        times = []
        for x, y in CALM:
            start = time.process_time()
            right = question(kb, f"~B{x},{y}", f"~P{x},{y + 1}")
            times.append(time.process_time() - start)
            require_agreement(name, right, True)
        medians[name] = median(times)
    return medians
