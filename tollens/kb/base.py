"""The knowledge base: tell it sentences, and ask what follows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from threading import RLock
from typing import TYPE_CHECKING, Any, Self

from tollens.errors import TollensError, UndecidedError
from tollens.files import FilePath
from tollens.grammar import Sentence, Statement, as_sentence, write_kb
from tollens.grammar.syntax.readings import reading_of
from tollens.kb.answer import Answer, NotEntailedError, Truth, Verdict
from tollens.kb.asking import pipeline
from tollens.kb.asking.truth import truth_of
from tollens.kb.backends import Backend, Control, get_backend
from tollens.kb.backends.protocol import Progress, Shows, shown_by
from tollens.kb.store import Store
from tollens.kb.text.language import Language, Tellable, loaded
from tollens.kb.text.language import Told as Told
from tollens.kb.text.lookup import positions
from tollens.kb.text.other_readings import doubt_answer

if TYPE_CHECKING:  # These load when first used, to keep `tollens ask` quick to start.
    from fractions import Fraction

    from tollens.kb.counting import Chance, LiteralWeights, Priors
    from tollens.kb.deduction import Derivation
    from tollens.kb.explaining.chain import ChainStep
    from tollens.kb.optimising.best import Best, Likeliest
    from tollens.kb.optimising.costs import Costs
    from tollens.kb.proofs import Proof
    from tollens.kb.searches import Search

UNLIMITED = Control()


def as_statement(told: Told) -> Statement:
    if not isinstance(told, Statement):
        return Statement(as_sentence(told))
    if isinstance(told.sentence, Sentence):
        return told
    return Statement(as_sentence(told.sentence), told.place, told.label)


class KnowledgeBase:
    """Holds the sentences that you tell it, and answers queries about what they entail.

    >>> kb = KnowledgeBase("B11 <=> P12 | P21", "~B11")
    >>> kb.ask("~P12")
    <Answer: entailed>

    Threads may share one: they take turns. Each `timeout` is in seconds. If time runs out in a
    method whose result cannot say so, it raises `UndecidedError`.
    """

    _language = Language()

    def __init__(
        self,
        *sentences: Tellable,
        backend: str | Backend = "cdcl",
        caret: str | None = None,
        plus: str | None = None,
        notation: str | None = None,
    ) -> None:
        """`caret`, `plus` and `notation` are as for `parse`, for all text that this KB is given."""
        self._language = Language(reading_of(caret, plus, notation))
        self._backend = get_backend(backend)
        self._store = Store()
        self._lock = RLock()
        self.tell(*sentences)

    @classmethod
    def load(cls, path: FilePath, *, backend: str | Backend = "cdcl", **options: Any) -> Self:
        """The KB in a file, with `options` as for `read_kb`.

        A DIMACS file's projection and weights are left out, with a warning.
        """
        statements, language = loaded(path, **options)
        kb = cls(*statements, backend=backend)
        kb._language = language
        return kb

    def save(self, path: FilePath) -> None:
        """Write a KB file. The file is replaced whole or not at all."""
        write_kb(path, self.statements)

    @property
    def backend(self) -> Backend:
        """The backend that answers queries. You can set it to a name or a backend."""
        return self._backend

    @backend.setter
    def backend(self, backend: str | Backend) -> None:
        self._backend = get_backend(backend)

    @property
    def statements(self) -> tuple[Statement, ...]:
        """The sentences, each with its place and label."""
        with self._lock:
            return tuple([entry.statement for entry in self._store.entries])

    @property
    def sentences(self) -> tuple[Sentence, ...]:
        """The told sentences, in order."""
        return tuple([statement.sentence for statement in self.statements])

    @property
    def symbols(self) -> tuple[str, ...]:
        """The names of the symbols in the told sentences."""
        with self._lock:
            return tuple(self._store.symbols())

    def tell(self, *sentences: Tellable) -> None:
        """Add all of `sentences` or, if one is faulty, none. Each may be a rule, or a list."""
        with self._lock:
            statements, language = self._language.read(sentences, self._store)
            self._store.add(statements)
            self._language = language

    def retract(self, *sentences: Tellable) -> None:
        """Undo the latest tell of each of `sentences` or, if one was not told, of none.

        A label stands for all the sentences that have it.
        """
        with self._lock:
            self._store.remove(positions(self._store, self._language, sentences, "retract"))

    @contextmanager
    def assuming(self, *sentences: Tellable) -> Iterator[Self]:
        """Hold `sentences` for the length of a `with` block, during which other threads wait."""
        with self._lock:
            statements, language = self._language.read(sentences, self._store)
            if len(language.definitions) > len(self._language.definitions):
                raise TollensError("a 'let' lasts as long as the KB, so tell it first")
            with self._store.assuming(statements):
                yield self

    def ask(
        self,
        query: Sentence | str,
        backend: str | Backend | None = None,
        timeout: float | None = None,
        *,
        trace: Callable[[str], object] | None = None,
        progress: Progress | None = None,
    ) -> Answer:
        """Whether the KB entails `query`.

        `trace` gets each step of the search as a line of text, and `progress` gets the statistics
        of a long search from time to time. Neither may change the KB.
        """
        chosen = self._backend if backend is None else get_backend(backend)
        unlimited = timeout is None and progress is None
        control = UNLIMITED if unlimited else Control(timeout, None, progress)
        with self._lock:
            return self._answer(query, chosen, control, trace)

    def search(
        self,
        query: Sentence | str,
        backend: str | Backend | None = None,
        timeout: float | None = None,
        *,
        trace: Callable[[str], object] | None = None,
    ) -> Search:
        """As `ask`, but the search is kept with its answer: as data, graph and picture."""
        from tollens.kb.searches.running import search_query

        chosen = self._backend if backend is None else get_backend(backend)
        with self._lock:
            return search_query(
                self._store, self._language.query(query), chosen, Control(timeout), trace
            )

    def truth(
        self,
        sentence: Sentence | str,
        backend: str | Backend | None = None,
        timeout: float | None = None,
    ) -> Truth:
        """Whether the KB entails `sentence`, its negation, neither or both."""
        chosen = self._backend if backend is None else get_backend(backend)
        control = Control(timeout)
        with self._lock:
            answer = self._answer(sentence, chosen, control)
            return truth_of(answer, lambda negation: self._answer(negation, chosen, control))

    def prove(
        self,
        query: Sentence | str,
        backend: str | Backend | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> Proof:
        """A resolution refutation of the negated query, by `resolution` or `cdcl`.

        With no backend named, it is whichever gives a short proof soon, unless the KB's own is
        `resolution`. Raises `NotEntailedError` if there is no proof.
        """
        from tollens.kb.proofs.prover import prove

        own = self._backend if shown_by(self._backend) is Shows.RESOLVENTS else None
        chosen = own if backend is None else get_backend(backend)
        control = Control(timeout, None, progress)
        with self._lock:
            entailed = self._entailed(query, control)
            # Another backend was chosen for the sake of its search, so it gets every sentence.
            is_cut = chosen is None or shown_by(chosen) is Shows.LEARNING
            store = self._store.relevant_to(entailed, control) if is_cut else self._store
            return prove(store, entailed, chosen, control)

    def derive(
        self,
        query: Sentence | str,
        timeout: float | None = None,
        *,
        basic: bool = False,
        progress: Progress | None = None,
    ) -> Derivation:
        """A derivation of `query` by natural deduction; with `basic`, by no derived rule.

        Raises `NotEntailedError` if there is none, and `LimitError` if it would be too long.
        """
        from tollens.kb.deduction.deriver import derive

        control = Control(timeout, None, progress)
        with self._lock:
            return derive(self._store, self._entailed(query, control), control, basic=basic)

    def explain(
        self,
        query: Sentence | str = "False",
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> list[Sentence]:
        """A minimal list of told sentences that entail `query`; with none, that clash.

        Raises `NotEntailedError`, with the counter-model, if the query does not follow.
        """
        return [statement.sentence for statement in self.support(query, timeout, progress=progress)]

    def support(
        self,
        query: Sentence | str = "False",
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> list[Statement]:
        """As `explain`, but each sentence comes with its place and label."""
        from tollens.kb.explaining.support import minimal_support

        control = Control(timeout, None, progress)
        with self._lock:
            return minimal_support(self._store, self._entailed(query, control), control)

    def explain_steps(
        self,
        query: Sentence | str = "False",
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> list[ChainStep]:
        """As `explain`, but a chain of small facts, each from a few sentences and earlier facts."""
        from tollens.kb.explaining.chain import chain

        control = Control(timeout, None, progress)
        with self._lock:
            return chain(self._store, self._entailed(query, control), control)

    def models(
        self, over: Iterable[str] | None = None, timeout: float | None = None
    ) -> Iterator[dict[str, bool]]:
        """Each model of the KB as it is now, found on demand, or each distinct part `over`."""
        from tollens.kb.sat.enumeration import models

        with self._lock:
            self._language.doubt_models(self._store)
            return models(self._store, over, Control(timeout))

    def forced(
        self, timeout: float | None = None, *, progress: Progress | None = None
    ) -> dict[str, bool]:
        """The symbols that have the same value in every model."""
        from tollens.kb.sat.backbone import forced

        with self._lock:
            self._language.doubt_models(self._store)
            return forced(self._store, Control(timeout, None, progress))

    def count_models(
        self,
        over: Iterable[str] | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> int:
        """How many models `models(over)` gives."""
        from tollens.kb.counting import count_models

        with self._lock:
            self._language.doubt_models(self._store)
            return count_models(self._store, over, Control(timeout, None, progress))

    def weighted_count(
        self,
        weights: LiteralWeights,
        over: Iterable[str] | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> Fraction:
        """The total weight of `models(over)`. `weights` gives a symbol's when true and when false.

        A model weighs the product of its literals' weights, which are 1 where not given.
        """
        from tollens.kb.counting import weighted_count

        with self._lock:
            return weighted_count(self._store, weights, over, Control(timeout, None, progress))

    def probability(
        self,
        query: Sentence | str,
        priors: Priors | None = None,
        timeout: float | None = None,
        *,
        over: Iterable[str] | None = None,
        progress: Progress | None = None,
    ) -> Chance:
        """The chance of `query` given the KB. Priors are independent, and 1/2 where not given."""
        from tollens.kb.counting import probability

        with self._lock:
            return probability(
                self._store,
                self._language.for_counting(self._store, query),
                priors,
                Control(timeout, None, progress),
                over,
            )

    def probabilities(
        self,
        symbols: Iterable[str],
        priors: Priors | None = None,
        timeout: float | None = None,
        *,
        over: Iterable[str] | None = None,
        progress: Progress | None = None,
    ) -> dict[str, Chance]:
        """The `probability` of each symbol, in one pass."""
        from tollens.kb.counting import probabilities

        with self._lock:
            return probabilities(
                self._store, symbols, priors, Control(timeout, None, progress), over
            )

    def sample(
        self,
        count: int,
        seed: int = 0,
        priors: Priors | None = None,
        timeout: float | None = None,
        *,
        over: Iterable[str] | None = None,
        progress: Progress | None = None,
    ) -> list[dict[str, bool]]:
        """So many independent draws from `models(over)`: exactly uniform, or by the `priors`."""
        from tollens.kb.counting import sample

        with self._lock:
            return sample(self._store, count, seed, priors, over, Control(timeout, None, progress))

    def best(
        self, costs: Costs, timeout: float | None = None, *, progress: Progress | None = None
    ) -> Best:
        """A model of least cost. `costs` maps sentences to what is paid when they are true.

        If time runs out, it is the cheapest model so far, and `optimal` is False.
        """
        from tollens.kb.optimising.best import best

        with self._lock:
            return best(self._store, costs, Control(timeout, None, progress), self._language.query)

    def most_probable(
        self,
        priors: Priors | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> Likeliest:
        """A model of greatest probability. If time runs out, the best so far, with a warning."""
        from tollens.kb.optimising.best import most_probable

        with self._lock:
            return most_probable(self._store, priors, Control(timeout, None, progress))

    def conflicts(
        self,
        among: Iterable[Told] | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> Iterator[list[Sentence]]:
        """Each minimal list of told sentences that clash, found on demand.

        `among` lists the sentences that may be blamed. The others are fixed, and are not listed.
        """
        from tollens.kb.optimising.blame import conflicts

        with self._lock:
            return conflicts(self._store, self._suspects(among), Control(timeout, None, progress))

    def repairs(
        self,
        among: Iterable[Told] | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> Iterator[list[Sentence]]:
        """Each minimal list of sentences to retract for consistency, on demand, smallest first.

        `among` is as for `conflicts`. A consistent KB has one repair, which is empty.
        """
        from tollens.kb.optimising.blame import repairs

        with self._lock:
            return repairs(self._store, self._suspects(among), Control(timeout, None, progress))

    def copy(self) -> Self:
        """An independent KB. Whatever is being assumed is told to it for good."""
        copy = object.__new__(type(self))
        copy.__setstate__(self.__getstate__())
        return copy

    __copy__ = copy

    def __getstate__(self) -> dict[str, Any]:
        state = {key: value for key, value in vars(self).items() if key not in ("_store", "_lock")}
        return state | {"_statements": self.statements}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _store=Store(), _lock=RLock())
        self._store.add(vars(self).pop("_statements"))

    def __len__(self) -> int:
        return len(self._store.entries)

    def __iter__(self) -> Iterator[Sentence]:
        return iter(self.sentences)

    def __contains__(self, sentence: Told) -> bool:
        """Whether it was told. For whether it follows, `ask`."""
        with self._lock:
            return all(
                self._store.was_told(each.sentence)
                for each in self._language.one_told(sentence, self._store)
            )

    def __repr__(self) -> str:
        return f"<KnowledgeBase: {len(self)} told, backend {self._backend.name}>"

    def _answer(
        self,
        query: Sentence | str,
        backend: Backend,
        control: Control,
        trace: Callable[[str], object] | None = None,
    ) -> Answer:
        language = self._language
        asked = query if language.is_plain else language.query(query)
        answer = pipeline.ask(self._store, asked, backend, control, trace)
        if isinstance(query, str) and not language.reading.notation:
            doubt_answer(self._store, answer, language.warned)
        return answer

    def _suspects(self, among: Iterable[Told] | None) -> Sequence[int]:
        if among is None:
            return range(len(self))
        return positions(self._store, self._language, [among], "blame")

    def _entailed(self, query: Sentence | str, control: Control) -> Sentence:
        answer = self._answer(query, get_backend("cdcl"), control)
        if answer.verdict is Verdict.UNKNOWN:
            raise UndecidedError(control.reason)
        if not answer:
            raise NotEntailedError(answer)
        return answer.query


@contextmanager
def store_of(kb: KnowledgeBase) -> Iterator[Store]:
    """The store of `kb`, under its lock. This is the one way in from elsewhere in Tollens."""
    with kb._lock:
        yield kb._store


def set_language(kb: KnowledgeBase, language: Language) -> None:
    """Have `kb` read text in `language`, since its sentences were read so."""
    with kb._lock:
        kb._language = language
