"""Whether a sentence follows by a named rule from the lines and subproofs that are cited.

Most rules are written as in a textbook's table. A *schema* lists what is cited and then the
conclusion, with `a ... b` for a subproof that assumes `a` and ends in `b`. Citations may come in
any order. The rules for `&` and `|` also take more than two operands at once.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from itertools import permutations
from typing import NamedTuple, TypeAlias

from tollens.grammar import And, Not, Or, Sentence
from tollens.kb.deduction.marking.clauses import is_in_cnf_of, literals, resolvents
from tollens.kb.deduction.marking.laws import LAWS, matches, members, pattern, rewrites
from tollens.kb.deduction.rules import Rule


class Box(NamedTuple):
    """A closed subproof: what it assumed, and its last line."""

    assumption: Sentence
    last: Sentence


Ground: TypeAlias = Sentence | Box

SCHEMAS = {
    Rule.REITERATION: "a / a",
    Rule.MODUS_PONENS: "a => b, a / b",
    Rule.MODUS_TOLLENS: "a => b, ~b / ~a",
    Rule.AND_INTRODUCTION: "a, b / a & b",
    Rule.AND_ELIMINATION: "a & b / a; a & b / b",
    Rule.OR_INTRODUCTION: "a / a | b; b / a | b",
    Rule.OR_ELIMINATION: "a | b, a ... c, b ... c / c; a | b, a => c, b => c / c",
    Rule.CONDITIONAL_PROOF: "a ... b / a => b",
    Rule.IFF_INTRODUCTION: "a ... b, b ... a / a <=> b; a => b, b => a / a <=> b",
    Rule.IFF_ELIMINATION: "a <=> b, a / b; a <=> b, b / a",
    Rule.NOT_INTRODUCTION: "a ... False / ~a; a ... b & ~b / ~a; a ... ~b & b / ~a",
    Rule.NOT_ELIMINATION: "~a, a / False",
    Rule.INDIRECT_PROOF: "~a ... False / a; ~a ... b & ~b / a; ~a ... ~b & b / a",
    Rule.EXPLOSION: "False / a",
    Rule.DISJUNCTIVE_SYLLOGISM: "a | b, ~a / b; a | b, ~b / a",
    Rule.EXCLUDED_MIDDLE: "a ... b, ~a ... b / b; / a | ~a; / ~a | a",
    Rule.HYPOTHETICAL_SYLLOGISM: "a => b, b => c / a => c",
    Rule.DILEMMA: "a | b, a => c, b => d / c | d; a | b, (a => c) & (b => d) / c | d",
    Rule.BICONDITIONAL_ELIMINATION: "a <=> b / a => b; a <=> b / b => a",
}
SCHEMAS[Rule.REDUCTIO] = f"{SCHEMAS[Rule.NOT_INTRODUCTION]}; {SCHEMAS[Rule.INDIRECT_PROOF]}"


def follows_by(rule: Rule, grounds: Sequence[Ground], conclusion: Sentence) -> bool:
    if rule in SCHEMAS and fits(SCHEMAS[rule], grounds, conclusion):
        return True
    lines = [ground for ground in grounds if not isinstance(ground, Box)]
    if rule is Rule.OR_ELIMINATION:
        return len(lines) == 1 and _every_case(lines[0], grounds, conclusion)
    if len(lines) < len(grounds):
        return False
    if rule in LAWS:
        return len(lines) == 1 and rewrites(rule, lines[0], conclusion)
    return rule in _WIDE and _WIDE[rule](lines, conclusion)


def fits(schemas: str, grounds: Sequence[Ground], conclusion: Sentence) -> bool:
    """Whether the step is an instance of one of `schemas`."""
    for boxes, patterns in _parsed(schemas):
        for order in permutations(grounds) if len(grounds) == len(boxes) else ():
            if [isinstance(ground, Box) for ground in order] == boxes:
                cited = [s for each in order for s in (each if isinstance(each, Box) else [each])]
                if next(matches(patterns, [*cited, conclusion], {}), None) is not None:
                    return True
    return False


@cache
def _parsed(schemas: str) -> list[tuple[list[bool], list[Sentence]]]:
    """For each schema, which of its citations are subproofs, and all its patterns in order."""
    parsed = []
    for schema in schemas.split(";"):
        above, _, below = schema.partition("/")
        cited = above.split(",") if above.strip() else []
        texts = [text for each in cited for text in each.split("...")]
        parsed.append((["..." in each for each in cited], [*map(pattern, texts), pattern(below)]))
    return parsed


def _every_case(either: Sentence, grounds: Sequence[Ground], conclusion: Sentence) -> bool:
    boxes = [ground for ground in grounds if isinstance(ground, Box)]
    cases = Counter(case for box in boxes for case in members(box.assumption, Or))
    is_split = len(boxes) > 1 and cases == Counter(members(either, Or))
    return is_split and all(box.last == conclusion for box in boxes)


def _joined(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    given = {part for line in lines for part in members(line, And)}
    is_new = isinstance(conclusion, And) and (len(lines) > 1 or conclusion == And(*lines, *lines))
    return is_new and given == set(members(conclusion, And))


def _is_part(part: Sentence, whole: Sentence, join: type[Sentence]) -> bool:
    """Whether `part` is some of the operands of `whole`, and not all."""
    if type(whole) is not join:
        return False
    operands = Counter(whole.operands)
    return part in operands or (type(part) is join and Counter(part.operands) < operands)


def _eliminated(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    """Disjunctive Syllogism, with one line for each operand that is struck out."""
    for place, either in enumerate(lines):
        denials = {*lines[:place], *lines[place + 1 :]}
        applies = isinstance(either, Or) and denials and denials <= set(map(Not, either.operands))
        if applies and conclusion == Or(*[s for s in either.operands if Not(s) not in denials]):
            return True
    return False


def _resolved(lines: Sequence[Sentence], conclusion: Sentence) -> bool:
    return len(lines) == 2 and literals(conclusion) in resolvents(*lines).values()


_WIDE: dict[Rule, Callable[[Sequence[Sentence], Sentence], bool]] = {
    Rule.AND_INTRODUCTION: _joined,
    Rule.AND_ELIMINATION: lambda lines, new: len(lines) == 1 and _is_part(new, lines[0], And),
    Rule.OR_INTRODUCTION: lambda lines, new: len(lines) == 1 and _is_part(lines[0], new, Or),
    Rule.DISJUNCTIVE_SYLLOGISM: _eliminated,
    Rule.RESOLUTION: _resolved,
    Rule.CLAUSE: lambda lines, new: len(lines) == 1 and is_in_cnf_of(new, lines[0]),
}
