"""`tollens check`: verify a saved proof, or mark a typed one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.derive import ForbidOption, SystemOption
from tollens.cli.inputs import Inputs
from tollens.cli.options import JsonOption, TimeoutOption
from tollens.cli.output import can_show_unicode, print_json
from tollens.errors import Place, TollensError, UndecidedError, abridged
from tollens.files import read_text, source_name
from tollens.grammar import Or, Sentence
from tollens.grammar.formats.foreign import refuse_foreign
from tollens.grammar.syntax.arguments import split_argument
from tollens.kb import KnowledgeBase
from tollens.kb.deduction.hints import next_line
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.marking.clauses import is_clause
from tollens.kb.deduction.marking.marker import mark, mark_lines
from tollens.kb.deduction.marking.marks import Flaw, Marking
from tollens.kb.deduction.marking.systems import ANY, System, system_of
from tollens.kb.deduction.rules import Rule
from tollens.kb.deduction.writing import document
from tollens.kb.proofs import InvalidProofError, Proof, Source, StepKind
from tollens.kb.proofs import document as proof_document
from tollens.kb.proofs.wording import place_text, source_text
from tollens.text import counted
from tollens.views.marking import hint_text, marking_json

LISTED_SOURCES = 20
_RULES = {
    StepKind.PREMISE: Rule.PREMISE,
    StepKind.NEGATED_QUERY: Rule.NEGATED_QUERY,
    StepKind.RESOLVENT: Rule.RESOLUTION,
}

FileArgument = Annotated[
    str,
    typer.Argument(
        metavar="PROOF",
        help="A derivation or a resolution proof: typed, printed or saved as JSON. "
        "- is standard input.",
    ),
]
GoalArgument = Annotated[
    str | None,
    typer.Argument(
        metavar="[QUERY]",
        help="The goal; without one, the KB file's query, the proof's heading or the last line.",
    ),
]
HintOption = Annotated[
    bool, typer.Option("--hint", help="For an unfinished proof, give a next line.")
]


def check(
    inputs: Inputs,
    file: FileArgument,
    query: GoalArgument = None,
    hint: HintOption = False,
    system: SystemOption = "any",
    forbid: ForbidOption = None,
    timeout: TimeoutOption = None,
    as_json: JsonOption = False,
) -> None:
    """Check every step of a proof, typed or saved. A faulty proof gives exit status 2.

    With --kb or --tell, each sentence that the proof rests on must be among those given.
    """
    rules = system_of(system, forbid)
    question = inputs.read(query)
    asked = question.query
    is_argument = query is not None and split_argument(query) is not None
    told = question.kb if is_argument or inputs.tells_anything else None
    with _refusal(file, as_json=as_json):
        text = read_text(file)
        refuse_foreign(text, source_name(file))
        if not text.strip() and not hint:
            raise TollensError("this is empty: it is not the JSON of a proof, nor a typed one")
    if _is_refutation(file, text):
        with _refusal(file, as_json=as_json):
            proof = Proof(*proof_document.read(text, source_name(file)))
            _check_refutation(proof, told, asked, rules)
        _report_refutation(proof, told, as_json=as_json)
        return
    with _refusal(file, as_json=as_json):
        marking = _marking(text, inputs, told, asked, rules, timeout)
        is_stuck = hint and not marking.complete and not marking.faults
        line = next_line(marking, told, timeout) if is_stuck else None
    _report_marking(marking, line, against_kb=told is not None, as_json=as_json)
    if marking.reason and line is None:
        cause = "\n".join(map(str, marking.faults)) or marking.reason
        row = marking.faults[0].row if marking.faults else None
        error = UndecidedError if marking.outcome == "undecided" else TollensError
        if row == marking.step or marking.objection:
            raise error(cause, Place(source_name(file)))
        # Comments and headings are lines of the file, but not of the proof.
        raise error(f"the proof's {cause}", Place(source_name(file), row))


@contextmanager
def _refusal(file: str, *, as_json: bool) -> Iterator[None]:
    """An error within gets the file's name, and is also printed as JSON if that was asked for."""
    try:
        yield
    except TollensError as error:
        if not error.place.source:
            error.place = replace(error.place, source=source_name(file))
        if as_json:
            print_json({"valid": False, "step": getattr(error, "step", None), "reason": str(error)})
        raise


def _is_refutation(file: str, text: str) -> bool:
    """Whether it is the JSON that `prove` saves, or is meant to be."""
    is_json = document.is_json(text) or file.lower().endswith(".json")
    return is_json and not document.is_derivation(text)


def _check_refutation(
    proof: Proof, told: KnowledgeBase | None, asked: Sentence | None, system: System
) -> None:
    if asked is not None and asked != proof.query:
        cause = f"the proof is of {abridged(proof.query)}, but the exercise asks for "
        raise TollensError(cause + abridged(asked))
    for step in proof.steps if system is not ANY else ():
        whole = proof.query if step.source is None else step.source.sentence
        is_plain = is_clause(whole) and (step.source is not None or not isinstance(whole, Or))
        is_converted = step.kind is not StepKind.RESOLVENT and not is_plain
        try:
            for rule in [_RULES[step.kind], *[Rule.CLAUSE] * is_converted]:
                system.require(rule)
        except Flaw as flaw:
            raise InvalidProofError(f"step {step.id} is wrong: {flaw.message}", step.id) from None
    proof.check(told)


def _marking(
    text: str,
    inputs: Inputs,
    told: KnowledgeBase | None,
    asked: Sentence | None,
    system: System,
    timeout: float | None,
) -> Marking:
    if document.is_derivation(text):
        stated, lines = document.read(text, "")
        return mark_lines(lines, stated, told, asked, system, timeout)
    return mark(
        text,
        told,
        asked,
        system=system.name,
        forbid=system.forbid,
        timeout=timeout,
        **inputs.readings,
    )


def _report_marking(
    marking: Marking, line: Line | None, *, against_kb: bool, as_json: bool
) -> None:
    unicode = can_show_unicode()
    if as_json:
        hinted = {"hint": line and document.fields(line), "checked_against_kb": against_kb}
        print_json(marking_json(marking) | hinted)
    elif line is not None:
        print(marking.reason, hint_text(line, marking, unicode=unicode), sep="\n")
    elif marking.valid and marking.query is not None:
        sources = [Source(0, premise) for premise in marking.premises]
        _print_verdict(marking.query, len(marking.marks), sources, against_kb=against_kb)


def _report_refutation(proof: Proof, told: KnowledgeBase | None, *, as_json: bool) -> None:
    if as_json:
        sources = [str(source.sentence) for source in proof.sources]
        fields = {"query": str(proof.query), "steps": len(proof.steps), "sources": sources}
        print_json({"valid": True, **fields, "checked_against_kb": told is not None})
    else:
        _print_verdict(proof.query, len(proof.steps), proof.sources, against_kb=told is not None)


def _print_verdict(
    proved: Sentence, steps: int, used: Sequence[Source], *, against_kb: bool
) -> None:
    unicode = can_show_unicode()
    query = proved.unicode() if unicode else str(proved)
    sources = counted(len(used), "sentence")
    whose = "of the knowledge base" if against_kb else "that the proof quotes"
    print(f"valid: {query} follows in {counted(steps, 'step')} from {sources} {whose}")
    for source in used[:LISTED_SOURCES]:
        place = "" if against_kb else place_text(source)
        print(f"  {source_text(source, unicode=unicode)}" + (f"  ({place})" if place else ""))
    if len(used) > LISTED_SOURCES:
        print(f"  and {len(used) - LISTED_SOURCES:,} more")


def register(app: typer.Typer) -> None:
    declare(
        app,
        check,
        "tollens check proof.json --kb examples/wumpus.kb",
        'tollens check homework.txt "~P" --hint',
        'tollens check homework.txt "P -> Q, ~Q |- ~P" --system forallx --forbid MT',
        brackets=True,
    )
