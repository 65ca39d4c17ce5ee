"""Variables that are defined alike, and so are equal in every model.

Each sentence that mentions `Early | Late` gets a helper of its own for it. Local search would have
to flip all those *twins* one by one, so it is given just the first.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from tollens.grammar.clauses.checkpoint import checkpoint
from tollens.kb.backends.protocol import Clause, is_tautology

MOST_ROUNDS = 4  # Twins may be made of twins, and each round finds one more level.


def without_twins(clauses: Sequence[Clause], variables: int) -> tuple[Sequence[Clause], list[int]]:
    """The clauses that are left, and a list whose item `x` is the literal that stands for `x`.

    >>> either = [(-3, 1, 2), (3, -1), (3, -2), (4, 1, 2), (-4, -1), (-4, -2)]
    >>> left, new = without_twins([*either, (4, 5)], 5)
    >>> left, new[4], new[-4]
    ([(-3, 1, 2), (3, -1), (3, -2), (-3, 5)], -3, 3)
    """
    new = [*range(variables + 1), *range(-variables, 0)]
    for _ in range(MOST_ROUNDS):
        checkpoint()
        firsts: dict[frozenset[int], int] = {}
        merged: dict[int, int] = {}
        staying: set[int] = set()
        for output, inputs in _disjunctions(clauses):
            first = firsts.setdefault(inputs, output)
            if abs(first) != abs(output) and first not in merged and abs(output) not in staying:
                staying.add(abs(first))
                merged |= {output: first, -output: -first}
        if not merged:
            break
        new = [merged.get(literal, literal) for literal in new]
        distinct = {}
        for clause in clauses:
            renamed = tuple(dict.fromkeys(map(new.__getitem__, clause)))
            distinct[frozenset(renamed)] = renamed
        clauses = [clause for literals, clause in distinct.items() if not is_tautology(literals)]
    return clauses, new


def _disjunctions(clauses: Sequence[Clause]) -> Iterator[tuple[int, frozenset[int]]]:
    """Each literal that the clauses make equal to a disjunction of others, with those others."""
    implying: dict[int, set[int]] = defaultdict(set)
    for clause in clauses:
        if len(clause) == 2:
            implying[clause[0]].add(-clause[1])
            implying[clause[1]].add(-clause[0])
    for clause in clauses:
        for literal in clause if len(clause) > 2 else ():
            causes = implying.get(-literal)
            if causes and len(causes.intersection(clause)) == len(clause) - 1:
                inputs = frozenset(clause) - {literal}
                if inputs <= causes:
                    yield -literal, inputs
