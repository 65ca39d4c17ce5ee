"""The marks of a typed proof, as JSON and as text."""

from __future__ import annotations

from tollens.kb.deduction.hints.rows import rows_for, subproofs_closed
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.marking.marks import Mark, Marking
from tollens.kb.deduction.rules import Rule


def marking_json(marking: Marking) -> dict[str, object]:
    return {
        "valid": marking.valid,
        "step": marking.step,
        "reason": marking.reason,
        "complete": marking.complete,
        "query": None if marking.query is None else str(marking.query),
        "steps": len(marking.marks),
        "sources": [str(premise) for premise in marking.premises],
        "faults": [_fault_json(mark) for mark in marking.faults],
    }


def _fault_json(mark: Mark) -> dict[str, object]:
    return {
        "step": mark.number,
        "row": mark.row,
        "fault": mark.fault,
        "message": mark.message,
        "fallacy": mark.fallacy,
        "counter_model": mark.counter_model,
    }


def hint_text(line: Line, marking: Marking, *, unicode: bool) -> str:
    """The next line, and where it stands in relation to the last."""
    closed = subproofs_closed(line, marking)
    moves = ["close the subproof" if closed == 1 else f"close {closed} subproofs"] * bool(closed)
    moves += ["open a subproof"] * (line.rule is Rule.ASSUMPTION)
    lead = "".join(f"{move}, " for move in moves) + "and " * bool(moves)
    advice = f"{lead}write as line {line.number}"
    if line.rule is Rule.PREMISE and closed:
        first = next(each.number for each in marking.marks if each.depth)
        advice = (
            f"you will need another premise. To keep the subproof, put it before line {first}; "
            f"that renumbers the lines from {first} on, so add 1 wherever you cite them. "
            f"Or {advice}"
        )
    return "\n".join([f"hint: {advice}", *rows_for(line, marking, unicode=unicode)])
