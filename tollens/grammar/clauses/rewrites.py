"""The textbook's four rewrites to conjunctive normal form, one at a time, for people to read.

These never bring in a helper, so a sentence can grow exponentially. `to_cnf` is for real work.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain, combinations, product
from math import comb, prod
from typing import NamedTuple, TypeAlias

from tollens.errors import LimitError
from tollens.grammar.printing import Brackets, at_least, is_longer
from tollens.grammar.reader import as_sentence
from tollens.grammar.sentences import (
    FALSE,
    TRUE,
    And,
    Constant,
    Counting,
    Iff,
    Implies,
    Junction,
    Not,
    Or,
    Sentence,
    Xor,
)
from tollens.grammar.structure import fold, parts

MAX_STEP_PARTS = 20_000
"""The most symbols and connectives that a sentence may have after any rewrite."""
DROPPED = "Dropped, as always true"

_SPELLED_OUT: dict[type[Sentence], str] = {
    Iff: "biconditionals",
    Xor: "exclusive or",
    Counting: "counting constraints",
}

_Literals: TypeAlias = tuple[Sentence, ...]


class Rewrite(NamedTuple):
    """The name of a rewrite, and the sentence after it."""

    name: str
    sentence: Sentence


@dataclass(frozen=True, slots=True)
class CNFSteps:
    """A sentence, its four rewrites, and its clauses, without tautologies or repeats."""

    sentence: Sentence
    rewrites: tuple[Rewrite, ...]
    clauses: tuple[Sentence, ...]

    @property
    def tautologies(self) -> tuple[Sentence, ...]:
        """The clauses of the last rewrite that were dropped, because they are always true."""
        return _tidied(fold(self.rewrites[-1].sentence, _distribute), always_true=True)

    def __str__(self) -> str:
        with at_least(Brackets.CLEAR):
            return "\n".join(f"{name}: {sentence}" for name, sentence in self._rows())

    def _repr_latex_(self) -> str:
        with at_least(Brackets.CLEAR):
            rows = [rf"\text{{{name}}} & {sentence.latex()}" for name, sentence in self._rows()]
        return "$$\\begin{array}{ll}\n" + " \\\\\n".join(rows) + "\n\\end{array}$$"

    def _rows(self) -> list[tuple[str, Sentence]]:
        rows = [("Sentence", self.sentence), *self.rewrites]
        if self.tautologies:
            rows.append((DROPPED, And(*self.tautologies)))
        return [*rows, ("Clauses", And(*self.clauses))]


def cnf_steps(sentence: Sentence | str) -> CNFSteps:
    """The textbook's steps from `sentence` to conjunctive normal form.

    >>> print(cnf_steps("~(A => B)").rewrites[2].sentence)
    A & ~B
    """
    start = _checked(as_sentence(sentence))
    first = _checked(fold(start, _eliminate_biconditional))
    second = _checked(fold(first, _eliminate_implication))
    third = _checked(fold(second, _move_negation_inwards)[0])
    clauses = fold(third, _distribute)
    *others, last = (_SPELLED_OUT[kind] for kind in spelled_out(start))
    rewrites = (
        Rewrite(f"Eliminate {', '.join(others)}{' and ' * bool(others)}{last}", first),
        Rewrite("Eliminate implications", second),
        Rewrite("Move negations inwards", third),
        Rewrite("Distribute disjunction over conjunction", And(*(Or(*c) for c in clauses))),
    )
    return CNFSteps(start, rewrites, _tidied(clauses))


def spelled_out(sentence: Sentence) -> list[type[Sentence]]:
    """The connectives that the first rewrite eliminates. With none, it is named for `Iff`."""
    found = [kind for kind in _SPELLED_OUT if any(isinstance(p, kind) for p in parts(sentence))]
    return found or [Iff]


def _too_long() -> LimitError:
    return LimitError(
        f"the rewrites would pass the limit of {MAX_STEP_PARTS:,} symbols and connectives; "
        "without the steps, the CNF stays small by using helper symbols"
    )


def _checked(sentence: Sentence) -> Sentence:
    if is_longer(sentence, MAX_STEP_PARTS):
        raise _too_long()
    return sentence


def _rebuilt(part: Sentence, operands: list[Sentence]) -> Sentence:
    return type(part)(*operands) if operands else part


def _joined(kind: type[Junction], operands: list[Sentence]) -> Sentence:
    """A junction without the brackets that associativity makes needless."""
    return kind(*chain(*(each.operands if type(each) is kind else [each] for each in operands)))


def _eliminate_biconditional(part: Sentence, operands: list[Sentence]) -> Sentence:
    """Xor and counting, which the textbook lacks, are spelled out here too."""
    if isinstance(part, Iff):
        a, b = operands
        return (a >> b) & (b >> a)
    if isinstance(part, Xor):
        a, b = operands
        return (a | b) & ~(a & b)
    if isinstance(part, Counting):
        if part.is_weighted:
            raise LimitError(
                "the rewrites cannot spell out negative or very large weights; "
                "without the steps, the CNF can"
            )
        size = len(operands)
        fewest, most = part.bounds(part.k, size)
        if fewest > size:
            return FALSE
        some, not_all = size - fewest + 1, most + 1
        if comb(size, some) * some + comb(size, not_all) * not_all > MAX_STEP_PARTS:
            raise _too_long()
        enough = [Or(*subset) for subset in combinations(operands, some)]
        return And(*enough, *(~And(*subset) for subset in combinations(operands, not_all)))
    return _rebuilt(part, operands)


def _eliminate_implication(part: Sentence, operands: list[Sentence]) -> Sentence:
    if isinstance(part, Implies):
        return _joined(Or, [~operands[0], operands[1]])
    return _rebuilt(part, operands)


def _move_negation_inwards(
    part: Sentence, operands: list[tuple[Sentence, Sentence]]
) -> tuple[Sentence, Sentence]:
    """`part` and its negation, each with negations on symbols only (De Morgan)."""
    if isinstance(part, Not):
        return operands[0][::-1]
    if isinstance(part, Junction):
        dual = Or if isinstance(part, And) else And
        plain, negated = map(list, zip(*operands, strict=True))
        return _joined(type(part), plain), _joined(dual, negated)
    return part, Constant(not part.value) if isinstance(part, Constant) else ~part


def _distribute(part: Sentence, operands: list[list[_Literals]]) -> list[_Literals]:
    if not isinstance(part, Junction):
        return [(part,)]
    lengths = [sum(map(len, clauses)) for clauses in operands]
    if isinstance(part, Or):
        count = prod(map(len, operands))
        lengths = [n * count // len(clauses) for n, clauses in zip(lengths, operands, strict=True)]
    if sum(lengths) > MAX_STEP_PARTS:
        raise _too_long()
    if isinstance(part, Or):
        return [tuple(chain(*choice)) for choice in product(*operands)]
    return list(chain(*operands))


def _tidied(clauses: list[_Literals], *, always_true: bool = False) -> tuple[Sentence, ...]:
    """The clauses that can be false, or else those that cannot, without `False` or repeats."""
    kept: dict[frozenset[Sentence], Sentence] = {}
    for clause in clauses:
        literals = dict.fromkeys(literal for literal in clause if literal is not FALSE)
        if always_true == (TRUE in literals or any(~literal in literals for literal in literals)):
            kept.setdefault(frozenset(literals), Or(*literals))
    return tuple(kept.values())
