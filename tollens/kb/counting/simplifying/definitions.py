"""The hidden variables that the shown ones *define*: those that have one value for each of theirs.

To show such a variable changes no count, and lets the counter decide it early, where it may cut the
formula in two. Padoa's test finds them. Take two copies of the formula that share only the shown
variables: a variable is defined if no model makes it true in one copy and false in the other.
"""

from __future__ import annotations

from collections import defaultdict, deque

from tollens.kb.backends.protocol import Clause
from tollens.kb.counting.layout import GAVE_UP, NO_MODEL
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.solving.first_model import witness_of

# The conflicts that one test may take, in each round. Each definition makes the next easier.
PATIENCES = (10, 10, 30, 100, 300, 1000)


def defined_variables(problem: Problem, meter: Meter, steps: int) -> set[int]:
    """Those that can be found in about so many steps."""
    end = meter.steps + steps
    doubtful = _inputs_first(problem)
    twins = {variable: problem.variables + at for at, variable in enumerate(doubtful, 1)}
    witness = witness_of(_doubled(problem, twins), meter)
    defined = set()
    for patience in PATIENCES:
        variables, doubtful = doubtful, []
        for variable in variables:
            if witness is None or meter.steps > end:
                break
            outcome = witness.test((variable, -twins[variable]), patience)
            if outcome == NO_MODEL:
                witness.test((-variable, twins[variable]), patience)  # So that it is learnt too.
                defined.add(variable)
            elif outcome == GAVE_UP:
                doubtful.append(variable)
    return defined


def _doubled(problem: Problem, twins: dict[int, int]) -> Problem:
    other = twins | {-variable: -twin for variable, twin in twins.items()}

    def copy(clause: Clause) -> Clause:
        return tuple([other.get(literal, literal) for literal in clause])

    quotas, plain = problem.quotas, problem.plain_clauses
    copies = [copy(clause) for clause in plain if not other.keys().isdisjoint(clause)]
    clauses = [*quotas, *map(copy, quotas), *plain, *copies]
    return Problem(problem.variables + len(twins), clauses, [*problem.needs, *problem.needs])


def _inputs_first(problem: Problem) -> list[int]:
    """The hidden variables that occur, in an order that tends to put a gate after its inputs.

    A variable is *ready* once, in each sign, it is the only one left of some clause.
    """
    holding: dict[int, list[set[int]]] = defaultdict(list)
    hidden = problem.hidden.union([-variable for variable in problem.hidden])
    lone: set[int] = set()
    ready: deque[int] = deque()

    def look_at(left: set[int]) -> None:
        if len(left) == 1 and not left <= lone:
            lone.update(left)
            ready.extend([abs(literal) for literal in left if -literal in lone])

    for clause in problem.clauses:
        left = set(hidden.intersection(clause))
        look_at(left)
        for literal in left:
            holding[abs(literal)].append(left)
    order = []
    rest = sorted(holding, reverse=True)
    while rest:
        variable = ready.popleft() if ready else rest.pop()
        if variable in holding:
            order.append(variable)
            for left in holding.pop(variable):
                left -= {variable, -variable}
                look_at(left)
    return order
