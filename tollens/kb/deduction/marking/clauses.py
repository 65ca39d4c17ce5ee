"""Typed lines as clauses: what two of them resolve to, and whether one comes from a sentence."""

from __future__ import annotations

from functools import lru_cache
from typing import TypeAlias

from tollens.grammar import FALSE, And, Not, Or, Sentence, Symbol, to_cnf
from tollens.grammar.sentences import trusted_symbol
from tollens.kb.deduction.marking.definitions import never_true
from tollens.kb.deduction.marking.laws import members

Clause: TypeAlias = frozenset[Sentence]


def literals(sentence: Sentence) -> Clause:
    return frozenset(members(sentence, Or)) - {FALSE}


def atom(literal: Sentence) -> Sentence:
    return literal.operands[0] if isinstance(literal, Not) else literal


def resolvents(first: Sentence, second: Sentence) -> dict[Sentence, Clause]:
    """The resolvent on each pivot that the two clash on."""
    found = {}
    for one, other in ((first, second), (second, first)):
        positive, negative = literals(one), literals(other)
        for pivot in members(one, Or):
            if Not(pivot) in negative:
                found[pivot] = (positive - {pivot}) | (negative - {Not(pivot)})
    return found


def helper_owners(sentence: Sentence) -> set[str]:
    """Whose helper symbols it has: `@2` for `@2.1`, and `@q` for those of the negated query."""
    return {name.partition(".")[0] for name in sentence.symbols() if name.startswith("@")}


def is_in_cnf_of(line: Sentence, sentence: Sentence, owner: str | None = None) -> bool:
    """Whether `line` is one or more clauses that `sentence` yields. Helpers need their `owner`."""
    for part in members(line, And):
        clause = literals(part)
        if not all(isinstance(atom(literal), Symbol) for literal in clause):
            return False
        if clause not in clauses_of(sentence, owner) and not never_true(And(sentence, Not(part))):
            return False
    return True


@lru_cache(maxsize=256)
def clauses_of(sentence: Sentence, owner: str | None) -> frozenset[Clause]:
    """The clauses that `prove` makes. With no `owner`, only those that have no helper."""
    is_query = owner == "@q"
    cnf = to_cnf(atom(sentence), negated=True) if is_query else to_cnf(sentence)
    helpers = [f"{owner}.{n + 1}" for n in range(cnf.helpers)]
    if owner is None or helper_owners(sentence):  # A quoted name may look like a helper.
        helpers = []
    symbols = [FALSE, *map(trusted_symbol, [*cnf.symbols, *helpers])]
    return frozenset(
        frozenset(symbols[n] if n > 0 else Not(symbols[-n]) for n in clause)
        for clause in cnf.clauses
        if all(abs(n) < len(symbols) for n in clause)
    )
