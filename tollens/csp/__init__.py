"""Constraint problems over finite domains, and backtracking search that counts its tests.

>>> problem = Problem({"x": range(4), "y": range(4)}, [Sum("xy", 5), AllDifferent("xy")])
>>> solve(problem).solution
{'x': 2, 'y': 3}
"""

from tollens.csp.constraints import AllDifferent, Constraint, Partial, Predicate, Sum
from tollens.csp.inference import Inferences, forward_checking, mac, revise
from tollens.csp.ordering import Ordering
from tollens.csp.problem import Check, Problem
from tollens.csp.search import SEARCHES, Outcome, Search, Solutions, Status, solutions, solve

__all__ = [
    "SEARCHES",
    "AllDifferent",
    "Check",
    "Constraint",
    "Inferences",
    "Ordering",
    "Outcome",
    "Partial",
    "Predicate",
    "Problem",
    "Search",
    "Solutions",
    "Status",
    "Sum",
    "forward_checking",
    "mac",
    "revise",
    "solutions",
    "solve",
]
