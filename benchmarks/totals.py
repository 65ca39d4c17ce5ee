"""Forced symbols under counting constraints: Minesweeper beside MiniCard, a budget beside Z3.

Each time covers telling and asking. MiniCard keeps one solver, tries to flip each square that every
model so far agrees on, and keeps what it proves. Z3 has `consequences` for the purpose.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from random import Random

import z3
from pysat.solvers import Minicard

from benchmarks.harness import duration, print_table, require_agreement, timed
from benchmarks.odds import AROUND, MINES, NAMES, Round, game
from tollens import AtMost, Exactly, KnowledgeBase, Symbol

GAMES, BUDGETS, PRICES, REPEATS = 8, 5, 40, 5

CELLS = {square: Symbol(name) for square, name in NAMES.items()}
NUMBERS = {square: number for number, square in enumerate(NAMES, 1)}
OPTIONS = [f"Option{number}" for number in range(PRICES)]

Forced = dict[str, bool]


def main(_: list[str]) -> None:
    games = {f"Game {seed}": list(game(seed)) for seed in range(GAMES)}
    compare("Expert Minesweeper, `forced()` each round", "MiniCard", games, our_game, peer_game)
    budgets = {f"Budget {seed}": budget(seed) for seed in range(BUDGETS)}
    compare(f"A budget over {PRICES} prices, `forced()`", "Z3", budgets, our_budget, peer_budget)


def compare(title: str, peer: str, cases: dict, *sides: Callable) -> None:
    seconds = {}
    for name, case in cases.items():
        (ours, answer), (theirs, other) = (timed(partial(side, case), REPEATS) for side in sides)
        require_agreement(name, answer, other)
        seconds[name] = ours, theirs
    seconds["All"] = tuple(map(sum, zip(*seconds.values(), strict=True)))
    rows = [
        (name, *map(duration, pair), f"{pair[0] / pair[1]:.2f}×") for name, pair in seconds.items()
    ]
    print_table(f"{title} (target: no slower)", ("", "Tollens", peer, "Ratio"), rows)


def our_game(rounds: list[Round]) -> list[Forced]:
    kb, found = KnowledgeBase(Exactly(MINES, CELLS.values())), []
    for opened in rounds:
        for square, number in opened.items():
            kb.tell(
                ~CELLS[square], Exactly(number, *[CELLS[s] for s in AROUND[square] if s != square])
            )
        found.append(kb.forced())
    return found


def peer_game(rounds: list[Round]) -> list[Forced]:
    names, known, found = [None, *NAMES.values()], {}, []

    def exactly(k: int, variables: Sequence[int]) -> None:
        solver.add_atmost(variables, k)
        solver.add_atmost([-v for v in variables], len(variables) - k)

    with Minicard() as solver:
        exactly(MINES, list(NUMBERS.values()))
        for opened in rounds:
            for square, number in opened.items():
                solver.add_clause([-NUMBERS[square]])
                known[NAMES[square]] = False
                exactly(number, [NUMBERS[s] for s in AROUND[square] if s != square])
            solver.solve()
            candidates = {x for x in solver.get_model() if names[abs(x)] not in known}
            while candidates:
                literal = candidates.pop()
                if solver.solve([-literal]):
                    candidates.intersection_update(solver.get_model())
                else:
                    solver.add_clause([literal])
                    known[names[abs(literal)]] = literal > 0
            found.append(dict(known))
    return found


def budget(seed: int) -> tuple[list[int], int, Sequence[int]]:
    """The prices, the most to spend, and the options already chosen, which leave room for some."""
    random = Random(seed)
    prices = [random.randint(100, 3000) for _ in range(PRICES)]
    chosen = random.sample(range(PRICES), PRICES // 4)
    return prices, sum(prices[at] for at in chosen) + random.randint(500, 2500), chosen


def our_budget(case: tuple[list[int], int, Iterable[int]]) -> Forced:
    prices, most, chosen = case
    options = list(map(Symbol, OPTIONS))
    costs = [price * option for price, option in zip(prices, options, strict=True)]
    return KnowledgeBase(AtMost(most, costs), *[options[at] for at in chosen]).forced()


def peer_budget(case: tuple[list[int], int, Iterable[int]]) -> Forced:
    prices, most, chosen = case
    options, solver = list(map(z3.Bool, OPTIONS)), z3.SolverFor("QF_FD")
    solver.add(
        z3.PbLe(list(zip(options, prices, strict=True)), most), *[options[at] for at in chosen]
    )
    _, implications = solver.consequences([], options)
    facts = [each.arg(1) for each in implications]
    return {str(fact.arg(0) if z3.is_not(fact) else fact): not z3.is_not(fact) for fact in facts}
