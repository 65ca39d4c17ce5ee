"""Reasons towards a query as a person does on a puzzle: the easiest thing first.

A *finding* is a literal, a contradiction or the query, with what it was found from. In order of
preference, the reasoner

1. *propagates*: finds a literal from one clue and earlier findings;
2. *probes*: supposes a literal, and if propagation ends in a contradiction, finds its opposite.
   A probe that uses very few clues is told as a single step, and comes first. Any other is a
   *case*, and it takes the case that settles most for its length;
3. supposes that the query is false, and goes on to a contradiction, with cases inside cases if no
   probe succeeds.

Much of what it finds is of no use in the end. `chain.py` keeps what the query rests on.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count
from typing import TypeAlias

from tollens.errors import Call, LimitError, Message, UndecidedError
from tollens.grammar import And, Not, Sentence
from tollens.kb.backends.protocol import Control
from tollens.kb.explaining.clues import Clue, Literal, opposite

MAX_AT_ONCE = 3
"""The most clues that a probe may use and still be told as one step."""
MAX_WORK = 3_000_000
"""The reasoner gives up after consulting clues this many times."""
MAX_DEPTH = 30

_serials = count()


@dataclass(eq=False, slots=True)
class Finding:
    """With no `literal` it is a contradiction, or, if it `is_query`, the query or its denial.

    One that comes from a `case` has that supposition and the contradiction which it led to.
    `effort` counts the steps behind it, and `serial` gives the order in which it was found.
    """

    literal: Literal | None
    depth: int
    clues: Sequence[Clue] = ()
    grounds: Sequence[Finding] = ()
    case: tuple[Finding, Finding] | None = None
    is_query: bool = False
    effort: int = 1
    serial: int = field(default_factory=_serials.__next__)


Known: TypeAlias = dict[str, Finding]


class Reasoner:
    def __init__(self, told: Sequence[Sentence], query: Sentence, control: Control) -> None:
        self._control = control
        self._work = 0
        self._clues = [
            Clue(part, position, control)
            for position, sentence in enumerate(told)
            for part in (sentence.operands if isinstance(sentence, And) else [sentence])
        ]
        self._denial = Clue(Not(query), None, control)
        self._denied: Finding | None = None  # The supposition that the query is false, while made.
        self._mentions: dict[str, list[Clue]] = defaultdict(list)
        for clue in (self._denial, *self._clues):
            for name in clue.symbols:
                self._mentions[name].append(clue)

    def conclusion(self) -> Finding:
        """The finding of the query, which must follow, or of a contradiction among the clues."""
        known: Known = {}
        absurd = self._propagate(known, self._clues, 0)
        while (reached := self._reached(known) or absurd) is None:
            probe = self._easiest_probe(known, 0)
            if probe is None or probe.case is not None:
                reached = self._by_denial(known, thoroughly=probe is None)
            if reached is not None or probe is None:
                break
            absurd = self._add(known, probe)
        assert reached is not None  # Cases inside cases leave nothing out.
        return reached

    def _reached(self, known: Known) -> Finding | None:
        for finding in self._findings(self._denial, known, 0):
            if finding.literal is None:
                return Finding(None, 0, (), finding.grounds, is_query=True)
        return None

    def _by_denial(self, known: Known, *, thoroughly: bool) -> Finding | None:
        self._denied = supposed = Finding(None, 1, is_query=True)
        inner = known.copy()
        absurd = self._propagate(inner, [self._denial], 1)
        if absurd is None and thoroughly:
            absurd = self._refute(inner, 1)
        self._denied = None
        return absurd and _closed(supposed, absurd)

    def _refute(self, known: Known, depth: int) -> Finding:
        """A contradiction from `known`, which has no model."""
        if depth > MAX_DEPTH:
            raise too_hard()
        while True:
            finding = self._easiest_probe(known, depth)
            if finding is None:
                literal = max(self._open(known), key=lambda each: self._reach(known, each, depth))
                supposed, inner = Finding(literal, depth + 1), known.copy()
                absurd = self._add(inner, supposed) or self._refute(inner, depth + 1)
                finding = _closed(supposed, absurd)
            if contradiction := self._add(known, finding):
                return contradiction

    def _open(self, known: Known) -> list[Literal]:
        return [(n, value) for n in self._mentions if n not in known for value in (True, False)]

    def _reach(self, known: Known, literal: Literal, depth: int) -> int:
        """How much follows from `literal`, times how much from its opposite."""
        one, other = Finding(literal, depth + 1), Finding(opposite(literal), depth + 1)
        return self._gain(known, one) * self._gain(known, other)

    def _easiest_probe(self, known: Known, depth: int) -> Finding | None:
        found = []
        harmless: set[Literal | None] = set()  # What follows from a harmless literal is harmless.
        for literal in self._open(known):
            if literal not in harmless:
                supposed, inner = Finding(literal, depth + 1), known.copy()
                if absurd := self._add(inner, supposed):
                    found.append((len(_within(supposed, absurd)), _closed(supposed, absurd)))
                else:
                    harmless.update(finding.literal for finding in inner.values())
        if at_once := [finding for _, finding in found if finding.case is None]:
            return min(at_once, key=lambda finding: (len(finding.clues), finding.effort))
        if not found:
            return None
        return max(found, key=lambda each: self._gain(known, each[1]) / each[0])[1]

    def _gain(self, known: Known, finding: Finding) -> int:
        """How many literals `finding` settles. A contradiction settles them all."""
        after = known.copy()
        return len(self._mentions if self._add(after, finding) else after) - len(known)

    def _add(self, known: Known, finding: Finding) -> Finding | None:
        assert finding.literal is not None
        known[finding.literal[0]] = finding
        return self._propagate(known, self._mentions[finding.literal[0]], finding.depth)

    def _propagate(self, known: Known, clues: Iterable[Clue], depth: int) -> Finding | None:
        """Add to `known` all that single clues force, or return a contradiction."""
        queue: list[tuple[int, int, Finding]] = []
        while True:
            for clue in clues:
                if clue is not self._denial or self._denied is not None:
                    for finding in self._findings(clue, known, depth):
                        heappush(queue, (finding.effort, finding.serial, finding))
            while queue and queue[0][2].literal and queue[0][2].literal[0] in known:
                heappop(queue)
            if not queue:
                return None
            finding = heappop(queue)[2]
            finding.serial = next(_serials)
            if finding.literal is None:
                return finding
            known[finding.literal[0]] = finding
            clues = self._mentions[finding.literal[0]]

    def _findings(self, clue: Clue, known: Known, depth: int) -> Iterator[Finding]:
        self._work += 1
        if self._work > MAX_WORK:
            raise too_hard()
        if self._control.expired():
            raise UndecidedError(self._control.reason)
        given = sorted((known[n] for n in clue.symbols if n in known), key=lambda f: -f.effort)
        for literal, needed in clue.consequences(tuple([f.literal for f in given if f.literal])):
            grounds = [known[name] for name, _ in needed]
            if clue is self._denial and self._denied is not None:
                grounds.append(self._denied)
            effort = 1 + sum(ground.effort for ground in grounds if ground.depth == depth)
            yield Finding(literal, depth, [clue], grounds, effort=effort)


def too_hard() -> LimitError:
    cause = "the query follows, but it takes too many cases to tell in steps"
    return LimitError(Message(cause, Call("kb.explain", "{} gives the sentences that it rests on")))


def _within(supposed: Finding, absurd: Finding) -> list[Finding]:
    """The findings under the supposition that lead to the contradiction."""
    found, pending = {absurd: None}, [absurd]
    while pending:
        finding = pending.pop()
        for ground in (*finding.grounds, *(finding.case or ())):
            if ground.depth >= supposed.depth and ground not in found:
                found[ground] = None
                pending.append(ground)
    return list(found)


def _closed(supposed: Finding, absurd: Finding) -> Finding:
    """The opposite of what was supposed: in one step if it took few clues, and else by a case."""
    inside = _within(supposed, absurd)
    clues = list(dict.fromkeys(c for each in inside for c in each.clues if c.told is not None))
    grounds = list(dict.fromkeys(g for f in inside for g in f.grounds if g.depth < supposed.depth))
    literal = supposed.literal and opposite(supposed.literal)
    effort = len(inside) + sum(ground.effort for ground in grounds)
    finding = Finding(literal, supposed.depth - 1, is_query=supposed.is_query, effort=effort)
    if len(clues) <= MAX_AT_ONCE and not any(each.case for each in inside):
        finding.clues, finding.grounds = clues, grounds
    else:
        finding.case = supposed, absurd
    return finding
