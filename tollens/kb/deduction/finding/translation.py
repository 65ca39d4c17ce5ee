"""From the search's inferences, which are by the rules of *forall x*, to another system's.

The system is only asked whether it *gives* a step. A step that it does not give is replaced by the
first *paraphrase* whose own steps it gives, or can have paraphrased in turn. A system with no rule
for `False` has its contradictions written as `A & ~A`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TypeAlias

from tollens.grammar import And, Implies, Or
from tollens.kb.deduction.finding.inferences import (
    Inference,
    Subproof,
    assumed,
    contradiction,
    rebuilt,
    refuted,
    substituted,
)
from tollens.kb.deduction.finding.terms import AND, FALSUM, NOT, Term
from tollens.kb.deduction.rules import Rule

Gives: TypeAlias = Callable[[Inference], bool]

MAX_DEPTH = 3
"""How many paraphrases may lie within one another."""


def translated(conclusion: Inference, gives: Gives) -> Inference:
    """`conclusion` by the system's rules. A step with no paraphrase is left as it is."""

    def fitted(step: Inference, kept: set[Inference], depth: int) -> Inference | None:
        if gives(step):
            return step
        for paraphrase in _paraphrases(step) if depth else ():
            whole = rebuilt(paraphrase, lambda part: fitted(part, kept, depth - 1), kept)
            if whole is not None:
                return whole
        return None

    done: set[Inference] = set()

    def best(step: Inference) -> Inference:
        done.add(found := fitted(step, done, MAX_DEPTH) or step)
        return found

    return rebuilt(conclusion, best) or conclusion


def _paraphrases(step: Inference) -> Iterator[Inference]:
    goal, rule, terms = step.term, step.rule, step.term.terms
    lines = [each for each in step.grounds if isinstance(each, Inference)]
    boxes = [each for each in step.grounds if isinstance(each, Subproof)]
    if rule is Rule.AND_ELIMINATION:
        yield Inference(goal, rule, _commuted(lines[0]))
    elif rule is Rule.OR_INTRODUCTION:
        yield _commuted(Inference(_swapped(goal), rule, *lines))
    elif rule is Rule.DISJUNCTIVE_SYLLOGISM:
        yield Inference(goal, rule, _commuted(lines[0]), lines[1])
    elif rule is Rule.MODUS_PONENS:
        denied = Inference(
            lines[1].term.negation, Rule.MODUS_TOLLENS, lines[0], assumed(goal.negation)
        )
        yield _indirect(goal, contradiction(denied, lines[1]))
    elif rule is Rule.OR_ELIMINATION:
        yield from _without_cases(goal, lines[0], *boxes)
    elif rule is Rule.EXCLUDED_MIDDLE and boxes:
        yield _by_excluded_middle(goal, *boxes)
    elif rule is Rule.IFF_INTRODUCTION:
        yield Inference(goal, Rule.BICONDITIONAL_ELIMINATION, _both(*map(_conditional, boxes)))
    elif rule is Rule.IFF_ELIMINATION:
        left, right = lines[0].term.left.sentence, lines[0].term.right.sentence
        both = terms[And(Implies(left, right), Implies(right, left))]
        unfolded = Inference(both, Rule.BICONDITIONAL_ELIMINATION, lines[0])
        half = terms[Implies(lines[1].term.sentence, goal.sentence)]
        yield Inference(
            goal, Rule.MODUS_PONENS, Inference(half, Rule.AND_ELIMINATION, unfolded), lines[1]
        )
    elif rule is Rule.EXPLOSION:
        yield _indirect(goal, lines[0])
    elif rule is Rule.NOT_INTRODUCTION:
        yield Inference(goal, Rule.INDIRECT_PROOF, *boxes)
        plain = Inference(goal.left, Rule.DOUBLE_NEGATION, assumed(goal.negation))
        yield _indirect(goal, substituted(boxes[0].last, plain))
    elif rule is Rule.INDIRECT_PROOF and boxes[0].assumption is goal.negation:
        absurd = boxes[0].last
        yield Inference(goal, Rule.DOUBLE_NEGATION, refuted(goal.negation, absurd))
        impossible = Subproof(goal.negation, Inference(goal, Rule.EXPLOSION, absurd))
        yield Inference(goal, Rule.EXCLUDED_MIDDLE, Subproof(goal, assumed(goal)), impossible)


def _without_cases(
    goal: Term, either: Inference, first: Subproof, second: Subproof
) -> Iterator[Inference]:
    twice = goal.terms[Or(goal.sentence, goal.sentence)]
    dilemma = Inference(
        twice, Rule.DILEMMA, _both(_conditional(first), _conditional(second)), either
    )
    yield Inference(goal, Rule.IDEMPOTENCE, dilemma)
    if goal.kind is FALSUM:
        yield _second_case(either, first.last, second.last)
    else:
        cases = [contradiction(assumed(goal.negation), case.last) for case in (first, second)]
        yield _indirect(goal, _second_case(either, *cases))


def _second_case(either: Inference, first: Inference, second: Inference) -> Inference:
    """A contradiction, since each side of `either` gives one."""
    denial = refuted(either.term.left, first)
    return substituted(
        second, Inference(either.term.right, Rule.DISJUNCTIVE_SYLLOGISM, either, denial)
    )


def _by_excluded_middle(goal: Term, first: Subproof, second: Subproof) -> Inference:
    either = goal.terms[Or(first.assumption.sentence, second.assumption.sentence)]
    law = Inference(either, Rule.EXCLUDED_MIDDLE)
    return law if either is goal else Inference(goal, Rule.OR_ELIMINATION, law, first, second)


def without_falsum(conclusion: Inference) -> Inference:
    """`conclusion`, with some `A & ~A` for each `False` that the search brought in."""

    def plain(step: Inference) -> Inference:
        lines = [each for each in step.grounds if isinstance(each, Inference)]
        if step.rule is Rule.NOT_ELIMINATION:
            return _both(lines[1], lines[0])
        if step.rule is Rule.EXPLOSION and _is_contradiction(lines[0].term):
            known, denial = _sides(lines[0])
            either = step.term.terms[Or(known.term.sentence, step.term.sentence)]
            added = Inference(either, Rule.OR_INTRODUCTION, known)
            return Inference(step.term, Rule.DISJUNCTIVE_SYLLOGISM, added, denial)
        if step.rule is Rule.OR_ELIMINATION and step.term.kind is FALSUM:
            cases = [each.last for each in step.grounds if isinstance(each, Subproof)]
            return _second_case(lines[0], *cases)
        if step.rule is Rule.INDIRECT_PROOF:  # Such books conclude the assumption's negation.
            twice = Inference(step.term.negation.negation, Rule.NOT_INTRODUCTION, *step.grounds)
            return Inference(step.term, Rule.DOUBLE_NEGATION, twice)
        return step

    return rebuilt(conclusion, plain) or conclusion


def _is_contradiction(term: Term) -> bool:
    return term.kind is AND and term.right.kind is NOT and term.right.left is term.left


def _sides(both: Inference) -> list[Inference]:
    if both.rule is Rule.AND_INTRODUCTION:
        return [each for each in both.grounds if isinstance(each, Inference)]
    return [
        Inference(side, Rule.AND_ELIMINATION, both) for side in (both.term.left, both.term.right)
    ]


def _both(first: Inference, second: Inference) -> Inference:
    joined = first.term.terms[And(first.term.sentence, second.term.sentence)]
    return Inference(joined, Rule.AND_INTRODUCTION, first, second)


def _conditional(box: Subproof) -> Inference:
    term = box.assumption.terms[Implies(box.assumption.sentence, box.last.term.sentence)]
    return Inference(term, Rule.CONDITIONAL_PROOF, box)


def _indirect(goal: Term, absurd: Inference) -> Inference:
    return Inference(goal, Rule.INDIRECT_PROOF, Subproof(goal.negation, absurd))


def _swapped(term: Term) -> Term:
    join = And if term.kind is AND else Or
    return term.terms[join(term.right.sentence, term.left.sentence)]


def _commuted(inference: Inference) -> Inference:
    return Inference(_swapped(inference.term), Rule.COMMUTATIVITY, inference)
