"""What a knowledge base says to a query."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum
from functools import cached_property
from html import escape
from itertools import compress, islice
from typing import Any

from tollens.errors import TollensError, abridged
from tollens.grammar import Sentence, as_sentence
from tollens.grammar.names import written_name
from tollens.grammar.reader import SentenceLike
from tollens.kb.backends.protocol import Result, Statistics
from tollens.kb.store import Numbered
from tollens.kb.symbols.by_symbol import BySymbol
from tollens.kb.symbols.unseen import unseen_symbols
from tollens.scalars import as_bool

SHOWN_SYMBOLS = 40


class _Finding(StrEnum):
    """A word that equals `True` or `False` if it is a plain yes or no, and otherwise neither."""

    def __bool__(self) -> bool:
        return _YES_OR_NO.get(self.value, False)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, str) or (value := as_bool(other)) is None:
            return str.__eq__(self, other)
        return _YES_OR_NO.get(self.value) is value

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__


_YES_OR_NO = {"entailed": True, "not-entailed": False, "true": True, "false": False}


class Verdict(_Finding):
    """Whether the query follows. It is unknown if the search stopped before it could tell."""

    ENTAILED = "entailed"
    NOT_ENTAILED = "not-entailed"
    UNKNOWN = "unknown"


class Truth(_Finding):
    """What a knowledge base makes of a sentence and of its negation.

    As a condition, only `TRUE` holds: `if kb.truth("Pit"):` asks whether there is a pit.
    """

    TRUE = "true"
    FALSE = "false"
    UNDETERMINED = "undetermined"
    INCONSISTENT = "inconsistent"
    UNKNOWN = "unknown"


VERDICTS = {False: Verdict.ENTAILED, True: Verdict.NOT_ENTAILED, None: Verdict.UNKNOWN}


class Answer:
    """A verdict with its evidence. In an `if`, it is true only if the query is entailed.

    It equals `True` if entailed and `False` if not, and equals any answer with the same verdict.
    An unknown answer equals only `Verdict.UNKNOWN`.

    It describes the KB as it was when asked. The counter-model is put into names only when you
    read it, because that takes time in proportion to the size of the KB.
    """

    def __init__(
        self,
        asked: SentenceLike,
        encoded: Numbered[Any],
        backend: str,
        result: Result,
        vacuous: bool | None,
        names: Sequence[str | None],
        live: bytes,
    ) -> None:
        self._asked = asked
        self._encoded = encoded
        self._backend = backend
        self._result = result
        self._vacuous = vacuous
        self._names = names
        self._live = live

    @property
    def verdict(self) -> Verdict:
        """Entailed, not entailed, or unknown."""
        return VERDICTS[self._result.satisfiable]

    @property
    def query(self) -> Sentence:
        """The sentence that was asked."""
        return as_sentence(self._asked)

    @property
    def backend(self) -> str:
        """The name of the backend that was asked."""
        return self._backend

    @property
    def decided_by(self) -> str:
        """The backend, or else the engine, "unit propagation" or "lookup" that gave the verdict."""
        return self._result.decided_by or self._backend

    @property
    def notes(self) -> list[str]:
        """A remark on each part of the answer that came from something other than the backend."""
        return list(self._result.notes)

    @property
    def vacuous(self) -> bool | None:
        """Whether it is entailed by an inconsistent KB. None if that is not known."""
        return self._vacuous

    @cached_property
    def counter_model(self) -> BySymbol[bool] | None:
        """A model of the KB in which the query is false, the query's symbols first."""
        model = self._result.model
        if model is None:
            return None
        variables = self._variables().items()
        return BySymbol({name: v < len(model) and model[v] == 1 for name, v in variables})

    @property
    def derivation(self) -> list[str]:
        """From forward or backward chaining: the symbols concluded, in order."""
        names = {variable: name for name, variable in self._variables().items()}
        return [names[variable] for variable in self._result.derivation if variable in names]

    @property
    def reason(self) -> str | None:
        """Why the verdict is unknown."""
        return self._result.reason

    @property
    def statistics(self) -> Statistics:
        """The backend's counts of its work."""
        return dict(self._result.statistics)

    @property
    def warnings(self) -> list[str]:
        """One for each symbol of the query that the KB had never seen, with the nearest name."""
        return unseen_symbols(self._encoded.symbols, list(self._told_variables()))

    def __bool__(self) -> bool:
        return self._result.satisfiable is False

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Answer):
            return self is other or self.verdict is other.verdict is not Verdict.UNKNOWN
        return self.verdict.__eq__(other)

    __hash__ = object.__hash__  # Answers to different queries stay apart in a set or a dict.

    def __str__(self) -> str:
        if self._vacuous:
            return "entailed, but only because the KB is inconsistent: it entails everything"
        if self.verdict is Verdict.UNKNOWN:
            return f"unknown: {self.reason}"
        return "entailed" if self else "not entailed"

    def __repr__(self) -> str:
        return f"<Answer: {self}>"

    def _repr_html_(self) -> str:
        lines = [f"<code>{escape(self.query.unicode())}</code>: <b>{escape(str(self))}</b>"]
        if model := self.counter_model:
            shown = [
                ("" if model[n] else "¬") + written_name(n) for n in islice(model, SHOWN_SYMBOLS)
            ]
            more = ", …" if len(model) > SHOWN_SYMBOLS else ""
            lines.append(f"Counter-model: <code>{escape(', '.join(shown))}{more}</code>")
        lines += [f"<i>Note: {escape(note)}</i>" for note in self.notes]
        lines += [f"<i>Warning: {escape(warning)}</i>" for warning in self.warnings]
        return "<p>" + "<br>".join(lines) + "</p>"

    def _told_variables(self) -> dict[str, int]:
        return {name: v for v, name in compress(enumerate(self._names), self._live) if name}

    def _variables(self) -> dict[str, int]:
        asked = dict(zip(self._encoded.symbols, self._encoded.variables, strict=False))
        return asked | self._told_variables()


class NotEntailedError(TollensError):
    """There is nothing to prove or explain. `answer` holds the counter-model."""

    def __init__(self, answer: Answer) -> None:
        query = abridged(answer.query)
        if query == "False":
            super().__init__("the KB is consistent")
        else:
            super().__init__(f"the KB does not entail {query}")
        self.answer = answer

    def __reduce__(self) -> tuple[type[NotEntailedError], tuple[Answer]]:
        return type(self), (self.answer,)
