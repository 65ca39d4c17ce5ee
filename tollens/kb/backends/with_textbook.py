"""What the backends with a `textbook` setting share."""

from __future__ import annotations

from copy import copy
from functools import cached_property
from typing import TYPE_CHECKING

from tollens.errors import TollensError
from tollens.kb.backends.protocol import Scope

if TYPE_CHECKING:
    from tollens.kb.backends.problem import Problem
    from tollens.kb.backends.textbook import Algorithm


class WithTextbook:
    """A frozen dataclass that, with `textbook` set, leaves the work to the book's algorithm."""

    textbook: bool

    def __post_init__(self) -> None:
        if self.textbook not in (False, True):
            raise TollensError(f"textbook must be true or false, not {self.textbook!r}")
        if self.textbook:
            vars(self).update(textbook=True, scope=Scope.WHOLE)

    def prepare(self, problem: Problem) -> Problem:
        """`problem` as the search will take it."""
        if not self.textbook:
            return problem
        backend = copy(problem.backend)
        vars(backend)["_book"] = book = self._book.fitted_to(problem)
        return book.prepare(problem._replace(backend=backend))

    @cached_property
    def _book(self) -> Algorithm:
        return self._load_book()

    def _load_book(self) -> Algorithm:
        raise NotImplementedError
