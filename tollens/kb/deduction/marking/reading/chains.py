"""A chain of equivalences: a sentence, and then row after row of `≡`, a sentence and a law."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tollens.kb.deduction.marking.reading.reasons import Reason, citing
from tollens.kb.deduction.marking.reading.steps import masked, step_of
from tollens.kb.deduction.marking.reading.typed import Parser, TypedLine
from tollens.kb.deduction.rules import LAWS, Rule

_SIGN = r"≡|\\equiv\b|<==?>|[⇔⟺]|\\(?:Leftrightarrow|iff)\b|(?<!<)==?(?![=>])"
LINK = re.compile(rf"(?P<dollar>\$?)\s*+(?P<sign>{_SIGN})\s*+")
"""What starts a row that carries on a chain."""
_SIGN_OR_BRACKET = re.compile(rf"[(\[{{]|[)\]}}]|{_SIGN}")
_ONLY_LINKS = ("≡", r"\equiv")
"""A chain uses these for nothing else, whereas `⇔` may also be a connective in it."""


def is_chain(lines: Sequence[TypedLine]) -> bool:
    """Whether laws that cite nothing make these a chain, though no row starts with `≡`."""
    if not lines or any(line.reason and line.reason.references for line in lines):
        return False
    first = lines[0]
    if first.reason is None:
        return len(lines) > 1 and _is_law(lines[1].reason)
    return _is_law(first.reason) and any(sign in first.text for sign in _ONLY_LINKS)


def chained(lines: Sequence[TypedLine], sign: str, parser: Parser) -> Iterator[TypedLine]:
    """A line for each sentence of the chain. If the first row has two, the left one is line 0."""
    before = None
    for line in lines:
        is_first = before is None
        may_split = sign in _ONLY_LINKS or (is_first and _is_law(line.reason))
        texts = _members(line.text, sign) if may_split else [line.text]
        if len(texts) > 1 + is_first:
            crowded = f"it has more than one step: start a new row at each {sign}"
            line = replace(line, trouble=line.trouble or crowded)
        if is_first and len(texts) > 1:
            text, sentence, _, trouble = step_of(texts[0], None, parser)
            trouble = trouble and f"on the left of the first {sign}, {trouble}"
            before = TypedLine(0, line.row, 0, None, sentence, Reason(Rule.PREMISE), trouble)
            yield replace(before, text=text)
        if len(texts) > 1:
            text, sentence, _, trouble = step_of(texts[-1], None, parser)
            line = replace(line, text=text, sentence=sentence, trouble=line.trouble or trouble)
        before = replace(_start(line) if before is None else _link(line, before), indent=0)
        yield before


def _start(line: TypedLine) -> TypedLine:
    if line.rule in (None, Rule.PREMISE):
        return replace(line, reason=Reason(Rule.PREMISE))
    trouble = "a chain starts with a sentence that has no reason: put each law after its result"
    return replace(line, trouble=line.trouble or trouble)


def _link(line: TypedLine, before: TypedLine) -> TypedLine:
    previous = (str(before.number),)
    if line.reason is None:
        trouble = "it names no law: add one, such as De Morgan"
    elif line.reason.references not in ((), previous):
        trouble = "each step of a chain rewrites the one before it, so it needs no citation"
    elif line.rule in (Rule.PREMISE, Rule.ASSUMPTION, Rule.NEGATED_QUERY) or line.reason.source:
        trouble = "each step of a chain needs a law of equivalence, such as De Morgan"
    else:
        return replace(line, reason=citing(line.reason, previous), parted=0)
    return replace(line, reason=None, trouble=line.trouble or trouble, parted=0)


def _is_law(reason: Reason | None) -> bool:
    return reason is not None and citing(reason, ("1",)).rule in LAWS


def _members(text: str, sign: str) -> list[str]:
    """The parts of `text` between the signs that are outside all brackets."""
    text, members, start, depth = text.strip("$"), [], 0, 0
    for found in _SIGN_OR_BRACKET.finditer(masked(text)):
        depth += (found[0] in "([{") - (found[0] in ")]}")
        if found[0] == sign and not depth:
            members.append(text[start : found.start()])
            start = found.end()
    return [*members, text[start:]]
