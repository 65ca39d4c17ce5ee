"""Chaining as the textbook gives it: PL-FC-Entails, and a depth-first search of the AND-OR graph.

The book's query is one symbol, `q`. Any other negated query joins the rules, and then `q` is FALSE.
A KB that concludes FALSE entails everything.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Sequence

from tollens.kb.backends.horn_rules import FALSE, HornRule, as_rule
from tollens.kb.backends.protocol import Clause, Control, Result, Statistics, model_of, remark
from tollens.kb.backends.steps import Agenda, Counted, Failed, Inferred, Sought, Tried
from tollens.kb.backends.textbook import Algorithm
from tollens.kb.backends.textbook.limits import DEEPEST, Stopped, room_to_recurse, too_large

MOST_GOALS = 1_000_000


class TextbookForward(Algorithm):
    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        return pl_fc_entails(*_rules_and_q(clauses, query), control)


class TextbookBackward(Algorithm):
    def solve(self, clauses: Sequence[Clause], query: Sequence[Clause], control: Control) -> Result:
        rules, q = _rules_and_q(clauses, query)
        goals = Goals(rules, control)
        try:
            with room_to_recurse():
                entailed = goals.prove(q) or (q != FALSE and goals.prove(FALSE))
        except Stopped as stop:
            return Result(None, None, goals.statistics(), stop.reason)
        # A counter-model also needs the symbols that no goal led to.
        model = None if entailed else pl_fc_entails(rules, q, Control()).model
        derivation = [symbol for symbol in goals.proved if symbol != FALSE]
        return Result(not entailed, model, goals.statistics(), derivation=derivation)


def _rules_and_q(clauses: Sequence[Clause], query: Sequence[Clause]) -> tuple[list[HornRule], int]:
    if len(query) == 1 and len(query[0]) == 1 and query[0][0] < 0:
        return list(map(as_rule, clauses)), -query[0][0]
    return list(map(as_rule, [*clauses, *query])), FALSE


def pl_fc_entails(rules: Sequence[HornRule], q: int, control: Control) -> Result:
    """Unsatisfiable if the rules entail `q`. The agenda holds each symbol with its rule."""
    count = [len(rule.premises) for rule in rules]
    inferred: dict[int, None] = {}
    agenda = deque(rule for rule in rules if not rule.premises)
    with_premise = defaultdict(list)
    for c, rule in enumerate(rules):
        for premise in rule.premises:
            with_premise[premise].append(c)

    def show_agenda(taken: int | None = None, *, again: bool = False) -> None:
        if control.listener is not None:
            remark(control, Agenda(tuple([rule.conclusion for rule in agenda]), taken, again))

    def result(model: bytes | None) -> Result:
        derivation = [symbol for symbol in inferred if symbol != FALSE]
        statistics = {"rules": len(rules), "inferences": len(derivation)}
        return Result(model is not None, model, statistics, derivation=derivation)

    show_agenda()
    while agenda:
        if control.expired():
            return control.timed_out({"inferences": len(inferred)})
        premises, p = agenda.popleft()
        show_agenda(p, again=p in inferred)
        if p in inferred:
            continue
        inferred[p] = None
        remark(control, Inferred(p, premises))
        if p in (q, FALSE):
            return result(None)
        for c in with_premise[p]:
            count[c] -= 1
            remark(control, Counted(rules[c].conclusion, rules[c].premises, count[c]))
            if count[c] == 0:
                agenda.append(rules[c])
    return result(model_of(inferred))


class Goals:
    """One backward search. It tries a goal's rules, and each rule's premises, in the order told.

    A goal that is already on the `stack` fails, to avoid a loop. A failure is remembered only if no
    loop had a part in it, since the goal that was on the stack may yet be proved.
    """

    def __init__(self, rules: Sequence[HornRule], control: Control) -> None:
        self.concluding: defaultdict[int, list[HornRule]] = defaultdict(list)
        for rule in sorted(rules, key=lambda rule: bool(rule.premises)):  # Facts come first.
            self.concluding[rule.conclusion].append(rule)
        self.control = control
        self.proved: dict[int, None] = {}
        self.failed: set[int] = set()
        self.stack: set[int] = set()
        self.goals = self.loops = 0

    def prove(self, goal: int) -> bool:
        if goal in self.proved:
            return True
        if goal == FALSE and not self.concluding[FALSE]:
            return False
        depth, loops = len(self.stack), self.loops
        if goal in self.stack:
            self.loops += 1
            return self.fail(goal, "it is already a goal")
        if goal in self.failed:
            return self.fail(goal, "it has failed before")
        self.count_goal()
        remark(self.control, Sought(goal, depth))
        self.stack.add(goal)
        for rule in self.concluding[goal]:
            if self.holds(rule):
                self.proved[goal] = None
                remark(self.control, Inferred(goal, rule.premises))
                break
        self.stack.remove(goal)
        if goal not in self.proved and self.loops == loops:
            self.failed.add(goal)
        return goal in self.proved or self.fail(goal, "no rule proves it")

    def holds(self, rule: HornRule) -> bool:
        if rule.premises:
            remark(self.control, Tried(rule.conclusion, rule.premises, len(self.stack)))
        for premise in rule.premises:  # noqa: SIM110 (`all` would recurse through C)
            if not self.prove(premise):
                return False
        return True

    def fail(self, goal: int, cause: str) -> bool:
        remark(self.control, Failed(goal, cause, len(self.stack)))
        return False

    def count_goal(self) -> None:
        if self.goals == MOST_GOALS:
            raise too_large("backward", f"{self.goals:,} goals")
        if len(self.stack) > DEEPEST:
            raise too_large("backward", f"recursing {DEEPEST:,} goals deep")
        self.goals += 1
        if self.control.expired():
            raise Stopped(self.control.reason)

    def statistics(self) -> Statistics:
        return {"goals": self.goals, "inferences": len(self.proved.keys() - {FALSE})}
