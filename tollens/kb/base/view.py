"""The questions that a knowledge base answers, with or without some further sentences given."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from tollens.errors import TollensError, UndecidedError
from tollens.files import FilePath
from tollens.grammar import FALSE, Sentence, Statement, write_kb
from tollens.grammar.reader import SentenceLike
from tollens.kb.answer import Answer, NotEntailedError, Truth, Verdict
from tollens.kb.asking import pipeline
from tollens.kb.asking.truth import truth_of
from tollens.kb.backends import Backend, Control, get_backend
from tollens.kb.backends.protocol import Progress, Shows, shown_by
from tollens.kb.base.blocks import ENTERED, assumed_in
from tollens.kb.base.turns import UNLIMITED, Shared, Work
from tollens.kb.store import DEFAULT_BACKEND, Assumption, Store, assumptions
from tollens.kb.text.guesses import MOST_SYMBOLS
from tollens.kb.text.language import Language, Tellable, Told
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
    from tollens.kb.sat.backbone import Source
    from tollens.kb.searches import Search
    from tollens.kb.symbols.by_symbol import BySymbol
    from tollens.kb.symbols.given_names import Names

_T = TypeVar("_T")


class View:
    """A KB with some more sentences given. It has every question of a KB, and no `tell`.

    >>> from tollens import KnowledgeBase
    >>> kb = KnowledgeBase("Towbar => Diesel")
    >>> kb.given("Towbar").ask("Diesel"), kb.ask("Diesel")
    (<Answer: entailed>, <Answer: not entailed>)

    It shares the KB's solver and circuit, and sees what the KB is told later. A `KnowledgeBase` is
    itself a view, with nothing given.
    """

    def given(self, *sentences: Tellable) -> View:
        """A view in which `sentences` hold too. Nothing else is affected, and nothing is copied."""
        view = View()
        view._share(self._shared, self._given + self._assumptions(sentences))
        return view

    def save(self, path: FilePath) -> None:
        """Write a KB file. The file is replaced whole or not at all."""
        write_kb(path, self.statements)

    @property
    def backend(self) -> Backend:
        """The backend that answers queries, which is the KB's."""
        return self._shared.backend

    @property
    def statements(self) -> tuple[Statement, ...]:
        """The sentences, each with its place and label."""
        return self._turn(lambda store, _: tuple([entry.statement for entry in store.entries]))

    @property
    def sentences(self) -> tuple[Sentence, ...]:
        """The told sentences in order, and then any that are assumed or given."""
        return tuple([statement.sentence for statement in self.statements])

    @property
    def symbols(self) -> tuple[str, ...]:
        """The names of the symbols in the sentences."""
        return self._turn(lambda store, _: tuple(store.symbols()))

    def parse(self, text: str, **readings: str | None) -> Sentence:
        """The sentence in `text`, in this KB's notation and with its `let` definitions.

        `readings` are as for `tollens.parse`, and take the place of the KB's own.
        """
        return self._shared.language.parse(text, **readings)

    def ask(
        self,
        query: SentenceLike,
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
        shared = self._shared
        chosen = shared.backend if backend is None else get_backend(backend)
        if timeout is None and progress is None and not (ENTERED.get() or shared.is_my_turn()):
            store = self._store
            with shared.lock:  # Most asks find the store as they want it, and need no more.
                if store.assumed is self._given:
                    # Only a small KB or a file's last line can raise a doubt about the answer.
                    is_plain = shared.language.is_plain and len(store.numbers) > MOST_SYMBOLS
                    if is_plain and not store.entries[-1].statement.may_be_goal:
                        return pipeline.ask(store, query, chosen, UNLIMITED, trace)
                    return self._answer(store, query, chosen, UNLIMITED, trace)
        return self._ask_in_turn(query, chosen, timeout, trace, progress)

    def search(
        self,
        query: SentenceLike,
        backend: str | Backend | None = None,
        timeout: float | None = None,
        *,
        trace: Callable[[str], object] | None = None,
        progress: Progress | None = None,
    ) -> Search:
        """As `ask`, but the search is kept with its answer: as data, graph and picture."""
        from tollens.kb.searches.running import search_query

        chosen = self.backend if backend is None else get_backend(backend)
        asked = self._shared.language.query(query)
        return self._turn(
            lambda store, control: search_query(store, asked, chosen, control, trace),
            timeout,
            progress,
        )

    def truth(
        self,
        sentence: SentenceLike,
        backend: str | Backend | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> Truth:
        """Whether the KB entails `sentence`, its negation, neither or both."""
        chosen = self.backend if backend is None else get_backend(backend)

        def truth(store: Store, control: Control) -> Truth:
            answer = self._answer(store, sentence, chosen, control)
            return truth_of(answer, lambda negation: self._answer(store, negation, chosen, control))

        try:
            return self._turn(truth, timeout, progress)
        except UndecidedError:
            return Truth.UNKNOWN

    def is_consistent(
        self, timeout: float | None = None, *, progress: Progress | None = None
    ) -> bool:
        """Whether the KB has a model."""
        return not self._turn(self._refutation, timeout, progress)

    def model(
        self, timeout: float | None = None, *, progress: Progress | None = None
    ) -> BySymbol[bool] | None:
        """Some model of the KB, or None if it is inconsistent."""
        return self._turn(self._refutation, timeout, progress).counter_model

    def prove(
        self,
        query: SentenceLike,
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

        own = self.backend if shown_by(self.backend) is Shows.RESOLVENTS else None
        chosen = own if backend is None else get_backend(backend)
        # Another backend was chosen for the sake of its search, so it gets every sentence.
        is_cut = chosen is None or shown_by(chosen) is Shows.LEARNING

        def proof(store: Store, control: Control) -> Proof:
            entailed = self._entailed(store, query, control)
            part = store.relevant_to(entailed, control) if is_cut else store
            return prove(part, entailed, chosen, control)

        return self._turn(proof, timeout, progress)

    def derive(
        self,
        query: SentenceLike,
        timeout: float | None = None,
        *,
        basic: bool = False,
        progress: Progress | None = None,
        system: str = "any",
        forbid: Iterable[str] = (),
    ) -> Derivation:
        """A derivation of `query` by natural deduction; with `basic`, by no derived rule.

        `system` and `forbid` are as for `mark`. Raises `NotEntailedError` if there is none,
        `LimitError` if it would be too long, and `TollensError` if none is found by those rules.
        """
        from tollens.kb.deduction.deriver import derive
        from tollens.kb.deduction.marking.systems import system_of

        rules = system_of(system, forbid)
        return self._turn(
            lambda store, control: derive(
                store, self._entailed(store, query, control), control, rules, basic=basic
            ),
            timeout,
            progress,
        )

    def explain(
        self,
        query: SentenceLike = "False",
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
        query: SentenceLike = "False",
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> list[Statement]:
        """As `explain`, but each sentence comes with its place and label."""
        from tollens.kb.explaining.support import minimal_support

        return self._turn(
            lambda store, control: minimal_support(
                store, self._entailed(store, query, control), control
            ),
            timeout,
            progress,
        )

    def explain_steps(
        self,
        query: SentenceLike = "False",
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> list[ChainStep]:
        """As `explain`, but a chain of small facts, each from a few sentences and earlier facts."""
        from tollens.kb.explaining.chain import chain

        return self._turn(
            lambda store, control: chain(store, self._entailed(store, query, control), control),
            timeout,
            progress,
        )

    def models(
        self,
        over: Names | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> Iterator[BySymbol[bool]]:
        """Each model of the KB as it is now, found on demand, or each distinct part `over`."""
        from tollens.kb.sat.enumeration import models

        counted = _listed(over)
        return self._turn(
            lambda store, control: models(self._doubted(store), counted, control), timeout, progress
        )

    def forced(
        self,
        timeout: float | None = None,
        *,
        over: Names | None = None,
        progress: Progress | None = None,
    ) -> BySymbol[bool]:
        """The symbols, or those `over`, that have the same value in every model."""
        from tollens.kb.sat.backbone import forced

        names = _listed(over)
        source: Source | None = None
        if "tollens.kb.counting" in sys.modules:  # It is slow to load, and else has no circuits.
            from tollens.kb.counting.shares import fixed_values

            source = fixed_values

        return self._turn(
            lambda store, control: forced(self._doubted(store), names, control, source),
            timeout,
            progress,
        )

    def count_models(
        self,
        over: Names | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> int:
        """How many models `models(over)` gives."""
        from tollens.kb.counting import count_models

        counted = _listed(over)
        return self._turn(
            lambda store, control: count_models(self._doubted(store), counted, control),
            timeout,
            progress,
        )

    def weighted_count(
        self,
        weights: LiteralWeights,
        over: Names | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> Fraction:
        """The total weight of `models(over)`. `weights` gives a symbol's when true and when false.

        A model weighs the product of its literals' weights, which are 1 where not given.
        """
        from tollens.kb.counting import weighted_count

        counted = _listed(over)
        return self._turn(
            lambda store, control: weighted_count(store, weights, counted, control),
            timeout,
            progress,
        )

    def probability(
        self,
        query: SentenceLike,
        priors: Priors | None = None,
        timeout: float | None = None,
        *,
        over: Names | None = None,
        progress: Progress | None = None,
    ) -> Chance:
        """The chance of `query` given the KB. Priors are independent, and 1/2 where not given."""
        from tollens.kb.counting import probability

        counted = _listed(over)
        return self._turn(
            lambda store, control: probability(
                store, self._shared.language.for_counting(store, query), priors, control, counted
            ),
            timeout,
            progress,
        )

    def probabilities(
        self,
        symbols: Names,
        priors: Priors | None = None,
        timeout: float | None = None,
        *,
        over: Names | None = None,
        progress: Progress | None = None,
    ) -> BySymbol[Chance]:
        """The `probability` of each symbol, in one pass."""
        from tollens.kb.counting import probabilities

        names, counted = _listed(symbols), _listed(over)
        return self._turn(
            lambda store, control: probabilities(store, names, priors, control, counted),
            timeout,
            progress,
        )

    def sample(
        self,
        count: int,
        seed: int = 0,
        priors: Priors | None = None,
        timeout: float | None = None,
        *,
        over: Names | None = None,
        progress: Progress | None = None,
    ) -> list[BySymbol[bool]]:
        """So many independent draws from `models(over)`: exactly uniform, or by the `priors`."""
        from tollens.kb.counting import sample

        counted = _listed(over)
        return self._turn(
            lambda store, control: sample(store, count, seed, priors, counted, control),
            timeout,
            progress,
        )

    def best(
        self, costs: Costs, timeout: float | None = None, *, progress: Progress | None = None
    ) -> Best:
        """A model of least cost. `costs` maps sentences to what is paid when they are true.

        If time runs out, it is the cheapest model so far, and `optimal` is False.
        """
        from tollens.kb.optimising.best import best

        return self._turn(
            lambda store, control: best(store, costs, control, self._shared.language.query),
            timeout,
            progress,
        )

    def most_probable(
        self,
        priors: Priors | None = None,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
    ) -> Likeliest:
        """A model of greatest probability. If time runs out, the best so far, with a warning."""
        from tollens.kb.optimising.best import most_probable

        return self._turn(
            lambda store, control: most_probable(store, priors, control),
            timeout,
            progress,
        )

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

        blamed = _listed(among)
        return self._turn(
            lambda store, control: conflicts(store, self._suspects(store, blamed), control),
            timeout,
            progress,
        )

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

        blamed = _listed(among)
        return self._turn(
            lambda store, control: repairs(store, self._suspects(store, blamed), control),
            timeout,
            progress,
        )

    def __getstate__(self) -> dict[str, Any]:
        state = {k: v for k, v in vars(self).items() if k not in ("_shared", "_store", "_given")}
        state |= {"_statements": self.statements, "_backend": self.backend}
        return state | {"_language": self._shared.language}

    def __setstate__(self, state: dict[str, Any]) -> None:
        own = vars(self)
        own.update(state)
        self._share(Shared(own.pop("_language", Language()).copy(), own.pop("_backend")))
        self._store.add(own.pop("_statements"))

    def __len__(self) -> int:
        return self._store.told() + len(assumed_in(self._store)) + len(self._given)

    def __iter__(self) -> Iterator[Sentence]:
        return iter(self.sentences)

    def __contains__(self, sentence: Told) -> bool:
        """Whether it was told. For whether it follows, `ask`."""
        wanted = self._shared.language.one_told(sentence, self._store)
        return self._turn(lambda store, _: all(store.was_told(each.sentence) for each in wanted))

    def __repr__(self) -> str:
        given = len(self._given)
        return f"<View: {len(self) - given} told, {given} given, backend {self.backend.name}>"

    def _share(self, shared: Shared, given: tuple[Assumption, ...] = ()) -> None:
        self._shared, self._store, self._given = shared, shared.store, given

    def _assumptions(self, sentences: Iterable[Tellable]) -> tuple[Assumption, ...]:
        """This takes no turn, so it never waits."""
        statements, lets = self._shared.language.read(sentences, self._store)
        if lets:
            raise TollensError("a 'let' lasts as long as the KB, so tell it first")
        return assumptions(statements)

    def _turn(
        self, work: Work[_T], timeout: float | None = None, progress: Progress | None = None
    ) -> _T:
        unlimited = timeout is None and progress is None
        control = UNLIMITED if unlimited else Control(timeout, None, progress)
        return self._shared.turn(self._given, work, control)

    def _ask_in_turn(
        self,
        query: SentenceLike,
        backend: Backend,
        timeout: float | None,
        trace: Callable[[str], object] | None,
        progress: Progress | None,
    ) -> Answer:
        try:
            return self._turn(
                lambda store, control: self._answer(store, query, backend, control, trace),
                timeout,
                progress,
            )
        except UndecidedError as error:
            return pipeline.unasked(self._shared.language.query(query), backend, str(error))

    def _answer(
        self,
        store: Store,
        query: SentenceLike,
        backend: Backend,
        control: Control,
        trace: Callable[[str], object] | None = None,
    ) -> Answer:
        language = self._shared.language
        asked = query if language.is_plain else language.query(query)
        answer = pipeline.ask(store, asked, backend, control, trace)
        if isinstance(query, str) and not language.reading.notation:
            doubt_answer(store, answer, language.warned)
        return answer

    def _decided(self, store: Store, query: SentenceLike, control: Control) -> Answer:
        answer = self._answer(store, query, DEFAULT_BACKEND, control)
        if answer.verdict is Verdict.UNKNOWN:
            raise UndecidedError(control.reason)
        return answer

    def _entailed(self, store: Store, query: SentenceLike, control: Control) -> Sentence:
        answer = self._decided(store, query, control)
        if not answer:
            raise NotEntailedError(answer)
        return answer.query

    def _refutation(self, store: Store, control: Control) -> Answer:
        """Whether the KB entails False. If it does not, the counter-model is a model."""
        return self._decided(self._doubted(store), FALSE, control)

    def _doubted(self, store: Store) -> Store:
        """`store`, after a warning of any name whose other reading would change the models."""
        self._shared.language.doubt_models(store)
        return store

    def _suspects(self, store: Store, among: Iterable[Told] | None) -> Sequence[int]:
        if among is None:
            return range(len(store.entries))
        return positions(store, self._shared.language, [among], "blame")


def _listed(items: object) -> Any:
    """A generator is run before the turn, since it may well put questions of its own."""
    return list(items) if isinstance(items, Iterator) else items
