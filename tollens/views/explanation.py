"""Why a query follows or does not, as text and as JSON."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tollens.errors import Place
from tollens.grammar import FALSE, Sentence, Statement
from tollens.kb import KnowledgeBase, NotEntailedError
from tollens.kb.backends.protocol import Progress
from tollens.kb.explaining.support import related_symbols
from tollens.text import printable
from tollens.views.chain import Chain
from tollens.views.models import literal, written

SHOWN_SYMBOLS = 60


@dataclass(frozen=True, slots=True)
class Support:
    """A minimal set of statements that entails `query`. If `vacuous`, they have no model."""

    query: Sentence
    statements: list[Statement]
    vacuous: bool

    def lead(self, *, unicode: bool) -> str:
        """What the statements show."""
        query = written(self.query, unicode=unicode)
        several = len(self.statements) > 1
        these = f"these {len(self.statements):,} sentences" if several else "this sentence"
        clash = f"{these} {'contradict one another' if several else 'contradicts itself'}:"
        if not self.statements:
            return f"{query} is valid, so it needs no sentence"
        if self.query == FALSE:
            return clash
        if self.vacuous:
            return f"{query} follows, as anything would, because {clash}"
        return f"{query} follows from {these}{', and needs them all' * several}:"

    def lines(self, *, unicode: bool) -> Iterator[str]:
        verdict = "inconsistent" if self.query == FALSE else "entailed"
        yield f"{verdict}: {self.lead(unicode=unicode)}"
        for line in statement_lines(self.statements, unicode=unicode):
            yield f"  {line}"

    def json(self) -> dict[str, object]:
        return {
            "query": str(self.query),
            "verdict": "entailed",
            "sentences": [str(statement.sentence) for statement in self.statements],
            "places": [place_json(statement) for statement in self.statements],
            "vacuous": self.vacuous,
            "counter_model": None,
        }


@dataclass(frozen=True, slots=True)
class CounterModel:
    """A model of the KB in which `query` is false. `related` are the symbols linked to it."""

    query: Sentence
    model: dict[str, bool]
    related: list[str]

    def lines(self, *, unicode: bool) -> Iterator[str]:
        if self.query == FALSE:
            yield "consistent: every sentence holds in this model"
        else:
            query = written(self.query, unicode=unicode)
            yield f"not entailed: in this counter-model every sentence holds, and {query} does not"
        own, related = len(self.query.symbols()), set(self.related)
        for heading, names in (
            ("in the query:", self.related[:own]),
            ("linked to it:", self.related[own:]),
            ("unrelated:   " if own else "", [name for name in self.model if name not in related]),
        ):
            shown = [literal(n, self.model[n], unicode=unicode) for n in names[:SHOWN_SYMBOLS]]
            if len(names) > len(shown):
                shown.append(f"and {len(names) - len(shown):,} more")
            if shown:
                yield "  " + f"{heading} {', '.join(shown)}".lstrip()

    def json(self) -> dict[str, object]:
        return {
            "query": str(self.query),
            "verdict": "not-entailed",
            "sentences": None,
            "places": None,
            "vacuous": False,
            "counter_model": {name: self.model[name] for name in self.related} | self.model,
        }


def explanation(
    kb: KnowledgeBase,
    query: Sentence,
    timeout: float | None,
    progress: Progress | None = None,
    *,
    in_steps: bool = False,
) -> Support | Chain | CounterModel:
    """What there is to show for `query`. Running out of time raises `UndecidedError`."""
    try:
        if in_steps:
            steps = kb.explain_steps(query, timeout, progress=progress)
            return Chain(query, steps, vacuous=bool(kb.ask(FALSE, "cdcl", timeout)))
        statements = kb.support(query, timeout, progress=progress)
    except NotEntailedError as error:
        model: dict[str, bool] = error.answer.counter_model or {}
        return CounterModel(query, model, related_symbols(kb.sentences, query))
    models = KnowledgeBase(*statements).count_models((), timeout, progress=progress)
    return Support(query, statements, vacuous=models == 0)


def place_json(statement: Statement) -> dict[str, object]:
    place = statement.place or Place()
    return {"label": statement.label, "source": place.source, "line": place.line}


def statement_lines(statements: Sequence[Statement], *, unicode: bool) -> Iterator[str]:
    """Each statement in full, after its label and before its place."""
    texts = [
        (f"{each.label}: " if each.label else "") + written(each.sentence, unicode=unicode)
        for each in statements
    ]
    width = max((len(text) for text in texts if len(text) <= 48), default=0)
    for text, statement in zip(texts, statements, strict=True):
        place = str(statement.place or Place())
        yield printable(f"{text:<{width}}  ({place})" if place else text)
