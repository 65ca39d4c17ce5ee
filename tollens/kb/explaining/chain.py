"""An explanation in steps: a chain of small facts, each from a few told sentences and facts.

The reasoner's findings are cut to those that the query rests on, and then told as a person would.
An *exclusion* is a finding such as "the red house is not the first, since it is the third": a
negative literal, from one sentence and one positive literal. It gets no step of its own, and
whatever uses it cites that sentence and that literal instead.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from tollens.grammar import FALSE, And, Not, Sentence, Statement
from tollens.grammar.sentences import trusted_symbol
from tollens.kb.backends.protocol import Control
from tollens.kb.explaining.reasoner import Finding, Reasoner, too_hard
from tollens.kb.explaining.support import minimal_support, related_symbols
from tollens.kb.store import Store

MAX_SENTENCES = 2_000
"""With more than this many linked to the query, a minimal set of them is explained instead."""
MAX_STEPS = 5_000


@dataclass(frozen=True, slots=True)
class ChainStep:
    """`facts` follow from the `told` statements and from the facts of the steps that it `cites`.

    A step that is `supposed` opens a case, and steps of a case are one `depth` further in. The
    step after a case cites its supposition and its contradiction, and concludes the opposite.
    """

    number: int
    depth: int
    facts: tuple[Sentence, ...]
    told: tuple[Statement, ...] = ()
    cites: tuple[int, ...] = ()
    supposed: bool = False


class _Basis(NamedTuple):
    told: tuple[int, ...]
    grounds: frozenset[Finding]


def chain(store: Store, query: Sentence, control: Control) -> list[ChainStep]:
    """The steps to `query`, which must follow. They end in `False` if the sentences clash."""
    told = _worth_reading(store, query, control)
    conclusion = Reasoner([each.sentence for each in told], query, control).conclusion()
    teller = _Teller(told, query, control)
    return teller.steps(teller.first_said(conclusion))


def _worth_reading(store: Store, query: Sentence, control: Control) -> list[Statement]:
    """The sentences linked to a minimal set. Spare ones often make the reasoning easier."""
    support = minimal_support(store, query, control)
    told = [entry.statement for entry in store.entries]
    seed = And(query, *[statement.sentence for statement in support])
    related = set(related_symbols([each.sentence for each in told], seed))
    linked = [each for each in told if related.issuperset(each.sentence.symbols())]
    return linked if len(linked) <= MAX_SENTENCES else support


class _Teller:
    def __init__(self, told: Sequence[Statement], query: Sentence, control: Control) -> None:
        self._told = told
        self._query = query
        self._control = control

    def fact(self, finding: Finding) -> Sentence:
        if finding.literal is not None:
            symbol = trusted_symbol(finding.literal[0])
            return symbol if finding.literal[1] else Not(symbol)
        if not finding.is_query:
            return FALSE
        if not finding.depth:
            return self._query
        return self._query.operands[0] if isinstance(self._query, Not) else Not(self._query)

    def first_said(self, finding: Finding) -> Finding:
        """`finding`, or its one ground if that says the same, as a query that is a literal does."""
        is_repeat = len(finding.grounds) == 1 and self.fact(finding.grounds[0]) == self.fact(
            finding
        )
        return finding.grounds[0] if is_repeat else finding

    def steps(self, conclusion: Finding) -> list[ChainStep]:
        bases = self._bases(conclusion)
        supposed = {finding.case[0] for finding in bases if finding.case}
        steps: list[ChainStep] = []
        numbers: dict[Finding, int] = {}
        alike: dict[tuple[int, _Basis], int] = {}
        for finding in sorted(bases, key=lambda each: each.serial):
            basis, fact = bases[finding], self.fact(finding)
            number = alike.get((finding.depth, basis))
            if number is None or finding is conclusion or finding.literal is None or not basis.told:
                told = tuple([self._told[position] for position in basis.told])
                cites = tuple(sorted({numbers[ground] for ground in basis.grounds}))
                number = alike[finding.depth, basis] = len(steps) + 1
                steps.append(ChainStep(number, finding.depth, (), told, cites, finding in supposed))
            numbers[finding] = number
            steps[number - 1] = replace(steps[number - 1], facts=(*steps[number - 1].facts, fact))
            if finding.case:  # What was found in the case is out of reach.
                alike = {key: n for key, n in alike.items() if key[0] <= finding.depth}
        return steps

    def _bases(self, conclusion: Finding) -> dict[Finding, _Basis]:
        """What each finding that gets a step rests on."""
        bases: dict[Finding, _Basis] = {}
        pending = [conclusion]
        while pending:
            if (finding := pending.pop()) not in bases:
                case = finding.case
                bases[finding] = _Basis((), frozenset(case)) if case else self._basis(finding)
                pending += bases[finding].grounds
            if len(bases) > MAX_STEPS:
                raise too_hard()
        return bases

    def _basis(self, finding: Finding) -> _Basis:
        clues, grounds = list(finding.clues), list[Finding]()
        for ground in finding.grounds:
            is_folded = bool(finding.clues) and _is_exclusion(ground)
            clues += ground.clues if is_folded else []
            grounds += ground.grounds if is_folded else [ground]
        grounds = list(dict.fromkeys(map(self.first_said, grounds)))
        positions = sorted({clue.told for clue in clues if clue.told is not None})
        if len(positions) <= 1 and len(clues) <= 1:
            return _Basis(tuple(positions), frozenset(grounds))
        return self._fewest(positions, grounds, self.fact(finding))

    def _fewest(self, positions: list[int], grounds: list[Finding], fact: Sentence) -> _Basis:
        sentences = {p: Statement(self._told[p].sentence) for p in positions}
        facts = {ground: Statement(self.fact(ground)) for ground in grounds}
        store = Store()
        store.add([*sentences.values(), *facts.values()])
        kept = set(map(id, minimal_support(store, fact, self._control)))
        return _Basis(
            tuple([position for position, each in sentences.items() if id(each) in kept]),
            frozenset(ground for ground, each in facts.items() if id(each) in kept),
        )


def _is_exclusion(finding: Finding) -> bool:
    if finding.literal is None or len(finding.clues) != 1 or len(finding.grounds) != 1:
        return False
    cause = finding.grounds[0].literal
    return not finding.literal[1] and cause is not None and cause[1]
