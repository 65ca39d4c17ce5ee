"""`kb.ask` from text on a cave's KB, against Z3 and SymPy.

The KB holds the breeze and stench rule of every square. An explorer then walks the cave: at each
new square it tells the percepts, and asks about the neighbours. No query text comes twice. The
peers get their queries ready made, as expressions, and only the asks are timed.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import Any, NamedTuple

from benchmarks.harness import duration, print_table, require_agreement
from tollens import KnowledgeBase, Sentence, parse
from tollens.grammar import to_cnf

Square = tuple[int, int]
QUERIES = ("~P{0}", "~P{0} & ~W{0}", "P{0} | W{0}", "W{0}")
STEPS = 150
SYMPY_ASKS = {16: 20, 64: 2}  # By the side of the cave. It takes too long to be given them all.


class Step(NamedTuple):
    told: list[str]
    asked: list[str]


def neighbours(square: Square, side: int) -> list[Square]:
    x, y = square
    around = ((x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1))
    return [(a, b) for a, b in around if 1 <= a <= side and 1 <= b <= side]


def label(square: Square) -> str:
    return "{},{}".format(*square)


def rules(side: int) -> Iterator[str]:
    for square in [(x, y) for x in range(1, side + 1) for y in range(1, side + 1)]:
        for sign, cause in ("BP", "SW"):
            causes = " | ".join(cause + label(other) for other in neighbours(square, side))
            yield f"{sign}{label(square)} <=> {causes}"


def exploration(side: int) -> list[Step]:
    random = Random(side)
    far = [(x, y) for x in range(1, side + 1) for y in range(1, side + 1) if x + y > 4]
    hazards = {"P": set(random.sample(far, len(far) // 8)), "W": {random.choice(far)}}
    steps, queue, reached = [Step(list(rules(side)), [])], [(1, 1)], {(1, 1)}
    for square in queue:
        around = neighbours(square, side)
        told = [f"~P{label(square)}", f"~W{label(square)}"]
        told += ["~" * hazards[c].isdisjoint(around) + s + label(square) for s, c in ("BP", "SW")]
        new = [other for other in around if other not in reached]
        reached.update(new)
        queue += [other for other in new if other not in hazards["P"] | hazards["W"]]
        steps.append(Step(told, [form.format(label(other)) for other in new for form in QUERIES]))
    return steps[: STEPS + 1]


def play(
    steps: list[Step],
    tell: Callable[[str], object],
    prepare: Callable[[str], Any],
    ask: Callable[[Any], bool],
    every: int = 1,
) -> tuple[float, list[bool]]:
    """The mean seconds of an ask, and the answers, asking only `every` so many queries."""
    seconds, answers, number = 0.0, [], 0
    for told, asked in steps:
        for text in told:
            tell(text)
        queries = [prepare(text) for n, text in enumerate(asked, number) if n % every == 0]
        number += len(asked)
        start = time.perf_counter()
        answers += [ask(query) for query in queries]
        seconds += time.perf_counter() - start
    return seconds / len(answers), answers


def translated(sentence: Sentence, library: Any, symbol: Callable[[str], Any]) -> Any:
    """The same sentence in Z3 or SymPy, which name And, Or and Not as we do."""
    if not sentence.operands:
        return symbol(str(sentence))
    parts = [translated(operand, library, symbol) for operand in sentence.operands]
    return getattr(library, type(sentence).__name__)(*parts)


def clauses_in(text: str, library: Any, symbol: Callable[[str], Any]) -> Sequence[Any]:
    return [translated(clause, library, symbol) for clause in to_cnf(text).sentences()]


def with_tollens(steps: list[Step]) -> tuple[float, list[bool]]:
    kb = KnowledgeBase(*steps[0].told)
    kb.ask("False")  # Each solver takes in the rules before the clock starts.
    return play(steps[1:], kb.tell, str, lambda text: bool(kb.ask(text)))


def with_z3(steps: list[Step], logic: str | None) -> tuple[float, list[bool]]:
    import z3

    solver = z3.SolverFor(logic) if logic else z3.Solver()

    def tell(text: str) -> None:
        solver.add(*clauses_in(text, z3, z3.Bool))

    def negated(text: str) -> Any:
        return z3.Not(translated(parse(text), z3, z3.Bool))

    for text in steps[0].told:
        tell(text)
    solver.check(z3.Bool("warm"))
    return play(steps[1:], tell, negated, lambda query: solver.check(query) == z3.unsat)


def with_sympy(steps: list[Step], every: int) -> tuple[float, list[bool]]:
    import sympy
    from sympy.logic.algorithms.dpll2 import dpll_satisfiable

    told: list[Any] = []

    def question(text: str) -> Any:
        return sympy.And(*told, *clauses_in(f"~({text})", sympy, sympy.Symbol))

    def tell(text: str) -> None:
        told.extend(clauses_in(text, sympy, sympy.Symbol))

    return play(steps, tell, question, lambda query: dpll_satisfiable(query) is False, every)


def main(arguments: list[str]) -> None:
    rows = []
    for side, sympy_asks in SYMPY_ASKS.items():
        steps = exploration(side)
        ours, answers = min(with_tollens(steps) for _ in range(3))
        z3, z3_answers = min(with_z3(steps, logic) for logic in (None, "QF_FD", None, "QF_FD"))
        every = len(answers) // sympy_asks | 1
        sympy, sympy_answers = with_sympy(steps, every)
        require_agreement("Z3", answers, z3_answers)
        require_agreement("SymPy", answers[::every], sympy_answers)
        times = map(duration, (ours, z3, sympy))
        rows.append(
            [f"{side}×{side}", len(answers), *times, f"{z3 / ours:.1f}", f"{sympy / ours:,.0f}"]
        )
    header = ["Cave", "Asks", "Tollens", "Z3", "SymPy", "Times faster than Z3", "Than SymPy"]
    print_table("One ask", header, rows)
