"""Many users of one KB, and a KB that runs for a long time.

`python -m benchmarks views [FILE ...]` uses these DIMACS files, and otherwise generated product
lines. Each user picks a few literals of a model.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.counting import Formula, chain, read
from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens import KnowledgeBase, View

USERS, PICKS, VIEWS = 7, 3, 1000
ROUNDS, ITEMS = 500, 30


def main(arguments: list[str]) -> None:
    formulas = {Path(name).name.split(".")[0]: read(Path(name)) for name in arguments}
    formulas = formulas or {f"{size:,} options": chain(size, 0) for size in (200, 2000)}
    print_table(
        f"A new user with {PICKS} picks (targets: making does not grow; a view is no slower)",
        ("", "Copy", "Make a view", "Count", "Assuming", "Forced", "Assuming", "With no circuit"),
        [(name, *users(formula)) for name, formula in formulas.items()],
    )
    print_table(
        "One step, early and late in a long run (target: no growth)",
        ("", "Early", "Late", "Ratio"),
        [
            ("Tell a budget, retract the last, ask", *early_and_late(budgets(), ROUNDS)),
            ("Ask in a view with a new symbol", *early_and_late(strangers(), 20_000)),
            ("Tell a `let`", *early_and_late(lets(), 10_000)),
            ("Retract a label", *early_and_late(labels(8000), 8000)),
        ],
    )


def users(formula: Formula) -> list[str]:
    kb, random = formula.told(), Random(0)
    model = kb.model() or {}
    literals = [name if value else f"~{name}" for name, value in model.items()]
    rounds = [random.sample(literals, PICKS) for _ in range(USERS)]
    kb.forced()
    searched = [timed(kb.given(picks).forced) for picks in rounds]
    kb.count_models()
    making = timed(lambda: [kb.given(rounds[0]) for _ in range(VIEWS)])[0] / VIEWS
    times = [timed(kb.copy)[0], making]
    for question in (View.count_models, View.forced):
        viewed, assumed = [], []
        for picks in rounds:
            viewed.append(timed(partial(in_view, question, kb, picks), 3))
            assumed.append(timed(partial(kb.assuming(picks)(question), kb), 3))
        require_agreement("a view", *[[found for _, found in way] for way in (viewed, assumed)])
        times += [median(seconds for seconds, _ in way) for way in (viewed, assumed)]
    require_agreement("forced", *[[found for _, found in way] for way in (viewed, searched)])
    return [*map(duration, times), duration(median(seconds for seconds, _ in searched))]


def in_view(question: Callable[[View], object], kb: KnowledgeBase, picks: list[str]) -> object:
    return question(kb.given(picks))


def early_and_late(steps: Iterator[object], count: int) -> list[str]:
    """The mean time of a step in the second tenth of the run, and in the last."""
    tenths = [timed(lambda: [next(steps) for _ in range(count // 10)])[0] for _ in range(10)]
    early, late = (10 * tenths[at] / count for at in (1, -1))
    return [duration(early), duration(late), f"{late / early:.2f}×"]


def budgets() -> Iterator[object]:
    kb, random = KnowledgeBase("Budget0: True"), Random(0)
    for number in range(1, ROUNDS + 1):
        terms = ", ".join(f"{random.randint(1, 20)}*Item{item}" for item in range(ITEMS))
        kb.tell(f"Budget{number}: atmost(100, {terms})")
        kb.retract(f"Budget{number - 1}")
        yield kb.ask("~Item0").verdict


def strangers() -> Iterator[object]:
    kb = chain(200, 0).told()
    return (kb.given(f"User{number} => x1").ask("x2").verdict for number in range(10**9))


def lets() -> Iterator[object]:
    kb = KnowledgeBase()
    return (kb.tell(f"let N{number} = {number}") for number in range(10**9))


def labels(count: int) -> Iterator[object]:
    kb = KnowledgeBase([f"R{number}: A{number} | B" for number in range(count)])
    kb.ask("B")
    return (kb.retract(f"R{number}") for number in range(count))
