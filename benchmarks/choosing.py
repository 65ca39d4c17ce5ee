"""`best` and `repairs` against PySAT's RC2, and `simplify` against SymPy.

With a folder of DIMACS product models it uses those, and otherwise generated ones.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import combinations, islice, product
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import sympy
from pysat.examples.rc2 import RC2, RC2Stratified
from pysat.formula import WCNF

from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens import And, KnowledgeBase, Not, Or, Sentence, Symbol, simplify
from tollens.grammar import read_dimacs

PICKS = 60
REPAIRS = 100
FUNCTIONS = 5

Times = tuple[float, float]


def main(arguments: list[str]) -> None:
    with TemporaryDirectory() as folder:
        paths = sorted(Path(arguments[0]).glob("*.cnf*")) if arguments else generated(Path(folder))
        times = {path.name.partition(".")[0]: compare_on(path) for path in paths}
    titles = ("The cheapest model", f"The first {REPAIRS} repairs of {PICKS} random picks")
    for index, title in enumerate(titles):
        report(title, "RC2", {name: both[index] for name, both in times.items()})
    kinds = {"random tables": random_table, "random sentences": random_sentence}
    times = {name: compare_simplify(make) for name, make in kinds.items()}
    report(f"Simplifying {FUNCTIONS} functions of 8 symbols, to both forms", "SymPy", times)


def report(title: str, peer: str, times: dict[str, Times]) -> None:
    times["total"] = tuple(map(sum, zip(*times.values(), strict=True)))
    rows = [[name, duration(a), duration(b), f"{a / b:.2f}"] for name, (a, b) in times.items()]
    print_table(title, ["", "Tollens", peer, "Ratio"], rows)


def generated(folder: Path) -> Iterator[Path]:
    """Groups of five options, of which one is chosen, and rules between groups nearby."""
    for groups in (40, 200):
        random, options = Random(groups), range(1, 5 * groups + 1)
        clauses = [tuple(options[first : first + 5]) for first in range(0, len(options), 5)]
        clauses += [(-a, -b) for group in clauses for a, b in combinations(group, 2)]
        clauses += [(-a, -a - random.randint(5, 15)) for a in options[:-15:3]]
        lines = [" ".join(map(str, clause)) + " 0\n" for clause in clauses]
        path = folder / f"{len(options)} options.cnf"
        path.write_text(f"p cnf {len(options)} {len(clauses)}\n" + "".join(lines))
        yield path


def compare_on(path: Path) -> tuple[Times, Times]:
    """Each side starts from the file as it has read it, with no solver loaded."""
    formula, random = read_dimacs(path), Random(0)
    clauses, options = list(map(list, formula.clauses)), range(1, formula.variables + 1)
    costs = {option: random.randint(1, 100) for option in options}
    kb = KnowledgeBase.load(path)
    ours, best = timed(partial(kb.best, {f"x{option}": cost for option, cost in costs.items()}))
    wcnf = weighted(clauses, {-option: cost for option, cost in costs.items()})
    theirs, cost = timed(partial(rc2_best, wcnf))
    require_agreement(f"the least cost in {path.name}", best.cost, cost)

    picks = [option * random.choice((1, 1, -1)) for option in random.sample(options, PICKS)]
    among = [f"x{pick}" if pick > 0 else f"~x{-pick}" for pick in picks]
    kb.tell(*among)
    mending, sizes = timed(lambda: list(map(len, islice(kb.repairs(among), REPAIRS))))
    listing, costs = timed(partial(rc2_repairs, weighted(clauses, dict.fromkeys(picks, 1))))
    require_agreement(f"the repairs in {path.name}", sizes, costs)
    return (ours, theirs), (mending, listing)


def weighted(clauses: list[list[int]], wishes: dict[int, int]) -> WCNF:
    formula = WCNF()
    formula.extend(clauses)
    formula.extend([[wish] for wish in wishes], list(wishes.values()))
    return formula


def rc2_best(formula: WCNF) -> int:
    with RC2Stratified(formula, adapt=True, exhaust=True, minz=True) as solver:
        solver.compute()
        return solver.cost


def rc2_repairs(formula: WCNF) -> list[int]:
    with RC2(formula) as solver:
        return [solver.cost for _ in islice(solver.enumerate(block=-1), REPAIRS)]


SYMBOLS = [Symbol(name) for name in "abcdefgh"]


def random_table(random: Random) -> Sentence:
    rows = product(*[(symbol, ~symbol) for symbol in SYMBOLS])
    return Or(*[And(*row) for row in rows if random.random() < 0.5])


def random_sentence(random: Random) -> Sentence:
    parts = [random.choice((symbol, ~symbol)) for symbol in SYMBOLS * 4]
    while len(parts) > 1:
        random.shuffle(parts)
        parts.append(random.choice((And, Or))(parts.pop(), parts.pop()))
    return parts[0]


def to_sympy(sentence: Sentence) -> sympy.Basic:
    if not sentence.operands:
        return sympy.Symbol(sentence.name) if sentence.symbols() else sympy.S(sentence.value)
    kind = {And: sympy.And, Or: sympy.Or, Not: sympy.Not}[type(sentence)]
    return kind(*map(to_sympy, sentence.operands))


def size(expression: sympy.Basic, form: str) -> tuple[int, int]:
    terms = (sympy.Or if form == "dnf" else sympy.And).make_args(expression)
    return len(terms), sum(len(term.free_symbols) for term in terms)


def compare_simplify(make) -> Times:
    ours = theirs = 0.0
    for seed, form in product(range(FUNCTIONS), ("dnf", "cnf")):
        sentence = make(Random(seed))
        seconds, mine = timed(partial(simplify, sentence, form))
        others, peer = timed(partial(sympy.simplify_logic, to_sympy(sentence), form))
        require_agreement(
            "which is no larger", size(to_sympy(mine), form) <= size(peer, form), True
        )
        ours, theirs = ours + seconds, theirs + others
    return ours, theirs
