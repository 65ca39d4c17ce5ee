"""Typed lines as clauses: what two of them resolve to, and whether one comes from a sentence."""

from __future__ import annotations

from functools import lru_cache
from typing import TypeAlias

from tollens.grammar import FALSE, And, Iff, Implies, Not, Or, Sentence, Symbol, Xor, to_cnf
from tollens.grammar.sentences import trusted_symbol
from tollens.kb.deduction.marking.laws import Work, members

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


def is_clause(sentence: Sentence) -> bool:
    return all(isinstance(atom(literal), Symbol) for literal in literals(sentence))


def is_in_cnf_of(
    line: Sentence, sentence: Sentence, owner: str | None = None, *, is_printed: bool = False
) -> bool:
    """Whether `line` is one or more clauses of `sentence`. Helpers need their `owner`.

    A clause must be one that `prove` makes, or that the textbook's conversion does. It is not
    enough that it follows, for that would let one line stand for a whole proof. So would
    the empty clause that `prove` makes of `~(P <=> P)`, which counts only if the line `is_printed`.
    """
    work = Work()
    for part in members(line, And):
        clause = literals(part)
        if not is_clause(part):
            return False
        is_ours = (clause or is_printed) and clause in clauses_of(sentence, owner)
        if not is_ours and clause not in _Conversion(clause, work).clauses(sentence):
            return False
    return True


class _Conversion:
    """The textbook's conversion to CNF, keeping only the clauses that lie within one `clause`."""

    def __init__(self, clause: Clause, work: Work) -> None:
        self._clause = clause
        self._work = work
        self._seen: dict[Sentence, set[Clause]] = {}

    def clauses(self, sentence: Sentence) -> set[Clause]:
        if sentence not in self._seen:
            self._work.spend()
            self._seen[sentence] = self._converted(sentence)
        return self._seen[sentence]

    def _converted(self, sentence: Sentence) -> set[Clause]:
        inner, is_negated = atom(sentence), isinstance(sentence, Not)
        parts = inner.operands
        if isinstance(inner, Not):
            return self.clauses(parts[0])
        if isinstance(inner, Implies):
            meaning = Or(Not(parts[0]), parts[1])
            return self.clauses(Not(meaning) if is_negated else meaning)
        if isinstance(inner, Iff | Xor):  # Books unfold it in two ways.
            a, b = parts if isinstance(inner, Iff) != is_negated else (parts[0], Not(parts[1]))
            both_ways = And(Or(Not(a), b), Or(Not(b), a))
            return self.clauses(both_ways) | self.clauses(Or(And(a, b), And(Not(a), Not(b))))
        if not isinstance(inner, And | Or):
            is_literal = isinstance(inner, Symbol)
            whole = {frozenset([sentence])} if is_literal else clauses_of(sentence, None)
            return {each for each in whole if each <= self._clause}
        factors = [self.clauses(Not(part) if is_negated else part) for part in parts]
        if isinstance(inner, And) != is_negated:
            return set().union(*factors)
        found: set[Clause] = {frozenset()}
        for factor in sorted(factors, key=len):
            self._work.spend(len(found) * len(factor))
            found = {ours | theirs for ours in found for theirs in factor}
        return found


def clauses_of(sentence: Sentence, owner: str | None) -> frozenset[Clause]:
    """The clauses that `prove` makes. With no `owner`, only those that have no helper."""
    return _clauses_of(id(sentence), sentence, owner)


@lru_cache(maxsize=256)
def _clauses_of(identity: int, sentence: Sentence, owner: str | None) -> frozenset[Clause]:
    """Kept by `identity`, since an equal copy would take its whole length to compare each time."""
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
