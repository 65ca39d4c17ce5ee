"""SATPlan: a plan is read off a model of the initial state, the transitions and the goal.

A *fluent* is a fact that can change, so it has a symbol for each time: `Lit0`, `Lit1` and so on.
So has each action, where `Flip0` says that it is taken between times 0 and 1. The *horizon* is the
most actions that a plan may have.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from itertools import combinations
from typing import Any, TypeAlias, TypeVar, overload

from tollens.errors import TollensError, UndecidedError, warn
from tollens.grammar import And, AtMost, Iff, Or, Sentence, Statement, Symbol
from tollens.kb import KnowledgeBase, Verdict
from tollens.kb.backends import Backend, Control
from tollens.kb.base import Told, as_statement
from tollens.scalars import plain

Sentences: TypeAlias = Told | Iterable[Told]
Model: TypeAlias = dict[str, bool]
State = TypeVar("State", bound=Hashable)
Move = TypeVar("Move", bound=Hashable)

# Up to this many actions exclude each other pair by pair, as in the textbook.
PAIRWISE = 8


def at(name: str, time: int) -> Symbol:
    """The symbol of a fluent or an action at one time.

    >>> print(at("Forward", 3), at("L1,2", 3))
    Forward3 L1,2,3
    """
    return Symbol(f"{name},{time}" if name[-1:].isdigit() else f"{name}{time}")


@overload
def satplan(
    initial: State,
    transitions: Mapping[State, Mapping[Move, State]],
    goal: State | Set[State],
    horizon: int,
    *,
    backend: Backend | str = ...,
    timeout: float | None = ...,
) -> list[Move] | None: ...


@overload
def satplan(
    initial: Sentences,
    transitions: Callable[[int], Sentences],
    goal: Callable[[int], Sentences],
    horizon: int,
    *,
    actions: Iterable[str],
    backend: Backend | str = ...,
    timeout: float | None = ...,
) -> list[str] | None: ...


def satplan(
    initial: Any,
    transitions: Any,
    goal: Any,
    horizon: int,
    *,
    actions: Iterable[str] = (),
    backend: Backend | str = "cdcl",
    timeout: float | None = None,
) -> list[Any] | None:
    """A shortest list of actions that reaches the goal, or None if that takes over `horizon`.

    The problem may be a table of each state's actions and the states that they lead to. The goal
    is then a state, or a set of them.

    >>> satplan("A", {"A": {"Right": "B"}, "B": {"Left": "A", "Right": "C"}}, "C", 5)
    ['Right', 'Right']

    Or it may be sentences. `initial` must settle every fluent at time 0, `transitions(t)` gives
    the axioms that lead from time t to t + 1, and `goal(t)` is the goal at time t. Exactly one of
    the `actions` is taken at each time.

    >>> axiom = lambda t: f"Lit{t + 1} <=> (Lit{t} xor Flip{t})"
    >>> satplan("~Lit0", axiom, lambda t: f"Lit{t}", 5, actions=["Wait", "Flip"])
    ['Flip']

    It warns if the plan reaches the goal only for some values of a fluent that is left open.
    It raises `UndecidedError` after `timeout` seconds, or if the backend cannot decide a length.
    """
    horizon = plain(horizon)
    if type(horizon) is not int or horizon < 0:
        raise TollensError(f"the horizon must be a whole number, 0 or more, not {horizon!r:.40}")
    kb = KnowledgeBase(backend=backend)
    if isinstance(transitions, Mapping):
        table = _Table(initial, transitions, goal)
        kb.tell(*table.initial())
        longest = min(horizon, len(table.states) - 1)  # A shortest plan repeats no state.
        plan = _search(kb, table.axioms, table.goal, longest, list(table.moves), timeout)
        return None if plan is None else [table.moves[name] for name in plan]
    names = list(dict.fromkeys([actions] if isinstance(actions, str) else actions))
    if not (callable(transitions) and callable(goal) and names):
        raise TollensError(
            "give the transitions as a table, {state: {action: next state}}; or give them and "
            "the goal as functions from a time to sentences, and name the actions in actions=[...]"
        )
    kb.tell(*_listed(initial))
    if kb.ask("False", backend="cdcl", timeout=timeout):
        raise TollensError("the initial state contradicts itself")
    return _search(kb, transitions, goal, horizon, names, timeout)


def _search(
    kb: KnowledgeBase,
    transitions: Callable[[int], Sentences],
    goal: Callable[[int], Sentences],
    horizon: int,
    actions: Sequence[str],
    timeout: float | None,
) -> list[str] | None:
    """Try each length in turn. A model with the goal is a counter-model of its negation."""
    control = Control(None if timeout is None else max(timeout, 0))
    for length in range(horizon + 1):
        if length:
            kb.tell(*_listed(transitions(length - 1)), *_one_action(actions, length - 1))
        if control.expired():
            raise UndecidedError(f"time ran out; no plan has fewer than {length} actions")
        reached = And(*[statement.sentence for statement in _listed(goal(length))])
        answer = kb.ask(~reached, timeout=control.left)
        if answer.verdict is Verdict.UNKNOWN:
            raise UndecidedError(f"whether a plan of {length} actions exists: {answer.reason}")
        if (model := answer.counter_model) is not None:
            plan = [name for t in range(length) for name in actions if model[at(name, t).name]]
            _warn_if_lucky(kb, [at(name, t) for t, name in enumerate(plan)], reached, model)
            return plan
    return None


def _warn_if_lucky(kb: KnowledgeBase, taken: list[Symbol], goal: Sentence, model: Model) -> None:
    """A search gives a fluent that no axiom settles whichever value suits the goal."""
    failure = kb.ask(And(*taken) >> goal, backend="cdcl").counter_model
    if failure is not None:
        unsettled = next(name for name in (*kb.symbols, *failure) if failure[name] != model[name])
        warn(
            f"the plan may not reach the goal: nothing settles {unsettled}. Give every fluent a "
            "value at time 0, and a successor-state axiom"
        )


def _one_action(actions: Sequence[str], time: int) -> list[Sentence]:
    """Some action is taken, and the action exclusion axioms allow no second."""
    taken = [at(name, time) for name in actions]
    if len(taken) > PAIRWISE:
        return [Or(*taken), AtMost(1, *taken)]
    return [Or(*taken), *[~one | ~other for one, other in combinations(taken, 2)]]


def _listed(sentences: Sentences) -> list[Statement]:
    if isinstance(sentences, str | Sentence | Statement) or not isinstance(sentences, Iterable):
        return [as_statement(sentences)]
    return [as_statement(sentence) for sentence in sentences]


class _Table:
    """A table of transitions as sentences, with a fluent for each state."""

    def __init__(self, initial: Any, table: Mapping[Any, Mapping[Any, Any]], goal: Any) -> None:
        for state, row in table.items():
            if not isinstance(row, Mapping):
                raise TollensError(f"the row of {state!r:.40} must be {{action: next state}}")
        ends = [end for row in table.values() for end in row.values()]
        self.states = {s: f"State{n}" for n, s in enumerate(dict.fromkeys([*table, *ends]))}
        moves = dict.fromkeys(move for row in table.values() for move in row)
        self.moves = {f"Action{number}": move for number, move in enumerate(moves)}
        self._names = {move: name for name, move in self.moves.items()}
        self._table = table
        self._start = initial
        self._goals = [goal] if self._has(goal) or not isinstance(goal, Set | list) else goal
        for state in (initial, *self._goals):
            if not self._has(state):
                raise TollensError(f"{state!r:.40} is not a state of the transitions")

    def _has(self, state: object) -> bool:
        return isinstance(state, Hashable) and state in self.states

    def initial(self) -> list[Sentence]:
        return [at(n, 0) if s == self._start else ~at(n, 0) for s, n in self.states.items()]

    def axioms(self, time: int) -> list[Sentence]:
        """A precondition axiom and a successor-state axiom for each state."""
        preconditions = []
        causes: dict[Any, list[Sentence]] = {state: [] for state in self.states}
        taken = {move: at(name, time) for move, name in self._names.items()}
        for state, name in self.states.items():
            here, row = at(name, time), self._table.get(state, {})
            preconditions.append(Or(~here, *[taken[move] for move in row]))
            for move, end in row.items():
                causes[end].append(here & taken[move])
        after = [Iff(at(name, time + 1), Or(*causes[s])) for s, name in self.states.items()]
        return [*preconditions, *after]

    def goal(self, time: int) -> Sentence:
        return Or(*[at(name, time) for state, name in self.states.items() if state in self._goals])
