"""A next line for an unfinished proof, such that taking hint after hint reaches the goal."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from tollens.errors import TollensError
from tollens.grammar import Sentence
from tollens.kb.backends.protocol import Control
from tollens.kb.deduction.hints.entailment import follows, require
from tollens.kb.deduction.hints.page import Page
from tollens.kb.deduction.hints.refutation import next_clause
from tollens.kb.deduction.hints.rows import number_of
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.marking.marker import HasStatements, mark
from tollens.kb.deduction.marking.marks import Marking, typed_of
from tollens.kb.deduction.marking.systems import system_of
from tollens.kb.deduction.marking.tutor import store_of
from tollens.kb.deduction.rules import Rule
from tollens.kb.explaining.support import minimal_support


def hint(
    text: str,
    kb: HasStatements | None = None,
    query: Sentence | str | None = None,
    timeout: float | None = None,
    *,
    system: str = "any",
    forbid: Iterable[str] = (),
    **readings: Any,
) -> Line | None:
    r"""A next line for the proof in `text`, or None if it is finished. The rest is as for `mark`.

    Raises `InvalidProofError` if a line is wrong, and `NotEntailedError` if no line could help.

    >>> hint("P -> Q :PR \nP :PR", query="Q | R").reason
    'Modus Ponens 1, 2'
    """
    marking = mark(text, kb, query, system=system, forbid=forbid, timeout=timeout, **readings)
    return next_line(marking, kb, timeout)


def next_line(marking: Marking, kb: HasStatements | None, timeout: float | None) -> Line | None:
    if marking.faults or marking.complete:
        marking.check()
        return None
    if typed_of(marking).is_chain or marking.system == "equivalences":
        raise TollensError("there are no hints for a chain of equivalences")
    if marking.query is None:
        raise TollensError("a hint needs the goal: give a query, or start the proof with 'Goal: …'")
    line = _unnumbered(marking, marking.query, kb, Control(timeout))
    return replace(line, number=number_of(line, marking))


def _unnumbered(
    marking: Marking, goal: Sentence, kb: HasStatements | None, control: Control
) -> Line:
    marks, typed = marking.marks, typed_of(marking)
    system = system_of(marking.system, marking.forbid)
    written = [each.sentence for each in marks if not each.depth and each.sentence is not None]
    told = typed.allowed or [each.sentence for each in (() if kb is None else kb.statements)]
    if marking.is_refutation:
        return next_clause(marks, written, told, goal, control)
    if not follows(written, goal, control):
        require([*written, *told], goal, control)
        support = minimal_support(store_of([*written, *told]), goal, control)
        missing = next(each.sentence for each in support if each.sentence not in written)
        return Line(0, 0, missing, Rule.PREMISE)
    return Page(marks, typed, system, control).next_line(goal)
