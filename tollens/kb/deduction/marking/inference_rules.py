"""What a line may cite, and the rules of inference that take any number of operands."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import wraps
from typing import NamedTuple, TypeAlias

from tollens.grammar import And, Not, Or, Sentence
from tollens.kb.deduction.marking.clauses import is_clause, is_in_cnf_of, literals, resolvents
from tollens.kb.deduction.marking.laws import members


class Box(NamedTuple):
    """A closed subproof: what it assumed, its last line, and the line `before` that, if its own."""

    assumption: Sentence
    last: Sentence
    before: Sentence | None = None


Ground: TypeAlias = Sentence | Box
Test: TypeAlias = Callable[[Sequence[Ground], Sentence], bool]
"""Whether a rule gives the sentence from what is cited."""


def _of_lines(test: Callable[[Sequence[Sentence], Sentence], bool]) -> Test:
    @wraps(test)
    def cites_no_subproof(grounds: Sequence[Ground], conclusion: Sentence) -> bool:
        lines = [ground for ground in grounds if not isinstance(ground, Box)]
        return len(lines) == len(grounds) and test(lines, conclusion)

    return cites_no_subproof


def every_case(grounds: Sequence[Ground], conclusion: Sentence) -> bool:
    boxes = [ground for ground in grounds if isinstance(ground, Box)]
    lines = [ground for ground in grounds if not isinstance(ground, Box)]
    cases = Counter(case for box in boxes for case in members(box.assumption, Or))
    is_split = len(boxes) > 1 and len(lines) == 1 and cases == Counter(members(lines[0], Or))
    return is_split and all(box.last == conclusion for box in boxes)


@_of_lines
def joined(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    """Whether the conjuncts of `conclusion` are those of `lines`, each line's kept together."""
    if len(lines) == 1:
        return conclusion == And(*lines, *lines)
    wanted, runs = members(conclusion, And), [members(line, And) for line in lines]
    if len(wanted) < 2 or set(wanted) != {part for run in runs for part in run}:
        return False
    starting: dict[Sentence, list[list[Sentence]]] = {}
    for run in runs:
        starting.setdefault(run[0], []).append(run)
    ends = {0}
    for place, part in enumerate(wanted):
        fitting = (run for run in starting.get(part, ()) if wanted[place : place + len(run)] == run)
        ends.update([place + len(run) for run in fitting] if place in ends else ())
    return len(wanted) in ends and len(wanted) == sum(map(len, runs))


@_of_lines
def some_conjuncts(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    return len(lines) == 1 and _is_part(conclusion, lines[0], And)


@_of_lines
def more_disjuncts(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    return len(lines) == 1 and _is_part(lines[0], conclusion, Or)


def _is_part(part: Sentence, whole: Sentence, join: type[Sentence]) -> bool:
    """Whether `part` is some of the operands of `whole`, and not all."""
    if type(whole) is not join:
        return False
    operands = Counter(whole.operands)
    return part in operands or (type(part) is join and Counter(part.operands) < operands)


@_of_lines
def struck_out(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    """Disjunctive Syllogism, with one line for each operand that is struck out."""
    for place, either in enumerate(lines):
        denials = {*lines[:place], *lines[place + 1 :]}
        applies = isinstance(either, Or) and denials and denials <= set(map(Not, either.operands))
        if applies and conclusion == Or(*[s for s in either.operands if Not(s) not in denials]):
            return True
    return False


@_of_lines
def resolved(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    """Resolution, where a disjunct may be any sentence."""
    return len(lines) == 2 and literals(conclusion) in resolvents(*lines).values()


@_of_lines
def clauses_resolved(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    return all(map(is_clause, lines)) and resolved(lines, conclusion)


@_of_lines
def factored(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    """Whether it is the same clause with fewer repeats."""
    if len(lines) != 1 or not is_clause(conclusion) or literals(lines[0]) != literals(conclusion):
        return False
    return len(members(conclusion, Or)) < len(members(lines[0], Or))


@_of_lines
def converted(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    return len(lines) == 1 and is_in_cnf_of(conclusion, lines[0])
