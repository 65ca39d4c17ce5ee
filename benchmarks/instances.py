"""Work for the benchmarks, made from seeds."""

from __future__ import annotations

from itertools import chain, combinations
from pathlib import Path
from random import Random

from tollens.grammar import read_dimacs
from tollens.kb.backends import CDCL, Control
from tollens.worlds.random_cnf import random_cnf

Clauses = list[tuple[int, ...]]
THRESHOLD = 4.26


def from_folder(folder: str) -> dict[str, Clauses]:
    paths = sorted(Path(folder).glob("*.cnf"))
    if not paths:
        raise SystemExit(f"{folder} holds no .cnf file")
    return {path.name: list(read_dimacs(path).clauses) for path in paths}


def shuffled(clauses: Clauses, seed: int) -> Clauses:
    """The same problem, with its variables renumbered and its clauses reordered. Signs stay."""
    random = Random(seed)
    size = max(map(abs, chain.from_iterable(clauses)), default=0)
    numbers = random.sample(range(1, size + 1), size)
    renamed = [0, *numbers, *[-number for number in reversed(numbers)]].__getitem__
    copy = [tuple(map(renamed, clause)) for clause in clauses]
    random.shuffle(copy)
    return copy


def mixed() -> dict[str, Clauses]:
    """Random and structured problems, satisfiable and not."""
    found = {f"pigeons-{holes}": pigeons(holes) for holes in (6, 7, 8)}
    for seed in range(4):
        for size in (50, 100, 150, 200):
            found[f"random-{size}-{seed}"] = at_threshold(size, seed)
        found[f"colouring-{seed}"] = colouring(250, 570, seed)
        found[f"parity-{seed}"] = parity(24 + 4 * seed, seed)
        found[f"latin-{seed}"] = latin_square(14 + 2 * seed, seed)
    return found


def at_threshold(symbols: int, seed: int) -> Clauses:
    return random_cnf(symbols, round(THRESHOLD * symbols), seed=seed)


def satisfiable_at_threshold(symbols: int, count: int) -> list[Clauses]:
    """The first so many that a complete solver finds satisfiable, so WalkSAT has no say."""
    found: list[Clauses] = []
    seed = 0
    while len(found) < count:
        clauses, seed = at_threshold(symbols, seed), seed + 1
        if CDCL().solve(clauses, (), Control()).satisfiable:
            found.append(clauses)
    return found


def exactly_one(variables: list[int]) -> Clauses:
    return [tuple(variables), *[(-a, -b) for a, b in combinations(variables, 2)]]


def pigeons(holes: int) -> Clauses:
    seats = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    apart = [(-a, -b) for hole in zip(*seats, strict=True) for a, b in combinations(hole, 2)]
    return [*map(tuple, seats), *apart]


def colouring(nodes: int, edges: int, seed: int) -> Clauses:
    random = Random(seed)
    clauses = [c for node in range(nodes) for c in exactly_one([3 * node + k for k in (1, 2, 3)])]
    for _ in range(edges):
        a, b = random.sample(range(nodes), 2)
        clauses += [(-3 * a - k, -3 * b - k) for k in (1, 2, 3)]
    return clauses


def xor_gate(out: int, a: int, b: int) -> Clauses:
    return [(-out, a, b), (-out, -a, -b), (out, -a, b), (out, a, -b)]


def parity(size: int, seed: int) -> Clauses:
    """The same bits summed in two orders, with different results."""
    clauses, totals, top = [], [], size
    for order in (range(1, size + 1), Random(seed).sample(range(1, size + 1), size)):
        total = order[0]
        for bit in order[1:]:
            top += 1
            clauses += xor_gate(top, total, bit)
            total = top
        totals.append(total)
    return [*clauses, (totals[0],), (-totals[1],)]


def latin_square(size: int, seed: int) -> Clauses:
    """To be completed from a third of its cells."""
    random, span = Random(seed), range(size)
    clauses = []
    for x in span:
        for y in span:
            for a, b, c in ((size * size, size, 1), (size * size, 1, size), (size, 1, size * size)):
                clauses += exactly_one([x * a + y * b + z * c + 1 for z in span])
            if random.random() < 1 / 3:
                clauses.append((x * size * size + y * size + (x + y) % size + 1,))
    return clauses


def write_circuit(path: Path, gates: int, seed: int = 0) -> None:
    """A circuit of AND gates, three clauses each, with some outputs fixed to feasible values."""
    random, inputs = Random(seed), gates // 100
    values = [False, *[random.random() < 0.5 for _ in range(inputs)]]
    lines = []
    for out in range(inputs + 1, inputs + gates + 1):
        a, b = (v * random.choice((1, -1)) for v in random.sample(range(out - inputs, out), 2))
        values.append(values[abs(a)] == (a > 0) and values[abs(b)] == (b > 0))
        lines += [f"{-out} {a} 0", f"{-out} {b} 0", f"{out} {-a} {-b} 0"]
        if out % 10_000 == 0:
            lines.append(f"{out if values[out] else -out} 0")
    path.write_text(f"p cnf {inputs + gates} {len(lines)}\n" + "\n".join(lines) + "\n")
