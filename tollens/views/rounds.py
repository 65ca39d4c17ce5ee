"""The textbook's resolution in the terminal, round by round."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from rich.text import Text

from tollens.kb.proofs.wording import clause_text, literal_text
from tollens.kb.searches import Search
from tollens.text import display_width
from tollens.views.proof import gap

SHOWN_CLAUSES = 200


def round_lines(search: Search, *, unicode: bool, abridged: bool) -> Iterator[Text]:
    """Each round's clauses, the proof's starred. If `abridged`, late dead ends are left out."""
    steps = search.steps
    shown = [s for s in steps if not abridged or s["id"] <= SHOWN_CLAUSES or s["in_proof"]]
    clauses = [clause_text(step["clause"], unicode=unicode) for step in shown]
    width = min(max(map(display_width, clauses), default=0), 40)
    last_round = None
    for step, clause in zip(shown, clauses, strict=True):
        if step["round"] != last_round:
            last_round = step["round"]
            yield Text(f"Round {last_round}", "bold")
        number = f"{'*' if step['in_proof'] else ' '} {step['id']:>{len(str(len(steps)))}}. "
        padded = clause + " " * (width - display_width(clause))
        style = "bold" if step["in_proof"] else "dim" if step["tautology"] else ""
        yield Text.assemble((number, "dim"), (padded, style), "  ", (_reason(step), "dim"))
    if left_out := len(steps) - len(shown):
        yield gap(left_out, "clause")
    if search.answer:
        yield Text("The clauses marked * lead to the empty clause, so the query is entailed.")
    elif search.answer is not None and search.answer.counter_model is not None:
        rounds = search.answer.statistics["rounds"]
        yield Text(f"Round {rounds} adds nothing, and there is no empty clause.")


def _reason(step: dict[str, Any]) -> str:
    reason = "given" if step["kind"] == "premise" else "negated query"
    if step["parents"]:
        first, second = step["parents"]
        reason = f"resolve {first}, {second} on {literal_text(step['pivot'], unicode=False)}"
    return f"{reason}; a tautology, never used" if step["tautology"] else reason
