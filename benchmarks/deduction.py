"""`derive` beside nd-prover, `explain --steps` on the zebra puzzle, and marking long proofs."""

from __future__ import annotations

import csv
import os
from collections import defaultdict
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.harness import duration, print_table, timed
from tollens import Derivation, KnowledgeBase, mark

ROOT = Path(__file__).parent.parent
SEQUENTS = Path(os.environ.get("TOLLENS_DATA", ROOT.parent / "shared" / "data"), "sequents.tsv")


def main(arguments: list[str]) -> None:
    if SEQUENTS.exists():
        sequents()
    else:
        print(f"\nThe sequents are skipped: there is no {SEQUENTS}")
    zebra()
    marking()


def marking() -> None:
    rows = []
    for layout in ("typed", "printed"):
        times = []
        for steps in (500, 2000):
            kb = KnowledgeBase("P0", *[f"P{n} => P{n + 1}" for n in range(steps - 1)])
            query = f"P{steps - 1}"
            text = typed_chain(steps - 1) if layout == "typed" else str(kb.prove(query))
            seconds, marked = timed(partial(mark, text, kb, query, system="resolution"), 3)
            marked.check()
            times.append(seconds)
        rows.append([layout, *map(duration, times), f"{times[1] / times[0]:.1f}"])
    print_table("mark: a proof by resolution", ["Proof", "500 steps", "2,000 steps", "Ratio"], rows)


def typed_chain(links: int) -> str:
    rows = ["P0 :PR"]
    for n in range(links):
        rows += [f"~P{n} | P{n + 1} :PR", f"P{n + 1} :Res {len(rows)}, {len(rows) + 1}"]
    return "\n".join([*rows, f"~P{links} :NQ", f"False :Res {len(rows)}, {len(rows) + 1}"])


def zebra() -> None:
    kb = KnowledgeBase.load(ROOT / "examples" / "zebra.kb")
    rows = []
    for query in ("Water1", "Zebra5"):
        explaining, steps = timed(partial(kb.explain_steps, query))
        deriving, derivation = timed(partial(kb.derive, query))
        derivation.check(kb)
        cases = sum(step.supposed for step in steps)
        lines = len(derivation.lines)
        rows.append([query, len(steps), cases, duration(explaining), lines, duration(deriving)])
    header = ["Query", "Steps", "Cases", "Time to explain", "Lines derived", "Time to derive"]
    print_table("The zebra puzzle", header, rows)


def ours(premises: list[str], conclusion: str) -> Derivation:
    return KnowledgeBase(*premises).derive(conclusion)


def theirs(premises: list[str], conclusion: str) -> Any:
    """nd-prover's exhaustive search, with derived rules, which is its default."""
    from nd_prover import TFL, parse_formula, prove

    return prove(TFL, [*map(parse_formula, premises)], parse_formula(conclusion))


def sequents() -> None:
    ours(["P"], "P | Q"), theirs(["P"], "P ∨ Q")  # So that neither is timed while it is imported.
    totals: dict[str, list[float]] = defaultdict(lambda: [0.0] * 5)
    with SEQUENTS.open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            sequent = list(filter(str.strip, row["premises"].split(";"))), row["conclusion"]
            our_time, derivation = timed(partial(ours, *sequent))
            their_time, result = timed(partial(theirs, *sequent))
            derivation.check()
            if result.status != "success":
                raise SystemExit(f"nd-prover found no proof of {row['conclusion']}")
            figures = 1, len(derivation.lines), int(row["nd_prover_lines"]), our_time, their_time
            for group in (row["source"].rstrip(" 0123456789"), "All"):
                totals[group] = [a + b for a, b in zip(totals[group], figures, strict=True)]
    totals["All"] = totals.pop("All")
    rows = [
        [name, *map(int, sums[:3]), *map(duration, sums[3:]), f"{sums[3] / sums[4]:.2g}"]
        for name, sums in totals.items()
    ]
    header = ["Source", "Sequents", "Lines", "nd-prover's", "Time", "nd-prover's", "Time over its"]
    print_table("derive: textbook sequents", header, rows)
