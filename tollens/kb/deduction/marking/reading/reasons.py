"""The reading of a reason, such as `->E 1, 3`, `1 DeM, DN` or `Addition, using (3)`."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from string import digits
from typing import TypeAlias

from tollens.grammar.spellings import DASHES
from tollens.kb.deduction.marking.names import rule_named
from tollens.kb.deduction.rules import Rule

Reference: TypeAlias = str | tuple[str, str]
"""A line's number or label as typed, or the two ends of a subproof."""

_ONE = r"[^\W\d]*+[0-9]{1,9}+"
_RANGE = re.compile(rf"({_ONE})(?:\)?\s*+(?:[-{DASHES}]{{1,2}}|\.\.|to\b)\s*+\(?({_ONE}))?")
_BETWEEN = r"[\s,;()]|[+&](?=\s*+\(?[0-9])|\b(?i:and|with|steps?|lines?)\b"
_CITES = rf"[(\[{{]?\s*+(?:{_RANGE.pattern}(?:{_BETWEEN})*+)++[)\]}}]?"
_PIVOT = r"(?>\[[^\[\]]*+\]|\([^()]*+\)|.)+?"  # The bracket that closes an index is its own.
_FILLER = r"(?i:by|from|using|with|via|on|of|to|the|applied|steps?|lines?)\b"
_CITES_FIRST = re.compile(rf"(?:{_FILLER}\s++)*+(?P<cites>{_CITES})(?P<name>\D*+)")
_CITES_LAST = re.compile(rf"(?P<cites>{_CITES})(?:\s*+on\s++(?P<pivot>{_PIVOT}))?[.)\]]?")
_AROUND_NAME = re.compile(
    rf"^(?:[\s,:;(\[{{]|{_FILLER})++|(?:[\s,:;()\[\]{{}}]|\b{_FILLER}|\btwice\b)++\.?$"
)
_BETWEEN_NAMES = re.compile(r"(?:\s*+[,;+]|\s++(?:and|then|&)(?=\s))++")
_DETAIL = re.compile(
    r"(?i)(?:(?<=law)|(?<=laws))\s++for\s++\S++$|\b(?:first|second)\s"
    r"|(?:(?<=assume)|(?<=assumption)|(?<=suppose))[\s,(]++(?:for|towards?)\s.*"
)
"""What adds nothing to a name: `the second distributive law for ∧`, `Assumption for CP`."""
_SIDED = r"(?i:(?<=[&∧^\\]e)|(?<=ande)|(?<=and-e)|(?<=[|∨v/]i)|(?<=ori)|(?<=or-i))_?([12])"
_WHICH_SIDE = re.compile(rf"{_SIDED}(?=[\s,]++\(?[0-9]++\)?$)|(?<=[0-9,] ..)(?=[12]$){_SIDED}")
"""Some books number the two forms of a rule, as in `∧e1 3`. That digit cites no line."""
_GIVEN = {Rule.PREMISE, Rule.ASSUMPTION, Rule.NEGATED_QUERY}
_LOWERED, _RAISED = str.maketrans("12", "₁₂"), str.maketrans("₁₂", "12")


@dataclass(frozen=True, slots=True)
class Reason:
    """A rule and what it cites. Only resolution has a `pivot`, and only a clause a `source`.

    `names` are the rules as they were written, in order, and `rule` is what the first most often
    means.
    """

    rule: Rule
    references: tuple[Reference, ...] = ()
    pivot: str | None = None
    source: str | None = None
    is_hypothesis: bool = False  # Some books mean a premise by that word, and some an assumption.
    names: tuple[str, ...] = ()


def read_reason(text: str) -> Reason | None:
    """The reason that `text` gives, if it is one. Two citations alone mean resolution.

    >>> read_reason("¬I 3–5").references, read_reason("1 DeM, DN").names
    ((('3', '5'),), ('DeM', 'DN'))
    """
    text = _WHICH_SIDE.sub(lambda side: side[0][-1].translate(_LOWERED), text.strip())
    digit = re.search("[0-9]", text)
    if digit is None:
        return _reason(text, "", None)
    # The letters before the digit start a label, as in `MP R1, R2`, or end a name, as in `~E1,2`.
    label = re.search(r"(?<![^\s,:(\[{])\w++$", text[: digit.start()])
    for cut in (*([label.start()] if label else []), digit.start()):
        if (last := _CITES_LAST.fullmatch(text, cut)) and (
            reason := _reason(text[:cut], last["cites"], last["pivot"])
        ):
            return reason
    first = _CITES_FIRST.fullmatch(text)
    return _reason(first["name"], first["cites"], None) if first else None


def _reason(words: str, cites: str, pivot: str | None) -> Reason | None:
    references = tuple((a, b) if b else a for a, b in _RANGE.findall(cites))
    name = _bare(words)
    kinds = {each.rstrip(digits) if isinstance(each, str) else each for each in references}
    if not name and len(references) == 2 and len(kinds) == 1:  # Two numbers, or `C1, C2`.
        return Reason(Rule.RESOLUTION, references, pivot)
    if words.strip() == "from" and len(references) == 1:
        return Reason(Rule.CLAUSE, references)
    names = (name,) if _rule(name) else tuple(map(_bare, _BETWEEN_NAMES.split(name)))
    rule = _rule(names[0])
    if rule is None or not all(map(_rule, names)) or (pivot and rule is not Rule.RESOLUTION):
        return None
    if len(names) > 1 and {Rule.PREMISE, Rule.ASSUMPTION, Rule.NEGATED_QUERY} & {
        *map(_rule, names)
    }:
        return None  # What is given is not also inferred.
    is_hypothesis = name.lower().startswith("hyp") and rule is Rule.ASSUMPTION
    reason = Reason(rule, (), pivot, is_hypothesis=is_hypothesis, names=names)
    return citing(reason, references)


def citing(reason: Reason, references: tuple[Reference, ...]) -> Reason:
    """Two names stand both for a rule that cites two lines and for a law that cites one."""
    rule, name = reason.rule, "".join(reason.names[:1])
    if len(references) == 1 and rule is Rule.IFF_ELIMINATION:
        rule = Rule.BICONDITIONAL_ELIMINATION
    if len(references) == 1 and rule is Rule.MODUS_PONENS and "implication" in name.lower():
        rule = Rule.IMPLICATION_ELIMINATION
    return replace(reason, rule=rule, references=references)


def _bare(words: str) -> str:
    return _AROUND_NAME.sub("", _DETAIL.sub("", words)).translate(_RAISED)


def _rule(name: str) -> Rule | None:
    return rule_named(name) or rule_named(name.rstrip("12"))
