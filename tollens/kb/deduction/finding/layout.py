"""From a graph of inferences to numbered lines in Fitch's layout.

A *block* is the whole derivation or one subproof. A sentence is written only if no open block has
it already. One that is needed in several places goes in the outermost block that has its
assumptions in force, so that all those places can cite it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from tollens.errors import LimitError
from tollens.kb.deduction.finding.inferences import Inference, Subproof
from tollens.kb.deduction.finding.terms import Term
from tollens.kb.deduction.lines import MAX_LINES, Cite, Line
from tollens.kb.deduction.rules import Rule


@dataclass(eq=False, slots=True)
class Entry:
    """A line that has no number yet."""

    term: Term
    rule: Rule
    cites: Sequence[Entry | Block] = ()


@dataclass(eq=False, slots=True)
class Block:
    outer: Block | None
    in_force: int
    reiterates: bool
    items: list[Entry | Block] = field(default_factory=list)
    written: dict[Term, Entry] = field(default_factory=dict)
    subproofs: dict[tuple[Term, Term, bool], Block] = field(default_factory=dict)

    def write(self, entry: Entry) -> Entry:
        self.items.append(entry)
        self.written.setdefault(entry.term, entry)
        return entry

    def find(self, term: Term) -> Entry | None:
        block: Block | None = self
        while block is not None and term not in block.written:
            block = block.outer
        return None if block is None else block.written[term]

    def end_with(self, entry: Entry) -> None:
        """Without Reiteration, a line is inferred again, or joined to itself and taken apart."""
        if self.items[-1] is entry and entry.rule is not Rule.ASSUMPTION:
            return
        term = entry.term
        if self.reiterates:
            self.write(Entry(term, Rule.REITERATION, [entry]))
        elif entry.cites:
            self.write(Entry(term, entry.rule, entry.cites))
        else:
            twice = term.terms[term.sentence & term.sentence]
            joined = self.write(Entry(twice, Rule.AND_INTRODUCTION, [entry, entry]))
            self.write(Entry(term, Rule.AND_ELIMINATION, [joined]))


Writing: TypeAlias = Generator[tuple[Inference, Block], Entry, Entry]
"""Yields each ground that it needs, and is sent its entry. Chains are too long for recursion."""


def lay_out(
    premises: Sequence[Term], conclusion: Inference, *, reiterates: bool = True
) -> list[Line]:
    """The lines that reach `conclusion`. Premises that it does not use are left out."""
    whole = Block(None, 0, reiterates)
    for premise in premises:
        whole.write(Entry(premise, Rule.PREMISE))
    uses = _uses(conclusion)
    stack = [_write(conclusion, whole, uses)]
    entry, written = None, 0
    while stack:
        try:
            stack.append(_write(*stack[-1].send(entry), uses))  # type: ignore[arg-type]
            entry = None
        except StopIteration as stop:
            stack.pop()
            entry, written = stop.value, written + 1
        if written > 10 * MAX_LINES:
            raise too_long()
    assert entry is not None
    return _numbered(whole, _needed(entry))


def too_long() -> LimitError:
    return LimitError(
        f"the query follows, but its derivation is over the limit of {MAX_LINES:,} lines: "
        "a proof by resolution may be shorter"
    )


def _uses(conclusion: Inference) -> Counter[tuple[Term, int]]:
    """How many inferences cite each term, under each set of assumptions."""
    uses: Counter[tuple[Term, int]] = Counter()
    pending, seen = [conclusion], set()
    while pending:
        for ground in pending.pop().grounds:
            cited = ground.last if isinstance(ground, Subproof) else ground
            key = cited.term, cited.rests_on
            uses[key] += cited is ground
            if key not in seen:
                seen.add(key)
                pending.append(cited)
    return uses


def _write(inference: Inference, block: Block, uses: Counter[tuple[Term, int]]) -> Writing:
    term = inference.term
    if entry := block.find(term):
        return entry
    if uses[term, inference.rests_on] > 1:
        while block.outer is not None and not inference.rests_on & ~block.outer.in_force:
            block = block.outer
    cites: list[Entry | Block] = []
    for ground in inference.grounds:
        if isinstance(ground, Inference):
            cites.append((yield ground, block))
            continue
        sides = ground.assumption, ground.last.term, inference.rule is Rule.INDIRECT_PROOF
        if sides in block.subproofs:
            cites.append(block.subproofs[sides])
            continue
        inner = Block(block, block.in_force | ground.assumption.bit, block.reiterates)
        inner.write(Entry(ground.assumption, Rule.ASSUMPTION))
        inner.end_with((yield ground.last, inner))
        block.items.append(inner)
        block.subproofs[sides] = inner
        cites.append(inner)
    return block.find(term) or block.write(Entry(term, inference.rule, cites))


def _needed(last: Entry) -> set[Entry | Block]:
    needed: set[Entry | Block] = {last}
    pending: list[Entry | Block] = [last]
    while pending:
        item = pending.pop()
        cited = item.cites if isinstance(item, Entry) else (item.items[0], item.items[-1])
        pending += [each for each in cited if each not in needed]
        needed.update(cited)
    return needed


def _numbered(whole: Block, needed: set[Entry | Block]) -> list[Line]:
    lines: list[Line] = []
    places: dict[Entry | Block, Cite] = {}
    path: list[tuple[Block, int, Iterator[Entry | Block]]] = [(whole, 1, iter(whole.items))]
    while path:
        item = next((each for each in path[-1][2] if each in needed), None)
        if item is None:
            block, first, _ = path.pop()
            places[block] = first, len(lines)
        elif isinstance(item, Block):
            path.append((item, len(lines) + 1, iter(item.items)))
        else:
            places[item] = number = len(lines) + 1
            cites = tuple([places[cited] for cited in item.cites])
            lines.append(Line(number, len(path) - 1, item.term.sentence, item.rule, cites))
    if len(lines) > MAX_LINES:
        raise too_long()
    return lines
