"""An answer as text, and as JSON."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice

from tollens.grammar import to_cnf
from tollens.kb import Answer
from tollens.kb.backends.protocol import Statistics

SHOWN_SYMBOLS = 60


def model_text(model: Mapping[str, bool]) -> str:
    """The model as literals. A long one is cut short, and says so."""
    shown = [name if model[name] else f"~{name}" for name in islice(model, SHOWN_SYMBOLS)]
    hidden = len(model) - len(shown)
    return ", ".join(shown) + (f", and {hidden:,} more (--json has all)" if hidden else "")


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
        yield f"{start}, in order: {', '.join(derivation)}"


def answer_json(answer: Answer) -> dict[str, object]:
    return {
        "query": str(answer.query),
        "verdict": answer.verdict,
        "counter_model": answer.counter_model,
        "backend": answer.backend,
        "vacuous": answer.vacuous,
        "reason": answer.reason,
        "derivation": answer.derivation,
        "statistics": answer.statistics,
    }
