"""Other people's solvers, each as a function from clauses in memory to a verdict."""

from __future__ import annotations

from benchmarks.instances import Clauses


def through_pysat(name: str, clauses: Clauses) -> bool:
    from pysat.solvers import Solver

    with Solver(name=name, bootstrap_with=clauses) as solver:
        return bool(solver.solve())


def minisat(clauses: Clauses) -> bool:
    return through_pysat("minisat22", clauses)


def cadical(clauses: Clauses) -> bool:
    return through_pysat("cadical195", clauses)


def glucose(clauses: Clauses) -> bool:
    return through_pysat("glucose42", clauses)


def z3(clauses: Clauses) -> bool:
    """As DIMACS text, which Z3 takes in far faster than Python expressions."""
    import z3

    variables = max(abs(literal) for clause in clauses for literal in clause)
    lines = [" ".join(map(str, clause)) + " 0\n" for clause in clauses]
    solver = z3.SolverFor("QF_FD")
    solver.from_string(f"p cnf {variables} {len(clauses)}\n" + "".join(lines))
    return solver.check() == z3.sat


def sympy(clauses: Clauses) -> bool:
    """Its own `dpll2`, on integers, so that no time goes to expressions."""
    from sympy.assumptions.cnf import EncodedCNF
    from sympy.logic.algorithms.dpll2 import dpll_satisfiable

    variables = max(abs(literal) for clause in clauses for literal in clause)
    encoded = EncodedCNF([set(c) for c in clauses], {f"x{v}": v for v in range(1, variables + 1)})
    return dpll_satisfiable(encoded) is not False


def cdclkit(clauses: Clauses) -> bool:
    import cdclkit

    solver = cdclkit.Solver(max(abs(literal) for clause in clauses for literal in clause))
    added = [solver.add_clause([cdclkit.from_dimacs(x) for x in clause]) for clause in clauses]
    return all(added) and bool(solver.solve())
