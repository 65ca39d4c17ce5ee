"""Reading: sentences to clauses against SymPy, and a large DIMACS file against PySAT.

Usage: python -m benchmarks grammar [VARIABLES]
"""

from __future__ import annotations

import random
import tempfile
from pathlib import Path

from benchmarks.harness import duration, print_table, require_agreement, timed
from tollens.grammar import parse, read_dimacs, to_cnf

# One sentence in our spelling and in SymPy's, with a place for a number that makes it distinct.
SENTENCES = {
    "a literal": ("~P{0}", "~P{0}"),
    "a safe square": ("~P{0} & ~W{0}", "~P{0} & ~W{0}"),
    "a breeze rule": (
        "B{0} <=> N{0} | E{0} | S{0} | W{0}",
        "Equivalent(B{0}, N{0} | E{0} | S{0} | W{0})",
    ),
}


def main(arguments: list[str]) -> None:
    header = ["Sentence", "parse", "Text to clauses", "SymPy, text to clauses", "Times faster"]
    print_table("Sentences", header, [sentence_row(name) for name in SENTENCES])
    variables = int(arguments[0]) if arguments else 1_000_000
    header = ["Variables", "Clauses", "read_dimacs", "PySAT", "Times faster"]
    print_table("DIMACS", header, [dimacs_row(variables)])


def sentence_row(name: str) -> list[str]:
    import sympy

    ours, theirs = ([form.format(n) for n in range(1000, 3000)] for form in SENTENCES[name])
    theirs = theirs[:50]
    parsing, _ = timed(lambda: [parse(text) for text in ours], 5)
    our_time, results = timed(lambda: [to_cnf(text) for text in ours], 5)
    their_time, expressions = timed(lambda: [sympy.to_cnf(sympy.sympify(t)) for t in theirs])
    for result, expression in zip(results, expressions, strict=False):
        clauses = [sympy.sympify(str(clause)) for clause in result.sentences()]
        require_agreement(name, sympy.And(*clauses), expression)
    each, their_each = our_time / len(ours), their_time / len(theirs)
    times = map(duration, (parsing / len(ours), each, their_each))
    return [name, *times, f"{their_each / each:.0f}"]


def dimacs_row(variables: int) -> list[str]:
    from pysat.formula import CNF

    rng, clauses = random.Random(0), 3 * variables
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.cnf")
        with path.open("w") as file:
            print("p cnf", variables, clauses, file=file)
            for _ in range(clauses):
                a, b, c = (1 + int(rng.random() * variables) for _ in range(3))
                file.write(f"{a} -{b} {c} 0\n")
        our_time, ours = timed(lambda: read_dimacs(path))
        their_time, theirs = timed(lambda: CNF(from_file=str(path)))
    for one, other in zip(ours.clauses, theirs.clauses, strict=True):
        require_agreement("a clause", list(one), other)
    ratio = f"{their_time / our_time:.1f}"
    return [f"{variables:,}", f"{clauses:,}", duration(our_time), duration(their_time), ratio]
