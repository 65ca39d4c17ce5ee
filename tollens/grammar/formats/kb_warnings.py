"""Warnings for the names and labels in a KB file that were probably meant as something else."""

from __future__ import annotations

import re
from collections.abc import Sequence

from tollens.errors import warn
from tollens.grammar.doubts.accidents import accidents
from tollens.grammar.doubts.ambiguities import Doubt
from tollens.grammar.formats.kb_sections import QUERY_WORDS, TITLE_WORDS
from tollens.grammar.sentences import And, Implies, Symbol
from tollens.grammar.statements import KBFile, Statement

MOST_STATEMENTS = 5_000
"""A longer file was written by a program, and the check would slow its loading."""

_HEADING_WORD = re.compile(f"{QUERY_WORDS}|{TITLE_WORDS}")
_MAYBE_ASKED = re.compile(
    rf"(?i)(?:the )?(?:(?:{QUERY_WORDS})s?|queries|claim|theorem|check|entails?|answer|so)\b"
)
_PREMISE_LABEL = r"(?i)(?:p|pr|prem|premise|h)? ?[0-9]*"


def doubted_names(contents: KBFile, *, may_ignore_case: bool) -> list[Doubt]:
    """A doubt for each name that may be an accident. Some courses ignore letter case."""
    told = contents.statements
    asked = [] if contents.query is None else [Statement(contents.query)]
    holders: dict[str, list[Statement]] = {}
    for each in (*told, *asked):
        for name in each.sentence.symbols():
            holders.setdefault(name, []).append(each)
    doubts = []
    for guess in accidents(tuple(holders)):
        first, *others = holders[guess.name]
        if guess.sentence is None or (guess.may_be_chosen and others and not may_ignore_case):
            continue
        if not set(guess.sentence.symbols()) <= set(first.sentence.symbols()):  # No definition.
            rival = (And if first.place else Implies)(guess.sentence, first.sentence)
            doubts.append(Doubt(guess.message, first.sentence, rival, first.place))
    for each in told[:-1]:
        name = each.sentence.name if isinstance(each.sentence, Symbol) else ""
        if _HEADING_WORD.fullmatch(name.lower()) and len(holders[name]) == 1:
            warn(f"{name} was told as a symbol; if it is a heading, write '{name}:'", each.place)
    return doubts


def warn_of_told_query(statements: Sequence[Statement]) -> None:
    """For a file without a query: if one label alone is like `Claim:`, that may be the query."""
    doubtful = [each for each in statements if each.label and _MAYBE_ASKED.match(each.label)]
    if not doubtful and _ends_in_conclusion(statements):
        doubtful = [statements[-1]]
    if len(doubtful) == 1:
        message = f"this {doubtful[0].label!r} was told, so it follows; to ask it, write 'Query:'"
        warn(message, doubtful[0].place)


def _ends_in_conclusion(statements: Sequence[Statement]) -> bool:
    """Whether the labels are like P1, P2 and C, as in an argument's standard form."""
    if len(statements) < 2 or not re.fullmatch("(?i)c1?|con(?:cl?)?", statements[-1].label or ""):
        return False
    return all(re.fullmatch(_PREMISE_LABEL, each.label or "") for each in statements[:-1])
