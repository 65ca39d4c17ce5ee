"""Clauses with at most one positive literal, as rules.

Such a *Horn* clause is a *rule*: its negative literals are the *premises*, and its positive one is
the *conclusion*. With no premises it is a fact. With no positive literal its conclusion is FALSE,
and that is what a negated query looks like. The clauses are unsatisfiable exactly when FALSE can
be concluded; otherwise the concluded symbols are a model.
"""

from __future__ import annotations

from typing import NamedTuple

from tollens.kb.backends.protocol import Clause, UnsuitableClause

FALSE = 0


class HornRule(NamedTuple):
    premises: tuple[int, ...]
    conclusion: int


def as_rule(clause: Clause) -> HornRule:
    conclusions = {literal for literal in clause if literal > 0}
    if len(conclusions) > 1:
        raise UnsuitableClause("is not Horn, so chaining cannot use it; try cdcl", clause)
    premises = tuple(dict.fromkeys([-literal for literal in clause if literal < 0]))
    return HornRule(premises, conclusions.pop() if conclusions else FALSE)
