"""From the body of a line to its sentence and its reason."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from tollens.errors import TollensError, abridged
from tollens.grammar import FALSE, Not, Or, Sentence
from tollens.grammar.sentences import trusted_symbol
from tollens.grammar.spellings import DASHES
from tollens.kb.deduction.marking.names import nearest_name
from tollens.kb.deduction.marking.reading.reasons import Reason, read_reason
from tollens.kb.deduction.marking.reading.typed import Parser
from tollens.kb.deduction.rules import Rule

MAX_REASON = 200
MAX_READINGS = 8
"""The most places at which a row is tried as a sentence and a reason."""

_FROM = re.compile(r"(?<![\s∧∨⊕⇒⇔&|>,])(?<! xor)\s++(?::\s*+)?from\s++(?![0-9]++(?:[\s,]|$))")
_PARENTS = re.compile(
    r"(?i:lines |steps )?(?:\(|[CK])?[0-9]++\)?(?:,| and)? (?:\(|[CK])?[0-9]++\)?"
)
_LABELLED_PREMISE = re.compile(r"[\s:](?i:premise) \((?=.*\)$)")
_GAP = re.compile(r"(?<![\s:])[\s:]++")
_SET_OFF = re.compile(rf"(?:,|\s[-{DASHES}]{{1,2}}+)$")
"""What may part a sentence from its reason, as in `P, Premise`."""
_LIKE_AN_OPERAND = re.compile(r"\s++(?:[^\w\s:(\[{]++|v|and|x?or|iff|implies)(?![EIei]\w)")
"""The ends of `A ⊃ E` and `P1 & P2` also spell reasons. So does `&E1`, which is taken for one."""
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*+"?')
_UNKNOWN_TAIL = re.compile(r"(?<=[\w)\]}]) (?=[0-9]|[^\W\d]++ [0-9])")
_SECOND_REASON = re.compile(r"\s:\S")
_HELPER = re.compile(r"([~¬]?)(@(?:q|[0-9]+)\.[0-9]+)")
_EMPTY_CLAUSE = re.compile(r"(?i)\{\s*\}|\[\s*\]|\(\s*\)|[∅◻☐■]|empty clause")
_LISTED_CLAUSE = re.compile(r"\[(.*,.*)\]|\((.*,.*)\)")
_SIGNS_OF_COURSES = {
    re.compile(r"<>"): "<=>",
    re.compile(rf"(?<![-=<>{DASHES}])(?<![-=<{DASHES}] )>(?![=>])"): "=>",
    re.compile(r"!\?"): "⊥",
    re.compile(r"(?<= )\.(?= )|(?<=[A-Z)\]])\.(?=[A-Z(\[~¬])"): "&",
}
"""Spellings that only proofs have: Carnap's, and the dot of Copi and Hurley."""


class Step(NamedTuple):
    """`text` is the sentence as typed. `trouble` says what is wrong with it or with the reason."""

    text: str
    sentence: Sentence | None
    reason: Reason | None
    trouble: str | None = None


def read_step(body: str, parser: Parser) -> Step:
    failed = None
    for cut, reason in islice(_reasons(body), MAX_READINGS):
        if _LIKE_AN_OPERAND.match(body, cut):
            whole = step_of(body, None, parser)
            if not whole.trouble:
                return whole
        step = step_of(_SET_OFF.sub("", body[:cut]), reason, parser)
        if not step.trouble:
            return step
        if failed is None or body[cut] == ":":
            failed = step
    for text, rest in _without_a_rule(body):
        step = step_of(text, None, parser)
        if not step.trouble:
            return step._replace(trouble=_unknown_reason(rest) if rest else None)
    return failed or step


def step_of(text: str, reason: Reason | None, parser: Parser) -> Step:
    text = text.strip()
    if _SECOND_REASON.search(masked(text)):  # The grammar would drop what is before it, as a label.
        return Step(text, None, reason, "it has two reasons: write one step to a row")
    try:
        return Step(text, read_sentence(text, parser), reason)
    except TollensError as error:
        return Step(text, None, reason, "its sentence cannot be read: " + error.message)


def read_sentence(text: str, parser: Parser) -> Sentence:
    """A sentence, in the grammar's spellings or else in a course's, or a clause."""
    if _EMPTY_CLAUSE.fullmatch(text):
        return FALSE
    if any(map(_HELPER.fullmatch, text.split())):
        return Or(*[_literal(each.strip(), parser) for each in re.split(r"\s[|∨]\s", text)])
    try:
        return parser(text)
    except TollensError:
        if (usual := _respelt(text)) == text:
            raise
    return parser(usual)


def masked(text: str) -> str:
    """`text` with its quoted names blotted out, since those may hold anything."""
    return _QUOTED.sub(lambda name: "x" * len(name[0]), text)


def _respelt(text: str) -> str:
    if listed := _LISTED_CLAUSE.fullmatch(text):
        return f"{{{listed[1] or listed[2]}}}"
    for sign, usual in _SIGNS_OF_COURSES.items():
        cuts = [
            0,
            *(place for found in sign.finditer(masked(text)) for place in found.span()),
            None,
        ]
        text = usual.join(text[start:end] for start, end in zip(cuts[::2], cuts[1::2], strict=True))
    return text


def _reasons(body: str) -> Iterator[tuple[int, Reason]]:
    """Each place where the rest of `body` reads as a reason, likeliest first."""
    plain = masked(body)
    if labelled := _LABELLED_PREMISE.search(plain):
        yield labelled.start(), Reason(Rule.PREMISE)
    gaps = list(_GAP.finditer(plain, max(len(body) - MAX_REASON, 0)))
    source = _FROM.search(plain)
    if source and _PARENTS.fullmatch(plain, source.end()):
        source = None
    for gap in sorted(gaps, key=lambda gap: gap[0] == " "):
        is_quoted = source is not None and gap.end() > source.start()
        if not is_quoted and (reason := read_reason(body[gap.end() :])):
            yield gap.start(), reason
    if source:
        yield source.start(), Reason(Rule.CLAUSE, source=body[source.end() :])


def _without_a_rule(body: str) -> list[tuple[str, str]]:
    """The ways to see `body` as a sentence, and after it nothing or an unknown reason."""
    head, colon, tail = body.rpartition(":")
    if colon and '"' not in tail:
        return [(head, tail.strip())]
    cuts = [body.rpartition("  "), body.partition("  "), body.partition(" by ")]
    if "  " not in body and (tail_start := _UNKNOWN_TAIL.search(body)):
        cuts.append((body[: tail_start.start()], " ", body[tail_start.end() :]))
    return [(body, ""), *[(head, tail.strip()) for head, gap, tail in cuts if gap]]


def _unknown_reason(text: str) -> str:
    nearest = nearest_name(text[:MAX_REASON])
    advice = f"did you mean {nearest}?" if nearest else "write a reason such as MP 1, 2"
    return f"'{abridged(text, 40)}' is not a rule's name with the lines that it cites: {advice}"


def _literal(text: str, parser: Parser) -> Sentence:
    """A literal of a clause that `prove` printed, where a symbol may be a helper such as `@1.2`."""
    if helper := _HELPER.fullmatch(text):
        return Not(trusted_symbol(helper[2])) if helper[1] else trusted_symbol(helper[2])
    return parser(text)
