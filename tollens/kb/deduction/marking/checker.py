"""The checker of typed proofs. It shares no code with the search, and uses no engine.

A proof shows that its premises entail its query when

1. each line is a premise, a clause of one, part of the negated query, the assumption that opens a
   subproof, or follows by its rule from lines and subproofs that are in scope;
2. the query stands outside all subproofs, or `False` does in a proof by refutation.

Each rule keeps every line true in any model of the givens and of the assumptions open at that line.
A *chain* starts from any sentence and uses laws alone, so its two ends are equivalent.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeAlias

from tollens.grammar import FALSE, TRUE, And, Iff, Not, Sentence, Statement
from tollens.grammar.names import normalise
from tollens.kb.deduction.marking.clauses import atom, literals, resolvents
from tollens.kb.deduction.marking.givens import Givens
from tollens.kb.deduction.marking.inference_rules import Box, Ground
from tollens.kb.deduction.marking.laws import Clock, Work
from tollens.kb.deduction.marking.marks import Fault, Flaw, Mark, MarkedProof, Marking
from tollens.kb.deduction.marking.names import rule_named
from tollens.kb.deduction.marking.reading.reasons import Reason, Reference, citing
from tollens.kb.deduction.marking.reading.typed import Parser, TypedLine, TypedProof
from tollens.kb.deduction.marking.scopes import Scopes
from tollens.kb.deduction.marking.systems import System
from tollens.kb.deduction.rules import OF_REFUTATIONS, Rule

Diagnosis: TypeAlias = Callable[[Mark, Sequence[Ground], Scopes], Mark]
"""Says more of a line that its rule does not give. It cannot make the line right."""


class Checker:
    def __init__(
        self, proof: TypedProof, told: Sequence[Statement] | None, parser: Parser, system: System
    ) -> None:
        self._proof = proof
        self._system = system
        self._is_told = told is not None
        self._only_refutes = system.table.only_refutes
        rules = {line.rule for line in proof.lines}
        resolves = proof.in_rounds or self._only_refutes or not rules.isdisjoint(OF_REFUTATIONS)
        self._may_refute = any(form.rule is Rule.NEGATED_QUERY for form in system.table.forms)
        self._by_resolution = self._may_refute and resolves
        self._is_only_given = rules <= {None, Rule.PREMISE}
        self._clauses: set[int] = set()  # The lines that are given as a clause of a told sentence.
        self._assumptions = {str(x.number): x for x in proof.lines if x.rule is Rule.ASSUMPTION}
        self.givens = Givens(
            told, proof.goal, parser, proof.signs.show, Rule.CLAUSE in system, proof.is_printed
        )
        self.scopes = Scopes(proof.lines, self.givens.citable)

    def marking(self, diagnose: Diagnosis, clock: Clock) -> Marking:
        marks = tuple([self._mark(line, diagnose, clock) for line in self._proof.lines])
        must_refute = self._only_refutes or bool(self.givens.denials)
        if self._proof.is_chain:
            goal, complete = self._end_of_chain(marks)
        else:
            goal, complete = self._end(marks, must_refute=must_refute)
        return MarkedProof(
            marks,
            goal,
            tuple(self.givens.premises),
            complete,
            system=self._system.name,
            forbid=self._system.forbid,
            is_refutation=must_refute or self._by_resolution or bool(self._clauses),
            typed=self._proof,
        )

    def _end(self, marks: Sequence[Mark], *, must_refute: bool) -> tuple[Sentence | None, bool]:
        """The goal, and whether it is reached. To be given it as a clause is not to reach it."""
        outermost = [mark for mark in marks if not mark.depth]
        goal, denials = self._proof.goal, self.givens.denials
        if goal is None and denials:
            goal = _opposite(And(*denials))
        elif goal is None and marks and not marks[-1].depth:
            goal = marks[-1].sentence
        if goal is None:
            return None, False
        if self._by_resolution and any(mark.sentence is FALSE for mark in outermost):
            return goal, True
        reached = [mark.sentence for mark in outermost if mark.number not in self._clauses]
        return goal, not must_refute and goal in reached

    def _end_of_chain(self, marks: Sequence[Mark]) -> tuple[Sentence | None, bool]:
        goal = self._proof.goal
        if len(marks) < 2 or marks[0].sentence is None or marks[-1].sentence is None:
            return goal, False
        first, last = marks[0].sentence, marks[-1].sentence
        if goal is None:
            return Iff(first, last), True
        for one, other in ((first, last), (last, first)):
            if goal == Iff(one, other) or (goal, other) in ((one, TRUE), (Not(one), FALSE)):
                return goal, True
            if goal == other and self.givens.is_told(one):
                self.givens.premises[one] = None
                return goal, True
        return goal, False

    def _mark(self, line: TypedLine, diagnose: Diagnosis, clock: Clock) -> Mark:
        flaw, grounds = None, None
        try:
            self.scopes.enter(line)
            work = Work(clock)
            work.spend()
            grounds = self._unmet(line, work)
        except Flaw as raised:
            flaw = raised
        except RecursionError:
            flaw = Flaw(Fault.UNDECIDED, "its sentence is nested too deeply to check")
        mark = Mark(line.number, line.row, len(self.scopes.open) - 1, line.sentence, line.rule)
        if flaw is not None:
            mark = replace(mark, fault=flaw.fault, message=flaw.message)
            is_open = flaw.fault is Fault.UNDECIDED and line.rule not in (None, *_GIVEN)
            # A step that is too large to check is still wrong if it has a counter-model.
            judged = diagnose(mark, [], self.scopes) if is_open and not clock() else mark
            return judged if judged.fault is Fault.DOES_NOT_FOLLOW else mark
        if grounds is None or line.reason is None:
            return mark
        names = " and ".join(line.reason.names) or line.reason.rule.words
        mark = replace(mark, fault=Fault.WRONG_RULE, message=f"it does not follow by {names}")
        return diagnose(mark, grounds, self.scopes)

    def _unmet(self, line: TypedLine, work: Work) -> list[Ground] | None:
        """What the line cites, if its rule does not give it. Any other fault raises `Flaw`."""
        sentence, reason, is_chain = line.sentence, line.reason, self._proof.is_chain
        if line.trouble or sentence is None:
            raise Flaw(Fault.UNREADABLE, line.trouble or "it has no sentence")
        if is_chain and line is self._proof.lines[0]:
            return None
        if reason is None and is_chain:
            raise Flaw(Fault.UNREADABLE, "it gives no reason: name a law, such as De Morgan")
        if not is_chain and (reason is None or reason.source or reason.rule in _GIVEN):
            self._given(line.number, sentence, reason)
            return None
        assert reason is not None
        rules = _rules(reason)
        for each in rules:
            self._system.require(*each)
        if reason.rule is Rule.ASSUMPTION and not is_chain:
            return None
        grounds = [self._ground(reference, reason) for reference in reason.references]
        if not self._system.gives(rules, grounds, sentence, work, laws_only=is_chain):
            return grounds
        if reason.pivot and len(rules) == 1:
            _check_pivot(reason.pivot, grounds, sentence)
        return None

    def _ground(self, reference: Reference, reason: Reason) -> Ground:
        ground = self.scopes.ground(reference)
        if isinstance(reference, str):
            if reference in self.givens.citable:
                if self._proof.is_chain:
                    raise Flaw(Fault.CITATION, "a step of a chain cites only the step before it")
                self.givens.premises[self.givens.citable[reference]] = None
            return ground
        assert isinstance(ground, Box)
        opening = self._assumptions.get(reference[0])
        made_for = "".join(opening.reason.names) if opening and opening.reason else ""
        if purpose := self._system.other_purpose(made_for, reason.rule):
            ending = self._system.spelling(purpose)
            cause = f"line {reference[0]} is assumed as {made_for}, so {ending} must discharge it"
            raise Flaw(Fault.WRONG_RULE, cause)
        own = self.scopes.within(reference)
        return ground._replace(before=own[-2]) if len(own) > 1 else ground

    def _given(self, number: int, sentence: Sentence, reason: Reason | None) -> None:
        """Raises `Flaw` unless the line is a premise, a clause of one, or denies the query."""
        givens, goal = self.givens, self._proof.goal
        # Until something is inferred, the lines may yet be the start of a refutation.
        may_start = self._may_refute and self._is_only_given and self._is_told and sentence != goal
        as_clause = self._by_resolution or may_start
        if (
            reason is None
            and not as_clause
            and not (self._is_only_given and givens.is_told(sentence))
        ):
            raise Flaw(Fault.UNREADABLE, "it gives no reason: add one such as :PR or :MP 1, 2")
        if reason is not None:
            self._system.require(reason.rule, "".join(reason.names) or None)
        else:
            self._system.require(Rule.PREMISE)
        is_premise = reason is not None and reason.rule is Rule.PREMISE
        may_be_inner = self._system.table.has_inner_premises or (
            self._system.table.is_generous and givens.is_told(sentence)
        )
        if len(self.scopes.open) > 1 and not (is_premise and may_be_inner):
            raise Flaw(Fault.LAYOUT, "a premise stands outside all subproofs; here, assume it")
        if reason and reason.source:
            cause = givens.clause(sentence, reason.source)
        elif reason and reason.rule is Rule.NEGATED_QUERY:
            cause = givens.denial(sentence)
        else:
            cause = givens.premise(sentence, as_clause=as_clause)
            may_deny = reason is None and goal is not None and Rule.NEGATED_QUERY in self._system
            if cause and may_deny and not givens.denial(sentence):
                cause = None
        if cause:
            raise Flaw(Fault.NOT_GIVEN, cause)
        if sentence not in givens.premises:
            self._clauses.add(number)


_GIVEN = (Rule.PREMISE, Rule.NEGATED_QUERY)


def _rules(reason: Reason) -> list[tuple[Rule, str | None]]:
    """Each rule of a reason, with its name as it was written."""
    rules: list[tuple[Rule, str | None]] = [(reason.rule, "".join(reason.names[:1]) or None)]
    for name in reason.names[1:]:
        rule = rule_named(name) or rule_named(name.rstrip("12"))
        assert rule is not None  # The reader knew it.
        rules.append((citing(Reason(rule, names=(name,)), reason.references).rule, name))
    return rules


def _opposite(sentence: Sentence) -> Sentence:
    return atom(sentence) if isinstance(sentence, Not) else Not(sentence)


def _check_pivot(named: str, grounds: Sequence[Ground], resolvent: Sentence) -> None:
    parents = [ground for ground in grounds if isinstance(ground, Sentence)]
    pivots = [p for p, clause in resolvents(*parents).items() if clause == literals(resolvent)]
    spellings = {named.lstrip("~¬"), normalise(named.lstrip("~¬"))}
    if pivots and not any(spellings & {str(pivot), *pivot.symbols()} for pivot in pivots):
        raise Flaw(Fault.WRONG_RULE, f"it follows by resolving on {pivots[0]}, not on {named}")
