"""A next line for an unfinished proof, such that taking hint after hint reaches the goal.

The search is given the lines outside all subproofs, and its derivation is the *plan*. The hint is
the first thing in the plan that is not yet on the page. If a subproof is open, the plan or the
form of the goal says what it is for, and the same is done inside it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

from tollens.errors import Call, LimitError, Message, TollensError, UndecidedError
from tollens.grammar import FALSE, And, Iff, Implies, Not, Or, Sentence
from tollens.grammar.sentences import trusted_symbol
from tollens.kb.answer import NotEntailedError, Verdict
from tollens.kb.backends.protocol import Control
from tollens.kb.deduction.finding.search import find_lines
from tollens.kb.deduction.lines import Cite, Line
from tollens.kb.deduction.marking.clauses import literals
from tollens.kb.deduction.marking.marker import HasStatements, mark
from tollens.kb.deduction.marking.marks import Mark, Marking
from tollens.kb.deduction.marking.tutor import ask, store_of
from tollens.kb.deduction.rules import OF_REFUTATIONS, Rule
from tollens.kb.explaining.support import minimal_support
from tollens.kb.proofs import StepKind, prove

Box: TypeAlias = tuple[Sentence | None, Sentence | None]
"""What a subproof assumes, and what it ends in."""


def hint(
    text: str,
    kb: HasStatements | None = None,
    query: Sentence | str | None = None,
    timeout: float | None = None,
    **readings: Any,
) -> Line | None:
    r"""A next line for the proof in `text`, or None if it is finished. The rest is as for `mark`.

    Raises `InvalidProofError` if a line is wrong, and `NotEntailedError` if no line could help.

    >>> hint("P -> Q :PR \nP :PR", query="Q | R").reason
    'Modus Ponens 1, 2'
    """
    return next_line(mark(text, kb, query, **readings), kb, timeout)


def next_line(marking: Marking, kb: HasStatements | None, timeout: float | None) -> Line | None:
    if marking.faults or marking.complete:
        marking.check()
        return None
    if marking.query is None:
        raise TollensError("a hint needs the goal: give a query, or start the proof with 'Goal: …'")
    control, marks = Control(timeout), marking.marks
    outermost = [each.sentence for each in marks if not each.depth and each.sentence is not None]
    told = [statement.sentence for statement in kb.statements] if kb is not None else []
    if any(each.rule in OF_REFUTATIONS for each in marks):
        return _next_clause(marks, outermost, told, marking.query, control)
    if not _follows(outermost, marking.query, control):
        _require([*outermost, *told], marking.query, control)
        support = minimal_support(store_of([*outermost, *told]), marking.query, control)
        missing = next(each for each in support if each.sentence not in outermost)
        return Line(len(marks) + 1, 0, missing.sentence, Rule.PREMISE)
    return _Page(marks, control).next_line(0, marking.query)


def _follows(sentences: Sequence[Sentence], goal: Sentence, control: Control) -> bool:
    answer = ask(sentences, goal, control)
    if answer.verdict is Verdict.UNKNOWN:
        raise UndecidedError(control.reason)
    return bool(answer)


def _require(sentences: Sequence[Sentence], goal: Sentence, control: Control) -> None:
    if not _follows(sentences, goal, control):
        raise NotEntailedError(ask(sentences, goal, Control()))


class _Page:
    """What is written so far. Each open subproof is a *level*, and the whole proof is level 0."""

    def __init__(self, marks: Sequence[Mark], control: Control) -> None:
        self._control = control
        self._marks = marks
        self._levels: list[list[Mark]] = [[]]
        self._boxes: list[dict[Box, Cite]] = [{}]
        for each in marks:
            self._close(each.depth - (each.rule is Rule.ASSUMPTION), each.number - 1)
            if each.rule is Rule.ASSUMPTION:
                self._levels.append([])
                self._boxes.append({})
            self._levels[-1].append(each)

    def next_line(self, level: int, goal: Sentence) -> Line:
        known = self._known(level)
        plan = find_lines(list(known), goal, self._control)
        if level + 1 < len(self._levels):
            first, last = self._levels[level + 1][0], self._levels[level + 1][-1]
            aim = self._aim(level, goal, plan)
            if aim is not None and (last is not self._marks[-1] or last.sentence != aim):
                return self.next_line(level + 1, aim)
            self._close(level, len(self._marks))
            if aim is not None and (first.sentence, aim) not in _boxes_of(plan).values():
                return self._discharge(level, first, aim)
        if goal in known:
            return self._line(level, goal, Rule.REITERATION, known[goal])
        return self._first_unwritten(level, plan)

    def _close(self, level: int, last: int) -> None:
        while len(self._levels) > level + 1:
            lines = self._levels.pop()
            self._boxes.pop()
            if lines[-1].number == last:
                self._boxes[-1][lines[0].sentence, lines[-1].sentence] = lines[0].number, last

    def _known(self, level: int) -> dict[Sentence, int]:
        lines = [each for lines in self._levels[: level + 1] for each in lines]
        return {each.sentence: each.number for each in lines if each.sentence is not None}

    def _aim(self, level: int, goal: Sentence, plan: Sequence[Line]) -> Sentence | None:
        """What the open subproof within `level` should end in, if it is of any use."""
        assumption = self._levels[level + 1][0].sentence
        given = [*self._known(level), *([] if assumption is None else [assumption])]
        done = {box for boxes in self._boxes[: level + 1] for box in boxes}
        planned = [box for box in _boxes_of(plan).values() if box not in done]
        cases = [(case, goal) for each in given if isinstance(each, Or) for case in each.operands]
        for start, aim in (*planned, *_subproofs_for(goal), (assumption, FALSE), *cases):
            if start == assumption and aim is not None and _follows(given, aim, self._control):
                return aim
        return None

    def _discharge(self, level: int, first: Mark, last: Sentence) -> Line:
        assumption, cite = first.sentence, (first.number, len(self._marks))
        assert assumption is not None  # Every line is right.
        if last is not FALSE:
            return self._line(level, Implies(assumption, last), Rule.CONDITIONAL_PROOF, cite)
        if isinstance(assumption, Not):
            return self._line(level, assumption.operands[0], Rule.INDIRECT_PROOF, cite)
        return self._line(level, Not(assumption), Rule.NOT_INTRODUCTION, cite)

    def _first_unwritten(self, level: int, plan: Sequence[Line]) -> Line:
        known, planned = self._known(level), _boxes_of(plan)
        written = {box: cite for boxes in self._boxes for box, cite in boxes.items()}
        step = next(line for line in plan if not line.depth and line.sentence not in known)
        cites: list[Cite] = []
        for cite in step.cites:
            if isinstance(cite, int):
                cites.append(known[plan[cite - 1].sentence])
            elif planned[cite] in written:
                cites.append(written[planned[cite]])
            else:
                return self._line(level + 1, plan[cite[0] - 1].sentence, Rule.ASSUMPTION)
        return self._line(level, step.sentence, step.rule, *cites)

    def _line(self, depth: int, sentence: Sentence, rule: Rule, *cites: Cite) -> Line:
        return Line(len(self._marks) + 1, depth, sentence, rule, cites)


def _boxes_of(plan: Sequence[Line]) -> dict[Cite, Box]:
    """The outermost subproofs of `plan`."""
    cites = [cite for line in plan if not line.depth for cite in line.cites]
    return {
        cite: (plan[cite[0] - 1].sentence, plan[cite[1] - 1].sentence)
        for cite in cites
        if isinstance(cite, tuple)
    }


def _subproofs_for(goal: Sentence) -> Iterator[Box]:
    """The subproofs that the form of `goal` suggests."""
    if isinstance(goal, Implies | Iff):
        yield goal.operands[0], goal.operands[1]
    if isinstance(goal, Iff):
        yield goal.operands[1], goal.operands[0]
    if isinstance(goal, And | Or):
        for operand in goal.operands:
            yield from _subproofs_for(operand)


def _next_clause(
    marks: Sequence[Mark],
    written: Sequence[Sentence],
    told: Sequence[Sentence],
    goal: Sentence,
    control: Control,
) -> Line:
    """The first clause of a refutation that is not yet on the page."""
    if _follows(written, FALSE, control):
        told, goal = [], FALSE
    elif _follows(written, goal, control):
        told = []
    _require([*written, *told], goal, control)
    numbers = {
        literals(m.sentence): m.number for m in marks if m.sentence is not None and not m.depth
    }
    steps = prove(store_of([*written, *told]), goal, None, control).steps
    clauses = [Or(*map(_literal, step.clause)) for step in steps]
    step = next(step for step in steps if literals(clauses[step.id - 1]) not in numbers)
    line = Line(len(marks) + 1, 0, clauses[step.id - 1], Rule.NEGATED_QUERY)
    if any(literal.lstrip("~").startswith("@") for literal in step.clause):
        advice = Call("kb.prove", "{} shows such a proof")
        raise LimitError(Message("the next clause needs a helper symbol", advice))
    if step.kind is StepKind.RESOLVENT:
        parents = tuple([numbers[literals(clauses[parent - 1])] for parent in step.parents])
        return replace(line, rule=Rule.RESOLUTION, cites=parents)
    if step.source is not None and (number := numbers.get(literals(step.source.sentence))):
        return replace(line, rule=Rule.CLAUSE, cites=(number,))
    return line if step.source is None else replace(line, rule=Rule.PREMISE)


def _literal(text: str) -> Sentence:
    return Not(trusted_symbol(text[1:])) if text.startswith("~") else trusted_symbol(text)
