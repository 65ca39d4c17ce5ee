"""One run of a backend on a posed problem, with whoever wants its steps."""

from __future__ import annotations

from collections.abc import Callable
from itertools import chain
from typing import TypeAlias

from tollens.kb.asking.model_check import checked
from tollens.kb.asking.pose import Posed
from tollens.kb.backends.problem import Problem
from tollens.kb.backends.protocol import Control, Result, is_textbook, shown_by
from tollens.kb.backends.registry import is_ours
from tollens.kb.backends.renumbering import compact
from tollens.kb.backends.steps import Listener, Step, renumbered

Trace: TypeAlias = Callable[[str], object] | None
Watch: TypeAlias = Callable[[Problem], Listener]


def solve(
    posed: Posed, control: Control, trace: Trace, watch: Watch | None
) -> tuple[Result, list[int] | None]:
    """The backend's own result and, if it worked in other numbers, the variable behind each."""
    problem, given = posed.problem, None
    if not is_ours(type(problem.backend)):  # A copy, which it can neither change nor prepare away.
        given = problem._replace(clauses=[*problem.clauses, *(problem.query or ())])
    is_watched = trace is not None or watch is not None
    if is_watched or is_textbook(problem.backend):
        problem = _prepared(problem)
    if is_watched:
        control = _watched(posed.shown or problem, control, trace, watch)
    clauses, query, variables = problem.clauses, problem.query or (), None
    if posed.is_sparse:
        also = map(abs, chain.from_iterable(given.clauses)) if given else ()
        part = compact([*query, *clauses], also, ordered=True)
        variables = list(part.numbers)
        query, clauses = list(part.clauses[: len(query)]), list(part.clauses[len(query) :])
        control = _reporting_old_numbers(control, variables)
    result = problem.backend.solve(clauses, query, control)
    if given is not None:
        result = checked(result, given, variables)
    return result, posed.variables if variables is None else variables


def _prepared(problem: Problem) -> Problem:
    """On a backend that declares no `shows`, a method named `prepare` is its own business."""
    prepare = getattr(problem.backend, "prepare", None) if shown_by(problem.backend) else None
    return problem if prepare is None else prepare(problem)


def _watched(problem: Problem, control: Control, trace: Trace, watch: Watch | None) -> Control:
    """`control`, but with every step going to `trace` in words, and to `watch`."""
    from tollens.kb.asking.narration import Narrator

    listeners = [watch(problem)] if watch else []
    if trace is not None:
        listeners.insert(0, Narrator(problem, trace))

    def tell_all(step: Step) -> None:
        for listener in listeners:
            listener(step)

    for step in problem.preface:
        tell_all(step)
    detailed = Control(control.timeout, tell_all, control.progress, detailed=True)
    detailed.deadline = control.deadline
    return detailed


def _reporting_old_numbers(control: Control, variables: list[int]) -> Control:
    """`control`, for a search in which number `i` stands for `variables[i - 1]`."""
    listener = control.listener
    if listener is None:
        return control
    copy = control.quiet()
    copy.listener = lambda step: listener(renumbered(step, variables))
    copy.detailed = control.detailed
    return copy
