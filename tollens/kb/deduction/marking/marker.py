"""`mark`: read a typed proof, check each line, and say what is wrong with those that fail."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Protocol

from tollens.errors import TollensError, abridged
from tollens.grammar import TRUE, Iff, Sentence, Statement, as_sentence, parse
from tollens.kb.backends.protocol import Control
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.marking.checker import Checker, Diagnosis
from tollens.kb.deduction.marking.marks import Fault, Mark, Marking
from tollens.kb.deduction.marking.names import rule_named
from tollens.kb.deduction.marking.reader import read_goal, read_proof
from tollens.kb.deduction.marking.reading.exercise import Exercise
from tollens.kb.deduction.marking.reading.reasons import Reason
from tollens.kb.deduction.marking.reading.typed import Parser, TypedLine, TypedProof
from tollens.kb.deduction.marking.systems import System, system_of
from tollens.kb.deduction.marking.tutor import Tutor
from tollens.kb.deduction.rules import Rule

_PRINTED = re.compile(
    r"(?m)^ *1(?: [│|] |\. .*  (?:from |negated query))"
    r"|^Round 0\r?\n[* ] +1\. .*  (?:given|negated query)"
)
_OF_CONSTANTS = (Rule.IDENTITY, Rule.DOMINATION, Rule.COMPLEMENT)


class HasStatements(Protocol):
    """A knowledge base, as far as marking cares. If it has `parse`, that reads the proof.

    If it has a true `is_homework`, a proof gains nothing by looking as if Tollens had printed it.
    """

    @property
    def statements(self) -> Sequence[Statement]: ...


def mark(
    text: str,
    kb: HasStatements | None = None,
    query: Sentence | str | None = None,
    *,
    system: str = "any",
    forbid: Iterable[str] = (),
    timeout: float | None = None,
    **readings: Any,
) -> Marking:
    r"""The marks for a derivation or a resolution proof as a person types it, finished or not.

    `kb` and `query` are the exercise, and a proof that states another is wrong. The query may be an
    argument, as in `P -> Q, P |- Q`. What they leave open is as the proof's heading says. Failing
    that, the premises are taken on trust, and the goal is the last line.

    Lines may use the rules of `system`, less those named in `forbid`. Any that are unchecked after
    `timeout` seconds are undecided. `readings` are as for `parse`, or else the KB's.

    >>> marking = mark("P -> Q :PR \nQ :PR \nP :MP 1, 2")
    >>> marking.valid, marking.step, marking.faults[0].fallacy
    (False, 3, 'affirming the consequent')
    """
    if not isinstance(text, str):
        raise TollensError(f"expected a proof as text, not {type(text).__name__}")
    rules, control = system_of(system, forbid), Control(timeout)
    parser: Parser = partial(getattr(kb, "parse", parse), **readings)
    if isinstance(query, str):
        asked = read_goal(query, parser)
    else:
        asked = TypedProof([], None if query is None else as_sentence(query))
    is_printed = not getattr(kb, "is_homework", False) and bool(_PRINTED.search(text))
    if is_printed and text.startswith(("Derivation of ", "Proof of ", "Round 0")):
        # What Tollens printed has no other reading, and uses no definition.
        parser = partial(parse, **readings | {"notation": "standard"})
    try:
        proof = _read(text, partial(_in_time, parser, control), _exercise(kb, asked))
    except _OutOfTime:
        late = Mark(0, 1, 0, None, None, Fault.UNDECIDED, control.reason)
        return Marking(
            (), asked.goal, (), False, system=rules.name, forbid=rules.forbid, objection=late
        )
    return _marking(replace(proof, is_printed=is_printed), kb, asked, parser, rules, control)


def _exercise(kb: HasStatements | None, asked: TypedProof) -> Exercise:
    def sentences() -> list[Sentence]:
        told = [each.sentence for each in getattr(kb, "statements", ())]
        return [*told, *(asked.allowed or ()), *([] if asked.goal is None else [asked.goal])]

    return Exercise(sentences)


def _read(text: str, parser: Parser, exercise: Exercise) -> TypedProof:
    """`T` and `F` are constants where a law of constants is used, unless they are symbols."""
    parser = partial(exercise.parse, parser)
    if exercise.may_have_constants(text):
        proof = read_proof(text, lambda each: parser(exercise.with_constants(each)))
        named = {rule_named(n) for x in proof.lines if x.reason for n in x.reason.names}
        if not named.isdisjoint(_OF_CONSTANTS):
            return proof
    return read_proof(text, parser)


class _OutOfTime(Exception):
    """Ends the reading, which would take a `TollensError` for a fault in the text."""


def _in_time(parser: Parser, control: Control, text: str) -> Sentence:
    if control.expired():
        raise _OutOfTime
    return parser(text)


def mark_lines(
    lines: Sequence[Line],
    stated: Sentence,
    kb: HasStatements | None,
    query: Sentence | None,
    system: System,
    timeout: float | None = None,
) -> Marking:
    """The same for lines that need no reading, and are `stated` to derive a sentence."""
    proof = TypedProof([_as_typed(line, number) for number, line in enumerate(lines, 1)], stated)
    return _marking(proof, kb, TypedProof([], query), parse, system, Control(timeout))


def _as_typed(line: Line, number: int) -> TypedLine:
    cited = [str(c) if isinstance(c, int) else (str(c[0]), str(c[1])) for c in line.cites]
    reason = Reason(line.rule, tuple(cited), names=(line.name,) if line.name else ())
    trouble = None
    if line.name and rule_named(line.name) is not line.rule:
        trouble = f"'{abridged(line.name, 40)}' is no name for its rule, {line.rule.words}"
    return TypedLine(number, number, line.depth, None, line.sentence, reason, trouble)


def _marking(
    proof: TypedProof,
    kb: HasStatements | None,
    asked: TypedProof,
    parser: Parser,
    system: System,
    control: Control,
) -> Marking:
    if kb is not None and not hasattr(kb, "statements"):
        raise TollensError(f"expected a KnowledgeBase, not {type(kb).__name__}")
    told = None
    if kb is not None or asked.allowed is not None:
        told = [*(() if kb is None else kb.statements), *map(Statement, asked.allowed or ())]
    objection = _objection(proof, told, asked.goal)
    if told is None and proof.allowed is not None:
        told = list(map(Statement, proof.allowed))
    sentences = [each.sentence for each in told or ()]
    goal = proof.goal if asked.goal is None else asked.goal
    readings = [
        replace(each, goal=goal, allowed=sentences, is_printed=proof.is_printed)
        for each in (proof, *proof.others)
    ]

    def marked(reading: TypedProof, diagnose: Diagnosis = lambda mark, *_: mark) -> Marking:
        checker = Checker(reading, told, parser, system)
        return checker.marking(diagnose, lambda: control.reason if control.expired() else None)

    best = min(readings, key=lambda each: len(marked(each).faults)) if proof.others else readings[0]
    tutor = Tutor(sentences, system, control, proof.signs)
    return replace(marked(best, tutor.diagnose), objection=objection)


def _objection(
    proof: TypedProof, told: Sequence[Statement] | None, goal: Sentence | None
) -> Mark | None:
    """How the exercise that `proof` states differs from the one that was set."""
    show, given = proof.signs.show, {each.sentence for each in told or ()}
    added = [each for each in proof.allowed or () if told is not None and each not in given]
    if goal is not None and proof.goal not in (None, goal, Iff(goal, TRUE)):
        cause = f"the proof is of {show(proof.goal)}, but the exercise asks for {show(goal)}"
    elif added:
        cause = f"the proof's heading has the premise {show(added[0])}, but the exercise does not"
    else:
        return None
    return Mark(0, 1, 0, proof.goal, None, Fault.OTHER_EXERCISE, cause)
