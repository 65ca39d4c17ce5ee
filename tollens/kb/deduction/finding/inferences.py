"""A derivation before it has line numbers: a graph of inferences.

An *inference* concludes a term by a rule from its *grounds*, which are inferences and subproofs.
It *rests on* the assumptions that it uses and that no subproof within it has discharged. It may
stand wherever those are in force, so one inference can serve in many places.
"""

from __future__ import annotations

from collections.abc import Callable, Container

from tollens.kb.deduction.finding.terms import Term
from tollens.kb.deduction.rules import Rule


class Inference:
    """`rests_on` has the bit of each open assumption. `weight` counts lines, shared or not."""

    __slots__ = ("grounds", "lines", "rests_on", "rule", "term", "weight")

    def __init__(self, term: Term, rule: Rule, *grounds: Inference | Subproof) -> None:
        self.term = term
        self.rule = rule
        self.grounds = grounds
        self.lines: int | None = None  # A set of lines, which the shortening fills in.
        rests_on, weight = 0, 1 if grounds else 0
        for ground in grounds:
            rests_on |= ground.rests_on
            weight += ground.weight
        self.rests_on: int = rests_on
        self.weight: int = weight


class Subproof:
    """Assume `assumption`, and reach `last`."""

    __slots__ = ("assumption", "last", "rests_on", "weight")

    def __init__(self, assumption: Term, last: Inference) -> None:
        self.assumption = assumption
        self.last = last
        self.rests_on: int = last.rests_on & ~assumption.bit
        self.weight: int = 1 + max(last.weight, 1)


def assumed(term: Term) -> Inference:
    inference = Inference(term, Rule.ASSUMPTION)
    inference.rests_on = term.bit
    return inference


def contradiction(negative: Inference, positive: Inference) -> Inference:
    """`False`, from `~A` and `A`. If `A` is assumed already, it is not assumed again for `~A`."""
    if positive.rule is Rule.ASSUMPTION and negative.rule is Rule.NOT_INTRODUCTION:
        subproof = negative.grounds[0]
        assert isinstance(subproof, Subproof)
        return subproof.last
    return Inference(positive.term.terms.false, Rule.NOT_ELIMINATION, negative, positive)


def refuted(assumption: Term, absurd: Inference) -> Inference:
    """`~A`, since assuming `A` gave `False`."""
    return Inference(assumption.negation, Rule.NOT_INTRODUCTION, Subproof(assumption, absurd))


def indirectly(goal: Term, absurd: Inference) -> Inference:
    """`A`, since assuming `~A` gave `False`."""
    if not absurd.rests_on & goal.negation.bit:
        return exploded(goal, absurd)
    return Inference(goal, Rule.INDIRECT_PROOF, Subproof(goal.negation, absurd))


def exploded(goal: Term, absurd: Inference) -> Inference:
    """Anything, from `False`."""
    return absurd if goal is absurd.term else Inference(goal, Rule.EXPLOSION, absurd)


def by_cases(either: Inference, first: Inference, second: Inference) -> Inference:
    """What follows from each side of a disjunction. A case that is not used ends the matter."""
    cases = Subproof(either.term.left, first), Subproof(either.term.right, second)
    for case in cases:
        if not case.last.rests_on & case.assumption.bit:
            return case.last
    return Inference(first.term, Rule.OR_ELIMINATION, either, *cases)


def substituted(inference: Inference, lemma: Inference) -> Inference:
    """`inference`, with `lemma` wherever it assumed what `lemma` concludes."""
    bit = lemma.term.bit
    done: dict[Inference, Inference] = {}

    def within(ground: Inference | Subproof) -> Inference | Subproof:
        if not ground.rests_on & bit:
            return ground
        if isinstance(ground, Subproof):
            return Subproof(ground.assumption, anew(ground.last))
        return anew(ground)

    def anew(old: Inference) -> Inference:
        if not old.rests_on & bit:
            return old
        if old not in done:
            grounds = map(within, old.grounds)
            done[old] = Inference(old.term, old.rule, *grounds) if old.grounds else lemma
        return done[old]

    return anew(inference)


def rebuilt(
    conclusion: Inference,
    change: Callable[[Inference], Inference | None],
    kept: Container[Inference] = (),
) -> Inference | None:
    """`conclusion`, with each step that is not `kept` changed, grounds first. None if one fails."""
    done: dict[Inference, Inference] = {}
    pending = [conclusion]
    while pending:
        step = pending[-1]
        lasts = [each.last if isinstance(each, Subproof) else each for each in step.grounds]
        if step in done or step in kept:
            done.setdefault(pending.pop(), step)
        elif waiting := [each for each in lasts if each not in done]:
            pending += waiting
        else:
            grounds = [
                Subproof(each.assumption, done[each.last])
                if isinstance(each, Subproof)
                else done[each]
                for each in step.grounds
            ]
            is_same = all(done[each] is each for each in lasts)
            if (
                new := change(step if is_same else Inference(step.term, step.rule, *grounds))
            ) is None:
                return None
            done[pending.pop()] = new
    return done[conclusion]


def without_detours(conclusion: Inference) -> Inference:
    """Where `~A` is proved only to contradict `A`, go from `A` to the contradiction at once."""

    def direct(step: Inference) -> Inference:
        if step.rule is not Rule.NOT_ELIMINATION:
            return step
        negative, positive = step.grounds
        assert isinstance(negative, Inference)
        assert isinstance(positive, Inference)
        if negative.rule is not Rule.NOT_INTRODUCTION:
            return step
        subproof = negative.grounds[0]
        assert isinstance(subproof, Subproof)
        return substituted(subproof.last, positive)

    return rebuilt(conclusion, direct) or conclusion
