"""The search that always succeeds: work backward from the goal, and never undo a choice.

A goal is taken apart by its introduction rule: for `A & B` prove both, for `A => B` assume `A`.
A goal that has no such rule is proved indirectly, and then the goal is `False`.

To reach `False`, pick a known sentence that is *open*, which means that no rule has yet taken it
apart, and prove a *lemma* that lets a rule do so: for `A => B`, prove `A`. While its lemma is being
proved, the sentence is *spent*, and is not picked again.

The invariant is that the goal follows from the known sentences that are not spent. It holds for a
lemma too, because a model in which the lemma is false makes the spent sentence true. Each step
replaces a sentence by its parts, so the search ends; and it can end only in a contradiction, since
literals that do not clash would be a model.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TypeAlias

from tollens.kb.deduction.finding.context import Context
from tollens.kb.deduction.finding.derived import both_ways
from tollens.kb.deduction.finding.inferences import (
    Inference,
    Subproof,
    contradiction,
    exploded,
    indirectly,
    refuted,
)
from tollens.kb.deduction.finding.outlook import Outlook
from tollens.kb.deduction.finding.terms import AND, DEFINED, FALSUM, IFF, IMPLIES, NOT, OR, Term
from tollens.kb.deduction.rules import Rule

Spent: TypeAlias = frozenset[Term]


class DirectSearch:
    """`work` hears how much each step cost, and may raise to stop the search."""

    def __init__(self, work: Callable[[int], None]) -> None:
        self._work = work

    def prove(self, context: Context, goal: Term, spent: Spent = frozenset()) -> Inference:
        """An inference of `goal`, which must follow from `context`."""
        known = context.known
        if goal in known:
            return known[goal]
        if goal.terms.false in known:
            return exploded(goal, known[goal.terms.false])
        self._work(len(known))
        if goal.kind is FALSUM:
            return self._refute(context.copy(), goal, spent)
        return self._introduce(context, goal, spent) or indirectly(
            goal, self.prove(context.assuming(goal.negation), goal.terms.false, spent)
        )

    def _introduce(self, context: Context, goal: Term, spent: Spent) -> Inference | None:
        def assuming(assumption: Term, subgoal: Term) -> Inference:
            return self.prove(context.assuming(assumption), subgoal, spent)

        if goal.kind is AND:
            both = [self.prove(context, side, spent) for side in (goal.left, goal.right)]
            return Inference(goal, Rule.AND_INTRODUCTION, *both)
        if goal.kind is IMPLIES:
            reached = assuming(goal.left, goal.right)
            return Inference(goal, Rule.CONDITIONAL_PROOF, Subproof(goal.left, reached))
        if goal.kind is IFF:
            return both_ways(goal, assuming(goal.left, goal.right), assuming(goal.right, goal.left))
        if goal.kind is NOT:
            return refuted(goal.left, assuming(goal.left, goal.terms.false))
        if goal.kind is DEFINED:
            return Inference(goal, Rule.DEFINITION, self.prove(context, goal.left, spent))
        if goal.kind is OR:
            outlook = Outlook(context.known)
            side = min(goal.left, goal.right, key=outlook.cost)
            if outlook.is_evident(side):
                return Inference(goal, Rule.OR_INTRODUCTION, self.prove(context, side, spent))
        return None

    def _refute(self, context: Context, false: Term, spent: Spent) -> Inference:
        """A contradiction. The lemmas on the way are added to `context`."""
        known = context.known
        while false not in known:
            self._work(len(known))
            sentence, lemma = _most_promising(context, spent)
            proved = self.prove(context, lemma, spent | {sentence})
            if (absurd := _contradiction_within(proved)) is not None:
                return absurd
            if sentence is lemma.negation:
                return contradiction(known[sentence], proved)
            context.add(proved)
        return known[false]


def _contradiction_within(lemma: Inference) -> Inference | None:
    """The contradiction that proved `lemma`, if it turned out to need no assumption of its own."""
    ground = lemma.grounds[0] if lemma.grounds else None
    if isinstance(ground, Subproof):
        ground = None if ground.last.rests_on & ground.assumption.bit else ground.last
    return ground if ground is not None and ground.term.kind is FALSUM else None


def _most_promising(context: Context, spent: Spent) -> tuple[Term, Term]:
    """An open sentence, and a lemma for it. Lemmas that are all but proved come first."""
    outlook = Outlook(context.known)
    choices = [
        (sentence, lemma)
        for sentence in reversed(context.known)
        if sentence not in spent
        for lemma in lemmas(context, sentence)
        # `A <=> B` is used up by assuming a side, but not by working backward from one.
        if sentence.kind is not IFF or _denies_a_side(lemma, sentence) or outlook.is_evident(lemma)
    ]
    return min(choices, key=lambda choice: outlook.promise(*choice))


def _denies_a_side(lemma: Term, iff: Term) -> bool:
    return lemma is iff.left.negation or lemma is iff.right.negation


def lemmas(context: Context, sentence: Term) -> Iterator[Term]:
    """What would take `sentence` apart, if it is open."""
    known, wanted = context.known, sentence.minors
    if not wanted or not known.keys().isdisjoint(wanted):
        return
    if sentence.kind is OR and (sentence.left in known or sentence.right in known):
        return
    if sentence.kind is IMPLIES and (sentence.right in known or sentence.left.negation in known):
        return
    if sentence.kind is NOT:
        inner = sentence.left
        if inner.kind is AND:
            if inner.left.negation in known or inner.right.negation in known:
                return
        elif inner.kind not in (IMPLIES, IFF, DEFINED):
            return
    yield from wanted
