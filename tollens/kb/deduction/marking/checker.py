"""The checker of typed proofs. It shares no code with the search, and uses no engine.

A proof shows that its premises entail its query when

1. each line is a premise, a clause of one, part of the negated query, the assumption that opens a
   subproof, or follows by its rule from lines and subproofs that are in scope;
2. the query stands outside all subproofs, or `False` does in a proof by refutation.

Each rule keeps every line true in any model of the givens and of the assumptions open at that line.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

from tollens.grammar import FALSE, And, Not, Sentence, Statement
from tollens.grammar.names import normalise
from tollens.kb.deduction.marking.clauses import atom, literals, resolvents
from tollens.kb.deduction.marking.givens import Givens
from tollens.kb.deduction.marking.inference_rules import Ground, follows_by
from tollens.kb.deduction.marking.marks import Fault, Flaw, Mark, Marking
from tollens.kb.deduction.marking.reading.reasons import Reason
from tollens.kb.deduction.marking.reading.typed import Parser, TypedLine, TypedProof
from tollens.kb.deduction.marking.scopes import Scopes
from tollens.kb.deduction.rules import OF_REFUTATIONS, Rule

Diagnosis: TypeAlias = Callable[[Mark, Sequence[Ground], Scopes], Mark]
"""Says more of a line that its rule does not give. It cannot make the line right."""


class Checker:
    def __init__(self, proof: TypedProof, told: Sequence[Statement] | None, parser: Parser) -> None:
        self._proof = proof
        self._by_resolution = proof.in_rounds or any(
            line.rule in OF_REFUTATIONS for line in proof.lines
        )
        self.givens = Givens(told, proof.goal, parser)
        self.scopes = Scopes(proof.lines, self.givens.citable)

    def marking(self, diagnose: Diagnosis) -> Marking:
        marks = tuple([self._mark(line, diagnose) for line in self._proof.lines])
        reached = [mark.sentence for mark in marks if not mark.depth]
        goal, denials = self._proof.goal, self.givens.denials
        if goal is None and denials:
            goal = _opposite(And(*denials))
        elif goal is None and marks and not marks[-1].depth:
            goal = marks[-1].sentence
        is_refuted = self._by_resolution and FALSE in reached
        complete = goal is not None and (goal in reached or is_refuted)
        return Marking(marks, goal, tuple(self.givens.premises), complete)

    def _mark(self, line: TypedLine, diagnose: Diagnosis) -> Mark:
        flaw, grounds = None, None
        try:
            self.scopes.enter(line)
            grounds = self._unmet(line)
        except Flaw as raised:
            flaw = raised
        except RecursionError:
            flaw = Flaw(Fault.UNREADABLE, "its sentence is nested too deeply to check")
        mark = Mark(line.number, line.row, len(self.scopes.open) - 1, line.sentence, line.rule)
        if flaw is not None:
            return replace(mark, fault=flaw.fault, message=flaw.message)
        if grounds is None:
            return mark
        message = f"it does not follow by {line.rule.words if line.rule else 'its rule'}"
        return diagnose(
            replace(mark, fault=Fault.WRONG_RULE, message=message), grounds, self.scopes
        )

    def _unmet(self, line: TypedLine) -> list[Ground] | None:
        """What the line cites, if its rule does not give it. Any other fault raises `Flaw`."""
        sentence, reason = line.sentence, line.reason
        if line.trouble or sentence is None:
            raise Flaw(Fault.UNREADABLE, line.trouble or "it has no sentence")
        if reason is None or reason.source or reason.rule in (Rule.PREMISE, Rule.NEGATED_QUERY):
            if cause := self._given(sentence, reason):
                raise Flaw(Fault.NOT_GIVEN, cause)
            return None
        if reason.rule is Rule.ASSUMPTION:
            return None
        grounds = [self.scopes.ground(reference) for reference in reason.references]
        for reference in reason.references:
            if isinstance(reference, str) and reference in self.givens.citable:
                self.givens.premises[self.givens.citable[reference]] = None
        if not follows_by(reason.rule, grounds, sentence):
            return grounds
        if reason.pivot:
            _check_pivot(reason.pivot, grounds, sentence)
        return None

    def _given(self, sentence: Sentence, reason: Reason | None) -> str | None:
        if reason is None and not self._by_resolution:
            raise Flaw(Fault.UNREADABLE, "it gives no reason: add one such as :PR or :MP 1, 2")
        if len(self.scopes.open) > 1:
            raise Flaw(Fault.LAYOUT, "a premise stands outside all subproofs; here, assume it")
        if reason and reason.source:
            return self.givens.clause(sentence, reason.source)
        if reason and reason.rule is Rule.NEGATED_QUERY:
            return self.givens.denial(sentence)
        cause = self.givens.premise(sentence, as_clause=self._by_resolution)
        may_deny = cause and reason is None and self._proof.goal is not None
        return None if may_deny and not self.givens.denial(sentence) else cause


def _opposite(sentence: Sentence) -> Sentence:
    return atom(sentence) if isinstance(sentence, Not) else Not(sentence)


def _check_pivot(named: str, grounds: Sequence[Ground], resolvent: Sentence) -> None:
    parents = [ground for ground in grounds if isinstance(ground, Sentence)]
    pivots = [p for p, clause in resolvents(*parents).items() if clause == literals(resolvent)]
    spellings = {named.lstrip("~¬"), normalise(named.lstrip("~¬"))}
    if not any(spellings & {str(pivot), *pivot.symbols()} for pivot in pivots):
        raise Flaw(Fault.WRONG_RULE, f"it follows by resolving on {pivots[0]}, not on {named}")
