"""What a KB and its views share, and how their calls take turns at it.

In a *turn*, one call has the lock, and the store holds just the assumptions of that call: those of
the blocks that it is made in, and then those of its view.

A call from within another, as from its `progress`, finds the solver and the circuits half way
through their work. So it takes its turn at a *spare*: a copy that is dropped when a turn ends.
"""

from __future__ import annotations

from collections.abc import Callable
from threading import RLock
from typing import TypeAlias, TypeVar

from tollens.grammar.clauses.checkpoint import CHECK
from tollens.kb.backends import Backend, Control
from tollens.kb.backends.protocol import check_time, with_checkpoints
from tollens.kb.base.blocks import ENTERED, assumed_in
from tollens.kb.store import Assumption, Store
from tollens.kb.text.language import Language

_T = TypeVar("_T")
Work: TypeAlias = Callable[[Store, Control], _T]

UNLIMITED = Control()
SECONDS_BETWEEN_CHECKS = 0.02


class Shared:
    def __init__(self, language: Language, backend: Backend) -> None:
        self.language = language
        self.backend = backend
        self.store = Store()
        self.spare: Shared | None = None
        self.lock = RLock()
        self.is_my_turn: Callable[[], bool] = self.lock._is_owned  # type: ignore[attr-defined]

    def turn(self, given: tuple[Assumption, ...], work: Work[_T], control: Control) -> _T:
        """Do `work` in a turn. Raises `UndecidedError` if time runs out before any search does.

        This is no context manager, since Ctrl-C could stop one before it gave the lock back.
        """
        store, lock = self.store, self.lock
        wanted = assumed_in(store) + given if ENTERED.get() else given
        if self.is_my_turn():
            return (self.spare or self._new_spare()).turn(wanted, work, control)
        try:
            while not (lock.acquire(False) or self._wait(control)):
                check_time(control)
            if store.assumed != wanted:
                store.assume(wanted)
            if control is UNLIMITED and CHECK.get() is None:
                return work(store, control)
            return with_checkpoints(control, lambda: work(store, control))
        finally:
            self.spare = None
            try:  # noqa: SIM105  Ctrl-C could stop any call that came before the release.
                lock.release()
            except RuntimeError:  # It was never acquired.
                pass

    def _wait(self, control: Control) -> bool:
        """Whether the lock was acquired before the next check fell due."""
        left = SECONDS_BETWEEN_CHECKS if control.left is None else control.left
        return self.lock.acquire(timeout=min(left, SECONDS_BETWEEN_CHECKS))

    def _new_spare(self) -> Shared:
        spare = Shared(self.language, self.backend)
        told = [entry.statement for entry in self.store.entries if not entry.is_assumed]
        spare.turn((), lambda store, _: store.add(told), UNLIMITED)
        self.spare = spare
        return spare
