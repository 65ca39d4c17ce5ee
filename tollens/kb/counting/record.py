"""The record of a count, from which one backward pass gives the weight of every literal.

A *node* is a component that was weighed, and a *branch* is one value of the variable that it
branched on: the literals which that made true, and the components (*parts*) that remained. Every
model takes one branch at each node that it reaches. A node's *outside* is the weight of all the
ways to complete one of its own models into a model of the whole formula.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from tollens.errors import UndecidedError
from tollens.kb.backends.protocol import Control


class Node:
    """A component's weight. A lone `clause` has no branches; `every` weighs all its assignments."""

    __slots__ = ("branches", "clause", "every", "outside", "weight")

    def __init__(self, weight: int = 0, clause: Sequence[int] = (), every: int = 0) -> None:
        self.weight = weight
        self.clause = clause
        self.every = every
        self.branches: tuple[Branch, ...] = ()
        self.outside = 0


class Branch(NamedTuple):
    weight: int
    true: list[int]
    parts: list[Node]


def literal_weights(
    record: list[Node], weights: Sequence[int], variables: Sequence[int], control: Control
) -> list[int]:
    """For each of `variables`, the weight of the models in which it is true.

    `record` lists every node after its parts, and so the whole formula last. It is used up.
    """
    total = record[-1].weight
    record[-1].outside = 1
    fixed = {literal: 0 for variable in variables for literal in (2 * variable, 2 * variable + 1)}
    while record:
        if len(record) % 64 == 0 and control.expired():
            raise UndecidedError(control.reason)
        node = record.pop()
        if node.outside:
            _pass_down(node, weights, fixed)
            node.outside = 0
    found = []
    for variable in variables:
        true, false = 2 * variable, 2 * variable + 1
        # The remaining models leave the variable free, so its own weights divide them.
        free = total - fixed[true] - fixed[false]
        found.append(fixed[true] + free * weights[true] // (weights[true] + weights[false]))
    return found


def _pass_down(node: Node, weights: Sequence[int], fixed: dict[int, int]) -> None:
    """Credit `fixed` with the models through `node`, and its parts with their outsides."""
    for weight, true, parts in node.branches:
        through = node.outside * weight
        for literal in true:
            if literal in fixed:
                fixed[literal] += through
        for part in parts:
            part.outside += node.outside * (weight // part.weight)
    for literal in node.clause:
        if literal in fixed:
            holds = node.every * weights[literal] // (weights[literal] + weights[literal ^ 1])
            fixed[literal] += node.outside * holds
            fixed[literal ^ 1] += node.outside * (node.weight - holds)
