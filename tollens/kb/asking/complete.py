"""Making a backend's result speak for the whole knowledge base.

An exponential backend sees only the clauses that the query touches. The others share no open
variable with them, so they matter in one way only: they may have no model, and then the KB entails
everything. The store's CDCL session settles that, and its model fills in the counter-model. A
result says so whenever something other than the backend had a hand in it.
"""

from __future__ import annotations

from dataclasses import replace

from tollens.errors import LimitError
from tollens.kb.asking.pose import Posed
from tollens.kb.backends.protocol import PROPAGATION, Control, Result
from tollens.kb.store import Store


def complete(
    result: Result, variables: list[int] | None, posed: Posed, store: Store, control: Control
) -> Result:
    """`variables` is as `solve` gives it."""
    if posed.rest is not None:
        result = in_old_numbers(result, variables, posed.rest)
    elif result.satisfiable is not False:
        result = _with_the_rest(result, variables or [], posed, store, control)
    problem = posed.problem
    is_spent = posed.forced and not (problem.clauses or problem.query or result.decided_by)
    if result.satisfiable is not None and (posed.is_settled or is_spent):
        note = f"unit propagation decided this, and left {problem.backend.name} nothing to search"
        return replace(result, decided_by=PROPAGATION, notes=[note])
    return result


def despite(error: LimitError, posed: Posed, store: Store, control: Control) -> Result:
    """What is left out may settle the query that the backend could not. If not, raise `error`."""
    if posed.rest is None and store.consistency(control).satisfiable is False:
        return _inconsistent(Result(None), posed, "was past its limit")
    raise error


def in_old_numbers(result: Result, variables: list[int] | None, rest: bytes) -> Result:
    """A result over `variables`, with the model `rest` for all others."""
    if result.model is None or variables is None:
        return result
    model = bytearray(rest.ljust(max(variables, default=0) + 1, b"\0"))
    for number, variable in enumerate(variables, 1):
        model[variable] = number < len(result.model) and result.model[number]
    return replace(result, model=bytes(model), derivation=())


def _with_the_rest(
    result: Result, variables: list[int], posed: Posed, store: Store, control: Control
) -> Result:
    rest = store.consistency(control)
    if rest.satisfiable is None:
        return Result(None, None, result.statistics, rest.reason)
    if rest.model is None:
        did = "had found no contradiction in the part that the query touches"
        return _inconsistent(result, posed, did)
    result = in_old_numbers(result, variables, rest.model)
    told = len(store.names) - 1
    if result.satisfiable and sum(variable <= told for variable in variables) + posed.forced < told:
        note = "cdcl found the values of the symbols that the query does not touch"
        decided_by = result.decided_by if variables else "cdcl"
        return replace(result, decided_by=decided_by, notes=[*result.notes, note])
    return result


def _inconsistent(result: Result, posed: Posed, did: str) -> Result:
    name = posed.problem.backend.name
    note = f"cdcl decided this: it found that the KB is inconsistent, and {name} {did}"
    return Result(False, None, result.statistics, decided_by="cdcl", notes=[note])
