"""How clauses and their reasons are put in words, the same in every format."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import PurePath

from tollens.errors import Place, abridged
from tollens.grammar import Sentence
from tollens.grammar.names import written_literal
from tollens.grammar.printing import Brackets, current_brackets
from tollens.kb.proofs.steps import Source, Step, StepKind
from tollens.text import display_width, printable

SENTENCE_WIDTH = 60
WHOLE_WIDTH = 5_000


def clause_text(clause: Sequence[str], *, unicode: bool) -> str:
    """A clause as a sentence.

    >>> clause_text(["~A", "B"], unicode=False), clause_text([], unicode=False)
    ('~A | B', 'False')
    """
    literals = [literal_text(literal, unicode=unicode) for literal in clause]
    return (" ∨ ".join(literals) or "□") if unicode else " | ".join(literals) or "False"


def literal_text(literal: str, *, unicode: bool) -> str:
    return written_literal(literal, "¬" if unicode else "~")


def sentence_text(sentence: Sentence, *, unicode: bool, width: int = SENTENCE_WIDTH) -> str:
    """A sentence, cut short at `width` characters."""
    return _sentence_text(sentence, unicode, width, current_brackets())


# A sentence may have thousands of clauses, and each of them cites it.
@lru_cache(maxsize=16)
def _sentence_text(sentence: Sentence, unicode: bool, width: int, _: Brackets) -> str:
    return abridged(sentence.unicode() if unicode else str(sentence), width)


def place_text(source: Source, *, folders: bool = True) -> str:
    """The file and line of a source, or nothing. Without `folders`, an option is no place."""
    place = source.place or Place()
    if not folders and place.line is None and str(place.source).startswith("--"):
        return ""
    file = place.source if folders or not place.source else PurePath(place.source).name
    return printable(str(Place(file, place.line)))


def source_text(source: Source, *, unicode: bool, width: int = SENTENCE_WIDTH) -> str:
    """The sentence of a source, after its label if it has one."""
    sentence = sentence_text(source.sentence, unicode=unicode, width=width)
    return f"{abridged(printable(source.label), width)}: {sentence}" if source.label else sentence


def reason_text(step: Step, *, unicode: bool, width: int = SENTENCE_WIDTH) -> str:
    """Why a step holds, on one line."""
    if step.kind == StepKind.RESOLVENT:
        pivot = literal_text(str(step.pivot), unicode=unicode)
        return f"resolve {', '.join(map(str, step.parents))} on {pivot}"
    if step.source is None:
        return step.kind.replace("-", " ")
    place = place_text(step.source)
    told = source_text(step.source, unicode=unicode, width=width)
    return f"from {told}" + (f"  ({place})" if place else "")


def columns(steps: Sequence[Step], *, unicode: bool) -> Iterator[tuple[Step, str, str, str]]:
    """Each step with its number, clause and reason, padded so that they line up.

    A sentence is quoted whole the first time, so that the printed proof can be checked.
    """
    cited: set[int] = set()
    digits = len(str(steps[-1].id)) if steps else 0
    widths = (display_width(clause_text(step.clause, unicode=unicode)) for step in steps[:1000])
    width = min(max(widths, default=0), 40)
    for step in steps:
        clause = printable(clause_text(step.clause, unicode=unicode))
        if len(clause) < width:
            clause += " " * (width - display_width(clause))
        is_new = step.source is not None and step.source.number not in cited
        cited.update([step.source.number] if step.source else [])
        reason = reason_text(step, unicode=unicode, width=WHOLE_WIDTH if is_new else SENTENCE_WIDTH)
        yield step, f"{step.id:>{digits}}.", clause, printable(reason)
