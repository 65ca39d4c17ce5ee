"""Slow and plain ways to the right answer on integer clauses."""

from itertools import product

from hypothesis import strategies as st

from tollens.kb.backends.steps import Derived


def holds(clauses, model):
    def is_true(literal):
        return (abs(literal) < len(model) and model[abs(literal)] == 1) == (literal > 0)

    return all(any(map(is_true, clause)) for clause in clauses)


def has_model(clauses):
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    return any(holds(clauses, (0, *row)) for row in product((0, 1), repeat=variables))


def clause_lists(variables=6, most=24):
    """Repeated literals, tautologies and the odd empty clause included."""
    literals = st.integers(1, variables).flatmap(lambda v: st.sampled_from((v, -v)))
    sizes = st.sampled_from((3, 2, 1, 4) * 8 + (0,))
    clauses = sizes.flatmap(lambda n: st.lists(literals, min_size=n, max_size=n).map(tuple))
    return st.lists(clauses, max_size=most)


def pigeons(holes):
    """One pigeon more than there are holes: unsatisfiable, and hard for resolution."""
    seats = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    apart = [(-a[h], -b[h]) for i, a in enumerate(seats) for b in seats[:i] for h in range(holes)]
    return [*map(tuple, seats), *apart]


def replay(given, steps):
    """The clauses of a search, after checking that each derived one follows as it says."""
    known = [frozenset(clause) for clause in given]
    for step in steps:
        if isinstance(step, Derived):
            clause = known[step.parents[0]]
            for parent in step.parents[1:]:
                (pivot,) = [literal for literal in clause if -literal in known[parent]]
                clause = clause - {pivot} | known[parent] - {-pivot}
            assert clause == frozenset(step.clause)
            known.append(clause)
    return known
