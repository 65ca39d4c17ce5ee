"""Exact counts and probabilities against Ganak, on the pits of half-explored 16×16 caves.

`python -m benchmarks frontiers [CAVES]`. Ganak is handed just the frontier's clauses, already
simplified. Tollens starts from a knowledge base that has been told the rules and the percepts and
asked nothing, with nothing cached, so its time includes finding the frontier.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import isclose
from random import Random

import pyganak

from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens import KnowledgeBase
from tollens.kb.counting import shares

Square = tuple[int, int]

SIDE = 16
PIT_PRIOR = 0.2
CAVES = 20
SQUARES = [(x, y) for x in range(1, SIDE + 1) for y in range(1, SIDE + 1)]


def neighbours(square: Square) -> list[Square]:
    x, y = square
    around = [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]
    return [(x, y) for x, y in around if 1 <= x <= SIDE and 1 <= y <= SIDE]


def pit(square: Square) -> str:
    return "P{},{}".format(*square)


def walked(pits: set[Square], random: Random) -> list[Square]:
    """Half the cave, as a lucky explorer from (1, 1) covers it; less if pits wall that in."""
    visited, edge = [], [(1, 1)]
    while edge and len(visited) < len(SQUARES) // 2:
        visited.append(edge.pop(random.randrange(len(edge))))
        edge += [s for s in neighbours(visited[-1]) if s not in {*pits, *visited, *edge}]
    return visited


def scattered(pits: set[Square], random: Random) -> list[Square]:
    """Half the cave, anywhere: a far longer and more tangled frontier than a walk leaves."""
    return random.sample([square for square in SQUARES if square not in pits], len(SQUARES) // 2)


def chequered(pits: set[Square], random: Random) -> list[Square]:
    """The black squares that hold no pit, so that every white square is on the frontier."""
    return [square for square in SQUARES if sum(square) % 2 == 0 and square not in pits]


@dataclass(frozen=True)
class Frontier:
    """What an explorer was told, and the squares and clauses which that leaves open."""

    sentences: list[str]
    squares: list[Square]
    clauses: list[list[int]]

    def ganak_count(self) -> int:
        counter = pyganak.Counter()
        counter.new_vars(len(self.squares))
        counter.add_clauses(self.clauses)
        return counter.count()

    def ganak_weight(self, *more: list[int]) -> float:
        counter = pyganak.WeightedCounter()
        counter.new_vars(len(self.squares))
        counter.add_clauses([*self.clauses, *more])
        for variable in range(1, len(self.squares) + 1):
            counter.set_lit_weight(variable, PIT_PRIOR)
            counter.set_lit_weight(-variable, 1 - PIT_PRIOR)
        return counter.count()


def frontier(explore: Callable[[set[Square], Random], list[Square]], seed: int) -> Frontier:
    random = Random(seed)
    visited: list[Square] = []
    while len(visited) < len(SQUARES) // 3:
        pits = {square for square in SQUARES[1:] if random.random() < PIT_PRIOR}
        visited = explore(pits, random)
    breezy = [square for square in visited if pits.intersection(neighbours(square))]
    clear = {
        *visited,
        *(s for square in visited if square not in breezy for s in neighbours(square)),
    }
    sentences = []
    for square in visited:
        breeze = "B{},{}".format(*square)
        sentences.append(f"{breeze} <=> {' | '.join(map(pit, neighbours(square)))}")
        sentences += [f"~{pit(square)}", breeze if square in breezy else f"~{breeze}"]
    suspects = [[s for s in neighbours(square) if s not in clear] for square in breezy]
    squares = sorted({square for some in suspects for square in some})
    return Frontier(sentences, squares, [[squares.index(s) + 1 for s in some] for some in suspects])


def race(cave: Frontier) -> list[tuple[float, float]]:
    """Tollens's and Ganak's seconds for the count, and for the risk of every frontier square."""
    kb = KnowledgeBase(*cave.sentences)
    ours, count = timed(kb.count_models)
    theirs, their_count = timed(cave.ganak_count)
    require_agreement("the count", count, their_count)

    kb = KnowledgeBase(*cave.sentences)
    priors = dict.fromkeys(map(pit, cave.squares), PIT_PRIOR)
    shares._small_marginals.cache_clear()
    our_risks, risks = timed(lambda: kb.probabilities(list(priors), priors))
    their_weight, total = timed(cave.ganak_weight)
    for variable, risk in list(enumerate(risks.values(), 1))[::8]:
        require_agreement("a risk", True, isclose(risk, cave.ganak_weight([variable]) / total))
    return [(ours, theirs), (our_risks, their_weight)]


def main(arguments: list[str]) -> None:
    caves = int(arguments[0]) if arguments and arguments[0].isdecimal() else CAVES
    tasks = ("count_models", "probabilities of all, against one weighted count")
    rows = []
    for explore in (walked, scattered, chequered):
        frontiers = [frontier(explore, seed) for seed in range(caves)]
        size = sum(len(cave.squares) for cave in frontiers) // caves
        for task, times in zip(tasks, zip(*map(race, frontiers), strict=True), strict=True):
            ours, theirs = (sum(column) / caves for column in zip(*times, strict=True))
            worst = max(our / their for our, their in times)
            ratios = f"{ours / theirs:.2f}×", f"{worst:.2f}×"
            rows.append((explore.__name__, size, task, duration(ours), duration(theirs), *ratios))
    print_table(
        f"The pits of half-explored 16×16 caves: means of {caves} (target: at most 1× Ganak)",
        ("Explored", "Frontier squares", "Work", "Tollens", "Ganak", "Ratio", "Worst cave"),
        rows,
    )
