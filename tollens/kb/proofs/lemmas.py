"""Making a long proof short enough to look at, by merging runs and folding lemmas.

A *run* is a clause losing one literal after another to unit clauses, with no other use for the
clauses on the way. A *lemma* is a resolvent that stands for its *inner* steps: itself, and its
ancestors back to given clauses and the steps of earlier lemmas, which are its *inputs*. A whole
proof is a lemma too, and any lemma may be folded into smaller ones.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from tollens.kb.proofs.packed import Skeleton

MOST_LEMMAS = 9
STEPS_A_LEMMA = 10


class Lemma(NamedTuple):
    """Steps go by their numbers, in order."""

    id: int
    inner: Sequence[int]
    inputs: Sequence[int]

    def holds(self, step: int) -> bool:
        return step <= self.id and self.inner[bisect_left(self.inner, step)] == step


class Run(NamedTuple):
    """`first` is resolved with each of `others`, of which there is one unless they are units."""

    first: int
    others: list[int]


def lemma_at(root: int, proof: Skeleton, within: Container[int]) -> Lemma:
    """`root`, with those of its ancestors that can be reached by steps `within`."""
    found, inner = {root}, [root]
    for step in inner:
        for parent in (proof.left[step], proof.right[step]):
            if parent not in found:
                found.add(parent)
                if proof.left[parent] and parent in within:
                    inner.append(parent)
    return Lemma(root, sorted(inner), sorted(found.difference(inner)))


def runs(lemma: Lemma, proof: Skeleton) -> dict[int, Run]:
    """The inner steps that are not on the way to the end of a run, each with how it is derived."""
    uses = _uses(lemma.inner, proof)
    found: dict[int, Run] = {}
    for step in lemma.inner:
        first, other = proof.left[step], proof.right[step]
        if proof.widths[first] == 1 < proof.widths[other]:
            first, other = other, first
        goes_on = (
            proof.widths[other] == 1 < proof.widths[first]
            and uses[first] == 1
            and first in found
            and proof.widths[found[first].others[0]] == 1
        )
        found[step] = found.pop(first) if goes_on else Run(first, [])
        found[step].others.append(other)
    return found


def folded(lemma: Lemma, proof: Skeleton) -> list[Lemma]:
    """`lemma` as a few lemmas with short clauses, in order. The last is its last step alone.

    A step that several of them need is inner to the first, and an input of the others.
    """
    free = set(lemma.inner)
    chosen = {lemma.id} | free & {proof.left[lemma.id], proof.right[lemma.id]}
    wanted = min(MOST_LEMMAS - len(chosen), len(free) // STEPS_A_LEMMA)
    chosen.update(_worth_a_lemma(lemma.inner, proof, wanted, chosen))
    parts = []
    for root in sorted(chosen):
        parts.append(lemma_at(root, proof, free))
        free.difference_update(parts[-1].inner)
    return parts


def _worth_a_lemma(
    inner: Sequence[int], proof: Skeleton, wanted: int, chosen: Container[int]
) -> list[int]:
    """The steps that gather the most work for the width of their clause.

    Each step is one unit of work, which it hands on to the first step that uses it. A step whose
    worth passes a bar keeps what it has gathered. The bar falls until enough steps pass.
    """
    typical = sorted(proof.widths[step] for step in inner)[len(inner) // 10]
    bar = len(inner) / (wanted + 1) / _cost(typical)
    worth: dict[int, float] = {}
    while len(worth) < wanted:
        worth.clear()
        handed: dict[int, int] = {}
        for step in inner:
            work = 1 + handed.pop(proof.left[step], 0) + handed.pop(proof.right[step], 0)
            if step in chosen:
                continue
            if (value := work / _cost(proof.widths[step])) >= bar:
                worth[step] = value
            else:
                handed[step] = work
        bar *= 0.8
    return sorted(worth, key=worth.__getitem__, reverse=True)[:wanted]


def _cost(width: int) -> float:
    return math.pow(max(width, 1), 1.5)


def _uses(inner: Iterable[int], proof: Skeleton) -> Counter[int]:
    return Counter(parent for step in inner for parent in (proof.left[step], proof.right[step]))
