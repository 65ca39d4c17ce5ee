"""The steps of one search with the problem that it was posed, and the words for their numbers."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from tollens.errors import LimitError, Message, Setting
from tollens.grammar.names import written_name
from tollens.kb.backends.problem import Problem
from tollens.kb.backends.protocol import Clause, Shows, has_textbook, is_textbook, shown_by
from tollens.kb.backends.steps import Listener, Step

MOST_STEPS = 250_000


class SearchTooLarge(LimitError):
    """There are too many steps to keep, or too many to draw."""


class Recording:
    """A `Watch` that keeps steps. Past `MOST_STEPS` it stops the search, or only the keeping."""

    posed: Problem

    def __init__(self, *, stops_search: bool = True) -> None:
        self.steps: list[Step] = []
        self.is_whole = True
        self._stops_search = stops_search

    def __call__(self, posed: Problem) -> Listener:
        self.posed = posed
        return self._keep

    def _keep(self, step: Step) -> None:
        if len(self.steps) < MOST_STEPS:
            self.steps.append(step)
            return
        self.is_whole = False
        if self._stops_search:
            raise self.too_large(f"it takes over {MOST_STEPS:,} steps")

    @property
    def backend(self) -> str:
        return self.posed.backend.name

    @property
    def shows(self) -> Shows | None:
        return shown_by(self.posed.backend)

    @property
    def is_textbook(self) -> bool:
        return is_textbook(self.posed.backend)

    @property
    def is_tuned(self) -> bool:
        return has_textbook(self.posed.backend) and not self.is_textbook

    def title(self, algorithm: str) -> str:
        """What to call a search that is drawn as the textbook's `algorithm` is."""
        if self.is_textbook:
            return algorithm
        return f"tuned {algorithm}" if self.is_tuned else self.backend

    @property
    def given(self) -> Sequence[Clause]:
        """The clauses that steps number from 0."""
        return [*self.posed.clauses, *(self.posed.query or ())]

    def name(self, variable: int) -> str:
        return self.posed.name_of(variable) or f"@{variable}"

    def literal(self, literal: int) -> str:
        """As plain data: a name, with `~` in front if it is negated."""
        return ("~" if literal < 0 else "") + self.name(abs(literal))

    def literals(self, literals: Iterable[int]) -> tuple[str, ...]:
        return tuple(map(self.literal, literals))

    def shown(self, literal: int) -> str:
        """As people read it."""
        return ("¬" if literal < 0 else "") + written_name(self.name(abs(literal)))

    def all_shown(self, literals: Iterable[int]) -> list[str]:
        return list(map(self.shown, literals))

    def clause(self, clause: Iterable[int]) -> str:
        return " ∨ ".join(self.all_shown(clause)) or "□"

    def too_large(self, cause: str, advice: str = "") -> SearchTooLarge:
        """The error that names the tuned search, where there is one."""
        whose = "the textbook's" if self.is_textbook else "this"
        text = f"{whose} {self.backend} search is too large to draw: {cause}"
        lead = f"{advice}, or " if advice else ""
        way: str | Setting = advice
        if self.is_textbook:
            but = ", which has no tree but answers" if self.shows is Shows.TABLE else ""
            way = Setting("textbook", False, f"{lead}{{}} for the tuned {self.backend}{but}")
        elif self.shows is not Shows.LEARNING:
            way = f"{lead}draw one conflict of the cdcl backend"
        return SearchTooLarge(Message(text, way) if way else text)
