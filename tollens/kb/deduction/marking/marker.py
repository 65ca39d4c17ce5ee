"""`mark`: read a typed proof, check each line, and say what is wrong with those that fail."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Protocol

from tollens.errors import TollensError
from tollens.grammar import Sentence, Statement, as_sentence, parse
from tollens.grammar.reader import Reader
from tollens.grammar.syntax.readings import reading_of
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.marking.checker import Checker
from tollens.kb.deduction.marking.marks import Marking
from tollens.kb.deduction.marking.reader import read_goal, read_proof
from tollens.kb.deduction.marking.reading.reasons import Reason
from tollens.kb.deduction.marking.reading.typed import Parser, TypedLine, TypedProof
from tollens.kb.deduction.marking.tutor import Tutor

_PRINTED = re.compile(
    r"(?m)^ *1(?: [│|] |\. .*  (?:from |negated query))"
    r"|^Round 0\r?\n[* ] +1\. .*  (?:given|negated query)"
)


class HasStatements(Protocol):
    """A knowledge base, as far as marking cares."""

    @property
    def statements(self) -> Sequence[Statement]: ...


def mark(
    text: str,
    kb: HasStatements | None = None,
    query: Sentence | str | None = None,
    **readings: Any,
) -> Marking:
    r"""The marks for a derivation or a resolution proof as a person types it, finished or not.

    Given `kb`, each premise must have been told to it. Without `query`, the goal is the one in the
    proof's heading, or else its last line. `readings` are as for `parse`, or else the KB's.

    >>> marking = mark("P -> Q :PR \nQ :PR \nP :MP 1, 2")
    >>> marking.valid, marking.step, marking.faults[0].fallacy
    (False, 3, 'affirming the consequent')
    """
    if not isinstance(text, str):
        raise TollensError(f"expected a proof as text, not {type(text).__name__}")
    typed: Parser = partial(parse, **readings)
    if (language := getattr(kb, "_language", None)) is not None:
        readings = language.reading._asdict() | {k: v for k, v in readings.items() if v}
        typed = partial(_with_definitions, Reader(reading_of(**readings), language.definitions))
    parser = typed
    if text.startswith(("Derivation of ", "Proof of ", "Round 0")) and _PRINTED.search(text):
        # What Tollens printed has no other reading, and uses no definition.
        parser = partial(parse, **readings | {"notation": "standard"})
    proof = read_proof(text, parser)
    if isinstance(query, str):
        proof = replace(read_goal(query, typed), lines=proof.lines, in_rounds=proof.in_rounds)
    elif query is not None:
        proof = replace(proof, goal=as_sentence(query), allowed=None)
    return _marking(proof, kb, parser)


def _with_definitions(reader: Reader, text: str) -> Sentence:
    sentence = reader.sentence(text)
    reader.warn()
    return sentence


def mark_lines(lines: Sequence[Line], kb: HasStatements | None, query: Sentence) -> Marking:
    """The same for lines that need no reading."""
    typed = [_as_typed(line, number) for number, line in enumerate(lines, 1)]
    return _marking(TypedProof(typed, query), kb, parse)


def _as_typed(line: Line, number: int) -> TypedLine:
    cited = [str(c) if isinstance(c, int) else (str(c[0]), str(c[1])) for c in line.cites]
    reason = Reason(line.rule, tuple(cited))
    return TypedLine(number, number, line.depth, None, line.sentence, reason)


def _marking(proof: TypedProof, kb: HasStatements | None, parser: Parser) -> Marking:
    if kb is not None and not hasattr(kb, "statements"):
        raise TollensError(f"expected a KnowledgeBase, not {type(kb).__name__}")
    told = None if proof.allowed is None else [Statement(each) for each in proof.allowed]
    if kb is not None:
        told = list(kb.statements)
    tutor = Tutor([each.sentence for each in told or ()])
    return Checker(proof, told, parser).marking(tutor.diagnose)
