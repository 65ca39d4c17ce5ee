"""The knowledge base: tell it sentences, and ask what follows."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from inspect import iscoroutinefunction
from typing import Any, Generic, ParamSpec, Self, TypeVar, cast

from tollens.errors import TollensError
from tollens.files import FilePath
from tollens.grammar.syntax.readings import reading_of
from tollens.kb.backends import Backend, Control, get_backend
from tollens.kb.base import blocks
from tollens.kb.base.turns import UNLIMITED, Shared
from tollens.kb.base.view import View
from tollens.kb.store import Store
from tollens.kb.text.language import Language, Tellable, flattened, loaded
from tollens.kb.text.lookup import positions

_KB = TypeVar("_KB", bound="KnowledgeBase")
_P = ParamSpec("_P")
_T = TypeVar("_T")


class KnowledgeBase(View):
    """Holds the sentences that you tell it, and answers queries about what they entail.

    >>> kb = KnowledgeBase("B11 <=> P12 | P21", "~B11")
    >>> kb.ask("~P12")
    <Answer: entailed>

    Threads and tasks may share one: their calls take turns. Each `timeout` is in seconds. If time
    runs out in a method whose result cannot say so, it raises `UndecidedError`.
    """

    def __init__(
        self,
        *sentences: Tellable,
        backend: str | Backend = "cdcl",
        caret: str | None = None,
        plus: str | None = None,
        notation: str | None = None,
    ) -> None:
        """`caret`, `plus` and `notation` are as for `parse`, for all text that this KB is given."""
        self._share(Shared(Language(reading_of(caret, plus, notation)), get_backend(backend)))
        self.tell(*sentences)

    @classmethod
    def load(cls, path: FilePath, *, backend: str | Backend = "cdcl", **options: Any) -> Self:
        """The KB in a file, with `options` as for `read_kb`.

        A DIMACS file's projection and weights are left out, with a warning.
        """
        statements, language = loaded(path, **options)
        kb = cls(*statements, backend=backend)
        kb._shared.language = language
        return kb

    @property
    def backend(self) -> Backend:
        """The backend that answers queries. You can set it to a name or a backend."""
        return self._shared.backend

    @backend.setter
    def backend(self, backend: str | Backend) -> None:
        self._shared.backend = get_backend(backend)

    def tell(self, *sentences: Tellable) -> None:
        """Add all of `sentences` or, if one is faulty, none. Each may be a rule, or a list."""
        shared, items = self._shared, flattened(sentences)

        def tell(store: Store, _: Control) -> None:
            statements, lets = shared.language.read(items, store)
            store.add(statements)
            if lets is not None:
                shared.language.learn(lets)

        self._change(tell)

    def retract(self, *sentences: Tellable) -> None:
        """Undo the latest tell of each of `sentences` or, if one was not told, of none.

        A label stands for all the sentences that have it.
        """
        shared, items = self._shared, flattened(sentences)

        def retract(store: Store, _: Control) -> None:
            blocks.retract(store, positions(store, shared.language, items, "retract"))

        self._change(retract)

    def assuming(self, *sentences: Tellable) -> Assuming[Self]:
        """Hold `sentences` for the length of a `with` block. No other task or thread sees them."""
        return Assuming(self, sentences)

    def copy(self) -> Self:
        """An independent KB. Whatever is being assumed is told to it for good."""
        copy = object.__new__(type(self))
        copy.__setstate__(self.__getstate__())
        return copy

    __copy__ = copy

    def __repr__(self) -> str:
        return f"<KnowledgeBase: {len(self)} told, backend {self.backend.name}>"

    def _change(self, change: Callable[[Store, Control], None]) -> None:
        if self._shared.is_my_turn():
            raise TollensError("the KB cannot change in the middle of a question to it")
        self._shared.turn((), change, UNLIMITED)


class Assuming(blocks.Block, Generic[_KB]):
    """The block of a `with kb.assuming(...)`. As a decorator, it makes a block of each call."""

    def __init__(self, kb: _KB, sentences: tuple[Tellable, ...]) -> None:
        self._kb, self._sentences = kb, sentences

    def __enter__(self) -> _KB:  # type: ignore[override]
        if self.closed or hasattr(self, "store"):
            raise TollensError("each 'with' needs a call to 'assuming' of its own")
        try:
            self.begin(self._kb._store, self._kb._assumptions(self._sentences))
            return self._kb
        except BaseException:
            self.close()
            raise

    def __call__(self, function: Callable[_P, _T]) -> Callable[_P, _T]:
        @wraps(function)
        def assuming(*arguments: _P.args, **keywords: _P.kwargs) -> _T:
            with Assuming(self._kb, self._sentences):
                return function(*arguments, **keywords)

        @wraps(function)
        async def awaiting(*arguments: _P.args, **keywords: _P.kwargs) -> Any:
            with Assuming(self._kb, self._sentences):
                return await function(*arguments, **keywords)  # type: ignore[misc]

        return cast("Callable[_P, _T]", awaiting) if iscoroutinefunction(function) else assuming


@contextmanager
def store_of(kb: KnowledgeBase) -> Iterator[Store]:
    """The store of `kb`, for one turn. This is the one way in from elsewhere in Tollens."""
    with kb._shared.lock:
        kb._store.assume(blocks.assumed_in(kb._store))
        try:
            yield kb._store
        finally:
            kb._shared.spare = None


def set_language(kb: KnowledgeBase, language: Language) -> None:
    """Have `kb` read text in `language`, since its sentences were read so."""
    with kb._shared.lock:
        kb._shared.language = language
