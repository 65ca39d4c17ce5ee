"""Forward and backward chaining on Horn clauses, tuned. `textbook/chaining.py` has the book's.

Both directions count each rule's unproved premises, as PL-FC-Entails does, so both take linear
time. Backward chaining looks at a rule only once its conclusion is a goal, and takes up no goal
twice: a rule in a cycle just waits until its premises are proved some other way.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from tollens.kb.backends.horn_rules import FALSE, HornRule, as_rule
from tollens.kb.backends.protocol import (
    Clause,
    Control,
    Result,
    Scope,
    Shows,
    model_of,
)
from tollens.kb.backends.steps import Inferred, Sought
from tollens.kb.backends.with_textbook import WithTextbook

if TYPE_CHECKING:
    from tollens.kb.backends.textbook import Algorithm


class Chaining:
    """The symbols inferred so far, and the rules that wait for more."""

    def __init__(self, control: Control) -> None:
        self.control = control
        self.inferred: dict[int, None] = {}  # In the order of derivation.
        self.agenda: deque[HornRule] = deque()  # Rules whose premises are all inferred.
        self.rules: list[HornRule] = []
        self.count: list[int] = []  # By rule: its premises not yet inferred.
        self.waiting_for: defaultdict[int, list[int]] = defaultdict(list)

    def consider(self, rule: HornRule) -> None:
        missing = [premise for premise in rule.premises if premise not in self.inferred]
        for premise in missing:
            self.waiting_for[premise].append(len(self.rules))
        self.rules.append(rule)
        self.count.append(len(missing))
        if not missing:
            self.agenda.append(rule)

    def fire(self) -> None:
        """Work off the agenda, or as much of it as it takes to conclude FALSE."""
        while self.agenda and FALSE not in self.inferred:
            premises, symbol = self.agenda.popleft()
            if symbol in self.inferred:
                continue
            self.inferred[symbol] = None
            if self.control.listener is not None:
                self.control.listener(Inferred(symbol, premises))
            for number in self.waiting_for.pop(symbol, ()):
                self.count[number] -= 1
                if self.count[number] == 0:
                    enqueue = (
                        self.agenda.append if self.rules[number][1] else self.agenda.appendleft
                    )
                    enqueue(self.rules[number])

    def result(self) -> Result:
        derivation = [symbol for symbol in self.inferred if symbol != FALSE]
        statistics = {"rules": len(self.rules), "inferences": len(derivation)}
        model = None if FALSE in self.inferred else model_of(derivation)
        return Result(model is not None, model, statistics, derivation=derivation)


def read_rules(clauses: Iterable[Clause], control: Control) -> list[HornRule] | None:
    """The rules, or None if time ran out. Reading them is most of the work."""
    rules = []
    for number, clause in enumerate(clauses, 1):
        rules.append(as_rule(clause))
        if number % 4096 == 0 and control.expired({"rules": number}):
            return None
    return rules


def chain_forward(rules: list[HornRule], control: Control) -> Result:
    chaining = Chaining(control)
    for rule in rules:
        chaining.consider(rule)
    chaining.fire()
    return chaining.result()


def chain_backward(rules: list[HornRule], control: Control) -> Result:
    """Depth first from FALSE. Each stack entry yields the subgoals of one goal."""
    chaining = Chaining(control)
    concluding = defaultdict(list)
    for rule in rules:
        concluding[rule.conclusion].append(rule)

    def subgoals(goal: int) -> Iterator[int]:
        for rule in concluding[goal]:
            if goal not in chaining.inferred:
                chaining.consider(rule)
                chaining.fire()
                yield from rule.premises

    sought = {FALSE}
    stack = [subgoals(FALSE)]
    while stack and FALSE not in chaining.inferred:
        goal = next(stack[-1], None)
        if goal is None:
            stack.pop()
        elif goal not in sought:
            sought.add(goal)
            if control.listener is not None:
                control.listener(Sought(goal, len(stack) - 1))
            stack.append(subgoals(goal))
    result = chaining.result()
    if result.satisfiable:  # A model also needs the symbols that no goal led to.
        result.model = chain_forward(rules, control.quiet()).model
    return result


@dataclass(frozen=True)
class Forward(WithTextbook):
    """Forward chaining on Horn clauses: draw conclusions from the facts until one is the query."""

    textbook: bool = False

    name = "forward"
    scope = Scope.WHOLE
    shows = Shows.FORWARD_CHAINING

    def _load_book(self) -> Algorithm:
        from tollens.kb.backends.textbook.chaining import TextbookForward

        return TextbookForward()

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        if self.textbook:
            return self._book.solve(clauses, query, control)
        rules = read_rules([*clauses, *query], control)
        return control.timed_out({}) if rules is None else chain_forward(rules, control)


@dataclass(frozen=True)
class Backward(WithTextbook):
    """Backward chaining on Horn clauses: from the query, seek only what could prove it."""

    textbook: bool = False

    name = "backward"
    scope = Scope.WHOLE
    shows = Shows.BACKWARD_CHAINING

    def _load_book(self) -> Algorithm:
        from tollens.kb.backends.textbook.chaining import TextbookBackward

        return TextbookBackward()

    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        if self.textbook:
            return self._book.solve(clauses, query, control)
        rules = read_rules([*query, *clauses], control)
        return control.timed_out({}) if rules is None else chain_backward(rules, control)
