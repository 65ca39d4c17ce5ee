"""A next line for a derivation.

The whole proof is *level* 0, and each open subproof is a further level. A level follows a *plan*:
a derivation of its goal, or the part of the outer level's plan that it was opened for.

Why hints end: a level gets a new plan only at a line that its plan does not have. A hint is the
first part of the plan that is not yet written, so taking it changes no plan and uses up a part of
one. Only a subproof that the student opened is outside every plan, and each is ended once.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from tollens.errors import LimitError, TollensError
from tollens.grammar import FALSE, And, Iff, Implies, Not, Or, Sentence
from tollens.grammar.sentences import trusted_symbol
from tollens.kb.backends.protocol import Control
from tollens.kb.deduction.deriver import derived_lines
from tollens.kb.deduction.hints.entailment import follows
from tollens.kb.deduction.hints.plan import Plan, Subproof
from tollens.kb.deduction.lines import Cite, Line
from tollens.kb.deduction.marking.inference_rules import Box
from tollens.kb.deduction.marking.marks import Mark
from tollens.kb.deduction.marking.reading.typed import TypedProof
from tollens.kb.deduction.marking.systems import System
from tollens.kb.deduction.rules import Rule

MAX_PLANS = 12
"""After this many, a level keeps its plan. It still skips whatever the student has written."""


class _Written(NamedTuple):
    """A right line. `name` is its rule's, as typed."""

    number: int
    sentence: Sentence
    rule: Rule | None
    name: str


class Page:
    """What is written so far, all of it right. Its outermost lines entail the goal."""

    def __init__(
        self, marks: Sequence[Mark], typed: TypedProof, system: System, control: Control
    ) -> None:
        self._system = system
        self._control = control
        self._levels: list[list[_Written]] = [[]]
        self._closed: list[list[tuple[_Written, _Written]]] = [[]]
        self._last = 0
        for mark, line in zip(marks, typed.lines, strict=True):
            assert mark.sentence is not None
            self._close(mark.depth - (mark.rule is Rule.ASSUMPTION))
            if mark.rule is Rule.ASSUMPTION:
                self._levels.append([])
                self._closed.append([])
            name = "".join(line.reason.names) if line.reason else ""
            self._levels[-1].append(_Written(mark.number, mark.sentence, mark.rule, name))
            self._last = mark.number
        self._depth = len(self._levels) - 1
        self._kept = self._depth - typed.layout.closed_by_dashes

    def next_line(self, goal: Sentence, level: int = 0, plan: Plan | None = None) -> Line:
        """The hint for a level that has not ended in its `goal`. It has no number yet."""
        known = self._known(level)
        if goal in known:
            self._close(level)
            return self._repeated(level, goal, known)
        plan = self._revised(level, goal, plan)
        if level < self._depth and (line := self._in_subproof(level, goal, plan)):
            return line
        self._close(level)
        step = plan.first_unwritten(known, lambda each: self._cite(level, each) is not None)
        if isinstance(step, Subproof):
            return replace(step.first, depth=level + 1)
        cites = [
            self._cite(level, each) if isinstance(each, Subproof) else known[each.sentence]
            for each in plan.grounds(step)
        ]
        return replace(step, depth=level, cites=tuple(filter(None, cites)))

    def _close(self, level: int) -> None:
        while len(self._levels) > level + 1:
            lines = self._levels.pop()
            self._closed.pop()
            if lines[-1].number == self._last:  # Otherwise it ends inside a further subproof.
                self._closed[-1].append((lines[0], lines[-1]))

    def _known(self, level: int) -> dict[Sentence, int]:
        return {each.sentence: each.number for lines in self._levels[: level + 1] for each in lines}

    def _cite(self, level: int, subproof: Subproof) -> Cite | None:
        """Where `subproof` is written, if it is."""
        for closed in self._closed[: level + 1]:
            for first, last in closed:
                if last.sentence == subproof.last.sentence and self._opens(first, subproof):
                    return first.number, last.number
        return None

    def _opens(self, first: _Written, subproof: Subproof) -> bool:
        return first.sentence == subproof.first.sentence and self._may_end(
            first, subproof.user.rule
        )

    def _may_end(self, first: _Written, rule: Rule) -> bool:
        return self._system.other_purpose(first.name, rule) is None

    def _revised(self, level: int, goal: Sentence, plan: Plan | None) -> Plan:
        """The plan as it stands after each line of this level has been taken into account."""
        outer, lines = list(self._known(level - 1)), self._levels[level]
        given = [n for n, each in enumerate(lines) if each.rule in (None, Rule.PREMISE)]
        start, plans = 1 if level else max(given, default=-1) + 1, 0
        for end in range(start, len(lines) + 1):
            is_off = plan is None or (end > start and not plan.has(lines[end - 1].sentence))
            if not is_off or plans == MAX_PLANS:
                continue
            known = [*outer, *(each.sentence for each in lines[:end])]
            if plan is not None or follows(known, goal, self._control):
                try:
                    plan, plans = self._plan(known, goal), plans + 1
                except LimitError:  # The student may have done the hard part since.
                    break
                except TollensError:  # Or used a rule of the system that the search does not.
                    plans += 1
        return plan or self._plan(list(self._known(level)), goal)

    def _plan(self, known: Sequence[Sentence], goal: Sentence) -> Plan:
        lines = derived_lines(known, goal, self._control, self._system)
        return Plan(lines, lines[-1])

    def _in_subproof(self, level: int, goal: Sentence, plan: Plan) -> Line | None:
        """A line that carries on or discharges the open subproof. None leaves it to the plan."""
        first, last = self._levels[level + 1][0], self._levels[level + 1][-1]
        ending = last.sentence if last.number == self._last else None
        discharges = {} if ending is None else self._discharges(level, first, ending)
        if goal in discharges:
            return discharges[goal]
        step = plan.first_unwritten(self._known(level), lambda x: self._cite(level, x) is not None)
        for subproof in (*([step] if isinstance(step, Subproof) else []), *plan.subproofs()):
            if self._opens(first, subproof) and self._cite(level, subproof) is None:
                if ending == subproof.last.sentence or level >= self._kept:
                    return None
                return self.next_line(subproof.last.sentence, level + 1, plan.inside(subproof))
        given = [*self._known(level), first.sentence]
        for aim in self._aims(first.sentence, goal, given):
            ways = self._discharges(level, first, aim)
            if ways and follows(given, aim, self._control):
                if ending == aim:
                    return next(iter(ways.values()))
                return self.next_line(aim, level + 1) if level < self._kept else None
        return None

    def _aims(
        self, assumption: Sentence, goal: Sentence, given: Sequence[Sentence]
    ) -> Iterator[Sentence]:
        """What a subproof that is in no plan may be meant to end in, likeliest first."""
        yield from (end for start, end in _subproofs_for(goal) if start == assumption)
        if Rule.NOT_ELIMINATION in self._system:
            yield FALSE
        else:
            denied = [each.operands[0] for each in given if isinstance(each, Not)]
            named = [trusted_symbol(name) for each in given for name in each.symbols()[:1]]
            yield from (And(each, Not(each)) for each in [*denied, *named][:1])
        if any(isinstance(each, Or) and assumption in each.operands for each in given):
            yield goal

    def _discharges(self, level: int, first: _Written, end: Sentence) -> dict[Sentence, Line]:
        """What a subproof from `first` to `end` gives, most useful first."""
        assumption = first.sentence
        ways = [(Rule.INDIRECT_PROOF, each) for each in assumption.operands[:1]]
        ways += [(Rule.NOT_INTRODUCTION, Not(assumption)), (Rule.INDIRECT_PROOF, Not(assumption))]
        ways += [(Rule.CONDITIONAL_PROOF, Implies(assumption, end))]
        box, cite = Box(assumption, end), (first.number, self._last)
        found: dict[Sentence, Line] = {}
        for rule, sentence in ways:
            form = self._system.form_for(rule, [box], sentence)
            if form is not None and self._may_end(first, rule):
                found.setdefault(sentence, Line(0, level, sentence, rule, (cite,), name=form.name))
        return found

    def _repeated(self, level: int, goal: Sentence, known: dict[Sentence, int]) -> Line:
        """A line that brings `goal` down to here. Without Reiteration, that takes two."""
        steps: list[tuple[Sentence, Rule, list[Sentence]]] = [
            (goal, Rule.REITERATION, [goal]),
            (goal, Rule.AND_ELIMINATION, [And(goal, goal)]),
            (goal, Rule.DOUBLE_NEGATION, [Not(Not(goal))]),
        ]
        if Rule.AND_ELIMINATION in self._system:
            steps.append((And(goal, goal), Rule.AND_INTRODUCTION, [goal, goal]))
        steps.append((Not(Not(goal)), Rule.DOUBLE_NEGATION, [goal]))
        for sentence, rule, cited in steps:
            if cited[0] in known and (form := self._system.form_for(rule, cited, sentence)):
                cites = tuple([known[each] for each in cited])
                return Line(0, level, sentence, rule, cites, name=form.name)
        raise TollensError(f"the rules that are allowed cannot repeat line {known[goal]}")


def _subproofs_for(goal: Sentence) -> Iterator[tuple[Sentence, Sentence]]:
    """The subproofs that the form of `goal` suggests."""
    if isinstance(goal, Implies | Iff):
        yield goal.operands[0], goal.operands[1]
    if isinstance(goal, Iff):
        yield goal.operands[1], goal.operands[0]
    if isinstance(goal, And | Or):
        for operand in goal.operands:
            yield from _subproofs_for(operand)
