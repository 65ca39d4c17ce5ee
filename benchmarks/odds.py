"""The exact odds of every square through games of expert Minesweeper, with and without the total.

A round opens every square that is certainly safe, or else the safe square with the best odds. The
peer is the short counter that such a game would otherwise have.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from math import comb
from random import Random
from time import process_time

from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens import KnowledgeBase

WIDTH, HEIGHT, MINES, GAMES, REPEATS = 30, 16, 99, 8, 3

Square = tuple[int, int]
Round = dict[Square, int]  # The squares that it opens, each with its number.
Clue = tuple[frozenset[Square], int]

SQUARES = list(product(range(WIDTH), range(HEIGHT)))
NAMES = {(x, y): f"M{x},{y}" for x, y in SQUARES}
AROUND = {  # Each square, and its neighbours.
    (x, y): [s for s in product(range(x - 1, x + 2), range(y - 1, y + 2)) if s in NAMES]
    for x, y in SQUARES
}


def main(_: list[str]) -> None:
    rows, sums = [], [0.0, 0.0, 0.0]
    for seed in range(GAMES):
        rounds = list(game(seed))
        runs = [partial(our_odds, rounds, total=total) for total in (True, False)]
        results = [min(run() for _ in range(REPEATS)) for run in runs]
        results.append(timed(partial(peer_odds, rounds), REPEATS))
        require_agreement(f"game {seed}", results[0][1], results[2][1])
        seconds = [each for each, _ in results]
        sums = [one + other for one, other in zip(sums, seconds, strict=True)]
        rows.append([f"{seed}, of {len(rounds)} rounds", *cells(*seconds)])
    print_table(
        "The odds of every square after each round (target: 5× the time without the total)",
        ("Game", "With the total", "Without", "Ratio", "Plain Python", "Ratio"),
        [*rows, ["All", *cells(*sums)]],
    )


def cells(ours: float, without: float, peer: float) -> list[str]:
    return [
        duration(ours),
        *[cell for other in (without, peer) for cell in (duration(other), f"{ours / other:.2g}×")],
    ]


def game(seed: int) -> Iterator[Round]:
    first = (WIDTH // 2, HEIGHT // 2)
    mines = set(Random(seed).sample([s for s in SQUARES if s not in AROUND[first]], MINES))
    opened: Round = {}
    due = [first]
    while due:
        before = len(opened)
        for square in due:  # It grows, since a 0 opens its neighbours.
            if square not in opened:
                opened[square] = len(mines.intersection(AROUND[square]))
                due += [] if opened[square] else AROUND[square]
        yield dict(list(opened.items())[before:])
        odds = plain_odds(opened)
        safe = sorted((odds[s], s) for s in SQUARES if s not in opened and s not in mines)
        due = [s for chance, s in safe if chance == 0] or [s for _, s in safe[:1]]


def our_odds(rounds: list[Round], *, total: bool) -> tuple[float, list[list[float | Fraction]]]:
    """The seconds that the odds take, without the telling, and the odds."""
    names = list(NAMES.values())
    kb = KnowledgeBase(*[f"exactly({MINES}, {', '.join(names)})"] * total)
    priors = None if total else dict.fromkeys(names, MINES / len(names))
    seconds, found = 0.0, []
    for opened in rounds:
        for square, number in opened.items():
            around = ", ".join(NAMES[s] for s in AROUND[square] if s != square)
            kb.tell(f"~{NAMES[square]}", f"exactly({number}, {around})")
        start = process_time()
        found.append(list(kb.probabilities(names, priors).values()))
        seconds += process_time() - start
    return seconds, found


def peer_odds(rounds: list[Round]) -> list[list[float]]:
    opened: Round = {}
    found = []
    for each in rounds:
        opened |= each
        found.append(list(plain_odds(opened).values()))
    return found


def plain_odds(opened: Round) -> dict[Square, float]:
    """List the layouts of each part of the frontier, and multiply the parts' polynomials."""
    clues = [(frozenset(AROUND[s]).difference(opened), number) for s, number in opened.items()]
    parts = [layouts(part) for part in frontier_parts([clue for clue in clues if clue[0]])]
    inner = len(SQUARES) - len(opened) - sum(len(by_square) for _, by_square in parts)

    def weight(polynomial: Counter[int], squares: int = inner, mines: int = MINES) -> int:
        return sum(n * comb(squares, mines - k) for k, n in polynomial.items() if k <= mines)

    def all_but(left_out: int) -> Counter[int]:
        result = Counter({0: 1})
        for at, (polynomial, _) in enumerate(parts):
            if at != left_out:
                before, result = result, Counter()
                for (i, a), (j, b) in product(before.items(), polynomial.items()):
                    result[i + j] += a * b
        return result

    whole = weight(all_but(-1))
    odds = dict.fromkeys(SQUARES, inner and weight(all_but(-1), inner - 1, MINES - 1) / whole)
    for at, (polynomial, by_square) in enumerate(parts):
        others = all_but(at)
        rest = {k: weight(others, inner, MINES - k) for k in polynomial}
        odds |= {s: sum(n * rest[k] for k, n in by_square[s].items()) / whole for s in by_square}
    return odds | dict.fromkeys(opened, 0.0)


def frontier_parts(clues: list[Clue]) -> Iterator[list[Clue]]:
    while clues:
        part = [clues.pop()]
        for squares, _ in part:  # It grows as it is read.
            part += [clue for clue in clues if not squares.isdisjoint(clue[0])]
            clues = [clue for clue in clues if squares.isdisjoint(clue[0])]
        yield part


def layouts(clues: list[Clue]) -> tuple[Counter[int], dict[Square, Counter[int]]]:
    """By their number of mines: how many layouts there are, and how many have each square's."""
    found: list[frozenset[Square]] = [frozenset()]
    unseen = {squares: set(squares) for squares, _ in clues}
    order = dict.fromkeys(square for squares, _ in clues for square in sorted(squares))
    for square in order:
        found += [mines | {square} for mines in found]
        for squares, number in clues:
            if square in squares:
                unseen[squares].discard(square)
                found = [m for m in found if 0 <= number - len(m & squares) <= len(unseen[squares])]
    return Counter(map(len, found)), {s: Counter(len(m) for m in found if s in m) for s in order}
