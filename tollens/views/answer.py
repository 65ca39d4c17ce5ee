"""An answer as text, and as JSON."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice

from tollens.errors import Message, Setting
from tollens.grammar import to_cnf
from tollens.grammar.names import written_literal
from tollens.kb import Answer, Truth, Verdict
from tollens.kb.backends.protocol import Statistics

SHOWN_SYMBOLS = 60

VALIDITY = {Truth.TRUE: "valid", Truth.UNDETERMINED: "satisfiable", Truth.FALSE: "unsatisfiable"}
"""What a sentence's truth in an empty KB says of the sentence itself."""

_IN_A_KB = {
    Truth.TRUE: "true: it holds in every model of the KB",
    Truth.FALSE: "false: the KB entails its negation",
    Truth.UNDETERMINED: "undetermined: it is true in some models of the KB, and false in others",
    Truth.INCONSISTENT: "inconsistent: the KB has no model, so it entails this and its negation",
    Truth.UNKNOWN: "unknown: the search stopped without an answer",
}
_ALONE = {
    Truth.TRUE: "valid: it is true in every model",
    Truth.FALSE: "unsatisfiable: it is false in every model",
    Truth.UNDETERMINED: "satisfiable, but not valid: it is true in some models and false in others",
}


def model_text(model: Mapping[str, bool]) -> str:
    """The model as literals. A long one is cut short, and says so."""
    shown = [
        written_literal(name if model[name] else f"~{name}")
        for name in islice(model, SHOWN_SYMBOLS)
    ]
    if hidden := len(model) - len(shown):
        shown.append(Message(f"and {hidden:,} more", Setting("json", True, "{} for all of them")))
    return ", ".join(shown)


def statistics_text(statistics: Statistics) -> str:
    return ", ".join(f"{name} {count:,}" for name, count in statistics.items())


def answer_lines(answer: Answer) -> Iterator[str]:
    yield str(answer)
    if answer and answer.vacuous is None:
        yield "note: there was no time left to check that the KB is consistent"
    if model := answer.counter_model:
        yield f"counter-model: {model_text(model)}"
    if derivation := answer.derivation:
        # Chaining works from the negated query too, so to ask ~A is to suppose A.
        negated = to_cnf(answer.query, negated=True).clauses
        supposes = any(literal > 0 for clause in negated for literal in clause)
        start = "supposing the query false, derived" if supposes else "derived"
        yield f"{start}, in order: {', '.join(map(written_literal, derivation))}"
    for note in answer.notes:
        yield f"note: {note}"


def truth_line(truth: Truth, *, alone: bool) -> str:
    """`alone` means that nothing has been told."""
    return _ALONE[truth] if alone and truth in _ALONE else _IN_A_KB[truth]


def closing_lines(answer: Answer, truth: Truth, *, alone: bool) -> Iterator[str]:
    """What `truth` adds to `answer_lines`, if anything."""
    if answer.verdict is Verdict.NOT_ENTAILED and truth is Truth.UNKNOWN:
        choice = "satisfiable or not" if alone else "false or undetermined"
        advice = Setting("timeout", None, "{} to set the time")
        yield Message(f"note: there was no time to tell whether it is {choice}", advice)
    elif answer.verdict is Verdict.NOT_ENTAILED or (alone and truth):
        yield truth_line(truth, alone=alone)


def truth_json(truth: Truth, *, alone: bool) -> dict[str, object]:
    return {"truth": truth, "validity": VALIDITY.get(truth) if alone else None}


def answer_json(answer: Answer) -> dict[str, object]:
    return {
        "query": str(answer.query),
        "verdict": answer.verdict,
        "counter_model": answer.counter_model,
        "backend": answer.backend,
        "decided_by": answer.decided_by,
        "notes": answer.notes,
        "vacuous": answer.vacuous,
        "reason": answer.reason,
        "derivation": answer.derivation,
        "statistics": answer.statistics,
    }
