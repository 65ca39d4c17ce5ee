"""Warnings for the names and labels in a KB file that were probably meant as something else."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence, Set

from tollens.errors import Place, warn
from tollens.grammar.doubts.ambiguities import JOINED_BY_V
from tollens.grammar.formats.kb_sections import QUERY_WORDS, TITLE_WORDS
from tollens.grammar.sentences import And, Symbol
from tollens.grammar.statements import KBFile, Statement

MOST_WARNINGS = 3
MOST_STATEMENTS = 5_000
"""A longer file was written by a program, and the check would slow its loading."""

_HEADING_WORD = re.compile(f"{QUERY_WORDS}|{TITLE_WORDS}")
_MAYBE_ASKED = re.compile(
    rf"(?i)(?:the )?(?:(?:{QUERY_WORDS})s?|queries|claim|theorem|check|entails?|answer|so)\b"
)
_PREMISE_LABEL = r"(?i)(?:p|pr|prem|premise|h)? ?[0-9]*"
# Greek and Cyrillic letters that are drawn just like Latin ones.
_AS_LATIN = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΧАВЕКМНОРСТХаеорсух", "ABEZHIKMNOPTXABEKMHOPCTXaeopcyx")


def warn_of_doubts(statements: Sequence[Statement]) -> None:
    """Warn of the first few doubtful names."""
    if len(statements) > MOST_STATEMENTS:
        return
    uses = Counter([name for each in statements for name in each.sentence.symbols()])
    doubts = {name: doubt for name in uses for doubt in _doubts(name, uses.keys())}
    for each in statements[:-1]:
        name = each.sentence.name if isinstance(each.sentence, Symbol) else ""
        if uses[name] == 1 and _HEADING_WORD.fullmatch(name.lower()):
            doubts[name] = f"{name} was told as a symbol; if it is a heading, write '{name}:'"
    for name, doubt in list(doubts.items())[:MOST_WARNINGS]:
        first = next(each for each in statements if name in each.sentence.symbols())
        warn(doubt, first.place)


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


def warn_of_letter_case(contents: KBFile, source: str | None) -> None:
    """For homework whose last line is its goal: some of those courses ignore letter case."""
    spellings: dict[str, str] = {}
    sentences = [each.sentence for each in contents.statements[:MOST_STATEMENTS]]
    for name in And(*sentences, *([] if contents.query is None else [contents.query])).symbols():
        if (other := spellings.setdefault(name.lower(), name)) != name:
            warn(
                f"{other} and {name} are different symbols; spell them alike if not", Place(source)
            )
            return


def _doubts(name: str, names: Set[str]) -> Iterator[str]:
    # LaTeX sets `P_1` just like `P_{1}`, which is `P1`.
    if "_" in name and (joined := re.sub(r"_(?=[0-9,]+$)", "", name)) != name and joined in names:
        yield f"{name} and {joined} are different symbols; spell them alike if not"
    if "v" in name[1:] and names >= set(name.split("v")) and not re.fullmatch(JOINED_BY_V, name):
        yield f"{name} is one symbol; for 'or', put spaces round the v"
    if not name.isascii():
        if name[0] == "Ø" and (name[1:] in names or name[1:2].isupper()):
            yield f"{name} is one symbol; if the Ø was a slide's 'not', write ~"
        if (latin := name.translate(_AS_LATIN)) != name and latin in names:
            yield f"{name} and {latin} look alike, but are in different alphabets"
