"""The *share* of a variable: the weight of the models in which it is true, and that of them all."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, repeat
from typing import TypeAlias

from tollens.kb.backends.protocol import Control
from tollens.kb.counting.counter import Counter
from tollens.kb.counting.kept import (
    Ready,
    circuit_for,
    every_ready_circuit,
    problem_of,
    ready_circuits,
)
from tollens.kb.counting.priors import Weights
from tollens.kb.counting.problem import Problem
from tollens.kb.counting.projection import Over
from tollens.kb.counting.quotas import Constraints, Told
from tollens.kb.store import Store

Share: TypeAlias = tuple[int, int]

# An agent asks about the same few shapes of frontier again and again. Components up to this size
# take no time worth interrupting, and their marginals are kept from call to call.
SMALL_VARIABLES = 20
SMALL_CLAUSES = 200
KEPT_COMPONENTS = 2048
# A kept circuit with more variables than this for each one asked about is used only as a last
# resort, since those asked about may lie in small components.
WORTH_A_PASS = 8
# The solver finds whether a variable is forced in about the time of a pass over this many gates.
GATES_A_VARIABLE = 100


def shares_of(
    store: Store, told: Told, variables: list[int], weights: Weights, over: Over, control: Control
) -> dict[int, Share]:
    """The share of each of `variables`, none of which is forced."""
    shares: dict[int, Share] = {}
    for ready in ready_circuits(store, over):
        if len(ready.kept.numbers) <= WORTH_A_PASS * len(variables):
            shares |= _from_circuit(ready, variables, weights, control)
            variables = [variable for variable in variables if variable not in shares]
    large: list[Constraints] = []
    reached: set[int] = set()
    for variable in variables:
        if variable not in shares and variable not in reached:
            component = told.touched([variable])
            members = {variable, *map(abs, chain.from_iterable(component.clauses))}
            if (
                over is None
                and len(members) <= SMALL_VARIABLES
                and len(component.clauses) <= SMALL_CLAUSES
            ):
                shares |= _from_small(store, component, variable, weights)
            else:
                large.append(component)
                reached |= members
    if left := [variable for variable in variables if variable in reached]:
        ready = circuit_for(store, left, over, large[0] if len(large) == 1 else None)
        shares |= _from_circuit(ready, left, weights, control)
    return shares


def fixed_values(store: Store, variables: list[int], control: Control) -> dict[int, bool | None]:
    """For those `variables` that a small kept circuit has: the value in every model, or None."""
    values: dict[int, bool | None] = {}
    for kept, picks in every_ready_circuit(store.as_last_counted()):
        numbers = {store.numbers[name]: at for at, name in enumerate(kept.names) if name}
        wanted = [v for v in variables if v in numbers and v not in values]
        size = kept.counter.pass_size
        if size is not None and size <= GATES_A_VARIABLE * len(wanted):
            total, true = kept.counter.marginals(
                control, map(numbers.__getitem__, wanted), (), picks
            )
            values.update(zip(wanted, map({0: False, total: True}.get, true), strict=True))
    return values


def _from_circuit(
    ready: Ready, variables: list[int], weights: Weights, control: Control
) -> dict[int, Share]:
    """The shares of those `variables` that the circuit has."""
    kept, picks = ready
    wanted = list(filter(kept.numbers.__contains__, variables))
    if not wanted:
        return {}
    table = kept.table(weights.odds) if weights.priors else ()
    total, true = kept.counter.marginals(
        control, map(kept.numbers.__getitem__, wanted), table, picks
    )
    return dict(zip(wanted, zip(true, repeat(total)), strict=True))


def _from_small(
    store: Store, component: Constraints, variable: int, weights: Weights
) -> dict[int, Share]:
    if not component.clauses:
        true, false = weights.odds(store.names[variable])
        return {variable: (true, true + false)}
    problem, numbers = problem_of(component, (), None)
    table = literal_table(weights, map(store.names.__getitem__, numbers))
    total, parts = _small_marginals(problem, table)
    return dict(zip(numbers, zip(parts, repeat(total)), strict=True))


def literal_table(weights: Weights, names: Iterable[str | None]) -> tuple[int, ...]:
    """The weights of a problem's literals, as a `Counter` takes them."""
    return (1, 1, *chain.from_iterable(map(weights.odds, names)))


def weight_of(problem: Problem, table: tuple[int, ...], control: Control) -> int:
    if problem.variables <= SMALL_VARIABLES and len(problem.clauses) <= SMALL_CLAUSES:
        return _small_marginals(problem, table)[0]
    return Counter(problem).weigh(control, table)


@lru_cache(maxsize=KEPT_COMPONENTS)
def _small_marginals(problem: Problem, table: tuple[int, ...]) -> tuple[int, list[int]]:
    return Counter(problem).marginals(Control(), range(1, problem.variables + 1), table)
