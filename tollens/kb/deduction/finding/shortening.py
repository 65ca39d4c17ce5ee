"""The search for a short derivation, where there are few enough symbols for a truth table.

A *move* is one way to start on a goal: an introduction rule, a lemma, a split into cases, or an
indirect proof. It leaves subgoals, and is tried only if the truth table says that they follow.
With a *lookahead* of 0 a goal goes to the direct search. With more, every move is tried, its
subgoals get one less, and the shortest result is kept. Introduction rules use none of it.

The lookahead rises until the effort is used up, so there is always a best derivation so far.
Effort is counted in steps, not seconds, so that the result is the same on every machine.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from tollens.grammar.semantics import column, truth_columns
from tollens.kb.deduction.finding.context import Context
from tollens.kb.deduction.finding.derived import both_ways
from tollens.kb.deduction.finding.direct import DirectSearch, lemmas
from tollens.kb.deduction.finding.inferences import (
    Inference,
    Subproof,
    by_cases,
    contradiction,
    exploded,
    indirectly,
    refuted,
    substituted,
)
from tollens.kb.deduction.finding.terms import (
    AND,
    DEFINED,
    FALSUM,
    IFF,
    IMPLIES,
    NOT,
    OR,
    SYMBOL,
    Term,
)
from tollens.kb.deduction.rules import Rule

MAX_SYMBOLS = 16
MAX_LENGTH = 400
MAX_LOOKAHEAD = 2
EFFORT = 60_000
_BARRED = 1
"""In a set of lines, the bit which says that one of them has a rule to be avoided."""


@dataclass(slots=True)
class Situation:
    """A context, the bits of its assumptions, its models, and the best so far for each goal."""

    context: Context
    assumptions: int
    models: int
    best: dict[Term, tuple[int, Inference]] = field(default_factory=dict)


class Shortening:
    def __init__(self, symbols: Sequence[Term], work: Callable[[int], None]) -> None:
        self._symbols = symbols
        names = [name for symbol in symbols for name in symbol.sentence.symbols()]
        self._rows, self._every = truth_columns(names)
        self._columns: dict[Term, int] = {}
        self._situations: dict[int, Situation] = {}
        self._line_bits: dict[tuple[Term, int, bool], int] = {}
        self._work = work
        self._is_classical = True
        self._effort = EFFORT
        self._direct = DirectSearch(self._spend)

    def prove(self, context: Context, goal: Term) -> Inference:
        """A short inference of `goal`, which must follow from `context`."""
        models, self._is_classical = self._every, context.rules.is_classical
        for term in context.known:
            models &= self._column(term)
        start = Situation(context, 0, models)
        best = self._best(start, goal, 0)
        for lookahead in range(1, MAX_LOOKAHEAD + 1):
            if self._effort > 0 and self._length(best) > lookahead + 1:
                best = self._best(start, goal, lookahead)
        return best

    def _best(self, here: Situation, goal: Term, lookahead: int) -> Inference:
        tried, best = here.best.get(goal) or (0, self._direct.prove(here.context, goal))
        here.best[goal] = max(tried, lookahead), best
        if tried < lookahead and self._effort > 0 and (shortest := self._length(best)) > 2:
            for found in self._moves(here, goal, lookahead):
                self._spend(1)
                if (length := self._length(found)) < shortest:
                    best, shortest = found, length
                if self._effort <= 0:
                    break
            here.best[goal] = lookahead, best
        return best

    def _moves(self, here: Situation, goal: Term, lookahead: int) -> Iterator[Inference]:
        yield from self._introductions(here, goal, lookahead)
        false = goal.terms.false
        if goal is not false and not here.models:
            yield exploded(goal, self._best(here, false, lookahead))
            return
        lookahead -= 1
        if goal.kind in (IMPLIES, IFF, NOT) and goal.dual is None:
            return  # Any other move can be made just as well inside its subproof.
        if goal.kind not in (FALSUM, NOT) and goal.negation not in here.context.known:
            yield indirectly(goal, self._within(here, goal.negation, false, lookahead))
        yield from self._eliminations(here, goal, lookahead)
        if goal is not false:
            yield from self._shortcuts(here, goal, lookahead)

    def _introductions(self, here: Situation, goal: Term, lookahead: int) -> Iterator[Inference]:
        if goal.kind is AND:
            both = [self._best(here, side, lookahead) for side in (goal.left, goal.right)]
            yield Inference(goal, Rule.AND_INTRODUCTION, *both)
        elif goal.kind is OR:
            for side in (goal.left, goal.right):
                if self._follows(here, side):
                    yield Inference(goal, Rule.OR_INTRODUCTION, self._best(here, side, lookahead))
        elif goal.kind is IMPLIES:
            reached = self._within(here, goal.left, goal.right, lookahead)
            yield Inference(goal, Rule.CONDITIONAL_PROOF, Subproof(goal.left, reached))
        elif goal.kind is IFF:
            forward = self._within(here, goal.left, goal.right, lookahead)
            yield both_ways(goal, forward, self._within(here, goal.right, goal.left, lookahead))
        elif goal.kind is NOT:
            yield refuted(goal.left, self._within(here, goal.left, goal.terms.false, lookahead))
        elif goal.kind is DEFINED:
            yield Inference(goal, Rule.DEFINITION, self._best(here, goal.left, lookahead))

    def _eliminations(self, here: Situation, goal: Term, lookahead: int) -> Iterator[Inference]:
        """The moves that take apart something known."""
        known = here.context.known
        for sentence, fact in known.items():
            if sentence.kind is NOT and goal.kind is FALSUM and sentence.left.kind is not SYMBOL:
                yield contradiction(fact, self._best(here, sentence.left, lookahead))
            wanted = list(lemmas(here.context, sentence))
            if sentence.kind is OR and (wanted or self._is_spelt_out(here, sentence)):
                first = self._within(here, sentence.left, goal, lookahead)
                yield by_cases(fact, first, self._within(here, sentence.right, goal, lookahead))
            for lemma in wanted:
                if lemma is not goal and lemma.negation is not sentence:
                    yield from self._by_lemma(here, lemma, goal, lookahead)

    def _is_spelt_out(self, here: Situation, either: Term) -> bool:
        """Whether a side is known only by cases, which may be better aimed at the goal itself."""
        if Rule.DISJUNCTIVE_SYLLOGISM in here.context.rules.derived:
            return False
        facts = map(here.context.known.get, (either.left, either.right))
        return any(fact and fact.rule is Rule.OR_ELIMINATION for fact in facts)

    def _by_lemma(
        self, here: Situation, lemma: Term, goal: Term, lookahead: int
    ) -> Iterator[Inference]:
        if self._follows(here, lemma):
            rest = self._within(here, lemma, goal, lookahead)
            if rest.rests_on & lemma.bit:
                yield substituted(rest, self._best(here, lemma, lookahead))

    def _shortcuts(self, here: Situation, goal: Term, lookahead: int) -> Iterator[Inference]:
        """The moves by De Morgan and by Excluded Middle."""
        derived = here.context.rules.derived
        if goal.dual is not None and Rule.DE_MORGAN in derived:
            yield Inference(goal, Rule.DE_MORGAN, self._best(here, goal.dual, lookahead))
        if Rule.EXCLUDED_MIDDLE not in derived:
            return
        known = here.context.known
        sides = (goal.left, goal.right) if goal.kind is OR else ()
        for split in dict.fromkeys([*self._symbols, *(s.left for s in sides if s.kind is NOT)]):
            if split not in known and split.negation not in known:
                cases = [
                    Subproof(case, self._within(here, case, goal, lookahead))
                    for case in (split, split.negation)
                ]
                yield Inference(goal, Rule.EXCLUDED_MIDDLE, *cases)

    def _within(self, here: Situation, assumption: Term, goal: Term, lookahead: int) -> Inference:
        """The best for `goal` with one more assumption."""
        assumptions = here.assumptions | assumption.bit
        inner = self._situations.get(assumptions)
        if inner is None:
            models = here.models & self._column(assumption)
            inner = Situation(here.context.assuming(assumption), assumptions, models)
            self._situations[assumptions] = inner
            self._spend(len(inner.context.known))
        return self._best(inner, goal, lookahead)

    def _follows(self, here: Situation, term: Term) -> bool:
        return not here.models & ~self._column(term)

    def _column(self, term: Term) -> int:
        if term not in self._columns:
            self._columns[term] = column(term.sentence, self._rows, self._every)
        return self._columns[term]

    def _spend(self, effort: int) -> None:
        self._effort -= effort
        self._work(effort)

    def _length(self, inference: Inference) -> int:
        lines = self._lines(inference)
        return lines.bit_count() + MAX_LENGTH * (lines & _BARRED)

    def _lines(self, inference: Inference) -> int:
        """The lines that it needs, as a set of bits, so that a shared line counts once."""
        if inference.lines is None:
            lines = self._line(inference.term, inference.rests_on) if inference.grounds else 0
            lines |= inference.rule is Rule.INDIRECT_PROOF and not self._is_classical
            for ground in inference.grounds:
                if isinstance(ground, Inference):
                    lines |= self._lines(ground)
                    continue
                lines |= self._lines(ground.last)
                place = inference.rests_on | ground.assumption.bit
                lines |= self._line(ground.assumption, place | inference.term.bit, opens=True)
                if not ground.last.grounds:  # It must be reiterated.
                    lines |= self._line(ground.last.term, place)
            inference.lines = lines
        return inference.lines

    def _line(self, term: Term, rests_on: int, *, opens: bool = False) -> int:
        return 2 << self._line_bits.setdefault((term, rests_on, opens), len(self._line_bits))
