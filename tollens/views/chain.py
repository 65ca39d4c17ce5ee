"""An explanation in steps, as text and as JSON."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tollens.errors import abridged
from tollens.grammar import FALSE, Sentence, Statement
from tollens.kb.explaining.chain import ChainStep
from tollens.text import counted, display_width, printable
from tollens.views.models import written

MAX_COLUMN = 36


@dataclass(frozen=True, slots=True)
class Chain:
    query: Sentence
    steps: Sequence[ChainStep]
    vacuous: bool

    def lines(self, *, unicode: bool) -> Iterator[str]:
        query, steps = written(self.query, unicode=unicode), counted(len(self.steps), "step")
        if self.query == FALSE:
            yield f"inconsistent: the sentences lead to a contradiction in {steps}"
        elif self.vacuous:
            yield f"entailed: {query} follows, as anything would, because the KB is inconsistent"
        else:
            yield f"entailed: {query} follows in {steps}"
        digits = len(str(len(self.steps)))
        claims = [_claim(step, unicode=unicode) for step in self.steps]
        column = max((n for n in map(display_width, claims) if n <= MAX_COLUMN), default=0)
        for step, claim in zip(self.steps, claims, strict=True):
            gap = " " * (column - display_width(claim))
            reason = self._reason(step, unicode=unicode)
            yield printable(f"{step.number:>{digits}}. {claim}{gap}  {reason}".rstrip())

    def json(self) -> dict[str, object]:
        return {
            "query": str(self.query),
            "verdict": "entailed",
            "sentences": [*{str(s.sentence): None for step in self.steps for s in step.told}],
            "vacuous": self.vacuous,
            "counter_model": None,
            "steps": [_step_json(step) for step in self.steps],
        }

    def _reason(self, step: ChainStep, *, unicode: bool) -> str:
        if step.supposed:
            return ""
        if step.cites and self.steps[step.cites[0] - 1].depth > step.depth:
            return f"since supposing {step.cites[0]} led to a contradiction"
        cited = ", ".join(map(str, step.cites))
        parts = [f"by {_named(step.told, unicode=unicode)}"] if step.told else []
        return ", ".join(parts + [f"from {cited}"] * bool(cited)) or "true in every model"


def _claim(step: ChainStep, *, unicode: bool) -> str:
    facts = ", ".join(
        "contradiction" if fact == FALSE else written(fact, unicode=unicode) for fact in step.facts
    )
    return "  " * step.depth + "suppose " * step.supposed + facts


def _named(told: Sequence[Statement], *, unicode: bool) -> str:
    """The statements by their labels, or in full if they have none."""
    names = [s.label or abridged(written(s.sentence, unicode=unicode), 80) for s in told]
    *most, last = dict.fromkeys(names)
    return f"{', '.join(most)} and {last}" if most else last


def _step_json(step: ChainStep) -> dict[str, object]:
    return {
        "number": step.number,
        "depth": step.depth,
        "facts": [str(fact) for fact in step.facts],
        "supposed": step.supposed,
        "told": [{"sentence": str(each.sentence), "label": each.label} for each in step.told],
        "cites": step.cites,
    }
