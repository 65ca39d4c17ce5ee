"""Steps that take one line with the derived rules, and several with the basic ones alone."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from tollens.kb.deduction.finding.inferences import (
    Inference,
    Subproof,
    assumed,
    by_cases,
    contradiction,
    exploded,
    indirectly,
    refuted,
)
from tollens.kb.deduction.finding.terms import Term
from tollens.kb.deduction.rules import Rule

DERIVED = frozenset(
    {
        Rule.DISJUNCTIVE_SYLLOGISM,
        Rule.MODUS_TOLLENS,
        Rule.DOUBLE_NEGATION,
        Rule.EXCLUDED_MIDDLE,
        Rule.DE_MORGAN,
    }
)


@dataclass(frozen=True, slots=True)
class Rulebook:
    """The `derived` rules that may be used. Unless it `is_classical`, indirect proof is avoided.

    `gives` says whether a system has a step, where that system may lack some of the basic rules.
    """

    derived: frozenset[Rule] = DERIVED
    is_classical: bool = True
    has_falsum: bool = True
    reiterates: bool = True
    gives: Callable[[Inference], bool] | None = None

    def modus_tollens(self, conditional: Inference, denial: Inference) -> Inference:
        """`~A`, from `A => B` and `~B`."""
        antecedent, consequent = conditional.term.left, conditional.term.right
        if Rule.MODUS_TOLLENS in self.derived:
            return Inference(antecedent.negation, Rule.MODUS_TOLLENS, conditional, denial)
        reached = Inference(consequent, Rule.MODUS_PONENS, conditional, assumed(antecedent))
        return refuted(antecedent, contradiction(denial, reached))

    def disjunctive_syllogism(self, either: Inference, denial: Inference) -> Inference:
        """One side of `A | B`, from the negation of the other."""
        sides, denied = (either.term.left, either.term.right), denial.term.left
        other = sides[sides[0] is denied]
        if Rule.DISJUNCTIVE_SYLLOGISM in self.derived:
            return Inference(other, Rule.DISJUNCTIVE_SYLLOGISM, either, denial)
        impossible = exploded(other, contradiction(denial, assumed(denied)))
        return by_cases(either, *[impossible if s is denied else assumed(s) for s in sides])

    def double_negation(self, twice: Inference) -> Inference:
        """`A`, from `~~A`."""
        once = twice.term.left
        if Rule.DOUBLE_NEGATION in self.derived:
            return Inference(once.left, Rule.DOUBLE_NEGATION, twice)
        return indirectly(once.left, contradiction(twice, assumed(once)))

    def neither(self, denial: Inference, side: Term) -> Inference:
        """The negation of one `side` of `A | B`, from `~(A | B)`."""
        if Rule.DE_MORGAN in self.derived and (dual := denial.term.dual):
            both = Inference(dual, Rule.DE_MORGAN, denial)
            return Inference(side.negation, Rule.AND_ELIMINATION, both)
        either = Inference(denial.term.left, Rule.OR_INTRODUCTION, assumed(side))
        return refuted(side, contradiction(denial, either))


def not_both(denial: Inference, known: Inference) -> Inference:
    """The negation of one side of `A & B`, from `~(A & B)` and the other side."""
    both = denial.term.left
    is_first = known.term is both.left
    other = both.right if is_first else both.left
    grounds = (known, assumed(other)) if is_first else (assumed(other), known)
    return refuted(other, contradiction(denial, Inference(both, Rule.AND_INTRODUCTION, *grounds)))


def nor_the_other(iff: Inference, denial: Inference) -> Inference:
    """The negation of one side of `A <=> B`, from the negation of the other."""
    denied = denial.term.left
    other = iff.term.right if denied is iff.term.left else iff.term.left
    reached = Inference(denied, Rule.IFF_ELIMINATION, iff, assumed(other))
    return refuted(other, contradiction(denial, reached))


def both_ways(iff: Term, forward: Inference, backward: Inference) -> Inference:
    """`A <=> B`, since assuming either side gave the other."""
    halves = Subproof(iff.left, forward), Subproof(iff.right, backward)
    return Inference(iff, Rule.IFF_INTRODUCTION, *halves)
